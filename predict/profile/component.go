package profile

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/srn/ctmc"
)

// Model is a state machine with a profile, and with a failure state for each class of defects.
type Model struct {
	Name string
	// Learnt is nil unless the profile came from a log.
	Learnt *Profile

	// names are those of the states, the initial one first, and then those of the defects.
	names  []string
	states int
	// steps holds the probabilities out of each of these.
	steps [][]mass
}

// Share is the part of all steps that is spent in one state in the long run.
type Share struct {
	Name  string  `json:"name"`
	Share float64 `json:"share"`
}

// Result is the long run of a component.
type Result struct {
	Reliability   float64 `json:"reliability"`
	Unreliability float64 `json:"unreliability"`
	States        []Share `json:"states"`
	Defects       []Share `json:"defects"`
	// Error estimates the largest relative error of the solver.
	Error float64 `json:"relativeError"`
}

// Options tune a prediction. The zero value is ready to use.
type Options struct {
	Solver ctmc.Options
}

// Predict solves the chain. With probabilities for rates the generator is P - I, so a period does no harm.
func (c *Model) Predict(ctx context.Context, opts Options) (*Result, error) {
	builder, rewards := ctmc.NewBuilder(), make([][]float64, len(c.steps))
	for i, row := range c.steps {
		for _, m := range row {
			builder.Add(int32(m.state), m.value)
		}
		builder.EndRow()
		rewards[i] = make([]float64, len(c.steps))
		rewards[i][i] = 1
	}
	chain, err := builder.Chain([]ctmc.Mass{{Probability: 1}})
	if err != nil {
		return nil, err
	}
	limits, err := ctmc.Steady(ctx, chain, rewards, opts.Solver)
	if err != nil {
		return nil, err
	}
	shares := make([]Share, len(c.names))
	for i, name := range c.names {
		shares[i] = Share{name, limits.Values[i]}
	}
	up, down := floats.Sum(limits.Values[:c.states]), floats.Sum(limits.Values[c.states:])
	return &Result{up / (up + down), down / (up + down), shares[:c.states:c.states], shares[c.states:], limits.Report.Error}, nil
}

// checkLongRun insists on one closed class, without which the long run would be a matter of chance.
func (c *Model) checkLongRun(pos diag.Position) diag.List {
	next, back := make([][]int, len(c.steps)), make([][]int, len(c.steps))
	for i, row := range c.steps {
		for _, m := range row {
			if m.value > 0 {
				next[i], back[m.state] = append(next[i], m.state), append(back[m.state], i)
			}
		}
	}
	reached := reach(next, 0)
	closed := reached
	for _, s := range reached {
		if onward := reach(next, s); len(onward) < len(closed) {
			closed = onward
		}
	}
	leading := reach(back, closed[0])
	if i := slices.IndexFunc(reached, func(s int) bool { return !slices.Contains(leading, s) }); i >= 0 {
		return diag.List{fault("input.bad-value", pos,
			fmt.Sprintf("there is no one long run: %s and %s never lead to each other", c.names[closed[0]], c.names[reached[i]]), "add a way back from one of them")}
	}
	if slices.Contains(closed, 0) || slices.Max(closed) >= c.states || slices.Max(reached) < c.states {
		return nil
	}
	d := fault("input.ignored", pos, "no defect counts in the long run, since the component ends up at "+c.names[closed[0]]+" and never fails again", "add a way back to "+c.names[0])
	d.Severity = diag.Warning
	return diag.List{d}
}
