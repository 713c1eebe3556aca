package ctmc

import (
	"context"
	"errors"
)

// Occupancy returns the mean time spent in each state before the chain enters a closed class. It is 0 for the states
// of those classes. With probabilities for rates, it is the expected number of visits in a discrete-time chain.
func Occupancy(ctx context.Context, c *Chain, opts Options) ([]float64, Report, error) {
	opts, err := opts.checked()
	if err := errors.Join(err, ctx.Err()); err != nil {
		return nil, Report{}, err
	}
	run := newLongRun(newPartition(c, nil), opts)
	// Iteration is slowest on long walks through narrow graphs, which is where elimination fills in least.
	run.eliminateFirst = true
	if err := run.absorb(ctx); err != nil {
		return nil, Report{}, err
	}
	if err := opts.vouch(run.report()); err != nil {
		return nil, Report{}, err
	}
	times := make([]float64, c.states)
	for _, k := range run.passing {
		for at := k.lo; at < k.hi; at++ {
			times[run.states[at]] = run.x[at]
		}
	}
	return times, run.report(), nil
}
