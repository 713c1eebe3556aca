package ctmc

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

// iterate solves a class as solve does. If it fails, the mass that enters a
// passing class is still in x.
func (r *longRun) iterate(ctx context.Context, k class, closed bool) error {
	x, mass := k.of(r.x), floats.Sum(k.of(r.x))
	if !closed {
		if mass == 0 {
			return nil
		}
		x = make([]float64, k.size()+1)
	}
	loop, err := r.loop(k, closed, mass)
	if err != nil {
		return err
	}
	// Errors add up over the classes, so each has its share of the tolerance.
	goal := r.opts.Tolerance * 0.9 * float64(k.size()) / float64(len(r.states))
	estimate, sweeps, err := stationary(ctx, loop, x, goal, r.opts)
	if err != nil {
		return err
	}
	if !isFinite(floats.Sum(x)) || !closed && x[0] < negligible/roundoff {
		estimate = math.Inf(1)
	}
	if estimate > goal {
		return &ToleranceError{Method: gaussSeidel, Reached: estimate / goal * r.opts.Tolerance, Tolerance: r.opts.Tolerance}
	}
	if !closed {
		floats.ScaleTo(k.of(r.x), mass/x[0], x[1:])
	}
	r.sweeps, r.estimate = r.sweeps+sweeps, r.estimate+estimate
	return nil
}

// loop returns a class as an irreducible chain. A passing class gets a new state
// 0 that stands for the outside, is left at rate 1, and leads back in as the
// original mass did. So even a class that is left very rarely becomes a
// stationary problem of ordinary difficulty.
func (r *longRun) loop(k class, closed bool, mass float64) (*Chain, error) {
	if closed && k.size() == r.chain.states {
		return r.chain, nil
	}
	b, offset := NewBuilder(), -k.lo
	if !closed {
		offset++
		for i, entering := range k.of(r.x) {
			if entering > 0 {
				b.Add(int32(i+1), entering/mass)
			}
		}
		b.EndRow()
	}
	for _, state := range r.states[k.lo:k.hi] {
		for _, e := range r.row(state) {
			var to int32
			if at := r.position[e.to]; k.holds(at) {
				to = at + offset
			}
			b.Add(to, r.chain.rates[e.rate])
		}
		b.EndRow()
	}
	return b.Chain([]Mass{{0, 1}})
}
