package prediction

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/report"
	"github.com/cebam/cebam/predict/rmpi"
)

const (
	// rmpiRounding is a generous estimate of the relative rounding error of a reduction.
	rmpiRounding = 1e-12
	// rmpiRanked is how many sensitivities are laid out. JSON has them all.
	rmpiRanked = 15
)

var rmpiMethod = method{predict: predictRMPI, schema: rmpi.Schema, simulates: true}

func predictRMPI(ctx context.Context, file *File, opts Options) (*Result, diag.List, error) {
	model, found := rmpi.Read(file.Path, file.Content, rmpi.ReadOptions{Set: opts.Set})
	if model == nil {
		return nil, found, nil
	}
	name := cmp.Or(model.Name(), file.Path)
	if opts.Method == measure.Simulate {
		result, warnings, err := simulateRMPI(ctx, model, name, opts)
		return result, append(found, warnings...), err
	}
	p, err := model.Predict(ctx, rmpi.Options{Sensitivities: !opts.Brief})
	if err != nil {
		return nil, found, err
	}
	result := &Result{Reliability: p.Reliability, Unreliability: p.Unreliability, Error: rmpiRounding * min(p.Reliability, p.Unreliability)}
	for _, f := range p.Failures {
		result.Others = append(result.Others, Measure{f.Type, f.Probability, rmpiRounding * f.Probability})
	}
	if !opts.Brief {
		result.Document = rmpiDocument(name, p)
		result.Details, err = json.Marshal(p)
	}
	return result, found, err
}

func failureKind(stopping bool) string {
	if stopping {
		return "stopping"
	}
	return "propagating"
}

func rmpiDocument(name string, p *rmpi.Result) report.Document {
	totals := report.Table{Rows: [][]string{{"reliability", report.Probability(p.Reliability)}, {"unreliability", report.Probability(p.Unreliability)}}}
	failures := report.Table{Header: []string{"failure type", "kind", "probability"}}
	chart := report.Chart{Title: "Probability of each failure type"}
	for _, f := range p.Failures {
		failures.Add(f.Type, failureKind(f.Stopping), report.Probability(f.Probability))
		chart.Bars = append(chart.Bars, report.Bar{Name: f.Type, Value: f.Probability, Label: report.Probability(f.Probability)})
	}
	parts := report.Table{Header: []string{"usage", "weight", "reliability", "unreliability"}}
	if len(p.Parts) > 1 {
		for _, part := range p.Parts {
			parts.Add(part.Name, report.Number(part.Weight), report.Probability(part.Reliability), report.Probability(part.Unreliability))
			failures.Header = append(failures.Header, "in "+part.Name)
			for i, f := range part.Failures {
				failures.Rows[i] = append(failures.Rows[i], report.Probability(f.Probability))
			}
		}
	}
	return report.Document{
		Title:  name + ": reliability of one request (RMPI)",
		Answer: fmt.Sprintf("A request to %s fails with probability %s.", name, report.Probability(p.Unreliability)),
		Charts: []report.Chart{chart},
		Tables: []report.Table{totals, parts, failures, rmpiRanking(p.Sensitivities)},
	}
}

func rmpiRanking(all []rmpi.Sensitivity) report.Table {
	shown := all[:min(len(all), rmpiRanked)]
	table := report.Table{
		Caption: fmt.Sprintf("Sensitivity of the reliability, steepest first (%d of %d)", len(shown), len(all)),
		Header:  []string{"activity", "input", "outcome", "probability", "derivative", "elasticity of unreliability"},
	}
	for _, s := range shown {
		table.Add(s.Activity, s.Input, s.Outcome, report.Probability(s.Probability), report.Number(s.Derivative), report.Number(s.Elasticity))
	}
	return table
}

func simulateRMPI(ctx context.Context, model *rmpi.Model, name string, opts Options) (*Result, diag.List, error) {
	asked := opts.Simulation
	s, err := model.Simulate(ctx, rmpi.SimulateOptions{
		Precision: asked.Precision, Seed: asked.Seed, Runs: asked.Runs, MaxSteps: asked.MaxFirings, Progress: opts.Progress,
	})
	if err != nil {
		return nil, nil, err
	}
	reach := func(e rmpi.Estimate) float64 { return max(e.High-e.Value, e.Value-e.Low) }
	result := &Result{Reliability: s.Reliability.Value, Unreliability: s.Unreliability.Value, Error: reach(s.Unreliability), Approximate: true}
	for _, f := range s.Failures {
		result.Others = append(result.Others, Measure{f.Type, f.Value, reach(f.Estimate)})
	}
	result.Document = rmpiSimulationDocument(name, s)
	result.Details, err = json.Marshal(struct {
		Simulation *rmpi.Simulation `json:"simulation"`
	}{s})
	return result, rmpiShortfall(s), err
}

func rmpiShortfall(s *rmpi.Simulation) diag.List {
	d := diag.Diagnostic{Code: "input.imprecise", Severity: diag.Warning, Cure: "raise --runs or --max-firings, or use the exact method"}
	switch {
	case s.Unreliability.Value == 0:
		d.Message = fmt.Sprintf("none of %d requests failed, which shows only that the unreliability is below %s", s.Runs, report.Probability(s.Unreliability.High))
	case s.Exhausted:
		d.Message = fmt.Sprintf("the simulation ran out of steps after %d requests", s.Runs)
	default:
		return nil
	}
	return diag.List{d}
}

func rmpiSimulationDocument(name string, s *rmpi.Simulation) report.Document {
	interval := func(e rmpi.Estimate) string { return report.Probability(e.Low) + " to " + report.Probability(e.High) }
	table := report.Table{Header: []string{"measure", "estimate", "95% interval"}}
	table.Add("reliability", report.Probability(s.Reliability.Value), interval(s.Reliability))
	table.Add("unreliability", report.Probability(s.Unreliability.Value), interval(s.Unreliability))
	for _, f := range s.Failures {
		table.Add(f.Type, report.Probability(f.Value), interval(f.Estimate))
	}
	return report.Document{
		Title:  fmt.Sprintf("%s: reliability of one request (RMPI), approximate, by simulation of %d requests", name, s.Runs),
		Answer: fmt.Sprintf("A request to %s fails with a probability of %s, at 95%% confidence.", name, interval(s.Unreliability)),
		Tables: []report.Table{table},
	}
}
