package rmpi

import "gonum.org/v1/gonum/floats"

// identity passes its input on.
func (t *tape) identity() *matrix {
	return t.derive(func(input int, row []float64) { row[input] = 1 }, func(int, []float64) {})
}

// sequence gives the output of a to b.
func (t *tape) sequence(a, b *matrix) *matrix {
	return t.derive(func(input int, row []float64) {
		copy(row[t.states:], a.p[input][t.states:])
		for between, p := range a.p[input][:t.states] {
			floats.AddScaled(row, p, b.p[between])
		}
	}, func(input int, slopes []float64) {
		floats.Add(a.slope[input][t.states:], slopes[t.states:])
		for between, p := range a.p[input][:t.states] {
			a.slope[input][between] += floats.Dot(slopes, b.p[between])
			floats.AddScaled(b.slope[between], p, slopes)
		}
	})
}

// parallel unites the errors of a and b. A signal beats any output, and that of a beats that of b.
func (t *tape) parallel(a, b *matrix) *matrix {
	return t.derive(func(input int, row []float64) {
		copy(row[t.states:], a.p[input][t.states:])
		for first, p := range a.p[input][:t.states] {
			for second, q := range b.p[input][:t.states] {
				row[first|second] += p * q
			}
			floats.AddScaled(row[t.states:], p, b.p[input][t.states:])
		}
	}, func(input int, slopes []float64) {
		floats.Add(a.slope[input][t.states:], slopes[t.states:])
		ofB := b.slope[input]
		for first, p := range a.p[input][:t.states] {
			slope := floats.Dot(slopes[t.states:], b.p[input][t.states:])
			for second, q := range b.p[input][:t.states] {
				slope += q * slopes[first|second]
				ofB[second] += p * slopes[first|second]
			}
			a.slope[input][first] += slope
			floats.AddScaled(ofB[t.states:], p, slopes[t.states:])
		}
	})
}

func (t *tape) mixture(shares []float64, parts []*matrix) *matrix {
	return t.derive(func(input int, row []float64) {
		for i, part := range parts {
			floats.AddScaled(row, shares[i], part.p[input])
		}
	}, func(input int, slopes []float64) {
		for i, part := range parts {
			floats.AddScaled(part.slope[input], shares[i], slopes)
		}
	})
}

// fold joins parts from left to right. No parts pass the input on.
func (t *tape) fold(join func(a, b *matrix) *matrix, parts []*matrix) *matrix {
	if len(parts) == 0 {
		return t.identity()
	}
	joined := parts[0]
	for _, part := range parts[1:] {
		joined = join(joined, part)
	}
	return joined
}

// loop mixes powers of its body, which it builds from shared squares.
func (t *tape) loop(join func(a, b *matrix) *matrix, body *matrix, d distribution) *matrix {
	squares := []*matrix{body}
	var powers []*matrix
	for _, count := range d.counts {
		var factors []*matrix
		for bit := 0; count>>bit > 0; bit++ {
			if bit == len(squares) {
				squares = append(squares, join(squares[bit-1], squares[bit-1]))
			}
			if count>>bit&1 == 1 {
				factors = append(factors, squares[bit])
			}
		}
		powers = append(powers, t.fold(join, factors))
	}
	return t.mixture(d.shares, powers)
}
