package report

import (
	"cmp"
	"fmt"
	"math"

	"github.com/cebam/cebam/internal/measure"
)

// Solution lays out the measures of a bare net, whose unit of time is the net's own.
func Solution(s *measure.Solution) Document {
	if s.Method == measure.Simulate {
		return simulatedSolution(s)
	}
	title := fmt.Sprintf("%s: %s, %s", cmp.Or(s.Net, "net"), Count(s.States, "state"), Count(s.Transitions, "transition"))
	steady := Table{Header: []string{"measure", "steady state"}}
	for _, name := range s.Measures {
		if s.Steady != nil {
			steady.Add(name, precise(s.Steady[name]))
		}
	}
	var passage Table
	if s.MeanTime != nil && math.IsInf(float64(*s.MeanTime), 1) {
		passage.Add("mean time", "none: it is reached with probability "+precise(*s.EverReached))
	} else if s.MeanTime != nil {
		passage.Add("mean time", precise(float64(*s.MeanTime)))
	}
	if len(s.Measures) == 0 && s.MeanTime == nil && len(s.Reached) == 0 {
		passage.Add("For measures, add --steady, --at, --measure or --until.")
	}
	return Document{Title: title, Tables: []Table{
		steady,
		overTime("time", s.Times, s.Measures, s.Transient),
		overTime("sum up to", s.Times, s.Measures, s.Cumulative),
		overTime("mean up to", s.Times, s.Measures, s.Average),
		overTime("time", s.Times, []string{"reached"}, map[string][]float64{"reached": s.Reached}),
		passage,
		solvers(s.Solvers),
	}}
}

func precise(value float64) string { return fmt.Sprintf("%.8g", value) }

// overTime runs the longer of times and measures down the page.
func overTime(corner string, times []float64, names []string, curves map[string][]float64) Table {
	if len(names) == 0 || len(curves[names[0]]) == 0 {
		return Table{}
	}
	rows := [][]string{append([]string{corner}, names...)}
	for i, t := range times {
		row := []string{Number(t)}
		for _, name := range names {
			row = append(row, precise(curves[name][i]))
		}
		rows = append(rows, row)
	}
	if len(names) > max(4, len(times)) {
		rows = transpose(rows)
	}
	return Table{Header: rows[0], Rows: rows[1:]}
}

func transpose(rows [][]string) [][]string {
	columns := make([][]string, len(rows[0]))
	for _, row := range rows {
		for i, text := range row {
			columns[i] = append(columns[i], text)
		}
	}
	return columns
}

func solvers(list []measure.Solver) Table {
	table := Table{Header: []string{"solved for", "relative error", "method"}}
	for _, s := range list {
		table.Add(string(s.Measure), decade(s.Error), s.Method+", "+s.Work)
	}
	return table
}

// decade rounds an error estimate up to a power of ten, and to no less than the rounding of the values shown.
func decade(estimate float64) string {
	return fmt.Sprintf("< 1e%d", int(math.Ceil(math.Log10(max(estimate, 1e-12)))))
}
