package service

import (
	"context"
	"math"

	"gonum.org/v1/gonum/mat"
)

// kernel is the covariance of an infinite neural network (Williams, "Computing with Infinite Networks").
// Its fields are the variances of the network's biases and slopes, and that of the noise relative to the signal.
type kernel struct{ bias, slope, noise float64 }

// covariance takes positions, and centres the network's steep part on the highest rate.
func (k kernel) covariance(x, y float64) float64 {
	product := func(a, b float64) float64 { return 2 * (k.bias + k.slope*(a-1)*(b-1)) }
	return math.Asin(product(x, y) / math.Sqrt((1+product(x, x))*(1+product(y, y))))
}

// fitGaussian gives the posterior mean under the likeliest kernel of a grid.
func (s sample) fitGaussian(ctx context.Context) (*Model, error) {
	targets, toTime := s.logTimes()
	var (
		best    kernel
		weights *mat.VecDense
		highest = math.Inf(-1)
	)
	for _, bias := range []float64{0.1, 1, 10} {
		for _, slope := range []float64{0.1, 1, 10, 100} {
			for _, noise := range []float64{1e-8, 1e-6, 1e-4, 1e-3, 1e-2, 1e-1} {
				if err := ctx.Err(); err != nil {
					return nil, err
				}
				k := kernel{bias, slope, noise}
				if w, likelihood := s.condition(k, targets); likelihood > highest {
					best, weights, highest = k, w, likelihood
				}
			}
		}
	}
	if weights == nil {
		return nil, errSingular
	}
	return regressor(func(rate float64) float64 {
		var sum float64
		for i, p := range s {
			sum += weights.AtVec(i) * best.covariance(s.position(rate), s.position(p.Rate))
		}
		return toTime(sum)
	}, Parameter{"bias", best.bias}, Parameter{"slope", best.slope}, Parameter{"noise", best.noise}), nil
}

// condition gives the weight of each point and, but for a constant, twice the log-likelihood at the best signal variance.
func (s sample) condition(k kernel, targets []float64) (weights *mat.VecDense, likelihood float64) {
	covariances := mat.NewSymDense(len(s), nil)
	for i, p := range s {
		for j, q := range s[:i+1] {
			covariances.SetSym(i, j, k.covariance(s.position(p.Rate), s.position(q.Rate)))
		}
	}
	addToDiagonal(covariances, k.noise)
	var factors mat.Cholesky
	y, weights := mat.NewVecDense(len(s), targets), &mat.VecDense{}
	if !factors.Factorize(covariances) || factors.SolveVecTo(weights, y) != nil {
		return nil, math.Inf(-1)
	}
	return weights, -float64(len(s))*math.Log(mat.Dot(y, weights)) - factors.LogDet()
}
