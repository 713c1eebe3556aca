package ctmc

import (
	"fmt"
	"math"
)

const (
	defaultTolerance = 1e-8
	// roundoff is the relative error of one floating-point operation.
	roundoff = 0x1p-53
	// negligible is the size below which underflow spoils relative accuracy.
	// Errors of smaller values are measured against it.
	negligible = 1e-250
	// smallest stays clear of subnormal numbers, which are slow and inexact.
	smallest = 1e-290
)

// checked returns the options with their defaults filled in.
func (o Options) checked() (Options, error) {
	if !(o.Tolerance >= 0 && o.Tolerance < 1) {
		return o, fmt.Errorf("the tolerance is %g, but must lie between 0 and 1", o.Tolerance)
	}
	if o.Tolerance == 0 {
		o.Tolerance = defaultTolerance
	}
	if o.Progress == nil {
		o.Progress = func(string, float64) {}
	}
	return o, nil
}

// vouch returns an error unless the report meets the tolerance.
func (o Options) vouch(r Report) error {
	if r.Error <= o.Tolerance {
		return nil
	}
	return &ToleranceError{Method: r.Method, Reached: r.Error, Tolerance: o.Tolerance}
}

// relative turns an absolute error of a value that cannot be negative into a
// relative one. It is +Inf, never NaN, when either is not a number.
func relative(absolute, value float64) float64 {
	if !isFinite(absolute) || !isFinite(value) {
		return math.Inf(1)
	}
	return math.Abs(absolute) / max(value, negligible)
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// distance is the largest relative difference between two vectors.
func distance(x, y []float64) float64 {
	var worst float64
	for i := range x {
		worst = max(worst, relative(x[i]-y[i], min(x[i], y[i])))
	}
	return worst
}
