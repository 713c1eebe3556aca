package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/cebam/cebam/internal/loadtest"
	"github.com/cebam/cebam/predict/service"
)

// Service lays out the fits to a service's load tests and, unless it is nil, the answer at one load.
func Service(e *loadtest.Estimate, a *loadtest.Answer) Document {
	summary := Table{Rows: [][]string{{"Saturation", "unknown"}}}
	d := Document{
		Title:  fmt.Sprintf("%s: %s, from %s to %s", e.File, Count(len(e.Points), "load test"), perSecond(e.Points[0].Rate), perSecond(e.Points[len(e.Points)-1].Rate)),
		Answer: "The load tests do not show where the service saturates.",
		Charts: []Chart{serviceChart(e, "Queueing models", true), serviceChart(e, "Plain regressors", false)},
	}
	if e.Saturation.Finite() {
		saturation := fmt.Sprintf("%s, by %s, the most pessimistic sound model", perSecond(float64(e.Saturation)), e.SaturationBy)
		summary.Rows[0][1], d.Answer = saturation, "The service saturates at "+saturation+"."
	}
	var predictions Table
	if a != nil {
		summary.Add("Response time", serviceVerdict(a))
		d.Answer += " Response time: " + serviceVerdict(a) + "."
		predictions = servicePredictions(e, a)
	}
	d.Tables = []Table{summary, predictions, serviceFits(e), serviceValidations(e), serviceCautions(e)}
	return d
}

func perSecond(rate float64) string { return Number(rate) + "/s" }

func predictedTime(p loadtest.Prediction) string {
	switch {
	case p.Unstable:
		return "unstable"
	case !p.Time.Finite():
		return "no answer"
	}
	return Duration(float64(p.Time))
}

func serviceVerdict(a *loadtest.Answer) string {
	verdict := predictedTime(a.Prediction) + " at " + perSecond(a.Rate)
	if a.Kind == "" {
		return verdict + ", since no sound model reaches this load"
	}
	return verdict + ", by " + string(a.Kind) + extrapolatedMark(a)
}

func extrapolatedMark(a *loadtest.Answer) string {
	if a.Extrapolated {
		return " (extrapolated)"
	}
	return ""
}

func fitName(fit loadtest.Fit) string {
	if fit.Model != nil && fit.Flaw != "" {
		return string(fit.Kind) + " (degenerate)"
	}
	return string(fit.Kind)
}

func servicePredictions(e *loadtest.Estimate, a *loadtest.Answer) Table {
	t := Table{Caption: "At " + perSecond(a.Rate) + extrapolatedMark(a), Header: []string{"model", "response time"}}
	for i, p := range a.All {
		t.Add(fitName(e.Fits[i]), predictedTime(p))
	}
	return t
}

func serviceFits(e *loadtest.Estimate) Table {
	t := Table{Caption: "Fits to all load tests, in seconds", Header: []string{"model", "saturation", "parameters"}}
	for _, fit := range e.Fits {
		saturation := "-"
		if fit.Saturation.Finite() {
			saturation = perSecond(float64(fit.Saturation))
		}
		var parameters []string
		for _, p := range fit.Parameters {
			parameters = append(parameters, p.Name+" = "+Number(p.Value))
		}
		t.Add(fitName(fit), saturation, cmp.Or(strings.Join(parameters, ", "), "not fitted"))
	}
	return t
}

func serviceValidations(e *loadtest.Estimate) Table {
	t := Table{
		Caption: fmt.Sprintf("Errors in seconds at the load tests held out: %d for interpolation, %d for extrapolation", len(e.Interpolation.Test), len(e.Extrapolation.Test)),
		Header:  []string{"model", "interpolation, mean absolute", "RMS", "extrapolation, mean absolute", "RMS"},
	}
	for _, fit := range e.Fits {
		t.Add(slices.Concat([]string{string(fit.Kind)}, validationCells(fit.Interpolation), validationCells(fit.Extrapolation))...)
	}
	return t
}

func validationCells(v *loadtest.Validation) []string {
	switch {
	case v == nil:
		return []string{"not fitted", "-"}
	case !v.RMS.Finite():
		return []string{"unstable", "-"}
	}
	return []string{fmt.Sprintf("%.4g", v.MeanAbsolute), fmt.Sprintf("%.4g", v.RMS)}
}

func serviceCautions(e *loadtest.Estimate) Table {
	t := Table{Caption: "Cautions"}
	for _, fit := range e.Fits {
		if caution := cmp.Or(fit.Flaw, fit.Remark); caution != "" {
			t.Add(fitName(fit), caution)
		} else if v := fit.Extrapolation; v != nil && v.Flaw != "" {
			t.Add(fitName(fit), "in the test of extrapolation only, "+v.Flaw)
		}
	}
	return t
}

// serviceChart draws the models that saturate, or the others, as far as they stay near the data.
func serviceChart(e *loadtest.Estimate, title string, saturating bool) Chart {
	const steps, margin = 200, 1.5
	measured := Series{Name: "measured", Scatter: true}
	for _, p := range e.Points {
		measured.X, measured.Y = append(measured.X, p.Rate), append(measured.Y, p.Time)
	}
	chart := Chart{Title: title, XLabel: "arrival rate (1/s)", YLabel: "mean response time", TimeY: true, Series: []Series{measured}}
	from, to := measured.X[0], min(margin*slices.Max(measured.X), float64(e.Saturation))
	for _, fit := range e.Fits {
		if fit.Model != nil && fit.Saturation.Finite() == saturating {
			curve := Series{Name: fitName(fit)}
			curve.X, curve.Y = traceModel(fit.Model, from, to, steps, margin*slices.Max(measured.Y))
			chart.Series = append(chart.Series, curve)
		}
	}
	return chart
}

func traceModel(model *service.Model, from, to float64, steps int, ceiling float64) (rates, times []float64) {
	for i := range steps + 1 {
		rate := from + (to-from)*float64(i)/float64(steps)
		if time := model.Time(rate); time <= ceiling {
			// The floor keeps a curve that dives from squeezing the others.
			rates, times = append(rates, rate), append(times, max(time, -ceiling))
		}
	}
	return rates, times
}
