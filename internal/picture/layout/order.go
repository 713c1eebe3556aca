package layout

import (
	"cmp"
	"slices"
)

const orderSweeps = 16

// order fills the rows, in the order with the fewest crossings that the sweeps find.
func (g *grid) order() {
	seen := map[*cell]bool{}
	for _, c := range g.cells {
		g.enrol(c, seen)
	}
	best, fewest := g.copyRows(), g.crossings()
	for sweep := 0; sweep < orderSweeps && fewest > 0; sweep++ {
		for i := range g.rows {
			if sweep%2 == 0 {
				sortRow(g.rows[i], func(c *cell) []*cell { return c.above })
			} else {
				sortRow(g.rows[len(g.rows)-1-i], func(c *cell) []*cell { return c.below })
			}
		}
		for _, row := range g.rows {
			swapNeighbours(row)
		}
		if n := g.crossings(); n < fewest {
			best, fewest = g.copyRows(), n
		}
	}
	g.rows = best
	for _, row := range g.rows {
		number(row)
	}
}

// enrol adds cells to their rows depth first, which keeps connected ones together.
func (g *grid) enrol(c *cell, seen map[*cell]bool) {
	if seen[c] {
		return
	}
	seen[c] = true
	for len(g.rows) <= c.row {
		g.rows = append(g.rows, nil)
	}
	c.order = len(g.rows[c.row])
	g.rows[c.row] = append(g.rows[c.row], c)
	for _, next := range slices.Concat(c.below, c.above) {
		g.enrol(next, seen)
	}
}

func (g *grid) copyRows() [][]*cell {
	rows := make([][]*cell, len(g.rows))
	for i, row := range g.rows {
		rows[i] = slices.Clone(row)
	}
	return rows
}

func number(row []*cell) {
	for i, c := range row {
		c.order = i
	}
}

// sortRow orders cells by the mean position of their neighbours. Those that have none keep their places.
func sortRow(row []*cell, neighbours func(*cell) []*cell) {
	centres := make([]float64, len(row))
	var moving []*cell
	for i, c := range row {
		for _, n := range neighbours(c) {
			centres[i] += float64(n.order) / float64(len(neighbours(c)))
		}
		if len(neighbours(c)) > 0 {
			moving = append(moving, c)
		}
	}
	slices.SortStableFunc(moving, func(a, b *cell) int { return cmp.Compare(centres[a.order], centres[b.order]) })
	for i, c := range row {
		if len(neighbours(c)) > 0 {
			row[i], moving = moving[0], moving[1:]
		}
	}
	number(row)
}

func swapNeighbours(row []*cell) {
	for i := 1; i < len(row); i++ {
		a, b := row[i-1], row[i]
		if inversions(b.above, a.above)+inversions(b.below, a.below) < inversions(a.above, b.above)+inversions(a.below, b.below) {
			row[i-1], row[i] = b, a
		}
	}
	number(row)
}

// inversions counts the crossings between the edges to left and those to right.
func inversions(left, right []*cell) int {
	n := 0
	for _, l := range left {
		for _, r := range right {
			if l.order > r.order {
				n++
			}
		}
	}
	return n
}

func (g *grid) crossings() int {
	n := 0
	for _, row := range g.rows {
		var earlier []*cell
		for _, c := range row {
			n += inversions(earlier, c.below)
			earlier = append(earlier, c.below...)
		}
	}
	return n
}
