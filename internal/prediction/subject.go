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

// The two kinds of probability. A measure that no method declares is the unreliability, or a part of it that the
// file names, such as a failure type.
var (
	success = study.Column{Unit: study.Probability}
	failure = study.Column{Unit: study.Probability, LowerIsBetter: true}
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
func (s Subject) Column(m study.Measure) (study.Column, error) {
	if m.Timed {
		return study.Column{}, fmt.Errorf("%s of a predict file takes no time", m.Name)
	}
	family, _, _ := strings.Cut(m.Name, ".")
	column, declared := methods[s.File.Method].measures[family]
	if m.Name == "reliability" {
		column = success
	} else if !declared {
		column = failure
	}
	column.Measure = m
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
	o.Findings = append(found, o.Findings...)
	return o
}

// Outcome gives the result's value for each column.
func (r *Result) Outcome(columns []study.Column) study.Outcome {
	o := study.Outcome{Approximate: r.Approximate}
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
