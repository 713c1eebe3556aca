package krylov

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// laguerre holds Lₖ(1) from k = 0.
var laguerre = [...]float64{1, 0, -1.0 / 2, -2.0 / 3, -5.0 / 8, -7.0 / 15, -37.0 / 144, -17.0 / 420, 887.0 / 5760}

const (
	minHalvings = 8
	// piecesPerRadian is the number of pieces for each unit of rate times step
	// of a mode that is still alive.
	piecesPerRadian = 40
	// deadAfter is the rate times time after which a mode is below rounding error.
	deadAfter = 40
)

// Coefficients returns the approximation at each of the ascending positive
// times. It reports false if this size of the space gives none.
func (s *Space) Coefficients(times []float64) ([][]float64, bool) {
	h := s.hessenberg()
	var spectrum mat.Eigen
	if norm := mat.Norm(h, 1); math.IsNaN(norm) || math.IsInf(norm, 0) || !spectrum.Factorize(h, mat.EigenNone) {
		return nil, false
	}
	y := mat.NewVecDense(s.Size(), nil)
	y.SetVec(0, s.length)
	var (
		all       [][]float64
		matrix    *mat.Dense
		now, step float64
	)
	for _, t := range times {
		// Evenly spaced times share a matrix, though rounding makes their gaps differ.
		if math.Abs(now+step-t) > 1e-15*t {
			step = t - now
			if matrix = exponential(h, step/s.h, halvings(spectrum.Values(nil), step/s.h)); matrix == nil {
				return nil, false
			}
		}
		now += step
		y.MulVec(matrix, y)
		all = append(all, slices.Clone(y.RawVector().Data))
	}
	return all, true
}

// halvings makes the pieces of a step short enough to follow every mode that
// outlives it, such as a lasting oscillation.
func halvings(spectrum []complex128, step float64) int {
	n := minHalvings
	for _, z := range spectrum {
		if exponent := complex(step, 0) * (1 - 1/z); math.Abs(real(exponent)) < deadAfter {
			_, bits := math.Frexp(piecesPerRadian * cmplx.Abs(exponent))
			n = max(n, bits)
		}
	}
	return n
}

// exponential returns exp(step (I - H⁻¹)), or nil if H has a pole in the way.
// It works on the difference from the identity, which keeps slow modes accurate.
func exponential(h *mat.Dense, step float64, halvings int) *mat.Dense {
	m, _ := h.Dims()
	piece := math.Ldexp(step, -halvings)
	var c, sum, u, product mat.Dense
	c.Scale(-1, h)
	addIdentity(&c, 1)
	c.Scale(piece, &c)
	sum.Add(h, &c)
	if u.Solve(&sum, &c) != nil {
		return nil
	}
	// Horner's rule for (I - U) Σ Lₖ Uᵏ - I.
	last := len(laguerre) - 1
	change := mat.NewDense(m, m, nil)
	change.Scale(-laguerre[last], &u)
	for k := last; k > 0; k-- {
		addIdentity(change, laguerre[k]-laguerre[k-1])
		product.Mul(change, &u)
		change.Copy(&product)
	}
	for range halvings {
		product.Mul(change, change)
		change.Scale(2, change)
		change.Add(change, &product)
	}
	addIdentity(change, 1)
	return change
}

func addIdentity(a *mat.Dense, factor float64) {
	for i := range a.RawMatrix().Rows {
		a.Set(i, i, a.At(i, i)+factor)
	}
}
