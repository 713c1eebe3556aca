package layout

import (
	"math"
	"slices"
)

const placeSweeps = 120

// spread gives each cell its x, and returns the width of the whole.
func (g *grid) spread() float64 {
	for sweep := range placeSweeps {
		for i := range g.rows {
			if sweep%2 == 1 {
				i = len(g.rows) - 1 - i
			}
			settle(g.rows[i], sweep >= placeSweeps/2)
		}
	}
	for range 3 {
		for _, chain := range g.chains {
			g.straighten(chain)
		}
	}
	all := slices.Concat(g.rows...)
	left, width := math.Inf(1), 0.0
	for _, c := range all {
		left = min(left, c.x-c.left)
	}
	for _, c := range all {
		c.x -= left
		width = max(width, c.x+c.right)
	}
	return width
}

// distance is the least by which the x of two cells, side by side, may differ.
func distance(left, right *cell) float64 {
	if left.isNode && right.isNode {
		return left.right + nodeGap + right.left
	}
	return left.right + edgeGap + right.left
}

// pull is where a cell's neighbours want it, and how strongly. With snap, near neighbours count for more than far
// ones, so that most edges become vertical instead of all being slightly slanted.
func (c *cell) pull(snap bool) (x, weight float64) {
	const inertia = 1e-6
	sum, weight := inertia*c.x, inertia
	for _, side := range [][]*cell{c.above, c.below} {
		for _, n := range side {
			w := 1.0
			if snap {
				w /= 1 + math.Abs(n.x-c.x)
			}
			sum, weight = sum+w*n.x, weight+w
		}
	}
	return sum / weight, weight
}

// settle moves a row as near to where it is pulled as its spacing allows, by pooling adjacent violators.
func settle(row []*cell, snap bool) {
	type pool struct {
		first     int
		x, weight float64
	}
	var pools []pool
	offsets := make([]float64, len(row))
	for i, c := range row {
		if i > 0 {
			offsets[i] = offsets[i-1] + distance(row[i-1], c)
		}
		x, weight := c.pull(snap)
		p := pool{i, x - offsets[i], weight}
		for len(pools) > 0 && pools[len(pools)-1].x > p.x {
			last := pools[len(pools)-1]
			total := last.weight + p.weight
			p, pools = pool{last.first, (last.x*last.weight + p.x*p.weight) / total, total}, pools[:len(pools)-1]
		}
		pools = append(pools, p)
	}
	end := len(row)
	for _, p := range slices.Backward(pools) {
		for i := p.first; i < end; i++ {
			row[i].x = p.x + offsets[i]
		}
		end = p.first
	}
}

// straighten makes the inner cells of an edge vertical, in runs as long as their neighbours allow.
func (g *grid) straighten(chain []*cell) {
	for first := 1; first < len(chain)-1; {
		low, high := g.room(chain[first])
		end := first + 1
		for ; end < len(chain)-1; end++ {
			l, h := g.room(chain[end])
			if l > high || h < low {
				break
			}
			low, high = max(low, l), min(high, h)
		}
		wanted := chain[first-1].x
		if after := chain[end].x; (wanted < low || wanted > high) && low <= after && after <= high {
			wanted = after
		}
		for ; first < end; first++ {
			chain[first].x = min(max(wanted, low), high)
		}
	}
}

// room is the range in which a cell can move without pushing another.
func (g *grid) room(c *cell) (low, high float64) {
	low, high = math.Inf(-1), math.Inf(1)
	row := g.rows[c.row]
	if c.order > 0 {
		low = row[c.order-1].x + distance(row[c.order-1], c)
	}
	if c.order+1 < len(row) {
		high = row[c.order+1].x - distance(c, row[c.order+1])
	}
	return low, high
}

// stack gives each row its top and bottom, and returns the height of the whole. Edges that go far sideways get
// more room to do so.
func (g *grid) stack() float64 {
	const slope, mostExtra = 0.15, 40
	bottom, y := 0.0, 0.0
	for _, row := range g.rows {
		height, sideways := 0.0, 0.0
		for _, c := range row {
			height = max(height, c.height)
			for _, next := range c.below {
				sideways = max(sideways, math.Abs(next.x-c.x))
			}
		}
		bottom = y + height
		g.tops, g.bottoms = append(g.tops, y), append(g.bottoms, bottom)
		y = bottom + rowGap + min(slope*sideways, mostExtra)
	}
	return bottom
}

func (g *grid) middle(c *cell) float64 { return (g.tops[c.row] + g.bottoms[c.row]) / 2 }
