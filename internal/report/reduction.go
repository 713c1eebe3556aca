package report

import (
	"fmt"
	"strings"

	"github.com/cebam/cebam/internal/measure"
)

// withReduction marks an analysis as approximate.
func (d Document) withReduction(r *measure.Result) Document {
	d.Title += ", approximate"
	if d.Answer != "" {
		d.Answer += " These figures are approximate: they come from a reduced model."
	}
	d.Tables = append(d.Tables, reduction(r)...)
	return d
}

// reduction shows how the approximate model came about, and how far to trust it.
func reduction(r *measure.Result) []Table {
	subnets := Table{Header: []string{"reduced subnet", "rule", "shared parts"}}
	rates := Table{Header: []string{"aggregated transition", "rate per second, at the start and after each iteration"}}
	for _, s := range r.Reduction.Subnets {
		subnets.Add(s.Instance+": "+strings.Join(s.Activities, ", "), s.Rule, strings.Join(s.Shares, ", "))
		for _, exit := range s.Exits {
			texts := make([]string, len(exit.Rates))
			for i, rate := range exit.Rates {
				texts[i] = Number(rate)
			}
			rates.Add(exit.Transition, strings.Join(texts, "  "))
		}
	}
	kept := Table{Header: []string{"not reduced", "because"}}
	for _, k := range r.Reduction.Kept {
		kept.Add(k.Instance+": "+k.Activity, k.Reason)
	}
	models := Table{Header: []string{"auxiliary model", "states for tuning", "states for the estimate"}}
	for i, c := range r.Reduction.Components {
		models.Add(c.Name, fmt.Sprint(c.States), fmt.Sprint(r.Reduction.AuxiliaryStates[i]))
	}
	estimates := Table{Header: []string{"measure", "estimated relative error"}}
	for _, name := range measure.All {
		if estimate, ok := r.Reduction.Error[name]; ok {
			estimates.Add(string(name), fmt.Sprintf("%.2g%%", 100*max(estimate, 1e-6)))
		}
	}
	closing := fmt.Sprintf("Approximate: solved on a model of %s with %s reduced. The errors are estimates, not bounds.",
		Count(r.States, "state"), Count(len(r.Reduction.Subnets), "subnet"))
	return []Table{subnets, kept, rates, models, estimates, {Rows: [][]string{{closing}}}}
}
