package sim

import (
	"context"
	"math"
	"slices"
)

const (
	settlingRuns = 100
	// firstHorizon is short in any unit of time. Runs that are too short cost next to nothing.
	firstHorizon = 0x1p-40
	// horizonGrowth is the ratio of the horizons tried, and also the margin on the first that passes.
	horizonGrowth = 4
	// leastExposure is how often a transition that is still enabled late in the runs must be expected to fire.
	leastExposure = 1
	// mostDrift is the number of standard errors by which the second quarter and second half of runs may differ.
	mostDrift = 3.5

	unsettled = "the runs did not settle into a long-run behaviour within the budget"
)

// planSteady lengthens the runs until they have forgotten their start.
func (s *simulation) planSteady(ctx context.Context, group []int) ([]*experiment, error) {
	spentBefore := s.pilots.Firings
	for horizon := firstHorizon; ; horizon *= horizonGrowth {
		e := s.newExperiment(group, horizon)
		settled, affordable, err := s.trySettling(ctx, e)
		if err != nil {
			return nil, err
		}
		if settled {
			longer := s.newExperiment(group, horizon*horizonGrowth)
			longer.costPerRun = e.costPerRun * horizonGrowth
			return []*experiment{longer}, nil
		}
		if !affordable || s.pilots.Firings-spentBefore > e.budget/4 || horizon > math.MaxFloat32 {
			e.Abandoned = unsettled
			return []*experiment{e}, nil
		}
	}
}

// trySettling tells whether the runs of an experiment are long enough, and whether enough of them could be made.
func (s *simulation) trySettling(ctx context.Context, e *experiment) (settled, affordable bool, err error) {
	each, late := s.newActivity(), s.newActivity()
	each.from = e.Horizon / 2
	b, err := s.pilot(ctx, e, settlingRuns, each, func(r *runner) { late.add(r.activity, 1) })
	if err != nil || b.Abandoned != "" || b.Runs < settlingRuns/4 {
		return false, false, err
	}
	// A slow mode shows no drift before it has begun. It does show as a transition that could fire but hardly does.
	slow := slices.ContainsFunc(late.exposure, func(x float64) bool { return x > 0 && x < leastExposure*float64(b.Runs) })
	for i := range e.Queries {
		slow = slow || drifts(b, i)
	}
	return !slow, true, nil
}

// drifts tells whether the i-th reward of a long-run experiment still changes late in the runs.
func drifts(b batch, i int) bool {
	n := float64(b.Runs)
	drift, deviation := b.Sums[len(b.Sums)/2+i].moments(n)
	return math.Abs(drift) > mostDrift*deviation/math.Sqrt(n)+rounding*math.Abs(b.Sums[i].Sum/n)
}
