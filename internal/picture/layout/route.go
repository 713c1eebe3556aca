package layout

import (
	"cmp"
	"math"
	"slices"
)

func (g *grid) draw(size Size) Drawing {
	d := Drawing{Size: size, Routes: make([]Route, len(g.edges))}
	// For each inner cell next to a node, these have the point at which its edge meets the node above or below.
	upper, lower := map[*cell]Point{}, map[*cell]Point{}
	for i, c := range g.cells {
		d.Nodes = append(d.Nodes, Point{c.x - g.nodes[i].Width/2, g.middle(c) - g.nodes[i].Height/2})
		g.attach(i, c.below, 1, upper)
		g.attach(i, c.above, -1, lower)
		g.routeLoops(i, d.Routes)
	}
	for i, chain := range g.chains {
		if chain == nil {
			continue
		}
		curve := g.curve(chain, upper[chain[1]], lower[chain[len(chain)-2]])
		if g.climbs(i) {
			slices.Reverse(curve)
		}
		label := g.labelCell(i)
		d.Routes[i] = Route{curve, Point{label.x + labelGap, g.middle(label) - g.edges[i].Label.Height/2}}
	}
	return d
}

// attach spreads edges over the bottom (side 1) or the top (side -1) of a node, each as near to its next cell as
// the others allow.
func (g *grid) attach(node int, neighbours []*cell, side float64, ports map[*cell]Point) {
	n, c := g.nodes[node], g.cells[node]
	sorted := slices.SortedFunc(slices.Values(neighbours), func(a, b *cell) int { return cmp.Compare(a.order, b.order) })
	reach := 0.35 * n.Width
	if n.Round && len(sorted) == 1 {
		reach = 0
	}
	step := min(edgeGap, 2*reach/float64(max(len(sorted)-1, 1)))
	low := -reach
	for i, next := range sorted {
		dx := min(max(next.x-c.x, low), reach-step*float64(len(sorted)-1-i))
		low = dx + step
		dy := n.Height / 2
		if n.Round {
			dy *= math.Sqrt(1 - 4*dx*dx/(n.Width*n.Width))
		}
		ports[next] = Point{c.x + dx, g.middle(c) + side*dy}
	}
}

// curve runs straight down through each row and bends only between rows, so that it crosses no box.
func (g *grid) curve(chain []*cell, from, to Point) []Point {
	const approach = 7 // leaves a straight stretch for an arrowhead
	curve := []Point{from}
	bendTo := func(x, y float64) {
		last := curve[len(curve)-1]
		half := (last.Y + y) / 2
		curve = append(curve, Point{last.X, half}, Point{x, half}, Point{x, y})
	}
	bendTo(from.X, max(g.bottoms[chain[0].row], from.Y+approach))
	for _, c := range chain[1 : len(chain)-1] {
		if g.bottoms[c.row] > g.tops[c.row] {
			bendTo(c.x, g.tops[c.row])
			bendTo(c.x, g.bottoms[c.row])
		}
	}
	bendTo(to.X, min(g.tops[chain[len(chain)-1].row], to.Y-approach))
	bendTo(to.X, to.Y)
	return curve
}

func loopHeight(e Edge) float64 { return max(e.Label.Height, 20) + labelGap }

func (g *grid) loopsHeight(node int) float64 {
	height := 0.0
	for _, edge := range g.loops[node] {
		height += loopHeight(g.edges[edge])
	}
	return height
}

// routeLoops stacks a node's loops on its right.
func (g *grid) routeLoops(node int, routes []Route) {
	n, c, total := g.nodes[node], g.cells[node], g.loopsHeight(node)
	side, middle := c.x+n.Width/2, g.middle(c)
	far, scale := side+n.Caption.Width+loopReach, min(1, 0.8*n.Height/total)
	y := -total / 2
	for _, edge := range g.loops[node] {
		height := loopHeight(g.edges[edge])
		centre := y + height/2
		start, end := middle+(centre-height/4)*scale, middle+(centre+height/4)*scale
		top, bottom := middle+centre-height/3, middle+centre+height/3
		routes[edge] = Route{
			Curve: []Point{{side, start}, {side + loopReach/2, start}, {far, top}, {far, middle + centre}, {far, bottom}, {side + loopReach/2, end}, {side, end}},
			Label: Point{far + labelGap, middle + centre - g.edges[edge].Label.Height/2},
		}
		y += height
	}
}
