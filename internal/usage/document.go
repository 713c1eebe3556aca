package usage

import (
	"fmt"
	"strings"

	"github.com/cebam/cebam/internal/report"
	"github.com/cebam/cebam/predict/profile"
)

// Document lays the result out.
func (r *Result) Document() report.Document {
	chart := report.Chart{Title: "Probability of each branch"}
	for _, e := range r.Estimates {
		for _, b := range e.Branches {
			if e.Known {
				chart.Bars = append(chart.Bars, report.Bar{Name: e.Name + " -> " + b.Name, Value: b.Probability, Label: report.Probability(b.Probability)})
			}
		}
	}
	source := fmt.Sprintf("%s of %s", report.Count(r.Traces, "trace"), strings.Join(r.Events, " and "))
	return report.Document{
		Title:  r.Component + ": usage profile from " + source,
		Answer: fmt.Sprintf("%s settle the probabilities of %s.", source, report.Count(len(r.probabilities), "transition")),
		Charts: []report.Chart{chart},
		Tables: []report.Table{Table(r.Estimates)},
	}
}

// Table lists each branch with the evidence for it.
func Table(estimates []profile.Estimate) report.Table {
	table := report.Table{Header: []string{"at", "branch", "probability", "count", "95% interval"}}
	for _, e := range estimates {
		for _, b := range e.Branches {
			probability, interval := report.Probability(b.Probability), "count inferred"
			if b.Interval != nil {
				interval = fmt.Sprintf("%.3f to %.3f", b.Interval[0], b.Interval[1])
			}
			if b.Open {
				interval = "left to the prior"
			}
			if b.Open && !e.Known {
				probability, interval = "unknown", "left open"
			}
			table.Add(e.Name, b.Name, probability, fmt.Sprintf("%.0f of %.0f", b.Count, e.Visits), interval)
		}
	}
	return table
}
