package study

import (
	"context"
	"fmt"
	"slices"

	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/srn"
)

// The measures of a first passage.
const (
	reached  = "reached"
	meanTime = "meanTime"
)

// Net is a bare net that is solved exactly. A reward without a time is that of the long run.
type Net struct {
	Source *srn.Net
	// Measures and Until are as in [measure.Query].
	Measures []string
	Until    string
}

func (n Net) rewards() []string {
	return measure.Query{Measures: n.Measures, Until: n.Until}.Names(n.Source)
}

// Defaults implements [Subject].
func (n Net) Defaults(times []float64) (measures []Measure) {
	for _, name := range n.rewards() {
		if measures = append(measures, At(name, times)...); len(times) == 0 {
			measures = append(measures, Measure{Name: name})
		}
	}
	if n.Until != "" {
		measures = append(append(measures, At(reached, times)...), Measure{Name: meanTime})
	}
	return measures
}

// Column implements [Subject].
func (n Net) Column(m Measure) (Column, error) {
	names := n.rewards()
	passage := n.Until != "" && (m.Name == reached || m.Name == meanTime)
	switch {
	case passage && slices.Contains(names, m.Name):
		return Column{}, fmt.Errorf("--until has a measure named %s; give yours another name", m.Name)
	case slices.Contains(names, m.Name):
		return Column{m, Plain, true}, nil
	case passage && m.Name == reached && m.Timed:
		return Column{m, Probability, true}, nil
	case passage && m.Name == meanTime && !m.Timed:
		return Column{m, Plain, false}, nil
	case n.Until != "":
		names = append(names, reached+"@TIME", meanTime)
	}
	return Column{}, unknownMeasure(m, names)
}

// Evaluate implements [Subject].
func (n Net) Evaluate(ctx context.Context, r Request) Outcome {
	net, err := n.Source.With(r.Set)
	if err != nil {
		return Outcome{}.failed(err, n.Source)
	}
	rewards := n.rewards()
	has := func(wanted func(Column) bool) bool { return slices.ContainsFunc(r.Columns, wanted) }
	solution, found, err := measure.Solve(ctx, net, measure.Query{
		Limits: r.Limits, Measures: n.Measures, Until: n.Until, Times: withTimes(nil, r.Columns),
		Steady: has(func(c Column) bool { return !c.Timed && slices.Contains(rewards, c.Name) }),
		Whole:  has(func(c Column) bool { return c.Name == meanTime }),
	})
	if err != nil {
		return Outcome{}.failed(err, net)
	}
	o := Outcome{States: solution.States, Findings: found}
	for _, c := range r.Columns {
		if solution.Method == measure.Simulate {
			o.Values = append(o.Values, simulatedValue(solution.Estimates, c, slices.Contains(rewards, c.Name)))
			continue
		}
		var amount float64
		switch moment, reward := slices.Index(solution.Times, c.Time), slices.Contains(rewards, c.Name); {
		case reward && c.Timed:
			amount = solution.Transient[c.Name][moment]
		case reward:
			amount = solution.Steady[c.Name]
		case c.Timed:
			amount = solution.Reached[moment]
		default:
			amount = float64(*solution.MeanTime)
		}
		o.Values = append(o.Values, newValue(amount, worstError(solution.Solvers)))
	}
	return o
}

// simulatedValue is nil for what the simulation could not estimate.
func simulatedValue(estimates measure.Estimates, c Column, isReward bool) *Value {
	kind, of := c.Name, ""
	if isReward {
		kind, of = map[bool]string{true: "transient", false: "steady"}[c.Timed], c.Name
	}
	if e, known := estimates.Find(measure.Name(kind), of, c.Time); known {
		return estimatedValue(e)
	}
	return nil
}
