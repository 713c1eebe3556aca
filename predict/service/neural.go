package service

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

const (
	hiddenUnits = 3
	restarts    = 4
	// decay is the weight of each unknown among the residuals, which keeps the curve smooth between points.
	decay = 1e-3
	// generatedPoints is how many points the hybrid takes from the open network.
	generatedPoints = 9
)

// perceptron has one layer of tanh units. The weights are the output's bias, then each unit's slope, bias and output.
func perceptron(weights []float64, x float64) float64 {
	sum := weights[0]
	for i := 1; i < len(weights); i += 3 {
		sum += weights[i+2] * math.Tanh(weights[i]*x+weights[i+1])
	}
	return sum
}

func (s sample) fitNeural(ctx context.Context, seed uint64) *Model {
	const unknowns = 1 + 3*hiddenUnits
	random := rand.New(rand.NewPCG(seed, 0)) //nolint:gosec // The fit must be repeatable.
	starts := make([][]float64, restarts)
	for i := range starts {
		for range unknowns {
			starts[i] = append(starts[i], random.NormFloat64())
		}
	}
	targets, toTime := s.logTimes()
	weights := problem{len(s) + unknowns, func(dst, weights []float64) {
		for i, p := range s {
			dst[i] = perceptron(weights, s.position(p.Rate)) - targets[i]
		}
		for i, weight := range weights {
			dst[len(s)+i] = decay * weight
		}
	}}.minimise(ctx, starts)
	return regressor(func(rate float64) float64 { return toTime(perceptron(weights, s.position(rate))) }, Parameter{"units", hiddenUnits})
}

// fitHybrid spaces the generated points evenly between the highest rate and saturation.
func (s sample) fitHybrid(ctx context.Context, opts Options, generated int) *Model {
	network := s.fitNetwork(ctx, opts.Queues)
	extended, gap := slices.Clone(s), network.Saturation-s.topRate()
	for i := 1; i <= generated; i++ {
		rate := s.topRate() + gap*float64(i)/float64(generated+1)
		extended = append(extended, Point{rate, network.Time(rate)})
	}
	neural := extended.fitNeural(ctx, opts.Seed)
	model := &Model{
		Parameters: append(neural.Parameters, Parameter{"generated", float64(generated)}),
		Saturation: network.Saturation,
		curve: func(rate float64) float64 {
			// A neural network is bounded, so it cannot make the last climb to saturation.
			if rate > extended.topRate() {
				return network.Time(rate)
			}
			return neural.Time(rate)
		},
	}
	if s.flawOf(network) != "" {
		model.Flaw = "it rests on the open network, which is degenerate"
	}
	return model
}
