package measure

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/reduce"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/srn/ctmc"
)

const (
	// spreadFactor is the safety factor on the spread of the auxiliary models; docs/reduction.md has its record.
	spreadFactor = 3
	// roughError is the estimate from which a reduction is warned of.
	roughError = 0.1
)

// Reduction says how an approximate model came about, and how far to trust it.
type Reduction struct {
	*reduce.Reduction
	// AuxiliaryStates is, for each component, the largest chain of its auxiliary model that the estimate needed.
	AuxiliaryStates []int `json:"auxiliaryStates"`
	// Error estimates the largest relative error of each measure's values.
	Error map[Name]float64 `json:"relativeError"`
}

// Reduced returns the tuned reduction of a derivation.
func Reduced(ctx context.Context, d *sm2srn.Derivation, limits Limits) (*reduce.Reduction, error) {
	opts := reduce.Options{MaxStates: limits.MaxStates, MaxMemory: limits.Memory() / 2}
	if limits.Progress != nil {
		opts.Progress = func(iteration int) { limits.Progress(fmt.Sprintf("tuning: iteration %d", iteration)) }
	}
	r, err := reduce.Reduce(ctx, d, opts)
	if failed, ok := errors.AsType[*reduce.NetError](err); ok {
		return nil, Explain(failed.Err, failed.Net)
	}
	return r, err
}

// analyzeExactly explains its errors at once, because the caller does not have the net that they refer to.
func analyzeExactly(ctx context.Context, d *sm2srn.Derivation, opts Options) (*Result, diag.List, error) {
	opts.Method = Exact
	result, found, err := Analyze(ctx, d, opts)
	return result, found, Explain(err, d.Net)
}

func analyzeReduced(ctx context.Context, d *sm2srn.Derivation, opts Options) (*Result, diag.List, error) {
	if opts.Sensitivity.Name != "" {
		return nil, nil, errors.New("--sensitivity needs --method exact: a reduced model no longer has the design's times and rates")
	}
	r, err := Reduced(ctx, d, opts.Limits)
	if err != nil {
		return nil, nil, err
	}
	result, found, err := analyzeExactly(ctx, r.Approximate, opts)
	if err != nil {
		return nil, nil, err
	}
	reduction := &Reduction{r, []int{}, map[Name]float64{}}
	spreads, err := reduction.spreads(ctx, opts, result)
	if err != nil {
		return nil, nil, err
	}
	var solving, worst float64
	for _, s := range result.Solvers {
		solving = max(solving, s.Error)
	}
	for _, name := range All {
		if len(result.values(name)) > 0 {
			reduction.Error[name] = solving + estimate(r, spreads[name], spreads[MTTF])
			worst = max(worst, reduction.Error[name])
		}
	}
	for i, s := range result.Solvers {
		result.Solvers[i].Error = max(s.Error, reduction.Error[s.Measure])
	}
	result.Method, result.Approximate, result.Reduction = Reduce, true, reduction
	return result, append(found, warnIfRough(d, worst)...), nil
}

// spreads sums, for each measure, how far the answer of each auxiliary model is from that of the approximate one.
func (r *Reduction) spreads(ctx context.Context, opts Options, withNodes *Result) (map[Name]float64, error) {
	spreads, base := map[Name]float64{}, withNodes
	approximate, auxiliary := r.Auxiliary()
	if r.Interruption > 0 {
		if !opts.wants(MTTF) {
			opts.Only = append(slices.Clip(opts.Only), MTTF)
		}
		var err error
		if base, _, err = analyzeExactly(ctx, approximate, opts); err != nil {
			return nil, err
		}
	}
	for _, d := range auxiliary {
		other, _, err := analyzeExactly(ctx, d, opts)
		if err != nil {
			return nil, err
		}
		r.AuxiliaryStates = append(r.AuxiliaryStates, other.States)
		for _, name := range All {
			spreads[name] += distance(base.values(name), other.values(name))
		}
	}
	return spreads, nil
}

// estimate adds to a measure's spread what no auxiliary model shows: how the components' errors interact, which is
// of the second order in the shift, and the nodes. A node's repair renews the software, which makes every measure
// depend on the time to failure.
func estimate(r *reduce.Reduction, spread, mttfSpread float64) float64 {
	if r.Interruption > 0 {
		spread = max(spread, mttfSpread)
	}
	return spreadFactor*(spread+r.Shift*r.Shift) + r.Interruption
}

// distance is the largest difference of two lists, relative to the larger value.
func distance(a, b []float64) float64 {
	var largest float64
	for i := range a {
		if a[i] != b[i] {
			largest = max(largest, 1-min(a[i], b[i])/max(a[i], b[i]))
		}
	}
	return largest
}

func warnIfRough(d *sm2srn.Derivation, worst float64) diag.List {
	if worst < roughError {
		return nil
	}
	return diag.List{{
		Code: "input.rough-reduction", Severity: diag.Warning, Element: d.Net.Name,
		Message: fmt.Sprintf("a measure of the reduced model may be off by %.0f%%", math.Ceil(100*worst)),
		Cause:   "it depends on the steps within a service path, as at early times, with timeouts or with frequent failures",
		Cure:    "see the estimate of each measure, and use --method exact or --method simulate where it is too large",
	}}
}

func reducedDowntime(ctx context.Context, d *sm2srn.Derivation, horizon float64, limits Limits) (float64, ctmc.Report, error) {
	r, err := Reduced(ctx, d, limits)
	if err != nil {
		return 0, ctmc.Report{}, err
	}
	// Downtime integrates the unavailability, so that is judged at times spread over the horizon.
	opts := Options{Limits: limits, Only: []Name{Unavailability}, Times: []float64{horizon / 100, horizon / 10, horizon}}
	result, _, err := analyzeExactly(ctx, r.Approximate, opts)
	if err != nil {
		return 0, ctmc.Report{}, err
	}
	spreads, err := (&Reduction{Reduction: r}).spreads(ctx, opts, result)
	if err != nil {
		return 0, ctmc.Report{}, err
	}
	limits.Method = Exact
	seconds, report, err := Downtime(ctx, r.Approximate, horizon, limits)
	report.Error += estimate(r, spreads[Unavailability], spreads[MTTF])
	return seconds, report, Explain(err, r.Approximate.Net)
}
