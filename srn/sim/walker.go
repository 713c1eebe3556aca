package sim

import (
	"context"
	"encoding/binary"
	"math"
	"slices"

	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/internal/engine"
	"github.com/cebam/cebam/srn/reach"
)

const (
	// tableBytes is about the most that a walker remembers.
	tableBytes = 48 << 20
	// longestEdge cuts a chain of immediate firings without a choice, which may have no end.
	longestEdge = 256
)

// node is a marking in which something is left to chance: a tangible one, or a vanishing one with a choice.
type node struct {
	edges     []edge
	total     float64
	vanishing bool
	// values has the measures, NaN until they are asked for.
	values []float64
	// marking has the differences from the initial marking, if the node is in the table.
	marking []engine.Change
}

// edge is a firing with the immediate ones that must follow it. Its end and length are known once it was taken.
type edge struct {
	rate               float64
	to                 *node
	transition, length int32
}

// walker moves from node to node. It remembers them in a table for as long as that pays, which changes the speed
// and nothing else.
type walker struct {
	net      *engine.Net
	measures []engine.Measure
	state    *engine.State
	// at is the present node, and loaded the one that the state is in.
	at, loaded *node
	// table is nil once it is given up, and scratch then stands for every node.
	table                map[string]*node
	start                *node
	scratch              node
	bytes, steps, misses int
	changes              []engine.Change
	key                  []byte
}

func newWalker(net *engine.Net, measures []engine.Measure) *walker {
	return &walker{net: net, measures: measures, state: net.NewState(), table: map[string]*node{}}
}

func (w *walker) restart() {
	if w.start != nil {
		w.at = w.start
		return
	}
	w.state.Restore(nil)
	w.arrive(w.state.Enabled())
	if w.table != nil {
		w.start = w.at
	}
}

// take follows an edge of the present node, and gives the number of firings.
func (w *walker) take(e *edge) int32 {
	w.steps++
	if e.to == nil {
		return w.play(e)
	}
	w.at = e.to
	return e.length
}

func (w *walker) play(e *edge) int32 {
	w.load()
	w.state.Fire(e.transition)
	length := int32(1)
	enabled, vanishing := w.state.Enabled()
	for ; vanishing && len(enabled) == 1 && length < longestEdge; length++ {
		w.state.Fire(enabled[0].Transition)
		enabled, vanishing = w.state.Enabled()
	}
	w.misses++
	w.arrive(enabled, vanishing)
	if w.table != nil {
		e.to, e.length = w.at, length
	}
	return length
}

// arrive makes the marking of the state the present node.
func (w *walker) arrive(enabled []engine.Firing, vanishing bool) {
	if w.bytes > tableBytes {
		w.forget()
	}
	if w.table == nil {
		w.at = w.describe(&w.scratch, enabled, vanishing)
	} else {
		w.at = w.remembered(enabled, vanishing)
	}
	w.loaded = w.at
}

// forget empties the table, and gives it up if markings seldom came again.
func (w *walker) forget() {
	const stepsThatPayForAMiss = 8
	w.table, w.start = nil, nil
	if w.steps > stepsThatPayForAMiss*w.misses {
		w.table = map[string]*node{}
	}
	w.bytes, w.steps, w.misses = 0, 0, 0
}

func (w *walker) remembered(enabled []engine.Firing, vanishing bool) *node {
	w.changes, w.key = w.state.Changes(w.changes[:0]), w.key[:0]
	for _, c := range w.changes {
		w.key = binary.AppendUvarint(binary.AppendUvarint(w.key, uint64(c.Place)), uint64(c.Tokens))
	}
	n := w.table[string(w.key)]
	if n == nil {
		const nodeBytes, edgeBytes, changeBytes, valueBytes = 160, 24, 12, 8
		n = &node{marking: slices.Clone(w.changes), edges: make([]edge, 0, len(enabled))}
		w.table[string(w.key)] = w.describe(n, enabled, vanishing)
		w.bytes += nodeBytes + edgeBytes*len(enabled) + changeBytes*len(w.changes) + valueBytes*len(w.measures)
	}
	return n
}

func (w *walker) describe(n *node, enabled []engine.Firing, vanishing bool) *node {
	n.edges, n.values, n.total, n.vanishing = n.edges[:0], n.values[:0], 0, vanishing
	for _, f := range enabled {
		n.edges = append(n.edges, edge{rate: f.Rate, transition: f.Transition})
		n.total += f.Rate
	}
	if !vanishing {
		for range w.measures {
			n.values = append(n.values, math.NaN())
		}
	}
	return n
}

func (w *walker) load() {
	if w.loaded != w.at {
		w.state.Restore(w.at.marking)
		w.loaded = w.at
	}
}

// value is that of a measure in the present node, which is tangible.
func (w *walker) value(measure int) float64 {
	if math.IsNaN(w.at.values[measure]) {
		w.load()
		w.at.values[measure] = w.measures[measure](w.state)
	}
	return w.at.values[measure]
}

// checkTimePasses fails if the immediate transitions can fire for ever from the present node.
func (w *walker) checkTimePasses(ctx context.Context) error {
	w.load()
	here := *w.net.Source
	here.Places = slices.Clone(here.Places)
	for p := range here.Places {
		here.Places[p].Tokens = srn.Number(float64(w.state.Tokens(int32(p))))
	}
	_, err := reach.Explore(ctx, &here, reach.Options{Absorb: srn.Number(1)})
	return err
}
