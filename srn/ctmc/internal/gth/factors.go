package gth

import "gonum.org/v1/gonum/floats"

// Entry is one element of a sparse row or column.
type Entry struct {
	State int32
	Value float64
}

// Factors is the record of an elimination.
type Factors struct {
	steps []step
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

func (f *Factors) record(s step) {
	f.steps = append(f.steps, s)
	f.Entries += len(s.out) + len(s.in)
}

// Solve replaces the row vector x with x A⁻¹. Some state must leak.
func (f *Factors) Solve(x []float64) {
	for i := range f.steps {
		s := &f.steps[i]
		stay := x[s.state] / s.pivot
		x[s.state] = stay
		for _, e := range s.out {
			x[e.State] += stay * e.Value
		}
	}
	for i := len(f.steps) - 1; i >= 0; i-- {
		s := &f.steps[i]
		x[s.state] += dot(s.in, x)
	}
}

// Stationary fills x with the distribution that has x A = 0. No state may leak.
// Intermediate values are raised to floor, which shows what underflow could hide.
func (f *Factors) Stationary(x []float64, floor float64) {
	// The last state may be less likely than others by more than a float64 spans.
	const rescaleAbove = 1e100
	last := len(f.steps) - 1
	clear(x)
	x[f.steps[last].state] = 1
	for i := last - 1; i >= 0; i-- {
		s := &f.steps[i]
		x[s.state] = max(floor, dot(s.in, x))
		if x[s.state] > rescaleAbove {
			floats.Scale(1/x[s.state], x)
		}
	}
	floats.Scale(1/floats.Sum(x), x)
}

func dot(entries []Entry, x []float64) float64 {
	var sum float64
	for _, e := range entries {
		sum += e.Value * x[e.State]
	}
	return sum
}
