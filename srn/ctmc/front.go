package ctmc

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// front is the distribution of a uniformised chain after some jumps. Lanes take
// chunks in turn and add to vectors of their own, whose sum is the distribution.
type front struct {
	*evolution
	stays     []stay // all the mean time between jumps
	byState   []part
	now, next []spread // by lane
}

// spread is a vector that is zero from state end on.
type spread struct {
	mass     []float64
	end      int32
	unwanted []float64 // takes the times of a pass
}

func newFront(e *evolution) *front {
	rows := min(chunkRows, e.chain.states)
	f := &front{evolution: e, stays: slices.Repeat([]stay{newStay(1 / e.rate)}, rows)}
	for range e.chain.lanes() {
		unwanted := make([]float64, rows)
		f.now = append(f.now, spread{mass: make([]float64, e.chain.states), unwanted: unwanted})
		f.next = append(f.next, spread{mass: make([]float64, e.chain.states), unwanted: unwanted})
	}
	for _, r := range e.parts {
		f.byState = append(f.byState, e.inStateOrder(r))
	}
	return f
}

// inStateOrder returns a part whose positions are states.
func (p *partition) inStateOrder(r part) part {
	if len(p.states) == p.chain.states && slices.IsSorted(p.states) {
		return r
	}
	dense := make([]float64, p.chain.states)
	for i, at := range r.at {
		dense[p.states[at]] = r.values[i]
	}
	r.at, r.values = make([]int32, 0, len(r.at)), make([]float64, 0, len(r.at))
	for state, value := range dense {
		if value > 0 {
			r.at, r.values = append(r.at, int32(state)), append(r.values, value)
		}
	}
	return r
}

// jumpsBy returns the mean number of jumps up to a time.
func (f *front) jumpsBy(t float64) float64 { return t / f.stays[0].time() }

func (f *front) start() {
	for _, s := range f.now {
		clear(s.mass[:s.end])
	}
	for _, m := range f.chain.initial {
		f.now[0].mass[m.State], f.now[0].end = m.Probability, m.State+1
	}
}

// jump returns the expectation of each part, and then takes a jump.
// It drops the states less likely than threshold, and returns their probability.
func (f *front) jump(threshold float64) (earned []float64, dropped float64) {
	var end int32
	for _, s := range f.now {
		end = max(end, s.end)
	}
	n := int32(len(f.now))
	earnings, drops := table(len(f.now), len(f.parts)), make([]float64, n)
	inLanes(len(f.now), func(lane int) {
		f.next[lane].end = 0
		for first := int32(lane) * chunkRows; first < end; first += n * chunkRows {
			k := class{first, min(end, first+chunkRows)}
			f.collect(k, earnings[lane])
			drops[lane] += f.move(k, &f.next[lane], threshold)
		}
	})
	f.now, f.next = f.next, f.now
	for _, other := range earnings[1:] {
		floats.Add(earnings[0], other)
	}
	return earnings[0], floats.Sum(drops)
}

// collect gathers the mass of some states in the first lane, and adds what they earn.
func (f *front) collect(k class, earned []float64) {
	mass := f.now[0].mass
	for _, other := range f.now[1:] {
		floats.Add(k.of(mass), k.of(other.mass))
		clear(k.of(other.mass))
	}
	for i, r := range f.byState {
		lo, _ := slices.BinarySearch(r.at, k.lo)
		hi, _ := slices.BinarySearch(r.at, k.hi)
		earned[i] += part{at: r.at[lo:hi], values: r.values[lo:hi]}.expect(mass)
	}
}

// move empties the collected states of a chunk into next.
func (f *front) move(k class, next *spread, threshold float64) (dropped float64) {
	rows, mass := &f.chain.chunks[k.lo/chunkRows], k.of(f.now[0].mass)
	if slices.ContainsFunc(mass, func(m float64) bool { return m >= threshold }) {
		next.end = max(next.end, k.hi, rows.highest+1)
	}
	p := pass{
		rows: rows, rates: f.chain.rates, first: k.lo, from: mass, stays: f.stays, times: next.unwanted,
		into: next.mass, threshold: threshold,
	}
	return p.run()
}
