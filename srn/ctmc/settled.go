package ctmc

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/cebam/cebam/srn/ctmc/internal/linear"
)

const (
	settling = "uniformisation until the limit is reached"
	// settlingWork bounds the multiply-adds spent on waiting for the limit.
	settlingWork = 5e10
	// jumpsPerCheck is how often the distribution is compared with the limit.
	jumpsPerCheck = 256
	// limitShare is the part of the tolerance that the limit's own error may take.
	limitShare = 0.1
	// graceShare is the part of the work that is spent before progress is expected.
	graceShare = 0.125
	// sureJumps is a mean from which on the chance of less than half as many jumps underflows.
	sureJumps = 5000
	// mildSpan is the largest ratio of rates in a chain that is not stiff.
	mildSpan = 1e4
)

var unsettled = arrival{Report: Report{Method: settling, Error: math.Inf(1)}}

// arrival is the limit of each part, and a time from which on the chain is there.
type arrival struct {
	values []float64
	time   float64
	Report
}

// mayHaveSettled reports whether waiting for the limit is worth a try. A stiff
// chain takes too many jumps to get there.
func (e *evolution) mayHaveSettled(t float64) bool {
	return len(e.states) > chunkRows && e.rate*t >= manyJumps && e.rate <= mildSpan*slices.Min(e.chain.rates)
}

// settled answers with the limit if the chain is there by the first time.
func (e *evolution) settled(ctx context.Context, times []float64) (samples, error) {
	a, err := e.arrive(ctx, times[0])
	return samples{slices.Repeat([][]float64{a.values}, len(times)), a.Report}, err
}

// arrive tries to show that the chain is at its limit by t, which must lie manyJumps away.
func (e *evolution) arrive(ctx context.Context, t float64) (arrival, error) {
	run := newLongRun(e.partition, Options{Tolerance: limitShare * e.opts.Tolerance, Progress: e.opts.Progress})
	if err := run.limit(ctx); isMissed(err) || errors.Is(err, linear.ErrStalled) {
		return unsettled, nil
	} else if err != nil {
		return unsettled, err
	}
	return e.approach(ctx, run, t), ctx.Err()
}

// approach jumps until the distribution is within a share of the limit in every
// state, but for some stray mass. It then stays so, as jumps keep the limit and
// add no mass.
func (e *evolution) approach(ctx context.Context, limit *longRun, t float64) arrival {
	values := expectations(e.parts, limit.x)
	var worth float64 // the most that a unit of mass changes a value, relative to it
	for i, r := range e.parts {
		worth = max(worth, relative(slices.Max(r.values), values[i]))
	}
	f, share := newFront(e), e.opts.Tolerance/2
	most := min(f.jumpsBy(t)/2, settlingWork/float64(e.chain.entries+len(e.states)))
	threshold := max(smallest, droppedShare*e.opts.Tolerance/(worth*most*float64(len(e.states))))
	var lost float64
	f.start()
	for jumps := 1; float64(jumps) <= most && ctx.Err() == nil; jumps++ {
		_, dropped := f.jump(threshold)
		if lost += dropped; jumps%jumpsPerCheck != 0 {
			continue
		}
		spent, stray := float64(jumps)/most, lost+f.stray(limit.x, share)
		e.opts.Progress(settling, spent)
		estimate := share + 2*limit.report().Error + float64(jumps)*jumpError + worth*stray
		if estimate <= e.opts.Tolerance {
			time := max(2*float64(jumps), sureJumps) / f.jumpsBy(1)
			return arrival{values, time, Report{settling, fmt.Sprintf("%d jumps", jumps), estimate}}
		}
		// Stray mass falls geometrically, so this much is too far behind.
		if spent > graceShare && stray > math.Pow(e.opts.Tolerance, spent-graceShare) {
			break
		}
	}
	return unsettled
}

// stray is the mass by which the states differ from a limit, beyond a share of it.
func (f *front) stray(limit []float64, share float64) (mass float64) {
	for at, state := range f.states {
		var x float64
		for _, lane := range f.now {
			x += lane.mass[state]
		}
		mass += max(0, math.Abs(x-limit[at])-share*limit[at])
	}
	return mass
}
