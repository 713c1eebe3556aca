package engine

import (
	"cmp"
	"math"
	"slices"

	"github.com/cebam/cebam/srn"
)

// Net is a compiled net. Places and transitions keep their indices.
type Net struct {
	Source *srn.Net

	parameters  []float64
	initial     []int32
	transitions []transition
	// counters starts with one for each place; the sums follow.
	counters []counter
	// byRank lists the immediate transitions by falling priority, and then the timed ones.
	byRank     []int32
	immediates int32
}

type transition struct {
	// rank is the position in Net.byRank, and levelEnd the first rank of a lower priority.
	rank, levelEnd int32
	// guards are the terms of the guard that are not thresholds.
	guards []function
	rate   function
	// plainRate is the rate if it is a positive constant and the thresholds are all of the concession, or else 0.
	plainRate float64
	// needs and inhibitors are the arcs whose multiplicity is not a plain constant.
	needs, inhibitors []arc
	// effects is ordered by place.
	effects []effect
	writes  []write
	// reads has the places that the transition depends on, and settlingScope finds its [Net.Scope] once.
	reads         []int
	settlingScope func() []int
	// wakes tells whether firing can enable an immediate transition.
	wakes bool
}

type arc struct {
	place        int32
	multiplicity function
}

// effect is what a firing does to one place: delta, less the takes, plus the gives.
type effect struct {
	place        int32
	delta        int64
	takes, gives []function
}

// write says in which directions a firing can move a counter.
type write struct {
	counter  int32
	up, down bool
}

type counter struct {
	// sums are the counters that this place is a term of, once for each time that it occurs.
	sums       []int32
	thresholds []threshold
	// readers are the immediate transitions that depend on this place other than through a threshold.
	readers []int32
}

// threshold is a condition of a transition: its counter is at least the bound, or else below it.
type threshold struct {
	bound      int64
	transition int32
	atLeast    bool
}

func (h threshold) met(value int64) bool { return (value >= h.bound) == h.atLeast }

func (w write) helps(h threshold) bool { return h.atLeast && w.up || !h.atLeast && w.down }
func (w write) harms(h threshold) bool { return h.atLeast && w.down || !h.atLeast && w.up }

// Compile checks a net and prepares it for firing. Its errors are a diag.List.
func Compile(source *srn.Net) (*Net, error) {
	parameters, err := source.Values()
	if err != nil {
		return nil, err
	}
	n := &Net{
		Source:      source,
		parameters:  parameters,
		transitions: make([]transition, len(source.Transitions)),
		counters:    make([]counter, len(source.Places)),
	}
	if err := n.markInitially(); err != nil {
		return nil, err
	}
	n.rankTransitions()
	c := compiler{Net: n, sums: map[string]int32{}}
	for t := range source.Transitions {
		c.transition(int32(t))
	}
	for t := range n.transitions {
		n.traceWrites(&n.transitions[t])
	}
	return n, nil
}

// Initial is the initial marking, which the caller must not change.
func (n *Net) Initial() []int32 { return n.initial }

// Wakes reports whether firing t in a tangible marking can lead to a vanishing one.
func (n *Net) Wakes(t int32) bool { return n.transitions[t].wakes }

func (n *Net) markInitially() error {
	n.initial = make([]int32, len(n.Source.Places))
	for p, place := range n.Source.Places {
		if place.Tokens == nil {
			continue
		}
		value := n.constant(place.Tokens)
		tokens, ok := count(value)
		if !ok {
			return badInitialMarking(place, value)
		}
		n.initial[p] = int32(tokens)
	}
	return nil
}

func (n *Net) rankTransitions() {
	var timed []int32
	for t := range n.Source.Transitions {
		if n.Source.Transitions[t].Immediate {
			n.byRank = append(n.byRank, int32(t))
		} else {
			timed = append(timed, int32(t))
		}
	}
	priority := func(t int32) int { return n.Source.Transitions[t].Priority }
	slices.SortStableFunc(n.byRank, func(a, b int32) int { return cmp.Compare(priority(b), priority(a)) })
	n.immediates = int32(len(n.byRank))
	n.byRank = append(n.byRank, timed...)
	end := int32(len(n.byRank))
	for rank := end - 1; rank >= 0; rank-- {
		t := n.byRank[rank]
		if next := rank + 1; next == n.immediates || next < n.immediates && priority(t) != priority(n.byRank[next]) {
			end = next
		}
		n.transitions[t].rank, n.transitions[t].levelEnd = rank, end
	}
}

// traceWrites finds the counters that t moves. A token that stays within a sum does not move it.
func (n *Net) traceWrites(t *transition) {
	type movement struct {
		delta    int64
		up, down bool
	}
	var counters []int32
	movements := map[int32]movement{}
	for _, e := range t.effects {
		for _, c := range append([]int32{e.place}, n.counters[e.place].sums...) {
			m, seen := movements[c]
			if !seen {
				counters = append(counters, c)
			}
			movements[c] = movement{m.delta + e.delta, m.up || e.gives != nil, m.down || e.takes != nil}
		}
	}
	for _, c := range counters {
		m := movements[c]
		if w := (write{c, m.up || m.delta > 0, m.down || m.delta < 0}); w.up || w.down {
			t.writes = append(t.writes, w)
			t.wakes = t.wakes || len(n.helpedBy(w)) > 0
		}
	}
}

// count gives a value as a number of tokens, if it is one.
func count(value float64) (int64, bool) {
	if value >= 0 && value <= math.MaxInt32 && value == math.Trunc(value) {
		return int64(value), true
	}
	return 0, false
}
