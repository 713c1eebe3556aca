package rmpi

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Options adjusts a prediction. The zero value works.
type Options struct {
	// Sensitivities asks for [Result.Sensitivities].
	Sensitivities bool
}

// Summary says how a request with correct input ends.
type Summary struct {
	Reliability float64 `json:"reliability"`
	// Unreliability is the sum of the failing outcomes, so it keeps its digits when it is tiny.
	Unreliability float64 `json:"unreliability"`
	// Failures has each type, the propagating ones first. Those can occur together, so they may overlap.
	Failures []Failure `json:"failures"`
}

// Failure is the probability that a request ends with a failure of one type.
type Failure struct {
	Type        string  `json:"type"`
	Stopping    bool    `json:"stopping"`
	Probability float64 `json:"probability"`
}

// Part is the result for one part of the usage profile.
type Part struct {
	Name   string  `json:"name"`
	Weight float64 `json:"weight"`
	Summary
}

// Result is the prediction over the whole usage profile.
type Result struct {
	Summary
	Parts []Part `json:"usage"`
	// Matrix is the system's failure model: the probability of each of the Outcomes for each state of the input. Those
	// states are the first outcomes, in the same order.
	Outcomes []string    `json:"outcomes"`
	Matrix   [][]float64 `json:"matrix"`
	// Sensitivities has every probability written under an activity, the steepest first.
	Sensitivities []Sensitivity `json:"sensitivities,omitempty"`
}

// Sensitivity is the effect of raising one failure probability at the cost of the correct outcome of its row.
type Sensitivity struct {
	Activity    string  `json:"activity"`
	Input       string  `json:"input"`
	Outcome     string  `json:"outcome"`
	Probability float64 `json:"probability"`
	// Derivative is that of the reliability.
	Derivative float64 `json:"derivative"`
	// Elasticity is the relative change of the unreliability per relative change of the probability.
	Elasticity float64 `json:"elasticity"`
}

// Predict reduces the system to one failure model. It fails only if the context is cancelled.
func (m *Model) Predict(ctx context.Context, opts Options) (*Result, error) {
	t := tape{ctx: ctx, states: m.types.states(), outcomes: m.types.outcomes(), sloped: opts.Sensitivities}
	activities := map[*activity]*matrix{}
	for _, a := range m.activities {
		activities[a] = t.matrix(a.rows)
	}
	p := &Result{Matrix: grid(t.states, t.outcomes)}
	for _, u := range m.usage {
		r := reduction{t, u, activities, map[*node]*matrix{}}
		root := r.reduce(u.root)
		if opts.Sensitivities {
			floats.AddConst(u.weight, root.slope[correct][correct+1:])
			r.rewind()
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for input, row := range root.p {
			floats.AddScaled(p.Matrix[input], u.weight, row)
		}
		p.Parts = append(p.Parts, Part{u.name, u.weight, m.types.summary(root.p[correct])})
	}
	p.Summary = m.types.summary(p.Matrix[correct])
	for outcome := range t.outcomes {
		p.Outcomes = append(p.Outcomes, m.types.name(outcome))
	}
	if opts.Sensitivities {
		p.Sensitivities = m.rank(activities, p.Unreliability)
	}
	return p, nil
}

func (t failureTypes) summary(row []float64) Summary {
	s := Summary{Reliability: min(1, row[correct]), Unreliability: min(1, sum(row[correct+1:])), Failures: []Failure{}}
	for i, name := range t.all() {
		s.Failures = append(s.Failures, Failure{Type: name, Stopping: i >= len(t.propagating)})
	}
	for outcome, p := range row {
		for _, i := range t.within(outcome) {
			s.Failures[i].Probability += p
		}
	}
	return s
}

func (m *Model) rank(activities map[*activity]*matrix, unreliability float64) []Sensitivity {
	var ranked []Sensitivity
	for _, a := range m.activities {
		slope := activities[a].slope
		for _, e := range a.entries {
			s := Sensitivity{Activity: a.name, Input: e.input, Outcome: e.outcome, Probability: e.probability}
			for _, c := range e.cells {
				s.Derivative += slope[c.input][correct] - slope[c.input][c.outcome]
			}
			if change := s.Derivative * e.probability; change != 0 && unreliability > 0 {
				s.Elasticity = -change / unreliability
			}
			ranked = append(ranked, s)
		}
	}
	slices.SortStableFunc(ranked, func(a, b Sensitivity) int { return cmp.Compare(math.Abs(b.Derivative), math.Abs(a.Derivative)) })
	return ranked
}

// reduction finds the failure model of each node under one part of the usage profile.
type reduction struct {
	tape
	usage      *usage
	activities map[*activity]*matrix
	known      map[*node]*matrix
}

func (r *reduction) reduce(n *node) *matrix {
	if r.known[n] == nil {
		parts := make([]*matrix, len(n.parts))
		for i, part := range n.parts {
			parts[i] = r.reduce(part)
		}
		r.known[n] = r.combine(n, parts)
	}
	return r.known[n]
}

func (r *reduction) combine(n *node, parts []*matrix) *matrix {
	switch n.kind {
	case activityNode:
		return r.activities[n.activity]
	case branchNode:
		return r.mixture(r.usage.shares[n], parts)
	case parallelNode:
		return r.fold(r.parallel, parts)
	case loopNode:
		return r.loop(r.sequence, parts[0], r.usage.loops[n.name.Value])
	case parallelLoopNode:
		return r.loop(r.parallel, parts[0], r.usage.loops[n.name.Value])
	case retryNode:
		return r.retry(parts[0], n.handled[0], n.retries)
	case tryNode:
		return r.try(parts, n.handled)
	case voteNode:
		return r.vote(n.voter, parts)
	default:
		return r.fold(r.sequence, parts)
	}
}
