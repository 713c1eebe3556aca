package prediction

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/internal/study"
)

// Subject lets sweeps, comparisons and goals work on a file.
type Subject struct {
	File *File
	Set  map[string]string
}

func (r *Result) measures() []Measure {
	return append([]Measure{{"reliability", r.Reliability, r.Error}, {"unreliability", r.Unreliability, r.Error}}, r.Others...)
}

// Defaults implements [study.Subject].
func (Subject) Defaults([]float64) []study.Measure {
	return []study.Measure{{Name: "unreliability"}, {Name: "reliability"}}
}

// Column implements [study.Subject]. Which further measures there are depends on the file, so a name that is not known
// here is reported when it is evaluated.
func (Subject) Column(m study.Measure) (study.Column, error) {
	if m.Timed {
		return study.Column{}, fmt.Errorf("%s of a predict file takes no time", m.Name)
	}
	column := study.Column{Measure: m, Unit: study.Plain, LowerIsBetter: !strings.HasPrefix(m.Name, "reliability")}
	if strings.Contains(m.Name, "reliability") && !strings.Contains(m.Name, "-by-") {
		column.Unit = study.Probability
	}
	return column, nil
}

// Evaluate implements [study.Subject].
func (s Subject) Evaluate(ctx context.Context, r study.Request) study.Outcome {
	set := map[string]string{}
	maps.Copy(set, s.Set)
	maps.Copy(set, r.Set)
	result, found, err := s.File.Predict(ctx, Options{Limits: r.Limits, Set: set, Brief: true})
	if err != nil {
		found = append(found, diag.Diagnostic{Code: "input.command", Severity: diag.Error, Message: err.Error()})
	}
	if found.HasErrors() {
		return study.Outcome{Findings: found}
	}
	o := result.Outcome(r.Columns)
	o.Findings, o.Approximate = append(found, o.Findings...), r.Limits.Method == measure.Simulate
	return o
}

// Outcome gives the result's value for each column.
func (r *Result) Outcome(columns []study.Column) study.Outcome {
	var o study.Outcome
	var names []string
	measures := r.measures()
	for _, m := range measures {
		names = append(names, m.Name)
	}
	for _, c := range columns {
		i := slices.Index(names, c.Name)
		if i < 0 {
			return study.Outcome{Findings: diag.List{{
				Code: "input.unknown-name", Severity: diag.Error, Message: "there is no measure " + c.Name,
				Cure: spell.Cure(c.Name, names, "choose among "+strings.Join(names[:min(len(names), 12)], ", ")),
			}}}
		}
		o.Values = append(o.Values, &study.Value{Amount: measure.Duration(measures[i].Value), Error: measures[i].Error})
	}
	return o
}
