package ctmc

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	uniformisation = "uniformisation"
	// jumpError is the relative error that rounding adds with each jump.
	jumpError = 2 * roundoff
)

// uniformise weights the rewards after each jump by the Poisson probability of
// that many jumps. It stops when the jumps left out could add only a small
// share to each value, so it never has to guess at a steady state.
func (e *evolution) uniformise(ctx context.Context, times []float64) (samples, error) {
	counts := make([]poisson, len(times))
	for j, t := range times {
		counts[j] = newPoisson(e.rate * t)
	}
	largest := make([]float64, len(e.parts))
	for i, r := range e.parts {
		largest[i] = slices.Max(r.values)
	}
	values := table(len(times), len(e.parts))
	x, next := e.initial(), make([]float64, len(e.states))
	for jumps := 0; ctx.Err() == nil; jumps++ {
		earned := expectations(e.parts, x)
		var truncation float64
		for j, count := range counts {
			weight, tail := count.at(jumps)
			floats.AddScaled(values[j], weight, earned)
			for i, value := range values[j] {
				truncation = max(truncation, relative(tail*largest[i], value))
			}
		}
		if _, tail := counts[len(counts)-1].at(jumps); truncation <= e.opts.Tolerance/1000 || tail == 0 {
			estimate := truncation + float64(jumps+16)*jumpError
			return samples{values, Report{uniformisation, fmt.Sprintf("%d jumps", jumps), estimate}}, nil
		}
		e.jump(next, x)
		x, next = next, x
		if jumps%16 == 0 {
			e.opts.Progress(uniformisation, min(1, float64(jumps)/(e.rate*times[len(times)-1])))
		}
	}
	return samples{}, ctx.Err()
}

// jump sets next to x (I + Q/rate).
func (e *evolution) jump(next, x []float64) {
	clear(next)
	rates := e.chain.rates
	for at, mass := range x {
		if mass < smallest {
			continue
		}
		time, moved := mass/e.rate, 0.0
		for _, to := range e.chain.row(e.states[at]) {
			flow := time * rates[to.rate]
			next[e.position[to.to]] += flow
			moved += flow
		}
		next[at] += mass - moved
	}
}
