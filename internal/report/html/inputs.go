package html

import (
	"fmt"
	"maps"
	"slices"

	"github.com/cebam/cebam/internal/annotation"
	"github.com/cebam/cebam/internal/report"
)

// inputs lists the values that the answer rests on.
func (p Page) inputs() []report.Table {
	tactics := report.Table{Caption: "Tactics applied, in order"}
	for _, tactic := range p.Tactics {
		tactics.Add(tactic)
	}
	parameters := report.Table{Caption: "Parameters", Header: []string{"name", "value"}}
	switch {
	case p.Legend != nil:
		values := p.Legend.System.Parameters
		for _, name := range slices.Sorted(maps.Keys(values)) {
			parameters.Add("$"+name, values[name])
		}
	case p.Net != nil:
		for _, parameter := range p.Net.Parameters {
			parameters.Add(parameter.Name, p.Net.Format(parameter.Value))
		}
	}
	return []report.Table{tactics, parameters, p.annotations()}
}

func (p Page) annotations() report.Table {
	table := report.Table{Caption: "Annotated times and rates", Header: []string{"element", "tag", "value", "written at"}}
	if p.Legend == nil || p.Net == nil || p.Placeholders {
		return table
	}
	for i, q := range p.Legend.Quantities {
		if q != nil {
			table.Add(p.Net.Parameters[i].Origin.Element, q.Tag, quantity(q), q.Pos.String())
		}
	}
	return table
}

func quantity(q *annotation.Quantity) string {
	if q.Unknown {
		return "not known"
	}
	switch {
	case !q.IsRate:
		return report.Duration(q.Value)
	case q.Value == 0:
		return "never"
	}
	return fmt.Sprintf("%s /s (once in %s)", report.Number(q.Value), report.Duration(1/q.Value))
}

func (p Page) methods() report.Table {
	table := report.Table{Header: []string{"measure", "chain", "method", "work", "estimated relative error"}}
	for _, s := range p.Solvers {
		table.Add(string(s.Measure), report.Count(s.States, "state"), s.Method, s.Work, fmt.Sprintf("%.1g", s.Error))
	}
	return table
}
