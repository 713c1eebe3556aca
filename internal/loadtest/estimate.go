package loadtest

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/predict/service"
)

// Amount is a time or a rate that is null in JSON if it is infinite, as the time of an unstable service is.
type Amount float64

// Finite reports whether the amount is a number.
func (a Amount) Finite() bool { return !math.IsInf(float64(a), 0) && !math.IsNaN(float64(a)) }

// MarshalJSON implements [json.Marshaler].
func (a Amount) MarshalJSON() ([]byte, error) {
	if !a.Finite() {
		return []byte("null"), nil
	}
	return json.Marshal(float64(a))
}

// Estimate is every model, fitted to all the points.
type Estimate struct {
	File          string          `json:"file"`
	Points        []service.Point `json:"points"`
	Interpolation service.Split   `json:"interpolation"`
	Extrapolation service.Split   `json:"extrapolation"`
	Fits          []Fit           `json:"models"`
	// Saturation is the lowest among the sound fits, and SaturationBy the model that gives it, if any does.
	Saturation   Amount       `json:"saturation"`
	SaturationBy service.Kind `json:"saturationBy,omitempty"`
}

// Fit is one model. Model is nil, and Flaw says why, if it could not be fitted.
type Fit struct {
	Kind       service.Kind        `json:"model"`
	Model      *service.Model      `json:"-"`
	Parameters []service.Parameter `json:"parameters,omitempty"`
	Saturation Amount              `json:"saturation"`
	Flaw       string              `json:"flaw,omitempty"`
	Remark     string              `json:"remark,omitempty"`
	// A validation is nil if its split leaves too few points to fit.
	Interpolation *Validation `json:"interpolation"`
	Extrapolation *Validation `json:"extrapolation"`
}

// Validation is the errors, at the points held out, of a model fitted to the others.
type Validation struct {
	Errors       []Amount `json:"errors"`
	MeanAbsolute Amount   `json:"meanAbsolute"`
	RMS          Amount   `json:"rms"`
	Flaw         string   `json:"flaw,omitempty"`
}

// Estimate fits and validates every model. The rates to hold out, if any, replace the usual splits.
func (d *Data) Estimate(ctx context.Context, opts service.Options, holdOut []string) (*Estimate, diag.List, error) {
	e := &Estimate{
		File: d.File, Points: d.Points, Saturation: Amount(math.Inf(1)),
		Interpolation: service.Interpolation(d.Points), Extrapolation: service.Extrapolation(d.Points),
	}
	if err := cmp.Or(opts.Check(), d.holdOut(e, holdOut)); err != nil {
		return nil, nil, err
	}
	for _, kind := range service.Kinds() {
		fit := e.fit(ctx, kind, opts)
		if fit.Flaw == "" && fit.Saturation < e.Saturation {
			e.Saturation, e.SaturationBy = fit.Saturation, kind
		}
		e.Fits = append(e.Fits, fit)
	}
	var found diag.List
	if !e.Saturation.Finite() {
		found = e.warning("no queueing model fits soundly, so the saturation rate is unknown",
			"measure at higher rates or, if the service handles many requests at once, raise --servers")
	}
	return e, found, ctx.Err()
}

func (e *Estimate) warning(message, cure string) diag.List {
	return diag.List{{Code: "input.uncertain-fit", Severity: diag.Warning, Position: diag.Position{File: e.File}, Message: message, Cure: cure}}
}

// holdOut tests interpolation at the given rates that lie among the others, and extrapolation at the rest.
func (d *Data) holdOut(e *Estimate, rates []string) error {
	train := slices.Clone(d.Points)
	for _, text := range rates {
		rate, err := d.Rate(text)
		if err != nil {
			return fmt.Errorf("--hold-out: %w", err)
		}
		if indexOf(d.Points, rate) < 0 {
			return fmt.Errorf("--hold-out: %s has no load test at the rate %s", d.File, text)
		}
		train = slices.DeleteFunc(train, func(p service.Point) bool { return same(p.Rate, rate) })
	}
	if len(train) < 3 {
		return errors.New("--hold-out must leave three points to fit")
	}
	var inside, outside []service.Point
	for _, p := range d.Points {
		if !covers(train, p.Rate) {
			outside = append(outside, p)
		} else if !slices.Contains(train, p) {
			inside = append(inside, p)
		}
	}
	if inside != nil {
		e.Interpolation = service.Split{Train: train, Test: inside}
	}
	if outside != nil {
		e.Extrapolation = service.Split{Train: train, Test: outside}
	}
	return nil
}

func covers(points []service.Point, rate float64) bool {
	return rate > points[0].Rate && rate < points[len(points)-1].Rate || indexOf(points, rate) >= 0
}

func (e *Estimate) fit(ctx context.Context, kind service.Kind, opts service.Options) Fit {
	model, err := service.Fit(ctx, kind, e.Points, opts)
	if err != nil {
		return Fit{Kind: kind, Saturation: Amount(math.Inf(1)), Flaw: err.Error()}
	}
	return Fit{
		Kind: kind, Model: model, Parameters: model.Parameters, Saturation: Amount(model.Saturation), Flaw: model.Flaw, Remark: model.Remark,
		Interpolation: validate(ctx, kind, e.Interpolation, opts), Extrapolation: validate(ctx, kind, e.Extrapolation, opts),
	}
}

func validate(ctx context.Context, kind service.Kind, split service.Split, opts service.Options) *Validation {
	model, err := service.Fit(ctx, kind, split.Train, opts)
	if err != nil {
		return nil
	}
	errs := model.Errors(split.Test)
	v := &Validation{MeanAbsolute: Amount(errs.MeanAbsolute), RMS: Amount(errs.RMS), Flaw: model.Flaw}
	for _, each := range errs.Each {
		v.Errors = append(v.Errors, Amount(each))
	}
	return v
}
