package rmpi

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
)

// SimulateOptions adjusts a simulation. The zero value works.
type SimulateOptions struct {
	// Precision is the wanted half-width of the intervals of reliability and unreliability, relative to their values.
	// Zero means 0.05.
	Precision float64
	Seed      uint64
	// Runs, if not zero, is a fixed number of requests, in place of stopping at Precision.
	Runs int
	// MaxSteps is the budget of activities and structures to run. Zero means four thousand million.
	MaxSteps int64
	// Progress, if set, is told now and then how far the work is.
	Progress func(string)
}

// Estimate is a share of the runs, with its 95% Wilson interval.
type Estimate struct {
	Value float64 `json:"value"`
	Low   float64 `json:"low"`
	High  float64 `json:"high"`
}

// FailureEstimate is the share of the runs that ended with a failure of one type.
type FailureEstimate struct {
	Type     string `json:"type"`
	Stopping bool   `json:"stopping"`
	Estimate
}

// Simulation is the result of simulated requests.
type Simulation struct {
	Runs int64 `json:"runs"`
	// Exhausted says that MaxSteps ran out before the runs or the precision asked for were reached.
	Exhausted     bool              `json:"exhausted"`
	Reliability   Estimate          `json:"reliability"`
	Unreliability Estimate          `json:"unreliability"`
	Failures      []FailureEstimate `json:"failures"`
}

// Simulate draws requests one by one. It uses none of the formulas of [Model.Predict], and so can check them.
func (m *Model) Simulate(ctx context.Context, opts SimulateOptions) (*Simulation, error) {
	if !(opts.Precision >= 0) || opts.Runs < 0 || opts.MaxSteps < 0 {
		return nil, errors.New("the precision, runs and steps of a simulation cannot be negative")
	}
	w := walker{ctx: ctx, random: rand.New(rand.NewPCG(opts.Seed, 0)), states: m.types.states(), budget: cmp.Or(opts.MaxSteps, 4e9)}
	var weights []float64
	for _, u := range m.usage {
		weights = append(weights, u.weight)
	}
	counts, runs := make([]float64, m.types.outcomes()), int64(0)
	for !opts.satisfied(counts[correct], runs) {
		w.usage = m.usage[w.draw(weights)]
		outcome := w.run(w.usage.root, correct)
		if outcome == abandoned {
			break
		}
		counts[outcome]++
		if runs++; runs%(1<<18) == 0 && opts.Progress != nil {
			opts.Progress(fmt.Sprintf("simulating: %d requests", runs))
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if runs == 0 {
		return nil, errors.New("the simulation ran out of steps within its first request")
	}
	n := float64(runs)
	s := &Simulation{
		Runs: runs, Exhausted: w.budget < 0, Failures: []FailureEstimate{},
		Reliability: wilson(counts[correct], n), Unreliability: wilson(n-counts[correct], n),
	}
	for _, f := range m.types.summary(counts).Failures {
		s.Failures = append(s.Failures, FailureEstimate{f.Type, f.Stopping, wilson(f.Probability, n)})
	}
	return s, nil
}

func (o SimulateOptions) satisfied(successes float64, runs int64) bool {
	const batch = 10_000
	if o.Runs > 0 {
		return runs == int64(o.Runs)
	}
	if runs == 0 || runs%batch != 0 {
		return false
	}
	rarer := wilson(min(successes, float64(runs)-successes), float64(runs))
	return (rarer.High-rarer.Low)/2 <= cmp.Or(o.Precision, 0.05)*rarer.Value
}

func wilson(hits, runs float64) Estimate {
	const z = 1.959963984540054
	share := hits / runs
	centre, half := (hits+z*z/2)/(runs+z*z), z*math.Sqrt(hits*(1-share)+z*z/4)/(runs+z*z)
	return Estimate{share, min(share, max(0, centre-half)), max(share, min(1, centre+half))}
}
