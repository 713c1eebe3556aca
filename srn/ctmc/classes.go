package ctmc

import (
	"math"
	"slices"
)

// partition splits the reachable states into classes that communicate.
// Vectors that go with it are indexed by position, so a class is a subslice.
type partition struct {
	chain    *Chain
	stop     []bool  // states whose rows count as empty; may be nil
	states   []int32 // by position; transitions never lead to an earlier class
	position []int32 // by state, for those that are reachable
	classes  []class
}

// class is the positions from lo up to, but without, hi.
type class struct{ lo, hi int32 }

func (k class) size() int                { return int(k.hi - k.lo) }
func (k class) holds(at int32) bool      { return k.lo <= at && at < k.hi }
func (k class) of(x []float64) []float64 { return x[k.lo:k.hi] }

func newPartition(c *Chain, stop []bool) *partition {
	p := &partition{chain: c, stop: stop, states: make([]int32, 0, c.states)}
	if stop == nil && c.plainlyIrreducible() {
		for state := range int32(c.states) {
			p.states = append(p.states, state)
		}
		p.position, p.classes = p.states, []class{{0, int32(c.states)}}
		return p
	}
	s := classSearch{partition: p, low: make([]int32, c.states)}
	for _, m := range c.initial {
		if s.low[m.State] == 0 {
			s.explore(m.State)
		}
	}
	// The search finishes the last class first.
	n := int32(len(p.states))
	slices.Reverse(p.states)
	slices.Reverse(p.classes)
	for i, k := range p.classes {
		p.classes[i] = class{n - k.hi, n - k.lo}
		slices.Sort(p.states[n-k.hi : n-k.lo])
	}
	p.position = s.low
	for at, state := range p.states {
		p.position[state] = int32(at)
	}
	return p
}

func (p *partition) stops(state int32) bool { return p.stop != nil && p.stop[state] }

func (p *partition) row(state int32) []entry {
	if p.stops(state) {
		return nil
	}
	return p.chain.row(state)
}

// exitRate is the sum of the rates out of a position.
func (p *partition) exitRate(at int32) float64 {
	var sum float64
	for _, e := range p.row(p.states[at]) {
		sum += p.chain.rates[e.rate]
	}
	return sum
}

// closed reports whether a class is never left.
func (p *partition) closed(k class) bool {
	if int(k.hi) == len(p.states) {
		return true
	}
	for _, state := range p.states[k.lo:k.hi] {
		for _, e := range p.row(state) {
			if !k.holds(p.position[e.to]) {
				return false
			}
		}
	}
	return true
}

// wide reports whether a class is so broad that elimination is unlikely to be
// quick. In the order of exploration, a transition skips about one level of the
// search, and eliminating a level takes the cube of its size.
func (p *partition) wide(k class) bool {
	const level, samples = 2000, 64
	var skipping int
	for i := 0; i < samples && k.size() > 2*level; i++ {
		at := k.lo + int32(i*k.size()/samples)
		if slices.ContainsFunc(p.row(p.states[at]), func(e entry) bool {
			return k.holds(p.position[e.to]) && p.position[e.to]-at > level
		}) {
			skipping++
		}
	}
	return skipping > samples/4
}

// initial returns the initial distribution by position.
func (p *partition) initial() []float64 {
	x := make([]float64, len(p.states))
	for _, m := range p.chain.initial {
		x[p.position[m.State]] = m.Probability
	}
	return x
}

// spill adds to later classes the flow out of k, given the time spent in each
// of its states.
func (p *partition) spill(k class, x []float64) {
	if int(k.hi) == len(p.states) {
		return
	}
	for at := k.lo; at < k.hi; at++ {
		for _, e := range p.row(p.states[at]) {
			if to := p.position[e.to]; to >= k.hi {
				x[to] += x[at] * p.chain.rates[e.rate]
			}
		}
	}
}

// classSearch is Tarjan's search for strongly connected components, with its
// own stack, since paths may be millions of states long.
type classSearch struct {
	*partition
	low     []int32 // 0 before a state is visited, MaxInt32 once it has a class
	waiting []int32
	path    []visit
}

// visit is a state on the search path. Its rank is its place in waiting, from 1.
type visit struct{ state, rank, nextEntry int32 }

func (s *classSearch) explore(root int32) {
	s.enter(root)
	for len(s.path) > 0 {
		v := &s.path[len(s.path)-1]
		row := s.row(v.state)
		for int(v.nextEntry) < len(row) && s.low[row[v.nextEntry].to] != 0 {
			s.low[v.state] = min(s.low[v.state], s.low[row[v.nextEntry].to])
			v.nextEntry++
		}
		if int(v.nextEntry) < len(row) {
			s.enter(row[v.nextEntry].to)
		} else {
			s.leave(*v)
		}
	}
}

func (s *classSearch) enter(state int32) {
	s.waiting = append(s.waiting, state)
	s.low[state] = int32(len(s.waiting))
	s.path = append(s.path, visit{state: state, rank: s.low[state]})
}

func (s *classSearch) leave(v visit) {
	s.path = s.path[:len(s.path)-1]
	if s.low[v.state] != v.rank {
		return
	}
	members := s.waiting[v.rank-1:]
	for _, state := range members {
		s.low[state] = math.MaxInt32
	}
	lo := int32(len(s.states))
	s.states = append(s.states, members...)
	s.classes = append(s.classes, class{lo, int32(len(s.states))})
	s.waiting = s.waiting[:v.rank-1]
}
