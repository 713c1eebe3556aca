package sim

import (
	"cmp"
	"context"
	"slices"
)

const (
	// Plain runs are the more trustworthy, so they answer all that they can on one part in plainShare of the budget.
	plainShare = 2
	// fewestToForetell is the number of runs that must show an event to foretell its cost.
	fewestToForetell = 5
	// fewestInFixedRuns is the number of hits that make a fixed number of plain runs worth their while.
	fewestInFixedRuns = 10
	// widestSpan is the ratio of the times that one bias may serve.
	widestSpan = 8
)

// plan sorts the queries into experiments.
func (s *simulation) plan(ctx context.Context) ([]*experiment, error) {
	var experiments []*experiment
	for _, group := range s.groups() {
		planner := s.planTransient
		if kind := s.queries[group[0]].Kind; kind == MeanTime {
			planner = s.planMeanTime
		} else if kind == Steady {
			planner = s.planSteady
		}
		planned, err := planner(ctx, group)
		if err != nil {
			return nil, err
		}
		experiments = append(experiments, planned...)
	}
	// Each gets an equal part of what is left, so the least hungry go first.
	slices.SortStableFunc(experiments, func(a, b *experiment) int { return cmp.Compare(a.budget, b.budget) })
	return experiments, nil
}

// groups gives the queries that can share runs. An optional one joins required ones only if it costs them nothing.
func (s *simulation) groups() [][]int {
	horizon, needsSteady := -1.0, false
	for _, q := range s.queries {
		if !q.Optional && q.Kind < MeanTime {
			horizon = max(horizon, q.Time)
		}
		needsSteady = needsSteady || !q.Optional && q.Kind == Steady
	}
	var within, beyond, steady, spare []int
	var groups [][]int
	for i, q := range s.queries {
		switch {
		case q.Kind == MeanTime:
			groups = append(groups, []int{i})
		case q.Kind == Steady && q.Optional && needsSteady:
			spare = append(spare, i)
		case q.Kind == Steady:
			steady = append(steady, i)
		case q.Time <= horizon:
			within = append(within, i)
		default:
			beyond = append(beyond, i)
		}
	}
	return slices.DeleteFunc(append(groups, within, beyond, steady, spare), func(g []int) bool { return len(g) == 0 })
}

// pilot makes some runs that count towards no estimate, and notes in the experiment what they cost.
func (s *simulation) pilot(ctx context.Context, e *experiment, runs int64, a *activity, afterRun func(*runner)) (batch, error) {
	b, err := s.runBatch(ctx, e, order{
		stream: s.newStream(), runs: runs, limit: e.budget / 4, activity: a,
		afterRun: func(r *runner, b *batch) bool {
			if afterRun != nil {
				afterRun(r)
			}
			s.tell("pilot", b.Runs, b.Firings)
			return b.cost() < e.pilotBudget
		},
	})
	s.pilots.spend(b.effort)
	e.Abandoned, e.costPerRun = b.Abandoned, 1+b.Firings/max(1, b.Runs)
	return b, err
}

func (s *simulation) planMeanTime(ctx context.Context, group []int) ([]*experiment, error) {
	e := s.newExperiment(group, 0)
	_, err := s.pilot(ctx, e, fewestRuns, nil, nil)
	return []*experiment{e}, err
}

// planTransient gives rare queries biased experiments where it can, and all others one plain experiment.
func (s *simulation) planTransient(ctx context.Context, group []int) ([]*experiment, error) {
	all := s.newExperiment(group, 0)
	rare, err := s.findRare(ctx, all)
	if err != nil || all.Abandoned != "" {
		return []*experiment{all}, err
	}
	var experiments []*experiment
	plain := slices.Clone(group)
	for _, family := range s.families(rare) {
		if s.pilots.Firings > s.budget/2 {
			break
		}
		e := s.newExperiment(family, 0)
		if err := s.tune(ctx, e); err != nil {
			return nil, err
		}
		if e.Biased {
			experiments = append(experiments, e)
			plain = slices.DeleteFunc(plain, func(q int) bool { return slices.Contains(family, q) })
		}
	}
	if len(plain) == 0 {
		return experiments, nil
	}
	e := s.newExperiment(plain, 0)
	e.costPerRun = all.costPerRun
	return append(experiments, e), nil
}

// findRare gives the required queries that plain runs see too seldom, in a short survey and then in a long one.
func (s *simulation) findRare(ctx context.Context, e *experiment) (rare []int, err error) {
	// A bias cannot gain much on what one run in fifty shows, and its weights grow uneven over long runs.
	const common = 0.02
	wantedHits := z95 * z95 / (s.opts.Precision * s.opts.Precision)
	if s.opts.Runs != 0 {
		wantedHits = fewestInFixedRuns
	}
	affordableRuns := func() float64 {
		if s.opts.Runs != 0 {
			return float64(s.opts.Runs)
		}
		return float64(e.budget / plainShare / e.costPerRun)
	}
	for _, runs := range []int64{1000, 50_000} {
		survey, err := s.pilot(ctx, e, runs, nil, nil)
		if err != nil || e.Abandoned != "" {
			return nil, err
		}
		rare = nil
		for i, q := range e.Queries {
			hits := survey.Sums[i].Hits
			share := float64(hits) / float64(survey.Runs)
			within := share >= common || hits >= fewestToForetell && share*affordableRuns() >= wantedHits
			if !within && !s.queries[q].Optional && s.queries[q].Time > 0 {
				rare = append(rare, q)
			}
		}
		if len(rare) == 0 || survey.Runs < runs {
			break
		}
	}
	return rare, nil
}

// families groups the rare queries that one bias can serve. In each, the latest query is the first.
func (s *simulation) families(rare []int) (families [][]int) {
	slices.SortStableFunc(rare, func(a, b int) int { return cmp.Compare(s.queries[b].Time, s.queries[a].Time) })
	for _, i := range rare {
		q := s.queries[i]
		f := slices.IndexFunc(families, func(family []int) bool {
			head := s.queries[family[0]]
			return head.Expr == q.Expr && head.Kind == q.Kind && head.Time <= widestSpan*q.Time
		})
		if f < 0 {
			f, families = len(families), append(families, nil)
		}
		families[f] = append(families[f], i)
	}
	return families
}
