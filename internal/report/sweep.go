package report

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/cebam/cebam/internal/study"
)

// mostCurves is how many curves one chart can tell apart.
const mostCurves = 12

// Sweep lays out the points of a sweep.
func Sweep(s *study.Sweep) Document {
	table := Table{Header: sweepHeader(s)}
	for _, p := range s.Points {
		var row []string
		for _, axis := range s.Grid {
			row = append(row, p.Set[axis.Name])
		}
		for i, c := range s.Columns {
			row = append(row, amount(p.Value(i), c.Unit))
		}
		for _, check := range p.Checks {
			row = append(row, verdicts[check.Verdict])
		}
		table.Add(append(row, codes(p.Outcome))...)
	}
	var summary Table
	if len(s.Goals) > 0 {
		summary.Add(SweepGoals(s))
	}
	return Document{
		Title:  "Sweep of " + Count(len(s.Points), "point"),
		Answer: sweepRange(s),
		Charts: sweepCharts(s),
		Tables: []Table{withoutEmptyNotes(table), glossary(s.Columns), summary},
	}
}

// SweepGoals says in a sentence how many points meet the goals.
func SweepGoals(s *study.Sweep) string {
	return fmt.Sprintf("Every goal is met at %d of %s.", s.Meeting(), Count(len(s.Points), "point"))
}

func sweepHeader(s *study.Sweep) (header []string) {
	for _, axis := range s.Grid {
		header = append(header, axis.Name)
	}
	for _, c := range s.Columns {
		header = append(header, heading(c))
	}
	for _, goal := range s.Goals {
		header = append(header, goal.Text)
	}
	return append(header, "findings")
}

// sweepRange tells where the leading measure is lowest and highest.
func sweepRange(s *study.Sweep) string {
	i := shownColumns(s.Columns, -1)[0]
	points := slices.DeleteFunc(slices.Clone(s.Points), func(p study.Point) bool { return p.Value(i) == nil })
	if len(points) == 0 {
		return "No point gave " + heading(s.Columns[i]) + "."
	}
	order := func(a, b study.Point) int { return cmp.Compare(a.Values[i].Amount, b.Values[i].Amount) }
	describe := func(p study.Point) string {
		return amount(p.Values[i], s.Columns[i].Unit) + " at " + strings.Join(s.Grid.Assignments(p.Index), ", ")
	}
	text := fmt.Sprintf("The %s runs from %s to %s.", heading(s.Columns[i]), describe(slices.MinFunc(points, order)), describe(slices.MaxFunc(points, order)))
	if points[0].Approximate {
		text += " The figures are approximate."
	}
	if len(s.Goals) > 0 {
		text += " " + SweepGoals(s)
	}
	return text
}

// sweepCharts draws each measure over the numeric axis with the most values, with a curve for each combination of
// the other axes.
func sweepCharts(s *study.Sweep) (charts []Chart) {
	along := 0
	for i, axis := range s.Grid {
		if len(axis.Numbers) > len(s.Grid[along].Numbers) {
			along = i
		}
	}
	axis := s.Grid[along]
	if len(axis.Numbers) < 2 {
		return nil
	}
	for _, column := range shownColumns(s.Columns, -1) {
		name := heading(s.Columns[column])
		chart := Chart{Title: name + " over " + axis.Name, XLabel: axis.Name, YLabel: name, Time: axis.Time, LogX: axis.Log && slices.Min(axis.Numbers) > 0}
		chart.TimeY = s.Columns[column].Unit == study.Seconds
		if chart.Series = sweepCurves(s, along, column); len(chart.Series) > mostCurves {
			chart.Title += fmt.Sprintf(" (the first %d of %d curves)", mostCurves, len(chart.Series))
			chart.Series = chart.Series[:mostCurves]
		}
		charts = append(charts, chart)
	}
	return charts
}

func sweepCurves(s *study.Sweep, along, column int) (curves []Series) {
	x := func(p study.Point) float64 { return s.Grid[along].Numbers[s.Grid.Position(p.Index)[along]] }
	numbers := map[string]int{}
	for _, p := range slices.SortedStableFunc(slices.Values(s.Points), func(a, b study.Point) int { return cmp.Compare(x(a), x(b)) }) {
		name := strings.Join(slices.Delete(s.Grid.Assignments(p.Index), along, along+1), ", ")
		if _, known := numbers[name]; !known {
			numbers[name], curves = len(curves), append(curves, Series{Name: cmp.Or(name, heading(s.Columns[column]))})
		}
		curves[numbers[name]].add(x(p), p.Value(column))
	}
	return slices.DeleteFunc(curves, func(curve Series) bool { return len(curve.X) == 0 })
}

// WriteSweepCSV writes a row for each point, with every digit and with times in seconds.
func WriteSweepCSV(w io.Writer, s *study.Sweep) error {
	exact := func(value float64) string { return strconv.FormatFloat(value, 'g', -1, 64) }
	var header []string
	for _, name := range sweepHeader(s) {
		header = append(header, inert(name))
	}
	rows := [][]string{header}
	for _, p := range s.Points {
		var row []string
		for i, value := range s.Grid.Position(p.Index) {
			if axis := s.Grid[i]; axis.Numbers != nil {
				row = append(row, exact(axis.Numbers[value]))
			} else {
				row = append(row, inert(axis.Texts[value]))
			}
		}
		for i := range s.Columns {
			text := ""
			if v := p.Value(i); v != nil {
				text = strings.TrimPrefix(exact(float64(v.Amount)), "+")
			}
			row = append(row, text)
		}
		for _, check := range p.Checks {
			row = append(row, string(check.Verdict))
		}
		rows = append(rows, append(row, codes(p.Outcome)))
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// inert keeps a spreadsheet from taking text for a formula.
func inert(text string) string {
	if text = cell(text); strings.IndexAny(strings.TrimSpace(text), "=+-@") == 0 {
		return "'" + text
	}
	return text
}
