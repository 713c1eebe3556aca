package reach

import (
	"slices"

	"github.com/cebam/cebam/srn/internal/engine"
)

// blockSize is the number of markings whose firings are stored together. Blocks let a graph grow without copying.
const blockSize = 1 << 12

// Graph is the markings of a net, tangible and vanishing, and the firings between them. Markings are numbered
// breadth first, and 0 is the initial one.
type Graph struct {
	// Complete tells whether every reachable marking is here with all its firings.
	Complete bool
	// Expanded is the number of markings whose firings are recorded. The later ones have none.
	Expanded int

	store *store
	// blocks holds the firings of blockSize markings each, and ends says where in its block a marking's firings end.
	blocks [][]Firing
	ends   []int32
	// parents gives the marking that each was first reached from.
	parents   []int32
	vanishing []bool
}

// Firing is a transition and the marking that it leads to.
type Firing struct{ Transition, Target int32 }

// Len is the number of markings.
func (g *Graph) Len() int { return int(g.store.count) }

// Marking gives the tokens of each place in marking i. It overwrites into, which may be nil.
func (g *Graph) Marking(i int, into []int32) []int32 { return g.store.marking(i, into) }

// Vanishing reports whether marking i enables an immediate transition.
func (g *Graph) Vanishing(i int) bool { return g.vanishing[i] }

// Firings gives the firings of marking i, in the order of the net's transitions. The caller must not change them.
func (g *Graph) Firings(i int) []Firing {
	if i >= g.Expanded {
		return nil
	}
	var start int32
	if i%blockSize != 0 {
		start = g.ends[i-1]
	}
	return g.blocks[i/blockSize][start:g.ends[i]:g.ends[i]]
}

// Path gives the transitions of a shortest way from the initial marking to marking i.
func (g *Graph) Path(i int) []int {
	var path []int
	for at := int32(i); at != 0; at = g.parents[at] {
		firings := g.Firings(int(g.parents[at]))
		first := slices.IndexFunc(firings, func(f Firing) bool { return f.Target == at })
		path = append(path, int(firings[first].Transition))
	}
	slices.Reverse(path)
	return path
}

// prepare has nothing to do: the edges of a chunk are nearly firings already.
func (*Graph) prepare(int, *chunk) {}

func (g *Graph) commit(_ int, c *chunk) {
	for row := range c.rows {
		g.record(c.row(row), c.numbers)
	}
}

// record adds the firings of the next marking.
func (g *Graph) record(row []edge, numbers []int32) {
	source := len(g.ends)
	if source%blockSize == 0 {
		g.startBlock()
	}
	block := &g.blocks[source/blockSize]
	for _, e := range row {
		target := numbers[e.target]
		*block = append(*block, Firing{e.transition, target})
		if int(target) == len(g.parents) {
			g.parents = append(g.parents, int32(source))
		}
	}
	g.ends = append(g.ends, int32(len(*block)))
}

// startBlock leaves the last block with no spare room, and reuses its buffer for the next.
func (g *Graph) startBlock() {
	var buffer []Firing
	if last := len(g.blocks) - 1; last >= 0 {
		buffer = g.blocks[last]
		g.blocks[last] = slices.Clone(buffer)
	}
	g.blocks = append(g.blocks, buffer[:0])
}

// finish tells the vanishing markings from the others.
func (g *Graph) finish(net *engine.Net) {
	g.vanishing = make([]bool, g.Len())
	c := newCursor(net, g.store.layout)
	for i := range g.vanishing {
		if i >= g.Expanded {
			c.load(g.store.at(int32(i)))
			g.vanishing[i] = len(c.state.Immediate()) > 0
		} else if firings := g.Firings(i); len(firings) > 0 {
			g.vanishing[i] = net.Source.Transitions[firings[0].Transition].Immediate
		}
	}
}
