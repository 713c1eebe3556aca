package sim

import (
	"context"
	"math"
	"slices"
)

const (
	tuningRuns = 1000
	// searchRounds are spent on finding the event at all, and refiningRounds on cross-entropy steps.
	searchRounds, refiningRounds = 8, 3
	// fewestToTune is the number of runs that must show the event for a cross-entropy step.
	fewestToTune = 20
	// leastBias is the smallest multiplier that is not taken for noise. On a frequent transition, noise would
	// ruin the weights.
	leastBias = 1.5
	// explored is the number of firings in a run that are spread over all rare transitions, so that ways to the
	// event which the pilots missed still show.
	explored = 0.5
)

// trial is what a pilot under some bias showed.
type trial struct {
	batch
	// overall is the mean activity of a run. In onEvent, each run counts by what it gave to the first query.
	overall, onEvent *activity
}

// tune looks for a bias under which the first query of an experiment is not rare, and sets Biased if it finds one.
func (s *simulation) tune(ctx context.Context, e *experiment) error {
	e.bias = slices.Repeat([]float64{1}, len(s.net.Source.Transitions))
	refined := 0
	for searched := 0; searched < searchRounds; {
		t, err := s.try(ctx, e)
		if err != nil || e.Abandoned != "" {
			return err
		}
		switch {
		case t.Sums[0].Hits < min(fewestToTune, max(t.Runs/8, 4)):
			// Each second round asks for twice as many firings, for events that take several faults.
			e.bias = t.balanced(e.bias, math.Exp2(float64(searched/2)))
			searched++
		case refined < refiningRounds:
			e.bias = t.crossEntropy()
			refined++
		default:
			e.Biased = slices.ContainsFunc(e.bias, func(m float64) bool { return m != 1 })
			return nil
		}
	}
	return nil
}

func (s *simulation) try(ctx context.Context, e *experiment) (trial, error) {
	t := trial{overall: s.newActivity(), onEvent: s.newActivity()}
	var err error
	t.batch, err = s.pilot(ctx, e, tuningRuns, s.newActivity(), func(r *runner) {
		t.overall.add(r.activity, 1)
		if x := r.observed[0]; x != 0 {
			t.onEvent.add(r.activity, math.Abs(x))
		}
	})
	for i := range t.overall.exposure {
		t.overall.exposure[i] /= float64(max(1, t.Runs))
	}
	return t, err
}

// balanced speeds up the transitions that are unlikely where they are enabled, to fire about so often in a run.
func (t trial) balanced(before []float64, firings float64) []float64 {
	bias := slices.Clone(before)
	for i, exposure := range t.overall.exposure {
		if exposure > 0 {
			bias[i] = significant(firings / exposure)
		}
	}
	return bias
}

// crossEntropy makes each transition as likely as it is given the event, but none less likely than it truly is.
func (t trial) crossEntropy() []float64 {
	rare := 0.0
	for _, exposure := range t.overall.exposure {
		if exposure > 0 && exposure < explored {
			rare++
		}
	}
	bias := slices.Repeat([]float64{1}, len(t.overall.exposure))
	for i, exposure := range t.overall.exposure {
		if exposure > 0 {
			bias[i] = significant(explored / max(1, rare) / exposure)
		}
		if t.onEvent.exposure[i] > 0 {
			bias[i] = max(bias[i], significant(t.onEvent.fired[i]/t.onEvent.exposure[i]))
		}
	}
	return bias
}

func significant(multiplier float64) float64 {
	if multiplier >= leastBias && multiplier <= math.MaxFloat64 {
		return multiplier
	}
	return 1
}
