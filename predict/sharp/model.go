package sharp

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/srn/ctmc"
)

// Model is a tree of scenarios that [Read] has checked.
type Model struct {
	name string
	// scenarios has children before their parents, and so the root last.
	scenarios []*scenario
}

// Name is the name that the file gives, or else that of the root scenario.
func (m *Model) Name() string { return m.name }

// Options tune a prediction. The zero value is ready to use.
type Options struct {
	Solver ctmc.Options
	// MaxStates bounds a scenario that is generated from messages. It is a million if zero, and never more.
	MaxStates int
}

// Outcome is what was found for one scenario.
type Outcome struct {
	Name string `json:"name"`
	// Kind is messages, chain, given, sequence or parallel.
	Kind string `json:"kind"`
	// Reliability and Unreliability are the long-run shares of time outside and in failure.
	Reliability   float64 `json:"reliability"`
	Unreliability float64 `json:"unreliability"`
	// Time is the mean time of one run in seconds, repairs included.
	Time float64 `json:"time"`
	// Approximate is set if the values rest on a parallel composition, here or further down.
	Approximate bool `json:"approximate"`
	// Dropped is the probability of the combinations that this scenario's own truncation left out. Its reliability
	// has moved by no more than that.
	Dropped float64 `json:"droppedMass"`
	// States is the size of the chains that were solved for this scenario, without those of its children.
	States int `json:"states"`
	// SolverError estimates the relative numerical error. It does not cover the approximation.
	SolverError float64 `json:"-"`
}

// Result has the outcome of the root, and of every scenario with children before their parents.
type Result struct {
	System    Outcome
	Scenarios []Outcome
}

type scenario struct {
	name, kind string
	pos        diag.Position
	children   []*scenario
	body       body
}

// body is what a scenario is made of. It is given the outcomes of the scenario's children, in their order.
type body interface {
	solve(ctx context.Context, children []Outcome, opts Options) (Outcome, error)
}

// given is a scenario whose outcome the file states.
type given Outcome

func (g given) solve(context.Context, []Outcome, Options) (Outcome, error) { return Outcome(g), nil }

// refusal is a fault of a scenario that shows only when it is solved. Its message follows the scenario's name.
type refusal struct{ code, message, cure string }

func (r *refusal) Error() string { return r.message }

var errOutOfRange = &refusal{"input.limit", "has times too long or too short to compute with", "check its rates and their units"}

// Predict solves each scenario once. The error is a [diag.List] for a fault of the model, or else that of the
// context or the solver.
func (m *Model) Predict(ctx context.Context, opts Options) (*Result, error) {
	result, solved := &Result{}, map[*scenario]Outcome{}
	for _, s := range m.scenarios {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		children := make([]Outcome, len(s.children))
		for i, child := range s.children {
			children[i] = solved[child]
		}
		o, err := s.solve(ctx, children, opts)
		if r, refused := errors.AsType[*refusal](err); refused {
			return nil, diag.List{{Code: r.code, Severity: diag.Error, Position: s.pos, Message: s.name + " " + r.message, Cure: r.cure}}
		}
		if err != nil {
			return nil, fmt.Errorf("scenario %s: %w", s.name, err)
		}
		solved[s], result.System, result.Scenarios = o, o, append(result.Scenarios, o)
	}
	return result, nil
}

func (s *scenario) solve(ctx context.Context, children []Outcome, opts Options) (Outcome, error) {
	o, err := s.body.solve(ctx, children, opts)
	if err != nil {
		return o, err
	}
	if math.IsNaN(o.Reliability+o.Unreliability) || math.IsInf(o.Time, 0) {
		return o, errOutOfRange
	}
	o.Name, o.Kind = s.name, s.kind
	own := o.SolverError
	for _, child := range children {
		o.Approximate = o.Approximate || child.Approximate
		o.SolverError = max(o.SolverError, own+child.SolverError)
	}
	return o, nil
}
