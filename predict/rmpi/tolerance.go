package rmpi

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// attempts is what a retry multiplies a row by, where h is the probability of a handled signal: h^retries for those
// signals, and 1 + h + … + h^retries for every other outcome. It also gives the two derivatives by h.
func attempts(row []float64, handled []int, retries int) (factors []float64, ofHandled, ofOthers float64) {
	h := 0.0
	for _, signal := range handled {
		h += row[signal]
	}
	power, series := 1.0, 1.0
	for range retries {
		power, ofHandled = power*h, ofHandled*h+power
		series, ofOthers = series+power, ofOthers+ofHandled
	}
	factors = slices.Repeat([]float64{series}, len(row))
	for _, signal := range handled {
		factors[signal] = power
	}
	return factors, ofHandled, ofOthers
}

func (t *tape) retry(a *matrix, handled []int, retries int) *matrix {
	return t.derive(func(input int, row []float64) {
		factors, _, _ := attempts(a.p[input], handled, retries)
		floats.MulTo(row, factors, a.p[input])
	}, func(input int, slopes []float64) {
		factors, ofHandled, ofOthers := attempts(a.p[input], handled, retries)
		byH := 0.0
		for outcome, slope := range slopes {
			a.slope[input][outcome] += slope * factors[outcome]
			if slices.Contains(handled, outcome) {
				byH += slope * a.p[input][outcome] * ofHandled
			} else {
				byH += slope * a.p[input][outcome] * ofOthers
			}
		}
		for _, signal := range handled {
			a.slope[input][signal] += byH
		}
	})
}

// try works from the last part to the first, so that what follows each signal is known by then.
func (t *tape) try(parts []*matrix, handled [][]int) *matrix {
	handlers := make([]*matrix, t.outcomes)
	var onward *matrix
	for i, part := range slices.Backward(parts) {
		onward = t.catch(part, slices.Clone(handlers))
		for _, signal := range handled[i] {
			handlers[signal] = onward
		}
	}
	return onward
}

// catch runs, on the original input, the handler of each outcome of a that has one.
func (t *tape) catch(a *matrix, handlers []*matrix) *matrix {
	return t.derive(func(input int, row []float64) {
		for outcome, p := range a.p[input] {
			if handler := handlers[outcome]; handler != nil {
				floats.AddScaled(row, p, handler.p[input])
			} else {
				row[outcome] += p
			}
		}
	}, func(input int, slopes []float64) {
		for outcome, p := range a.p[input] {
			if handler := handlers[outcome]; handler != nil {
				a.slope[input][outcome] += floats.Dot(slopes, handler.p[input])
				floats.AddScaled(handler.slope[input], p, slopes)
			} else {
				a.slope[input][outcome] += slopes[outcome]
			}
		}
	})
}
