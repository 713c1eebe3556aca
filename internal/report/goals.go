package report

import (
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/study"
)

var verdicts = map[study.Verdict]string{
	study.Met:      "met",
	study.Missed:   "MISSED",
	study.TooClose: "NOT MET: within its error of the bound",
	study.Unknown:  "NOT MET: not computed",
}

// WithGoals adds whether each goal is met.
func (d Document) WithGoals(checks []study.Check) Document {
	table := Table{Header: []string{"goal", "value", "verdict"}}
	for _, c := range checks {
		table.Add(c.Goal, amount(c.Value, c.Unit), verdicts[c.Verdict])
	}
	if len(checks) > 0 {
		d.Tables = append(slices.Clip(d.Tables), table)
	}
	if !study.AllMet(checks) {
		d.Answer = strings.TrimSpace(d.Answer + " A goal is not met.")
	}
	return d
}

func amount(v *study.Value, unit study.Unit) string {
	switch {
	case v == nil:
		return "-"
	case unit == study.Probability:
		return Probability(float64(v.Amount))
	case unit == study.Seconds:
		return Duration(float64(v.Amount))
	}
	return Number(float64(v.Amount))
}

// heading is a column as --by and --require take it.
func heading(c study.Column) string {
	if c.Timed {
		return c.Name + "@" + strings.ReplaceAll(Moment(c.Time), " ", "")
	}
	return c.Name
}

func glossary(columns []study.Column) Table {
	var table Table
	if slices.ContainsFunc(columns, func(c study.Column) bool { return c.Name == study.Downtime && c.Unit == study.Seconds }) {
		table.Add("Downtime is the expected time down within the first year.")
	}
	return table
}

// codes lists the errors and warnings of an outcome.
func codes(o study.Outcome) string {
	var list []string
	for _, d := range o.Findings {
		if d.Severity != diag.Note && !slices.Contains(list, d.Code) {
			list = append(list, d.Code)
		}
	}
	if o.Findings.HasErrors() {
		return "failed: " + strings.Join(list, " ")
	}
	if o.Approximate {
		list = append(list, "approximate")
	}
	return strings.Join(list, " ")
}

// withoutEmptyNotes drops the last column if no row has anything in it.
func withoutEmptyNotes(t Table) Table {
	last := len(t.Header) - 1
	if !slices.ContainsFunc(t.Rows, func(row []string) bool { return row[last] != "" }) {
		t.Header = t.Header[:last]
		for i := range t.Rows {
			t.Rows[i] = t.Rows[i][:last]
		}
	}
	return t
}
