package ctmc

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	marching = "shift-and-invert Krylov with restarts"
	// The step counts tried run from fewestSteps to mostSteps, about doubling.
	fewestSteps, mostSteps = 3, 600
	// stepGoal is the error aimed at in each step.
	stepGoal = 1e-12
)

// march splits the horizon into equal steps and scales the states anew at each.
// That follows a reward through more orders of magnitude than one space can.
// The steps are shortened until two marches agree on every value.
func (e *evolution) march(ctx context.Context, times []float64) (samples, error) {
	found := samples{Report: Report{Method: marching, Error: math.Inf(1)}}
	// Counts with no common factor share no intermediate time.
	for steps := fewestSteps; steps <= mostSteps && found.Error > e.opts.Tolerance/10; steps = 2*steps + 1 {
		values, stepError, err := e.marchIn(ctx, steps, times)
		if err != nil {
			return samples{}, err
		}
		found.Error = math.Inf(1)
		if values != nil && found.values != nil {
			found.Error = stepError
			for j := range values {
				found.Error = max(found.Error, distance(values[j], found.values[j]))
			}
		}
		found.values, found.Work = values, fmt.Sprintf("%d steps", steps)
	}
	return found, nil
}

// marchIn returns the rewards by time and the sum of the errors of the steps,
// or no rewards if a step is too long to converge.
func (e *evolution) marchIn(ctx context.Context, steps int, times []float64) (values [][]float64, sum float64, err error) {
	step := times[len(times)-1] / float64(steps)
	h := step / (2 * shiftsPerTime)
	resolve, err := e.resolvent(ctx, h)
	if err != nil {
		return nil, 0, err
	}
	x := e.initial()
	for i := range steps {
		e.opts.Progress(marching, float64(i)/float64(steps))
		var offsets []float64
		for _, t := range times[len(values):] {
			// The slack keeps a time at the end of a step from slipping into the next.
			if offset := t - float64(i)*step; offset <= step*(1+1e-9) {
				offsets = append(offsets, offset)
			}
		}
		p, err := e.newProjection(resolve, h, x, append(offsets, step))
		if err != nil {
			return nil, 0, err
		}
		estimate, err := p.refine(p.stateError, stepGoal)
		if sum += estimate; err != nil || sum > e.opts.Tolerance {
			return nil, 0, err
		}
		values = append(values, p.resolvedValues()[:len(offsets)]...)
		x = p.space.Distribution(p.current[len(offsets)])
	}
	return values, sum, nil
}

// resolvedValues is values, but no value is less than its rounding error. Two
// marches could otherwise agree on a zero that is only noise cut off.
func (p *projection) resolvedValues() [][]float64 {
	values := p.values()
	for _, row := range values {
		for i, earned := range p.earned {
			row[i] = max(row[i], roundoff*floats.Norm(earned, 2))
		}
	}
	return values
}
