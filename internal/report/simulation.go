package report

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/cebam/cebam/internal/measure"
)

// simulatedAnalysis shows no value without its interval.
func simulatedAnalysis(r *measure.Result) Document {
	show := func(e measure.Estimate, value float64) string {
		if e.Measure == measure.MTTF {
			return roughDuration(value)
		}
		return fmt.Sprintf("%.4g", value)
	}
	d := simulation(cmp.Or(r.Model, "model"), r.Estimates, Moment, show)
	if d.Charts = []Chart{failureRanking(r)}; analysisAnswer(r) != "" {
		d.Answer = "Approximately, by simulation: " + analysisAnswer(r)
	}
	for _, e := range r.Estimates {
		if e.BoundOnly && e.Of == "" {
			d.Answer = "The simulation saw too few failures for more than upper bounds; see the table."
		}
	}
	return d
}

func simulatedSolution(s *measure.Solution) Document {
	return simulation(cmp.Or(s.Net, "net"), s.Estimates, Number, func(_ measure.Estimate, value float64) string { return fmt.Sprintf("%.5g", value) })
}

func simulation(name string, estimates measure.Estimates, moment func(float64) string, show func(measure.Estimate, float64) string) Document {
	table := Table{Header: []string{"measure", "time", "estimate", "95% interval", "runs", "method"}}
	for _, e := range estimates {
		when, value, interval := "", show(e, e.Value), show(e, e.Low)+" to "+show(e, e.High)
		if e.Time != nil {
			when = moment(*e.Time)
		}
		if e.BoundOnly {
			value, interval = "< "+show(e, e.High), "never observed"
		}
		label := strings.TrimSpace(string(e.Measure) + " " + e.Of)
		if e.Measure == measure.FailureModes {
			label = e.Of
		}
		table.Add(label, when, value, interval, strings.Fields(Count(int(e.Runs), "run"))[0], e.Method)
	}
	return Document{Title: name + ": approximate, by simulation", Tables: []Table{table}}
}
