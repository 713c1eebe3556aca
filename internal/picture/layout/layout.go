package layout

import "errors"

// Point is a position, with Y growing downwards.
type Point struct{ X, Y float64 }

// Size is the extent of a box.
type Size struct{ Width, Height float64 }

// Node is a shape, with room for a caption on its right.
type Node struct {
	Size
	Caption Size
	// Round makes edges end on the inscribed ellipse.
	Round bool
	// Start puts the node above the others on its cycles.
	Start bool
}

// Edge joins two nodes, given by index, or a node to itself.
type Edge struct {
	From, To int
	Label    Size
}

// Route is the course of an edge.
type Route struct {
	// Curve is a start, followed by three points for each cubic Bézier segment.
	Curve []Point
	// Label is the top left corner of the label.
	Label Point
}

// Drawing has the top left corner of each node's shape and the route of each edge, at their own indices.
// A caption is centred on the height of its shape.
type Drawing struct {
	Size
	Nodes  []Point
	Routes []Route
}

// The limits keep a layout quick. A cell is a node, or an edge's passage through a row.
const (
	MaxNodes = 500
	MaxEdges = 1500
	maxCells = 30_000
)

// ErrTooLarge says that a graph is past the limits.
var ErrTooLarge = errors.New("too large to draw")

const (
	nodeGap   = 24
	edgeGap   = 14
	rowGap    = 18
	labelGap  = 6
	loopReach = 30
)

// cell is what takes room in a row. It reaches from x-left to x+right.
type cell struct {
	row, order          int
	x                   float64
	left, right, height float64
	isNode              bool
	above, below        []*cell
}

type grid struct {
	nodes []Node
	edges []Edge
	// cells has one cell for each node; chains has the cells of each edge from top to bottom, or nil for a loop.
	cells  []*cell
	chains [][]*cell
	loops  [][]int
	rows   [][]*cell
	// tops and bottoms bound each row.
	tops, bottoms []float64
}

// Arrange lays a graph out.
func Arrange(nodes []Node, edges []Edge) (Drawing, error) {
	if len(nodes) > MaxNodes || len(edges) > MaxEdges {
		return Drawing{}, ErrTooLarge
	}
	ranks := rank(nodes, edges)
	cells := len(nodes)
	for _, e := range edges {
		cells += 2 * max(ranks[e.From]-ranks[e.To], ranks[e.To]-ranks[e.From])
	}
	if cells > maxCells {
		return Drawing{}, ErrTooLarge
	}
	g := &grid{nodes: nodes, edges: edges, chains: make([][]*cell, len(edges)), loops: make([][]int, len(nodes))}
	for i, n := range nodes {
		g.cells = append(g.cells, &cell{
			row: 2 * ranks[i], left: n.Width / 2, right: n.Width/2 + n.Caption.Width, height: max(n.Height, n.Caption.Height), isNode: true,
		})
	}
	for i, e := range edges {
		if e.From == e.To {
			g.addLoop(i)
		} else {
			g.addChain(i)
		}
	}
	g.order()
	size := Size{g.spread(), g.stack()}
	return g.draw(size), nil
}

func (g *grid) addLoop(edge int) {
	e := g.edges[edge]
	c, n := g.cells[e.From], g.nodes[e.From]
	g.loops[e.From] = append(g.loops[e.From], edge)
	c.right = max(c.right, n.Width/2+n.Caption.Width+loopReach+labelGap+e.Label.Width)
	c.height = max(c.height, g.loopsHeight(e.From))
}

func (g *grid) addChain(edge int) {
	e := g.edges[edge]
	top, bottom := g.cells[e.From], g.cells[e.To]
	if top.row > bottom.row {
		top, bottom = bottom, top
	}
	chain := []*cell{top}
	for row := top.row + 1; row < bottom.row; row++ {
		chain = append(chain, &cell{row: row})
	}
	chain = append(chain, bottom)
	for i, c := range chain[1:] {
		c.above, chain[i].below = append(c.above, chain[i]), append(chain[i].below, c)
	}
	g.chains[edge] = chain
	if e.Label != (Size{}) {
		label := g.labelCell(edge)
		label.right, label.height = labelGap+e.Label.Width, e.Label.Height
	}
}

// labelCell is the one next to the edge's source, where a reader looks for the label.
func (g *grid) labelCell(edge int) *cell {
	if chain := g.chains[edge]; g.climbs(edge) {
		return chain[len(chain)-2]
	}
	return g.chains[edge][1]
}

func (g *grid) climbs(edge int) bool { return g.chains[edge][0] != g.cells[g.edges[edge].From] }
