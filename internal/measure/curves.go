package measure

import (
	"context"
	"math"
	"slices"

	"github.com/cebam/cebam/sm2srn"
)

const (
	// A result with enoughTimes is drawn as it is; for one with fewer, curvePoints are computed.
	enoughTimes = 8
	curvePoints = 48
	// maxCurveStates keeps a picture from doubling the cost of a long analysis.
	maxCurveStates = 200_000
	// lifetimes is how many mean times to failure a curve spans when no time was asked for.
	lifetimes = 3
)

// Curves returns the unreliability and unavailability of an analysis at enough times to draw them. Where those
// cannot be had, it returns the result as it is; it fails only when cancelled.
func Curves(ctx context.Context, d *sm2srn.Derivation, opts Options, r *Result) (*Result, error) {
	var horizon float64
	if len(r.Times) > 0 {
		horizon = slices.Max(r.Times)
	} else if r.MTTF != nil {
		horizon = lifetimes * float64(*r.MTTF)
	}
	only := slices.DeleteFunc([]Name{Unreliability, Unavailability}, func(name Name) bool { return !opts.wants(name) })
	if r.Method == Simulate || len(r.Times) >= enoughTimes || r.States > maxCurveStates || horizon == 0 || math.IsInf(horizon, 1) || len(only) == 0 {
		return r, nil
	}
	opts = Options{Limits: opts.Limits, Only: only, Times: make([]float64, curvePoints+1)}
	for i := range opts.Times {
		opts.Times[i] = horizon * float64(i) / curvePoints
	}
	curves, _, err := Analyze(ctx, d, opts)
	if err != nil {
		return r, ctx.Err()
	}
	return curves, nil
}
