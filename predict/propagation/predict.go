package propagation

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/cebam/cebam/srn/ctmc"
)

const (
	defaultTolerance = 1e-8
	// chainedSolves is how many solutions share the tolerance.
	chainedSolves = 5
)

// Options tune a prediction. The zero value is ready to use.
type Options struct {
	Solver ctmc.Options
}

// Predict returns the reliability, its derivatives and the what-ifs, to the solver's tolerance. If it cannot vouch
// for that, the error is a [*ctmc.ToleranceError].
func (m *Model) Predict(ctx context.Context, opts Options) (*Result, error) {
	if err := cmp.Or(ctx.Err(), m.check()); err != nil {
		return nil, err
	}
	tolerance := cmp.Or(opts.Solver.Tolerance, defaultTolerance)
	opts.Solver.Tolerance = tolerance / chainedSolves
	a := newAnalysis(ctx, m, opts.Solver)
	afterVisits := a.estimate
	result := a.result(ctx)
	for _, w := range m.WhatIfs {
		a.estimate = afterVisits
		changed := a.follow(ctx, w.applied(a.components))
		result.WhatIfs = append(result.WhatIfs, newVariant(w.Name, result.Outcome, changed.Outcome))
		result.RelativeError = max(result.RelativeError, a.estimate)
	}
	if missed, is := errors.AsType[*ctmc.ToleranceError](a.err); is {
		return nil, &ctmc.ToleranceError{Method: missed.Method, Reached: missed.Reached * chainedSolves, Tolerance: tolerance}
	}
	if a.err != nil {
		return nil, a.err
	}
	if !(result.RelativeError <= tolerance) {
		return nil, &ctmc.ToleranceError{Method: "forward and backward solution", Reached: result.RelativeError, Tolerance: tolerance}
	}
	return result, nil
}

// analysis holds what no change of failure or propagation probabilities affects.
type analysis struct {
	solver
	start      []Transfer
	components []Component
	entering   flow
	visited    []float64
}

func newAnalysis(ctx context.Context, m *Model, opts ctmc.Options) *analysis {
	a := &analysis{solver: solver{opts: opts}, start: normalised(m.Start), components: slices.Clone(m.Components)}
	for i, c := range a.components {
		a.components[i].Next = normalised(c.Next)
	}
	a.entering = newFlow(len(a.components), a.start)
	a.visited = a.visits(ctx, a.components, a.entering.inputs, everything)
	return a
}

func (a *analysis) result(ctx context.Context) *Result {
	data := a.follow(ctx, a.components)
	r := &Result{Outcome: data.Outcome, WithoutMasking: data.Outcome, Components: make([]Influence, len(a.components))}
	if slices.ContainsFunc(a.components, func(c Component) bool { return c.Propagation < 1 }) {
		r.WithoutMasking = a.withoutMasking(ctx)
	}
	var unreliability float64
	for i, survival := range a.survival(ctx, a.components, a.entering.inputs, a.visited) {
		c := a.components[i]
		unreliability += a.visited[i] * c.Failure * survival
		r.Components[i] = Influence{
			Name: c.Name, Visits: a.visited[i],
			ByFailure:     negated((data.correct[i] + data.wrong[i]*(1-c.Propagation)) * survival),
			ByPropagation: negated(data.wrong[i] * (1 - c.Failure) * survival),
		}
	}
	a.compare(unreliability, r.Unreliability)
	r.RelativeError = a.estimate
	return r
}

// traffic is the expected number of correct and of wrong inputs to each component.
type traffic struct {
	Outcome
	correct, wrong []float64
}

func (a *analysis) follow(ctx context.Context, components []Component) traffic {
	spoilt := handedOn(nil, components, func(i int, c Component) float64 { return a.visited[i] * c.Failure })
	wrong := a.visits(ctx, components, spoilt.inputs, sameError)
	mended := handedOn(a.start, components, func(i int, c Component) float64 { return wrong[i] * (1 - c.Failure) * (1 - c.Propagation) })
	correct, ok := remainder(a.visited, wrong)
	if !ok {
		correct = a.visits(ctx, components, mended.inputs, stillCorrect)
	}
	outcome := a.outcome(mended.ended+ending(components, correct, stillCorrect), spoilt.ended+ending(components, wrong, sameError))
	return traffic{outcome, correct, wrong}
}

// remainder saves a solution where the part is everywhere so small that subtracting it costs no digit.
func remainder(whole, part []float64) (rest []float64, ok bool) {
	const smallShare = 1e-3
	rest = make([]float64, len(whole))
	for i := range rest {
		if part[i] > smallShare*whole[i] {
			return nil, false
		}
		rest[i] = whole[i] - part[i]
	}
	return rest, true
}

// withoutMasking needs one solution only, since the first failure decides a run.
func (a *analysis) withoutMasking(ctx context.Context) Outcome {
	correct := a.visits(ctx, a.components, a.entering.inputs, stillCorrect)
	var failed float64
	for i, c := range a.components {
		failed += correct[i] * c.Failure
	}
	return a.outcome(a.entering.ended+ending(a.components, correct, stillCorrect), failed)
}

// outcome checks that the two add up to 1, and leaves the error of the larger no greater than that of the smaller.
func (a *analysis) outcome(reliability, unreliability float64) Outcome {
	a.compare(reliability+unreliability, 1)
	if reliability < unreliability {
		return Outcome{reliability, 1 - reliability}
	}
	return Outcome{1 - unreliability, unreliability}
}

// ending is the expected number of inputs that are kept and then handed to the end.
func ending(components []Component, inputs []float64, follow sieve) float64 {
	return handedOn(nil, components, func(i int, c Component) float64 {
		kept, _ := follow(c)
		return inputs[i] * kept
	}).ended
}

// negated gives no negative zero.
func negated(x float64) float64 { return 0 - x }
