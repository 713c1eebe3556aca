package ctmc

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// poisson holds every Poisson probability that does not underflow.
type poisson struct {
	first   int
	weights []float64
	tails   []float64 // tails[i] is the sum of the weights after i
}

// newPoisson works outwards from the mode, so that nothing can overflow.
func newPoisson(mean float64) poisson {
	mode := int(mean)
	weights := []float64{1}
	for k, w := mode, 1.0; k > 0 && w > smallest; k-- {
		w *= float64(k) / mean
		weights = append(weights, w)
	}
	slices.Reverse(weights)
	first := mode + 1 - len(weights)
	for k, w := mode+1, 1.0; w > smallest; k++ {
		w *= mean / float64(k)
		weights = append(weights, w)
	}
	floats.Scale(1/floats.Sum(weights), weights)
	tails := make([]float64, len(weights))
	for i := len(weights) - 2; i >= 0; i-- {
		tails[i] = tails[i+1] + weights[i+1]
	}
	return poisson{first, weights, tails}
}

// at returns the probabilities of exactly k events and of more than k.
func (p poisson) at(k int) (weight, tail float64) {
	switch i := k - p.first; {
	case i < 0:
		return 0, 1
	case i < len(p.weights):
		return p.weights[i], p.tails[i]
	}
	return 0, 0
}
