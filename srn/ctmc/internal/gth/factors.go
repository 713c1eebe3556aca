package gth

import "gonum.org/v1/gonum/floats"

// Entry is one element of a sparse row or column.
type Entry struct {
	State int32
	Value float64
}

// Factors is the record of an elimination.
type Factors struct {
	pivots  []Entry // the states in the order of their going
	out, in lists   // by step, as in the type step
	// Entries counts the off-diagonal elements of both factors.
	Entries int
}

// step is the elimination of one state, in terms of the states left after it.
type step struct {
	state int32
	pivot float64
	out   []Entry // rates to successors
	in    []Entry // rates from predecessors, over the pivot
}

// lists holds entries end to end, so that a solution reads them in order.
type lists struct {
	start  []int
	states []int32
	values []float64
}

func newFactors(n int) Factors {
	return Factors{
		pivots: make([]Entry, 0, n),
		out:    lists{start: make([]int, 1, n+1)},
		in:     lists{start: make([]int, 1, n+1)},
	}
}

func (l *lists) add(entries []Entry) {
	for _, e := range entries {
		l.states, l.values = append(l.states, e.State), append(l.values, e.Value)
	}
	l.start = append(l.start, len(l.states))
}

func (l *lists) extend(other *lists) {
	for _, end := range other.start[1:] {
		l.start = append(l.start, len(l.states)+end)
	}
	l.states, l.values = append(l.states, other.states...), append(l.values, other.values...)
}

func (l *lists) of(i int) ([]int32, []float64) {
	lo, hi := l.start[i], l.start[i+1]
	return l.states[lo:hi], l.values[lo:hi]
}

func (l *lists) dot(i int, x []float64) (sum float64) {
	states, values := l.of(i)
	for j, state := range states {
		sum += values[j] * x[state]
	}
	return sum
}

func (f *Factors) record(s step) {
	f.pivots = append(f.pivots, Entry{s.state, s.pivot})
	f.out.add(s.out)
	f.in.add(s.in)
	f.Entries += len(s.out) + len(s.in)
}

// Solve replaces the row vector x with x A⁻¹. Some state must leak.
func (f *Factors) Solve(x []float64) { f.SolveAppended(0, x) }

// Append stores the factors of another matrix after those held, so that many
// small ones lie together in memory. It returns where they begin.
func (f *Factors) Append(other *Factors) (first int) {
	if first = len(f.pivots); first == 0 {
		*f = *other
		return 0
	}
	f.pivots, f.Entries = append(f.pivots, other.pivots...), f.Entries+other.Entries
	f.out.extend(&other.out)
	f.in.extend(&other.in)
	return first
}

// SolveAppended is Solve for the factors that begin at first.
func (f *Factors) SolveAppended(first int, x []float64) {
	pivots := f.pivots[first : first+len(x)]
	for i, pivot := range pivots {
		stay := x[pivot.State] / pivot.Value
		x[pivot.State] = stay
		states, rates := f.out.of(first + i)
		for j, state := range states {
			x[state] += stay * rates[j]
		}
	}
	for i := len(pivots) - 2; i >= 0; i-- {
		x[pivots[i].State] += f.in.dot(first+i, x)
	}
}

// Stationary fills x with the distribution that has x A = 0. No state may leak.
// Intermediate values are raised to floor, which shows what underflow could hide.
func (f *Factors) Stationary(x []float64, floor float64) {
	// The last state may be less likely than others by more than a float64 spans.
	const rescaleAbove = 1e100
	last := len(f.pivots) - 1
	clear(x)
	x[f.pivots[last].State] = 1
	for i := last - 1; i >= 0; i-- {
		state := f.pivots[i].State
		x[state] = max(floor, f.in.dot(i, x))
		if x[state] > rescaleAbove {
			floats.Scale(1/x[state], x)
		}
	}
	floats.Scale(1/floats.Sum(x), x)
}
