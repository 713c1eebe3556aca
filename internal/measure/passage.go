package measure

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/ctmc"
	"github.com/cebam/cebam/srn/reach"
)

const (
	// A chain of up to firstProjection states is solved whole. Of a larger one, that many are tried first.
	firstProjection   = 200_000
	projectionGrowth  = 5
	largestProjection = 5_000_000
)

// solvePassage first tries the states nearest the start alone, with the rest absorbing: Munsky and Khammash's
// finite state projection. The true probability then exceeds the computed one by at most what the rest absorbed.
func (s *solving) solvePassage(ctx context.Context, until *srn.Expr) (diag.List, error) {
	opts := s.Exploration(until)
	for size := firstProjection; ; size *= projectionGrowth {
		opts.MaxStates, opts.Truncate = s.MaxStates, false
		if !s.Whole && len(s.Times) > 0 && size <= largestProjection && (s.MaxStates == 0 || size < s.MaxStates) {
			opts.MaxStates, opts.Truncate = size, true
		}
		space, err := reach.Explore(ctx, s.net, opts)
		if err != nil {
			return nil, err
		}
		reward, err := space.Reward(until)
		if err != nil {
			return nil, err
		}
		if space.Complete {
			return nil, s.solveWhole(ctx, space.Chain, nonZero(reward))
		}
		if enough, err := s.solveProjection(ctx, space.Chain, nonZero(reward), space.Expanded); err != nil || enough {
			return diag.List{{
				Code: "input.states-left-out", Severity: diag.Note,
				Message: fmt.Sprintf("all but %d states were left out; together they are reached with a probability of at most %.1g", space.Expanded, slices.Max(append(s.solution.LeftOut, 0))),
				Cause:   "the mean time depends on them, so it is not given", Cure: "add --whole to get it",
			}}, err
		}
	}
}

func indicator(set []bool) []float64 {
	values := make([]float64, len(set))
	for i, member := range set {
		if member {
			values[i] = 1
		}
	}
	return values
}

func (s *solving) solveWhole(ctx context.Context, chain *ctmc.Chain, target []bool) error {
	s.count(chain)
	if len(s.Times) > 0 {
		curves, err := ctmc.Transient(ctx, chain, s.Times, [][]float64{indicator(target)}, s.Solver())
		if err != nil {
			return err
		}
		s.record(reached, chain, curves.Report)
		s.solution.Reached = curves.Values[0]
		clampProbabilities(s.solution.Reached)
	}
	passage, err := ctmc.MeanTime(ctx, chain, target, s.Solver())
	if err != nil {
		return err
	}
	s.record(meanTime, chain, passage.Report)
	s.solution.MeanTime, s.solution.EverReached = new(Duration(passage.Mean)), &passage.Probability
	return nil
}

// solveProjection reports whether the states that were not expanded are improbable enough.
func (s *solving) solveProjection(ctx context.Context, chain *ctmc.Chain, target []bool, expanded int) (bool, error) {
	if !slices.Contains(target, true) {
		return false, nil
	}
	tolerance := cmp.Or(s.Tolerance, defaultTolerance)
	// The bound needs no relative accuracy of its own, which is costly for so small a value. Adding a sliver of the
	// target to it asks for just the absolute accuracy that the comparison needs.
	sliver := tolerance / 1000
	bounding := make([]float64, len(target))
	for i := range bounding {
		if target[i] {
			bounding[i] = sliver
		} else if i >= expanded {
			bounding[i] = 1
		}
	}
	opts := s.Solver()
	opts.Tolerance = tolerance / 2
	curves, err := ctmc.Transient(ctx, chain, s.Times, [][]float64{indicator(target), bounding}, opts)
	if err != nil {
		return false, ctx.Err()
	}
	probabilities, bounds, worst := curves.Values[0], curves.Values[1], 0.0
	for i, bound := range bounds {
		if bound > 0 {
			worst = max(worst, bound/probabilities[i])
		}
	}
	if worst > tolerance/2 {
		return false, nil
	}
	curves.Report.Error += worst
	s.count(chain)
	s.record(reached, chain, curves.Report)
	s.solution.Reached, s.solution.LeftOut = probabilities, bounds
	clampProbabilities(probabilities)
	return true, nil
}
