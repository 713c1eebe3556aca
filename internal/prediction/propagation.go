package prediction

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/report"
	"github.com/cebam/cebam/internal/study"
	"github.com/cebam/cebam/predict/propagation"
)

// criticalShown is how many components the text and the report rank. JSON has them all.
const criticalShown = 12

var propagationMethod = method{predict: predictPropagation, schema: propagation.Schema, measures: map[string]study.Column{
	"reliability-without-masking":   success,
	"unreliability-without-masking": failure,
	"reliability-by-failure":        {Unit: study.Plain},
	"reliability-by-propagation":    {Unit: study.Plain},
	"visits":                        {Unit: study.Plain, LowerIsBetter: true},
}}

func predictPropagation(ctx context.Context, file *File, opts Options) (*Result, diag.List, error) {
	model, found := propagation.Read(file.Path, file.Content, propagation.ReadOptions{Set: opts.Set})
	if model == nil {
		return nil, found, nil
	}
	if opts.Brief {
		model.WhatIfs = nil
	}
	r, err := model.Predict(ctx, propagation.Options{Solver: opts.Solver()})
	if err != nil {
		return nil, found, measure.Explain(err, nil)
	}
	result := &Result{
		Reliability: r.Reliability, Unreliability: r.Unreliability,
		Error: r.RelativeError * min(r.Reliability, r.Unreliability), Others: propagationMeasures(r),
	}
	if opts.Brief {
		return result, found, nil
	}
	r.Components = r.Critical()
	result.Document = propagationDocument(cmp.Or(model.Name, file.Path), r)
	result.Details, err = json.Marshal(r)
	return result, found, err
}

func propagationMeasures(r *propagation.Result) []Measure {
	measures := make([]Measure, 0, 2+3*len(r.Components))
	add := func(name string, value float64) {
		measures = append(measures, Measure{name, value, r.RelativeError * max(value, -value)})
	}
	add("reliability-without-masking", r.WithoutMasking.Reliability)
	add("unreliability-without-masking", r.WithoutMasking.Unreliability)
	for _, c := range r.Components {
		add("reliability-by-failure."+c.Name, c.ByFailure)
		add("reliability-by-propagation."+c.Name, c.ByPropagation)
		add("visits."+c.Name, c.Visits)
	}
	return measures
}

// propagationDocument needs the components ranked.
func propagationDocument(title string, r *propagation.Result) report.Document {
	outcomes := report.Table{Header: []string{"", "reliability", "unreliability"}}
	outcomes.Add("as modelled", report.Probability(r.Reliability), report.Probability(r.Unreliability))
	outcomes.Add("without masking", report.Probability(r.WithoutMasking.Reliability), report.Probability(r.WithoutMasking.Unreliability))

	shown := r.Components[:min(len(r.Components), criticalShown)]
	critical := report.Table{
		Caption: "Critical components: derivatives of the reliability",
		Header:  []string{"component", "by failure", "by propagation", "visits"},
	}
	if len(shown) < len(r.Components) {
		critical.Caption += fmt.Sprintf(" (%d of %s; --json has all)", len(shown), report.Count(len(r.Components), "component"))
	}
	byFailure := report.Chart{Title: "Derivative of the reliability by each failure probability"}
	byPropagation := report.Chart{Title: "Derivative of the reliability by each propagation probability"}
	for _, c := range shown {
		critical.Add(c.Name, report.Number(c.ByFailure), report.Number(c.ByPropagation), report.Number(c.Visits))
		byFailure.Bars = append(byFailure.Bars, report.Bar{Name: c.Name, Value: c.ByFailure, Label: report.Number(c.ByFailure)})
		byPropagation.Bars = append(byPropagation.Bars, report.Bar{Name: c.Name, Value: c.ByPropagation, Label: report.Number(c.ByPropagation)})
	}
	return report.Document{
		Title:  title + ": one run, with error propagation",
		Answer: "A run ends with a wrong output with probability " + report.Probability(r.Unreliability) + ".",
		Charts: []report.Chart{byFailure, byPropagation},
		Tables: []report.Table{outcomes, critical, whatIfTable(r.WhatIfs)},
	}
}

func whatIfTable(variants []propagation.Variant) report.Table {
	change := func(share *float64) string {
		switch {
		case share == nil:
			return "n/a"
		case *share > 0:
			return "+" + report.Percent(*share)
		}
		return report.Percent(*share)
	}
	table := report.Table{Header: []string{"what if", "reliability", "change", "unreliability", "change"}}
	for _, v := range variants {
		table.Add(v.Name, report.Probability(v.Reliability), change(v.ReliabilityChange), report.Probability(v.Unreliability), change(v.UnreliabilityChange))
	}
	return table
}
