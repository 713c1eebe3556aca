package linear

import (
	"math"
	"slices"
)

// span is the places from lo up to, but without, hi.
type span struct{ lo, hi int32 }

func (s span) size() int           { return int(s.hi - s.lo) }
func (s span) holds(at int32) bool { return uint32(at-s.lo) < uint32(s.hi-s.lo) }

// ordering gives each state of a matrix a place, so that blocks are spans.
type ordering struct {
	*Matrix
	states []int32 // by place
	place  []int32 // by state
	mark   []int32 // by place; zero between searches
}

func newOrdering(m *Matrix) *ordering {
	n := len(m.leak)
	o := &ordering{m, make([]int32, n), make([]int32, n), make([]int32, n)}
	for i := range int32(n) {
		o.states[i], o.place[i] = i, i
	}
	return o
}

// separate rearranges a span into the parts that communicate by rates above
// slow, so that no such rate leads to an earlier part. It is Tarjan's search.
func (o *ordering) separate(s span, slow float64) []span {
	search := partSearch{ordering: o, span: s, slow: slow, sorted: make([]int32, s.size()), free: s.hi}
	for at := s.lo; at < s.hi; at++ {
		if o.mark[at] == 0 {
			search.from(at)
		}
	}
	clear(o.mark[s.lo:s.hi])
	for i, state := range search.sorted {
		o.states[s.lo+int32(i)], o.place[state] = state, s.lo+int32(i)
	}
	slices.Reverse(search.parts)
	return search.parts
}

// partSearch marks each place with the lowest rank that it is known to reach.
type partSearch struct {
	*ordering
	span
	slow    float64
	waiting []int32 // states without a part; the rank of one is its index plus one
	path    []stop
	sorted  []int32 // the new order, filled from the end
	free    int32
	parts   []span
}

type stop struct{ at, rank, next int32 }

func (p *partSearch) from(root int32) {
	for p.push(root); len(p.path) > 0; {
		top := &p.path[len(p.path)-1]
		if at, found := p.unvisited(top); found {
			p.push(at)
			continue
		}
		if p.mark[top.at] == top.rank {
			p.closePart(top.rank)
		}
		p.path = p.path[:len(p.path)-1]
	}
}

func (p *partSearch) push(at int32) {
	p.waiting = append(p.waiting, p.states[at])
	p.mark[at] = int32(len(p.waiting))
	p.path = append(p.path, stop{at: at, rank: p.mark[at]})
}

func (p *partSearch) unvisited(s *stop) (int32, bool) {
	targets, rates := p.rows.of(p.states[s.at])
	for ; int(s.next) < len(targets); s.next++ {
		if rates[s.next] <= p.slow {
			continue
		}
		if at := p.place[targets[s.next]]; p.holds(at) {
			if p.mark[at] == 0 {
				return at, true
			}
			p.mark[s.at] = min(p.mark[s.at], p.mark[at])
		}
	}
	return 0, false
}

func (p *partSearch) closePart(rank int32) {
	members := p.waiting[rank-1:]
	p.waiting = p.waiting[:rank-1]
	for _, state := range members {
		p.mark[p.place[state]] = math.MaxInt32
	}
	slices.Sort(members)
	part := span{p.free - int32(len(members)), p.free}
	copy(p.sorted[part.lo-p.lo:], members)
	p.parts, p.free = append(p.parts, part), part.lo
}

// survey searches a span that communicates by rates above slow, breadth first.
// It returns the least such rate, and the most states at one distance from the
// first, which foretells how far elimination would fill in.
func (o *ordering) survey(s span, slow float64) (least float64, width int) {
	least = math.Inf(1)
	queue := append(make([]int32, 0, s.size()), s.lo)
	o.mark[s.lo] = 1
	for len(queue) > 0 {
		level := len(queue)
		for _, from := range queue[:level] {
			targets, rates := o.rows.of(o.states[from])
			for i, to := range targets {
				at := o.place[to]
				if rates[i] <= slow || !s.holds(at) {
					continue
				}
				if rates[i] < least {
					least = rates[i]
				}
				if o.mark[at] == 0 {
					o.mark[at], queue = 1, append(queue, at)
				}
			}
		}
		queue, width = queue[level:], max(width, level)
	}
	clear(o.mark[s.lo:s.hi])
	return least, width
}
