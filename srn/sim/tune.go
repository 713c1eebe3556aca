package sim

import (
	"context"
	"math"
	"slices"
)

const (
	tuningRuns = 2000
	// searchRounds are spent on finding the event at all, and the refining ones on cross-entropy steps.
	searchRounds, leastRefining, mostRefining = 15, 3, 8
	// fewestToTune is the number of runs that must show the event for a cross-entropy step.
	fewestToTune = 20
	// leastBias is the smallest multiplier that is not taken for noise. On a frequent transition, noise would
	// ruin the weights.
	leastBias = 1.5
	// explored is the number of firings in a run that are spread over all rare transitions, so that ways to the
	// event which the pilots missed still show.
	explored = 1.5
	// mostExplored is the most of them that one transition gets.
	mostExplored = 0.5
	// unlikely is the exposure in a run below which a transition is rare.
	unlikely = 0.25
	// hasteMargin is the ratio of the haste to the rate at which the event needs its rare firings.
	hasteMargin = 1.5
)

// trial is what a pilot under some bias showed.
type trial struct {
	batch
	// chances has the mean exposure of each transition, over the runs in which it was ever enabled.
	chances []float64
	// onEvent is the activity in which each run counts by what it gave to the first query.
	onEvent *activity
	weight  float64
}

// tune looks for a bias under which the first query of an experiment is not rare, and sets Biased if it finds one.
func (s *simulation) tune(ctx context.Context, e *experiment) error {
	e.bias = slices.Repeat([]float64{1}, len(s.net.Source.Transitions))
	horizon, refined := s.queries[e.Queries[0]].Time, 0
	for searched := 0; searched < searchRounds; {
		t, err := s.try(ctx, e)
		if err != nil || e.Abandoned != "" {
			return err
		}
		switch {
		case t.Sums[0].Hits < min(fewestToTune, max(t.Runs/8, 4)):
			// Every third round asks for twice as many firings, for events that take several faults.
			firings := math.Exp2(float64(searched / 3))
			e.bias, e.haste = t.balanced(e.bias, firings), hasteMargin*firings/horizon
			searched++
		case refined == mostRefining:
			return nil
		case refined < leastRefining || !t.isEven():
			e.bias = t.crossEntropy()
			e.haste = hasteMargin * max(1, t.boostedFirings(e.bias)) / horizon
			refined++
		default:
			e.Biased = slices.ContainsFunc(e.bias, func(m float64) bool { return m != 1 })
			return nil
		}
	}
	return nil
}

func (s *simulation) try(ctx context.Context, e *experiment) (trial, error) {
	t := trial{chances: make([]float64, len(e.bias)), onEvent: s.newActivity()}
	enabledIn := make([]float64, len(e.bias))
	var err error
	t.batch, err = s.pilot(ctx, e, tuningRuns, s.newActivity(), func(r *runner) {
		for i, exposure := range r.activity.exposure {
			if exposure > 0 {
				enabledIn[i]++
				t.chances[i] += (exposure - t.chances[i]) / enabledIn[i]
			}
		}
		if x := math.Abs(r.observed[0]); x != 0 {
			t.onEvent.add(r.activity, x)
			t.weight += x
		}
	})
	return t, err
}

// isEven tells whether the weights are even: the event showed in enough runs, counted by Kish's effective size.
func (t trial) isEven() bool {
	seen := t.Sums[0]
	return seen.Sum*seen.Sum/seen.Squares >= min(fewestToTune, float64(seen.Hits)/2)
}

// balanced makes the transitions that are unlikely where they are enabled fire about so often in a run.
func (t trial) balanced(before []float64, firings float64) []float64 {
	bias := slices.Clone(before)
	for i, chance := range t.chances {
		if chance > 0 && chance < unlikely*firings {
			bias[i] = significant(firings / chance)
		}
	}
	return bias
}

// crossEntropy makes each transition as likely as it is given the event, but none less likely than it truly is.
func (t trial) crossEntropy() []float64 {
	rare := 0.0
	for _, chance := range t.chances {
		if chance > 0 && chance < unlikely {
			rare++
		}
	}
	bias := slices.Repeat([]float64{1}, len(t.chances))
	for i, chance := range t.chances {
		if chance > 0 && chance < unlikely {
			bias[i] = significant(min(explored/rare, mostExplored) / chance)
		}
		if t.onEvent.exposure[i] > 0 {
			bias[i] = max(bias[i], significant(t.onEvent.fired[i]/t.onEvent.exposure[i]))
		}
	}
	return bias
}

// boostedFirings is the number of firings of biased transitions that the event takes on average.
func (t trial) boostedFirings(bias []float64) (firings float64) {
	for i, m := range bias {
		if m != 1 {
			firings += t.onEvent.fired[i] / t.weight
		}
	}
	return firings
}

func significant(multiplier float64) float64 {
	if multiplier >= leastBias && multiplier <= math.MaxFloat64 {
		return multiplier
	}
	return 1
}
