package prediction

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/report"
	"github.com/cebam/cebam/internal/study"
	"github.com/cebam/cebam/predict/sharp"
)

const sharpMeaning = "long-run share of time outside failure"

var sharpMethod = method{predict: predictSHARP, schema: sharp.Schema, measures: map[string]study.Column{
	"reliability":   success,
	"unreliability": failure,
	"time":          {Unit: study.Seconds, LowerIsBetter: true},
}}

func predictSHARP(ctx context.Context, file *File, opts Options) (*Result, diag.List, error) {
	model, found := sharp.Read(file.Path, file.Content, sharp.ReadOptions{Set: opts.Set})
	if model == nil {
		return nil, found, nil
	}
	r, err := model.Predict(ctx, sharp.Options{Solver: opts.Solver(), MaxStates: opts.MaxStates})
	if err != nil {
		return nil, found, err
	}
	system := r.System
	result := &Result{
		Reliability: system.Reliability, Unreliability: system.Unreliability, Approximate: system.Approximate,
		Error: system.SolverError * min(system.Reliability, system.Unreliability), Others: sharpMeasures(r),
	}
	if opts.Brief {
		return result, append(found, sharpCaveats(file, r)...), nil
	}
	result.Document = sharpDocument(model.Name(), r)
	result.Details, err = json.Marshal(struct {
		Meaning   string          `json:"meaning"`
		Time      float64         `json:"time"`
		Scenarios []sharp.Outcome `json:"scenarios"`
	}{sharpMeaning, system.Time, r.Scenarios})
	return result, found, err
}

// sharpCaveats are for sweeps and comparisons, whose tables show only the numbers.
func sharpCaveats(file *File, r *sharp.Result) diag.List {
	var notes diag.List
	note := func(message string) {
		notes = append(notes, diag.Diagnostic{Code: "input.approximate", Severity: diag.Warning, Position: diag.Position{File: file.Path}, Message: message})
	}
	if r.System.Approximate {
		note("the reliability, a " + sharpMeaning + ", and the time are approximate, since scenarios run in parallel")
	}
	for _, s := range r.Scenarios {
		if s.Dropped > 0 {
			note(fmt.Sprintf("truncation dropped a probability of %s from %s", report.Probability(s.Dropped), s.Name))
		}
	}
	return notes
}

func sharpMeasures(r *sharp.Result) []Measure {
	measures := []Measure{{"time", r.System.Time, r.System.SolverError * r.System.Time}}
	for _, s := range r.Scenarios {
		add := func(name string, value float64) {
			measures = append(measures, Measure{name + "." + s.Name, value, s.SolverError * value})
		}
		add("reliability", s.Reliability)
		add("unreliability", s.Unreliability)
		add("time", s.Time)
	}
	return measures
}

func sharpDocument(name string, r *sharp.Result) report.Document {
	scenarios := report.Table{Header: []string{"scenario", "kind", "reliability", "unreliability", "time", "states", "solution"}}
	truncated := report.Table{Caption: "Truncation: a scenario's reliability has moved by at most the mass dropped", Header: []string{"scenario", "mass dropped"}}
	chart := report.Chart{Title: "Share of each scenario's time that is spent in failure"}
	for _, s := range slices.Backward(r.Scenarios) {
		solution := "exact"
		if s.Approximate {
			solution = "approximate"
		}
		down := report.Probability(s.Unreliability)
		scenarios.Add(s.Name, s.Kind, report.Probability(s.Reliability), down, report.Duration(s.Time), strconv.Itoa(s.States), solution)
		chart.Bars = append(chart.Bars, report.Bar{Name: s.Name, Value: s.Unreliability, Label: down})
		if s.Dropped > 0 {
			truncated.Add(s.Name, report.Probability(s.Dropped))
		}
	}
	d := report.Document{
		Title:  name + ": reliability as the " + sharpMeaning + " (SHARP)",
		Answer: fmt.Sprintf("In the long run, %s is failed for a share %s of the time.", name, report.Probability(r.System.Unreliability)),
		Charts: []report.Chart{chart},
		Tables: []report.Table{scenarios, truncated},
	}
	if r.System.Approximate {
		d.Title += ", approximate"
		d.Answer += " This is approximate, since scenarios run in parallel."
	}
	return d
}
