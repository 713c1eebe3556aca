package report

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/cebam/cebam/internal/measure"
)

// staysDown is the steady unavailability above which the system is taken never to come back.
const staysDown = 1 - 1e-12

// Analysis lays out the measures of one design.
func Analysis(r *measure.Result) Document {
	if r.Method == measure.Simulate {
		return simulatedAnalysis(r)
	}
	d := Document{
		Title:  fmt.Sprintf("%s: %s", cmp.Or(r.Model, "model"), Count(r.States, "state")),
		Answer: analysisAnswer(r),
		Charts: []Chart{failureRanking(r)},
		Tables: []Table{curves(r), summary(r), failureModes(r)},
	}
	d.addFirstCauses(r)
	if len(r.Times) == 0 && !slices.ContainsFunc(d.Tables, func(t Table) bool { return len(t.Rows) > 0 }) {
		d.Tables = append(d.Tables, Table{Rows: [][]string{{"For measures over time, add --at, as in --at 1h,24h."}}})
	}
	d.Tables = append(d.Tables, overflow(r))
	if r.Reduction != nil {
		return d.withReduction(r)
	}
	d.Tables = append(d.Tables, accuracy(r))
	d.addSensitivity(r.Sensitivity)
	return d
}

// accuracy claims no more than the digits shown could bear out.
func accuracy(r *measure.Result) Table {
	worst := 1e-6
	for _, s := range r.Solvers {
		worst = max(worst, s.Error)
	}
	return Table{Rows: [][]string{{fmt.Sprintf("Solved exactly, with an estimated relative error %s; --json gives the methods.", decade(worst))}}}
}

func curves(r *measure.Result) Table {
	table := Table{Header: []string{"time"}}
	var columns [][]float64
	if r.Unreliability != nil {
		table.Header, columns = append(table.Header, "unreliability"), append(columns, r.Unreliability)
	}
	if r.Unavailability != nil {
		table.Header, columns = append(table.Header, "unavailability"), append(columns, r.Unavailability)
	}
	for i, t := range r.Times {
		row := []string{Moment(t)}
		for _, column := range columns {
			row = append(row, Probability(column[i]))
		}
		if len(columns) > 0 {
			table.Add(row...)
		}
	}
	return table
}

func summary(r *measure.Result) Table {
	var table Table
	if r.MTTF != nil {
		text := "none: the system may never go down"
		if seconds := float64(*r.MTTF); !math.IsInf(seconds, 1) {
			text = Duration(seconds)
		}
		table.Add("mean time to failure", text)
	}
	if steady := r.SteadyUnavailability; steady != nil {
		remark := Duration(*steady*year) + " of downtime a year"
		if *steady > staysDown {
			remark = "in the end it stays down"
		}
		table.Add("steady unavailability", fmt.Sprintf("%s (%s)", Probability(*steady), remark))
	}
	return table
}

// rankedMoment gives the failure modes and the unavailability at the last time asked for or, with none, in the long run.
func rankedMoment(r *measure.Result) (when string, probabilities map[string]float64, down *float64) {
	when, probabilities, down = "in the long run", r.SteadyFailureModes, r.SteadyUnavailability
	if last := len(r.Times) - 1; last >= 0 {
		when, probabilities, down = "at "+Moment(r.Times[last]), map[string]float64{}, nil
		for name, curve := range r.FailureModes {
			probabilities[name] = curve[last]
		}
		if r.Unavailability != nil {
			down = &r.Unavailability[last]
		}
	}
	return when, probabilities, down
}

// failureModes ranks them. Several instances can be in a failure mode at once, so the shares of the downtime can add
// up to more than the whole.
func failureModes(r *measure.Result) Table {
	when, probabilities, down := rankedMoment(r)
	table := Table{Header: []string{"failure mode", when}}
	hasShare := down != nil && *down > 0 && !slices.ContainsFunc(slices.Collect(maps.Values(probabilities)), func(p float64) bool { return p > *down*(1+1e-6) })
	if hasShare {
		table.Header = append(table.Header, "share of downtime")
	}
	for _, name := range ranked(probabilities) {
		row := []string{name, Probability(probabilities[name])}
		if hasShare {
			row = append(row, Percent(probabilities[name] / *down))
		}
		table.Add(row...)
	}
	return table
}

// ranked lists the names by falling value.
func ranked(values map[string]float64) []string {
	return slices.SortedFunc(maps.Keys(values), func(a, b string) int {
		return cmp.Or(cmp.Compare(float32(values[b]), float32(values[a])), cmp.Compare(a, b))
	})
}

func overflow(r *measure.Result) Table {
	table := Table{Header: []string{"queue", "capacity"}}
	last := len(r.Times) - 1
	if last >= 0 {
		table.Header = append(table.Header, "full at "+Moment(r.Times[last]))
	}
	if r.SteadyUnavailability != nil {
		table.Header = append(table.Header, "full in the long run")
	}
	for _, o := range r.Overflow {
		row := []string{o.Queue, fmt.Sprint(o.Capacity)}
		if last >= 0 {
			row = append(row, Probability(o.Full[last]))
		}
		if o.Steady != nil {
			row = append(row, Probability(*o.Steady))
		}
		if o.TurnsAway {
			row = append(row, "= share of arrivals turned away")
		}
		table.Add(row...)
	}
	return table
}
