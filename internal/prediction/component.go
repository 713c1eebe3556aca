package prediction

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/internal/report"
	"github.com/cebam/cebam/internal/usage"
	"github.com/cebam/cebam/predict/profile"
)

var componentMethod = method{predict: predictComponent, schema: profile.Schema}

func predictComponent(ctx context.Context, file *File, opts Options) (*Result, diag.List, error) {
	c, found, err := profile.Read(ctx, file.Path, file.Content, profile.ReadOptions{Set: opts.Set, ReadFile: pipeline.ReadFile, Progress: opts.Progress})
	if c == nil {
		return nil, found, err
	}
	p, err := c.Predict(ctx, profile.Options{Solver: opts.Solver()})
	if err != nil {
		return nil, found, err
	}
	result := &Result{Reliability: p.Reliability, Unreliability: p.Unreliability, Error: p.Error * min(p.Reliability, p.Unreliability)}
	for _, d := range p.Defects {
		result.Others = append(result.Others, Measure{d.Name, d.Share, p.Error * d.Share})
	}
	result.Document = componentDocument(cmp.Or(c.Name, file.Path), p)
	if c.Learnt != nil {
		result.Document.Tables = append(result.Document.Tables, usage.Table(c.Learnt.Estimates))
	}
	result.Details, err = json.Marshal(struct {
		*profile.Result
		Profile *profile.Profile `json:"profile,omitempty"`
	}{p, c.Learnt})
	return result, found, err
}

func componentDocument(name string, p *profile.Result) report.Document {
	chart := report.Chart{Title: "Share of steps"}
	shares := func(kind string, all []profile.Share) report.Table {
		table := report.Table{Header: []string{kind, "share of steps"}}
		for _, s := range all {
			table.Add(s.Name, report.Probability(s.Share))
			chart.Bars = append(chart.Bars, report.Bar{Name: s.Name, Value: s.Share, Label: report.Probability(s.Share)})
		}
		return table
	}
	totals := report.Table{Rows: [][]string{{"reliability", report.Probability(p.Reliability)}, {"unreliability", report.Probability(p.Unreliability)}}}
	tables := []report.Table{totals, shares("defect", p.Defects), shares("state", p.States)}
	return report.Document{
		Title:  name + ": reliability as a long-run share of steps, not of time",
		Answer: fmt.Sprintf("In the long run %s spends a share of %s of its steps in failure states.", name, report.Probability(p.Unreliability)),
		Charts: []report.Chart{chart},
		Tables: tables,
	}
}
