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
	// peakAllowance discounts a length that lasts for a few operations only.
	peakAllowance = 16
)

// Approximation is a distribution as a combination of basis vectors.
type Approximation struct {
	Coefficients []float64
	// Length is what the rounding errors of the coefficients are relative to.
	Length float64
	// Inexactness estimates the error that iterative solves leave in any state,
	// as a share of its scale.
	Inexactness float64
}

// Approximate returns the distribution at each of the positive times, which
// ascend. It returns nil if this size of the space gives none.
func (s *Space) Approximate(times []float64) []Approximation {
	h := s.hessenberg()
	var spectrum mat.Eigen
	if norm := mat.Norm(h, 1); math.IsNaN(norm) || math.IsInf(norm, 0) || !spectrum.Factorize(h, mat.EigenNone) {
		return nil
	}
	var (
		all       []Approximation
		p         *propagator
		now, step float64
		length    = s.length
		y         mat.VecDense
	)
	for i, t := range times {
		// Evenly spaced times share a matrix, though rounding makes their gaps differ.
		if math.Abs(now+step-t) > 1e-15*t {
			step = t - now
			if p = newPropagator(h, step/s.h, halvings(spectrum.Values(nil), step/s.h)); p == nil {
				return nil
			}
		}
		now += step
		if i == 0 {
			y.ScaleVec(s.length, p.first)
			length *= max(1, p.peak/peakAllowance)
		} else {
			advance(&y, p.change)
		}
		length = max(length, y.Norm(2))
		coefficients := slices.Clone(y.RawVector().Data)
		all = append(all, Approximation{coefficients, length, s.inexactness(coefficients, t)})
	}
	return all
}

// inexactness weights the error of each solve by the coefficient of its vector.
// Such an error acts anew in each time h.
func (s *Space) inexactness(coefficients []float64, t float64) float64 {
	sum := s.startError
	for j, c := range coefficients {
		sum += math.Abs(c) * s.errors[j]
	}
	return sum * (2 + t/s.h + s.h/t)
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

// propagator is the exponential E = exp(step (I - H⁻¹)).
type propagator struct {
	change *mat.Dense    // E - I, in which slow modes stay accurate
	first  *mat.VecDense // the first column of E H⁻¹
	peak   float64       // its length after the first piece of the step
}

// newPropagator returns nil if H has a pole in the way.
func newPropagator(h *mat.Dense, step float64, halvings int) *propagator {
	m, _ := h.Dims()
	var c, sum, u, product mat.Dense
	c.Scale(-1, h)
	addIdentity(&c, 1)
	c.Scale(math.Ldexp(step, -halvings), &c)
	sum.Add(h, &c)
	var lu mat.LU
	lu.Factorize(&sum)
	first := mat.NewVecDense(m, nil)
	first.SetVec(0, 1)
	if lu.SolveTo(&u, false, &c) != nil || lu.SolveVecTo(first, false, first) != nil {
		return nil
	}
	change := laguerreTail(&u)
	advance(first, change)
	p := &propagator{change, first, first.Norm(2)}
	// With T the tail of the series, (I - U)(I + T) - I = T - U - UT.
	product.Mul(&u, change)
	change.Sub(change, &u)
	change.Sub(change, &product)
	for range halvings {
		advance(first, change)
		product.Mul(change, change)
		change.Scale(2, change)
		change.Add(change, &product)
	}
	return p
}

// laguerreTail returns Σ Lₖ(1) Uᵏ without its first term, the identity.
func laguerreTail(u *mat.Dense) *mat.Dense {
	last := len(laguerre) - 1
	tail, spare := new(mat.Dense), new(mat.Dense)
	tail.Scale(laguerre[last], u)
	for k := last - 1; k > 0; k-- {
		addIdentity(tail, laguerre[k])
		spare.Mul(tail, u)
		tail, spare = spare, tail
	}
	return tail
}

// advance multiplies y by I + change.
func advance(y *mat.VecDense, change *mat.Dense) {
	var delta mat.VecDense
	delta.MulVec(change, y)
	y.AddVec(y, &delta)
}

func addIdentity(a *mat.Dense, factor float64) {
	for i := range a.RawMatrix().Rows {
		a.Set(i, i, a.At(i, i)+factor)
	}
}
