package service

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// problem is a sum of squares to minimise. Its unknowns x should be of the order of 1.
type problem struct {
	size      int
	residuals func(dst, x []float64)
}

const (
	maxSteps   = 300
	minDamping = 1e-15
	maxDamping = 1e12
	// maxStride keeps a step from leaping to where a curve no longer depends on an unknown.
	maxStride = 3
	// leastGain is the relative fall of the sum below which a search ends.
	leastGain = 1e-13
)

// closest gives the unknowns whose curve has the least squared error on the sample.
func (s sample) closest(ctx context.Context, starts [][]float64, curve func(x []float64, rate float64) float64) []float64 {
	_, times := s.columns()
	scale := slices.Max(times)
	return problem{len(s), func(dst, x []float64) {
		for i, p := range s {
			dst[i] = (curve(x, p.Rate) - p.Time) / scale
		}
	}}.minimise(ctx, starts)
}

func (p problem) minimise(ctx context.Context, starts [][]float64) []float64 {
	best, least := starts[0], math.Inf(1)
	for _, start := range starts {
		if x, sum := p.descend(ctx, start); sum < least {
			best, least = x, sum
		}
	}
	return best
}

func (p problem) evaluate(x []float64) (residuals []float64, sum float64) {
	residuals = make([]float64, p.size)
	p.residuals(residuals, x)
	return residuals, floats.Dot(residuals, residuals)
}

// descend is the method of Levenberg and Marquardt, which gonum lacks.
func (p problem) descend(ctx context.Context, x []float64) ([]float64, float64) {
	residuals, sum := p.evaluate(x)
	jacobian, damping := mat.NewDense(p.size, len(x), nil), 1e-3
	for step := 0; step < maxSteps && ctx.Err() == nil; step++ {
		fd.Jacobian(jacobian, p.residuals, x, &fd.JacobianSettings{Formula: fd.Central})
		before := sum
		for ; damping < maxDamping; damping *= 4 {
			trial := dampedStep(x, jacobian, residuals, damping)
			if r, s := p.evaluate(trial); s < sum {
				x, residuals, sum, damping = trial, r, s, max(damping/5, minDamping)
				break
			}
		}
		if before-sum <= leastGain*before {
			break
		}
	}
	return x, sum
}

// dampedStep stays at x if the damping is too small to give a step.
func dampedStep(x []float64, jacobian *mat.Dense, residuals []float64, damping float64) []float64 {
	var (
		normal         mat.SymDense
		factors        mat.Cholesky
		gradient, step mat.VecDense
	)
	normal.SymOuterK(1, jacobian.T())
	addToDiagonal(&normal, damping)
	gradient.MulVec(jacobian.T(), mat.NewVecDense(len(residuals), residuals))
	if !factors.Factorize(&normal) || factors.SolveVecTo(&step, &gradient) != nil {
		return x
	}
	share := min(1, maxStride/step.Norm(math.Inf(1)))
	return floats.AddScaledTo(make([]float64, len(x)), x, -share, step.RawVector().Data)
}

func addToDiagonal(m *mat.SymDense, amount float64) {
	for i := range m.SymmetricDim() {
		m.SetSym(i, i, m.At(i, i)+amount)
	}
}
