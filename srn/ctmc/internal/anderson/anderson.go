package anderson

import (
	"math"

	"gonum.org/v1/gonum/mat"
)

const (
	// depth is the number of steps remembered. The loops are written out for it.
	depth = 4
	// ridge keeps the weights small when the steps are nearly dependent.
	ridge = 1e-10
)

// History follows one piece of the vector. Pieces may be worked on in parallel.
type History struct {
	floor  float64
	before []float64
	// A slot holds how the change and the result differed between two steps. The
	// newest waits for its second step, and holds the first one's terms.
	changes, results [depth][]float32
	steps            int
	// These are the inner products of the slots with the latest change and with one another.
	fit  [depth]float64
	gram [depth][depth]float64
}

// New returns the history of n components. Changes of a component below floor
// are measured against floor.
func New(n int, floor float64) *History {
	h := &History{floor: floor, before: make([]float64, n)}
	for j := range depth {
		h.changes[j], h.results[j] = make([]float32, n), make([]float32, n)
	}
	return h
}

// Start forgets all steps. The next one begins at x.
func (h *History) Start(x []float64) {
	h.steps = 0
	copy(h.before, x)
}

// Change is the logarithm of after/before where that is small, and at most 2 in size.
func Change(before, after, floor float64) float64 {
	return 2 * (after - before) / (after + before + floor)
}

// Observe records that a step has led to x, and returns the largest relative change.
func (h *History) Observe(x []float64) float64 {
	n, newest := len(x), h.steps%depth
	before, changes, results := h.before[:n], h.changes[newest][:n], h.results[newest][:n]
	c0, c1, c2, c3 := h.changes[0][:n], h.changes[1][:n], h.changes[2][:n], h.changes[3][:n]
	var largest, f0, f1, f2, f3, g0, g1, g2, g3 float64
	for i, after := range x {
		change := Change(before[i], after, h.floor)
		if size := math.Abs(change); size > largest || math.IsNaN(size) {
			largest = size
		}
		difference := float32(change) - changes[i]
		before[i], changes[i], results[i] = change, difference, results[i]+float32(change)
		d, d0, d1, d2, d3 := float64(difference), float64(c0[i]), float64(c1[i]), float64(c2[i]), float64(c3[i])
		f0, f1, f2, f3 = f0+change*d0, f1+change*d1, f2+change*d2, f3+change*d3
		g0, g1, g2, g3 = g0+d*d0, g1+d*d1, g2+d*d2, g3+d*d3
	}
	h.fit = [depth]float64{f0, f1, f2, f3}
	for j, product := range [depth]float64{g0, g1, g2, g3} {
		h.gram[newest][j], h.gram[j][newest] = product, product
	}
	return largest
}

// Weights says how much of each remembered step to undo.
type Weights [depth]float64

// Fit returns the best weights for all pieces together, once each has observed the step.
func Fit(pieces ...*History) Weights {
	var weights Weights
	gram, fit := mat.NewSymDense(depth, nil), mat.NewVecDense(depth, nil)
	for _, h := range pieces {
		// Slot 0 is the last to be filled, since the first step has none before it.
		filled := func(j int) bool { return h.steps >= depth || 0 < j && j <= h.steps }
		for j := range depth {
			for k := j; k < depth && filled(j); k++ {
				if filled(k) {
					gram.SetSym(j, k, gram.At(j, k)+h.gram[j][k])
				}
			}
			if filled(j) {
				fit.SetVec(j, fit.AtVec(j)+h.fit[j])
			}
		}
	}
	scale := equilibrate(gram)
	fit.MulElemVec(fit, scale)
	var factors mat.Cholesky
	solution := mat.NewVecDense(depth, weights[:])
	if !factors.Factorize(gram) || factors.SolveVecTo(solution, fit) != nil {
		return Weights{}
	}
	solution.MulElemVec(solution, scale)
	return weights
}

// equilibrate scales the diagonal to one, adds the ridge, and returns the scale of each row.
func equilibrate(gram *mat.SymDense) *mat.VecDense {
	scale := mat.NewVecDense(depth, nil)
	for j := range depth {
		if square := gram.At(j, j); square > 0 {
			scale.SetVec(j, 1/math.Sqrt(square))
		}
		for k := range j {
			gram.SetSym(k, j, gram.At(k, j)*scale.AtVec(k)*scale.AtVec(j))
		}
		gram.SetSym(j, j, 1+ridge)
	}
	return scale
}

// Correct moves the x just observed to where the next step should begin.
func (h *History) Correct(x []float64, w Weights) {
	h.steps++
	n, oldest := len(x), h.steps%depth
	before, changes, results := h.before[:n], h.changes[oldest][:n], h.results[oldest][:n]
	r0, r1, r2, r3 := h.results[0][:n], h.results[1][:n], h.results[2][:n], h.results[3][:n]
	w0, w1, w2, w3 := -w[0], -w[1], -w[2], -w[3]
	for i, value := range x {
		shift := w0*float64(r0[i]) + w1*float64(r1[i]) + w2*float64(r2[i]) + w3*float64(r3[i])
		if math.Abs(shift) > 1 {
			shift = math.Copysign(1, shift)
		}
		value *= (2 + shift) / (2 - shift)
		changes[i], results[i] = float32(before[i]), float32(shift)
		x[i], before[i] = value, value
	}
}
