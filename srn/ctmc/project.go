package ctmc

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/cebam/cebam/srn/ctmc/internal/linear"
)

const (
	shiftInvert = "shift-and-invert Krylov"
	// shiftsPerTime is a typical time over the mean h of the resolvent.
	shiftsPerTime = 6
)

// project finds all times in one Krylov space grown from the initial
// distribution. If iterative solves may be what fails, it makes them
// stricter, then looks whether the chain is at its limit, and then tries a
// greater effort.
func (e *evolution) project(ctx context.Context, times []float64) (samples, error) {
	h := math.Sqrt(times[0]) * math.Sqrt(times[len(times)-1]) / shiftsPerTime
	for first := true; ; first = false {
		e.opts.Progress(shiftInvert, 0)
		r, err := e.resolvent(ctx, h, e.efforts[0])
		if err != nil {
			return samples{}, err
		}
		found, err := e.projectWith(ctx, r, times)
		if err == nil && found.Error > e.opts.Tolerance && !r.Exact() && e.solveShare != strictShare {
			e.solveShare = strictShare
			found, err = e.projectWith(ctx, r, times)
		}
		missed := errors.Is(err, linear.ErrStalled) || err == nil && found.Error > e.opts.Tolerance
		if !missed || r.Exact() {
			return found, err
		}
		if first {
			if limit, ok := e.atLimit(ctx, times, found.Error); ok {
				return limit, nil
			}
		}
		if len(e.efforts) == 1 {
			return found, err
		}
		e.efforts = e.efforts[1:]
	}
}

// atLimit tries the ways to show that the limit holds at all the times. The
// error that a Krylov space missed by is zero if it stalled.
func (e *evolution) atLimit(ctx context.Context, times []float64, missed float64) (samples, bool) {
	if found, err := e.settledSooner(ctx, times, missed); err == nil && found.Error <= e.opts.Tolerance {
		return found, true
	}
	if !e.mayHaveSettled(times[0]) {
		return samples{}, false
	}
	found, err := e.settled(ctx, times)
	return found, err == nil && found.Error <= e.opts.Tolerance
}

func (e *evolution) projectWith(ctx context.Context, r resolvent, times []float64) (samples, error) {
	p, err := e.newProjection(r.bind(ctx), r.h, e.initial(), times, e.opts.Tolerance/goalMargin)
	if err != nil {
		return samples{}, err
	}
	estimate, err := p.refine(func() float64 {
		estimate := p.rewardError()
		e.opts.Progress(shiftInvert, min(1, max(0, math.Log(estimate)/math.Log(p.goal))))
		return estimate
	})
	values, _ := p.rewards()
	work := fmt.Sprintf("%d linear solves", p.space.Solves())
	if !r.Exact() {
		work += fmt.Sprintf(" by %d block sweeps", r.Sweeps())
	}
	return samples{values, Report{shiftInvert, work, estimate}}, err
}
