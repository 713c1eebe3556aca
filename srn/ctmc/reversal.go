package ctmc

import (
	"context"
	"errors"
	"slices"

	"github.com/cebam/cebam/srn/ctmc/internal/linear"
	"gonum.org/v1/gonum/floats"
)

// adjointGoal is the relative error aimed at in the solutions that are differenced for a sensitivity.
const adjointGoal = 1e-10

// reversal solves backward equations A v = c with the solver of forward ones. If x A = b, then x∘v solves the
// forward equation of the chain in reversed time for x∘c. So no value is subtracted, and rare states stay accurate.
type reversal struct {
	*linear.System
	weights []float64
}

// reverse prepares the backward equation within a range of positions, in which v is 0 at the position cut and
// outside. It needs the time spent in each position of the range, the mass that enters it from outside, and the
// forward system.
func (p *partition) reverse(ctx context.Context, k class, time, entering []float64, cut int32, forward *linear.System) (reversal, error) {
	weights, inflow := slices.Clone(time), slices.Clone(entering)
	for i := range weights {
		weights[i] = max(weights[i], smallest)
	}
	arrivals, rates := make([][]arc, k.size()), 0
	for at := k.lo; at < k.hi; at++ {
		for _, e := range p.row(p.states[at]) {
			to, flow := p.position[e.to], weights[at-k.lo]*p.chain.rates[e.rate]
			switch {
			case !k.holds(to) || to == cut:
			case at == cut:
				inflow[to-k.lo] += flow
			case flow > 0:
				arrivals[to-k.lo], rates = append(arrivals[to-k.lo], arc{at - k.lo, flow}), rates+1
			}
		}
	}
	if k.holds(cut) {
		// Nothing leads to it or from it, so any leak will do.
		inflow[cut-k.lo] = weights[cut-k.lo]
	}
	m := linear.NewMatrix(k.size(), rates)
	for i, row := range arrivals {
		for _, a := range row {
			m.Add(a.to, a.rate/weights[i])
		}
		m.EndRow(max(inflow[i]/weights[i], smallest))
	}
	system, err := forward.Reversed(ctx, m)
	return reversal{system, weights}, err
}

// solve returns v for a c that has no negative value.
func (r reversal) solve(ctx context.Context, c []float64) ([]float64, error) {
	v := floats.MulTo(make([]float64, len(c)), c, r.weights)
	if floats.Max(v) == 0 {
		return v, nil
	}
	_, err := r.Solve(ctx, v, adjointGoal)
	floats.Div(v, r.weights)
	return v, err
}

// withRisingEffort repeats an attempt whose iteration stalls.
func withRisingEffort(attempt func(linear.Effort) error) error {
	for _, work := range efforts {
		if err := attempt(work); !errors.Is(err, linear.ErrStalled) {
			return err
		}
	}
	return &ToleranceError{Method: blockIteration, Reached: 1, Tolerance: roughestElasticity}
}
