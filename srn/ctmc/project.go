package ctmc

import (
	"context"
	"fmt"
	"math"
)

const (
	shiftInvert = "shift-and-invert Krylov"
	// shiftsPerTime is a typical time over the mean h of the resolvent.
	shiftsPerTime = 6
)

// project finds all times in one Krylov space grown from the initial distribution.
func (e *evolution) project(ctx context.Context, times []float64) (samples, error) {
	h := math.Sqrt(times[0]) * math.Sqrt(times[len(times)-1]) / shiftsPerTime
	e.opts.Progress(shiftInvert, 0)
	resolve, err := e.resolvent(ctx, h)
	if err != nil {
		return samples{}, err
	}
	p, err := e.newProjection(resolve, h, e.initial(), times)
	if err != nil {
		return samples{}, err
	}
	estimate, err := p.refine(p.rewardError, e.opts.Tolerance/10)
	values, _ := p.rewards()
	return samples{values, Report{shiftInvert, fmt.Sprintf("%d linear solves", p.space.Solves()), estimate}}, err
}
