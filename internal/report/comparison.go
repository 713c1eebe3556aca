package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/study"
)

// Comparison lays out alternatives, the best first.
func Comparison(c *study.Comparison) Document {
	by := heading(c.Columns[c.By])
	return Document{
		Title:  fmt.Sprintf("%s beside %s, ranked by %s", c.Base().Name, Count(len(c.Entries)-1, "alternative"), by),
		Answer: bestAlternative(c),
		Charts: append([]Chart{alternativeBars(c)}, alternativeCurves(c)...),
		Tables: []Table{alternatives(c), assumptions(c), caveats(c), glossary(c.Columns)},
	}.WithGoals(c.Checks)
}

func bestAlternative(c *study.Comparison) string {
	best, base, column := c.Entries[0], c.Base(), c.Columns[c.By]
	value := amount(best.Value(c.By), column.Unit)
	if best.Rank == 0 {
		return fmt.Sprintf("No alternative could be ranked by %s.", heading(column))
	}
	text := fmt.Sprintf("%s is best, with %s of %s against %s for the base", best.Name, heading(column), value, amount(base.Value(c.By), column.Unit))
	if best.Base {
		text = fmt.Sprintf("No alternative improves on the base, whose %s is %s", heading(column), value)
	}
	if slices.ContainsFunc(best.Findings, flatters) {
		text += ", but its warnings may flatter it"
	}
	if slices.ContainsFunc(c.Entries, func(e study.Entry) bool { return e.Rank == 0 }) {
		text += "; not all could be evaluated"
	}
	if best.Approximate {
		text += "; the figures are approximate"
	}
	return text + "."
}

// flatters is true of a warning on behaviour: a system that is stuck does no work, and so cannot fail.
func flatters(d diag.Diagnostic) bool { return d.Severity == diag.Warning && d.Family() == "behavior" }

func label(e study.Entry) string {
	if e.Base {
		return e.Name + " (base)"
	}
	return e.Name
}

// shownColumns keeps, of a measure at many times, the last and the one that ranks.
func shownColumns(columns []study.Column, by int) (shown []int) {
	for i, column := range columns {
		if i == by || !slices.ContainsFunc(columns, func(later study.Column) bool { return later.Name == column.Name && later.Time > column.Time }) {
			shown = append(shown, i)
		}
	}
	return shown
}

func alternatives(c *study.Comparison) Table {
	table, shown := Table{Header: []string{"rank", "alternative"}}, shownColumns(c.Columns, c.By)
	for _, i := range shown {
		table.Header = append(table.Header, heading(c.Columns[i]), "gain")
	}
	table.Header = append(table.Header, "findings")
	for _, e := range c.Entries {
		row := []string{"-", label(e)}
		if e.Rank > 0 {
			row[0] = fmt.Sprint(e.Rank)
		}
		for _, i := range shown {
			row = append(row, amount(e.Value(i), c.Columns[i].Unit), gain(e, i, c.Columns[i].LowerIsBetter))
		}
		table.Add(append(row, codes(e.Outcome))...)
	}
	return withoutEmptyNotes(table)
}

// gain shows more digits of a reduction that would round to the whole.
func gain(e study.Entry, column int, reduces bool) string {
	if e.Base || e.Value(column) == nil || e.Gains[column] == nil {
		return "-"
	}
	switch share := *e.Gains[column]; {
	case share == 0:
		return "none"
	case share >= 9:
		return fmt.Sprintf("x%.4g", 1+share)
	case reduces && share > 0.999:
		return fmt.Sprintf("%+.6g%%", 100*share)
	case share <= -9:
		return fmt.Sprintf("%.0f%%", 100*share)
	default:
		return fmt.Sprintf("%+.3g%%", 100*share)
	}
}

func assumptions(c *study.Comparison) Table {
	table := Table{Header: []string{"alternative", "assumed"}}
	for _, e := range c.Entries {
		if e.Assumption != "" {
			table.Add(e.Name, e.Assumption)
		}
	}
	return table
}

// caveats leaves out the warnings that an alternative merely inherits from the base's files.
func caveats(c *study.Comparison) Table {
	table, base := Table{Header: []string{"alternative", "finding"}}, c.Base()
	for _, e := range c.Entries {
		for _, d := range e.Findings.Sorted() {
			inherited := slices.ContainsFunc(base.Findings, func(b diag.Diagnostic) bool { return b.Code == d.Code && b.Message == d.Message })
			if d.Severity != diag.Note && (flatters(d) || !inherited) {
				table.Add(label(e), fmt.Sprintf("%s: %s [%s]", d.Severity, d.Message, d.Code))
			}
		}
	}
	return table
}

func alternativeBars(c *study.Comparison) Chart {
	column := c.Columns[c.By]
	chart := Chart{Title: "Alternatives by " + heading(column), XLabel: heading(column)}
	for _, e := range c.Entries {
		if v := e.Value(c.By); v != nil && !math.IsInf(float64(v.Amount), 0) {
			chart.Bars = append(chart.Bars, Bar{label(e), float64(v.Amount), amount(v, column.Unit)})
		}
	}
	return chart
}

// alternativeCurves draws each measure that was asked for at several times.
func alternativeCurves(c *study.Comparison) (charts []Chart) {
	for _, name := range timedNames(c.Columns) {
		var moments []int
		for i, column := range c.Columns {
			if column.Timed && column.Name == name {
				moments = append(moments, i)
			}
		}
		slices.SortFunc(moments, func(a, b int) int { return cmp.Compare(c.Columns[a].Time, c.Columns[b].Time) })
		chart := Chart{Title: "The " + name + " of each alternative", XLabel: "time", YLabel: name, Time: true}
		for _, e := range c.Entries {
			curve := Series{Name: label(e)}
			for _, i := range moments {
				curve.add(c.Columns[i].Time, e.Value(i))
			}
			if len(curve.X) > 1 {
				chart.Series = append(chart.Series, curve)
			}
		}
		if len(chart.Series) > 0 {
			charts = append(charts, chart)
		}
	}
	return charts
}

func timedNames(columns []study.Column) (names []string) {
	for _, c := range columns {
		if c.Timed && !slices.Contains(names, c.Name) {
			names = append(names, c.Name)
		}
	}
	return names
}

// add passes over a value that cannot be drawn.
func (s *Series) add(x float64, y *study.Value) {
	if y != nil && !math.IsInf(float64(y.Amount), 0) {
		s.X, s.Y = append(s.X, x), append(s.Y, float64(y.Amount))
	}
}
