package linear

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// ErrStalled says that iteration does not converge within its effort.
var ErrStalled = errors.New("iteration does not converge")

const (
	// smallestScale is what smaller values are measured against.
	smallestScale = 1e-270
	// roughResidual is enough to learn the size of each value.
	roughResidual = 1e-3
	// roughSweeps is how long it may take before coarse levels are made or renewed.
	roughSweeps = 30
	// largestDrop is the most that the scale of a state falls at once.
	largestDrop = 8
	// slowGrowth is a growth of errors at which coarse levels pay.
	slowGrowth = 30
	// boundResidual is enough to bound how errors grow.
	boundResidual = 0.25
	// stalledAbove is the residual, in goals and in rounding errors, at which
	// a solution is of no use.
	stalledAbove = 1e3
)

// Solve replaces x, which has no negative value, with x A⁻¹. It aims at a
// relative error of goal in every state, and returns a bound of the error
// reached. That is zero if the system is exact.
func (s *System) Solve(ctx context.Context, x []float64, goal float64) (float64, error) {
	e := equation{System: s, c: s.firstSweep(x)}
	solution := slices.Clone(e.c)
	defer s.byState(x, solution)
	if s.exact {
		return 0, ctx.Err()
	}
	if err := e.findScale(ctx, solution); err != nil {
		return 0, err
	}
	growth, err := e.errorGrowth(ctx)
	if err == nil && growth > slowGrowth && s.coarse == nil {
		err = s.coarsen(ctx, e.scale)
	}
	if err != nil {
		return 0, err
	}
	bound, err := e.finish(ctx, solution, goal, growth)
	var worst float64
	for i, scale := range e.scale {
		solution[i] = max(0, solution[i])
		worst = max(worst, bound*scale/max(solution[i], smallestScale))
	}
	return worst, err
}

// Solver returns a function like Solve for vectors of any sign, whose errors are
// measured against a positive scale for each state. With no scale it is Solve.
func (s *System) Solver(ctx context.Context, scale []float64) (func(x []float64, goal float64) (float64, error), error) {
	if s.exact || scale == nil {
		return func(x []float64, goal float64) (float64, error) { return s.Solve(ctx, x, goal) }, nil
	}
	placed := s.byPlace(scale)
	growth, err := equation{System: s, scale: placed}.errorGrowth(ctx)
	return func(x []float64, goal float64) (float64, error) {
		e, solution := equation{s, s.firstSweep(x), placed}, make([]float64, len(x))
		defer s.byState(x, solution)
		return e.finish(ctx, solution, goal, growth)
	}, err
}

// firstSweep returns b M⁻¹ by place.
func (s *System) firstSweep(b []float64) []float64 {
	c := make([]float64, len(b))
	s.sweep(c, s.byPlace(b))
	return c
}

// finish improves x and returns a bound of its error.
func (e equation) finish(ctx context.Context, x []float64, goal, growth float64) (float64, error) {
	residual, err := e.improve(ctx, x, goal/growth, e.effort.Sweeps)
	if err == nil && residual > stalledAbove*max(goal/growth, sweepNoise) {
		err = ErrStalled
	}
	return residual * growth, err
}

// findScale takes x from c to a rough solution, and makes that the scale. It
// adds coarse levels if sweeps alone are slow.
func (e *equation) findScale(ctx context.Context, x []float64) error {
	e.scale = make([]float64, len(x))
	e.rescale(x)
	// Plain sweeps reach every state, and approach the solution from below.
	for sweeps, settled := 0, false; !settled && sweeps < e.effort.Sweeps && ctx.Err() == nil; sweeps++ {
		e.step(x)
		settled = e.rescale(x)
	}
	for limit := e.sweeps + e.effort.Sweeps; e.sweeps < limit; {
		residual, err := e.improve(ctx, x, roughResidual, roughSweeps)
		if err != nil {
			return err
		}
		for i, scale := range e.scale {
			// A step that is not finished may overshoot, even to below zero.
			if !(x[i] > scale/largestDrop) {
				x[i] = scale / largestDrop
			}
		}
		e.step(x)
		if e.rescale(x) && residual <= roughResidual {
			return nil
		}
		if residual > roughResidual || e.coarse != nil {
			if err := e.coarsen(ctx, e.scale); err != nil {
				return err
			}
		}
	}
	return ErrStalled
}

func (e equation) step(x []float64) {
	e.sweep(x, nil)
	floats.Add(x, e.c)
}

// rescale makes x the scale, and reports whether it was within a factor of two.
func (e equation) rescale(x []float64) bool {
	settled := true
	for i, old := range e.scale {
		e.scale[i] = max(x[i], smallestScale)
		settled = settled && e.scale[i] <= 2*old && old <= 2*e.scale[i]
	}
	return settled
}

// errorGrowth bounds the ratio of the largest error to the largest residual.
// That is the largest scaled value of the solution for c = scale.
func (e equation) errorGrowth(ctx context.Context) (float64, error) {
	e.c = e.scale
	x := make([]float64, len(e.scale))
	residual, err := e.improve(ctx, x, boundResidual, e.effort.Sweeps)
	if err == nil && residual > 2*boundResidual {
		err = ErrStalled
	}
	floats.Div(x, e.scale)
	return floats.Max(x) / (1 - residual), err
}
