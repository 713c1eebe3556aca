package service

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/interp"
	"gonum.org/v1/gonum/mat"
)

var errSingular = errors.New("the rates lie too close together for it")

func regressor(curve func(rate float64) float64, parameters ...Parameter) *Model {
	return &Model{Parameters: parameters, Saturation: math.Inf(1), curve: curve}
}

func (s sample) fitPolynomial(degree int) (*Model, error) {
	powers := make([]float64, degree+1)
	for i := range powers {
		powers[i] = float64(i)
	}
	return s.fitPowers(powers)
}

func (s sample) fitPowers(powers []float64) (*Model, error) {
	rates, times := s.columns()
	terms := mat.NewDense(len(s), len(powers), nil)
	terms.Apply(func(i, j int, _ float64) float64 { return math.Pow(rates[i]/s.topRate(), powers[j]) }, terms)
	var scaled mat.VecDense
	if scaled.SolveVec(terms, mat.NewVecDense(len(s), times)) != nil {
		return nil, errSingular
	}
	model := regressor(func(rate float64) float64 {
		var sum float64
		for j, power := range powers {
			sum += scaled.AtVec(j) * math.Pow(rate/s.topRate(), power)
		}
		return sum
	})
	for j, power := range powers {
		model.Parameters = append(model.Parameters, Parameter{fmt.Sprintf("a%g", power), scaled.AtVec(j) / math.Pow(s.topRate(), power)})
	}
	return model, nil
}

func (s sample) fitExponential(ctx context.Context) *Model {
	last := s[len(s)-1]
	curve := func(x []float64, rate float64) float64 { return last.Time * math.Exp(x[0]+x[1]*(rate/last.Rate-1)) }
	x := s.closest(ctx, [][]float64{{0, 0}, {0, 3}, {0, 20}}, curve)
	return regressor(func(rate float64) float64 { return curve(x, rate) }, Parameter{"a1", curve(x, 0)}, Parameter{"a2", x[1] / last.Rate})
}

// fitSpline gives the cubic with not-a-knot ends, continued along its tangents.
func (s sample) fitSpline() (*Model, error) {
	positions, times := s.columns()
	for i, rate := range positions {
		positions[i] = s.position(rate)
	}
	var spline interp.NotAKnotCubic
	if len(slices.Compact(slices.Clone(positions))) < len(s) || spline.Fit(positions, times) != nil {
		return nil, errSingular
	}
	return regressor(func(rate float64) float64 {
		x := s.position(rate)
		inside := max(-1, min(x, 1))
		return spline.Predict(inside) + (x-inside)*spline.PredictDerivative(inside)
	}, Parameter{"knots", float64(len(s))}), nil
}
