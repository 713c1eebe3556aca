package measure

import (
	"context"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/sm2srn"
)

// Options says what to compute.
type Options struct {
	Limits
	// Times are in seconds.
	Times []float64
	// Only lists the measures wanted; empty means all.
	Only []Name
	// Sensitivity, if it has a name, is the measure to differentiate.
	Sensitivity Point
}

func (o Options) wants(names ...Name) bool {
	return len(o.Only) == 0 || slices.ContainsFunc(names, func(name Name) bool { return slices.Contains(o.Only, name) })
}

// Analyze solves a derived net exactly. The diagnostics are warnings on what the numbers mean.
func Analyze(ctx context.Context, d *sm2srn.Derivation, opts Options) (*Result, diag.List, error) {
	if opts.Method == Reduce {
		return analyzeReduced(ctx, d, opts)
	}
	if opts.Method == Simulate {
		return simulateDesign(ctx, d, opts)
	}
	differentiated, err := opts.Sensitivity.resolved(opts.Times)
	if err != nil {
		return nil, nil, err
	}
	result := &Result{Model: d.Net.Name, Method: Exact, Times: append([]float64{}, opts.Times...), Parameters: legend.Of(d).System.Parameters}
	first := &chain{derivation: d, opts: opts, result: result}
	whole := &chain{derivation: d, opts: opts, result: result}
	group, ctx := errgroup.WithContext(ctx)
	if opts.wants(Unreliability, MTTF, FirstCause) {
		group.Go(func() error { return first.solveFirstFailure(ctx) })
	}
	if opts.wants(Unavailability, SteadyUnavailability, FailureModes) {
		group.Go(func() error { return whole.solveAvailability(ctx) })
	}
	var found diag.List
	if differentiated.Name != "" {
		group.Go(func() (err error) {
			result.Sensitivity, found, err = findSensitivity(ctx, d, differentiated, opts.Limits)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, nil, err
	}
	result.Solvers = slices.Concat([]Solver{}, first.solvers, whole.solvers)
	largest := first
	if whole.space != nil {
		largest = whole
	}
	result.States, result.Overflow = largest.space.Len(), largest.overflow
	return result, slices.Concat(warnOfOverflow(result.Overflow), warnIfNeverDown(d, largest.down), found), nil
}

func warnIfNeverDown(d *sm2srn.Derivation, down []float64) diag.List {
	if slices.Contains(down, 1) {
		return nil
	}
	return diag.List{{
		Code: "behavior.never-down", Severity: diag.Warning, Element: d.Net.Name, Position: legend.Of(d).System.Instances[0].Element.Pos,
		Message: "nothing in the model can bring the system down",
		Cause:   "no failure mode that counts is reachable and no hosting node fails, so every failure measure is 0",
		Cure:    "check that the aspects are among the files given, and that a workload drives the system",
	}}
}
