package loadtest

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/spreadsheet"
	"github.com/cebam/cebam/predict/service"
)

const (
	// minPoints leaves three points to fit and two to test in each validation.
	minPoints = 5
	maxPoints = 200
)

// Units are those of a file whose header gives none.
type Units struct{ Rate, Time string }

// Data is the load tests of a file, in the order of their rates.
type Data struct {
	File     string
	Points   []service.Point
	rateSize float64
}

type reader struct {
	file  string
	table *spreadsheet.Table
	found diag.List
}

// Read reads a CSV file of arrival rates and mean response times.
func Read(file string, content []byte, units Units) (*Data, diag.List) {
	table, found := spreadsheet.Read(file, content, spreadsheet.Column{Names: rateColumn.headers}, spreadsheet.Column{Names: timeColumn.headers})
	if table == nil {
		return nil, found
	}
	r := &reader{file, table, found}
	rateSize, timeSize := r.unit(0, rateColumn, units.Rate), r.unit(1, timeColumn, units.Time)
	data := &Data{File: file, rateSize: rateSize}
	if count := len(table.Rows); count > maxPoints {
		r.fail("input.limit", table.Rows[maxPoints].Line, fmt.Sprintf("the file has %d load tests, and the limit is %d", count, maxPoints),
			"give one row for each rate, with the mean of its response times")
		return nil, r.found
	} else if count < minPoints {
		r.tooFew()
	}
	data.Points = r.points(rateSize, timeSize)
	if r.found.HasErrors() {
		return nil, r.found
	}
	return data, r.found
}

func (r *reader) fail(code string, line int, message, cure string) {
	r.found = append(r.found, diag.Diagnostic{
		Code: code, Severity: diag.Error, Position: diag.Position{File: r.file, Line: line}, Message: message, Cure: cure,
	})
}

func (r *reader) tooFew() {
	rows, line := r.table.Rows, 0
	if len(rows) > 0 {
		line = rows[len(rows)-1].Line
	}
	r.fail("input.incomplete", line, fmt.Sprintf("fitting and validating needs %d load tests, and the file ends after %d", minPoints, len(rows)),
		"measure at more rates, some of them near saturation")
}

// unit gives the size of a column's unit, or 1 after an error.
func (r *reader) unit(index int, c column, flag string) float64 {
	header := r.table.Unit(index)
	cure := fmt.Sprintf("head the column \"%s (%s)\", or give %s %s, with the unit that you measured in", c.name, c.example, c.flag, c.example)
	if header == "" && flag == "" {
		r.fail("input.missing-unit", 0, "the "+c.name+" has no unit", cure)
		return 1
	}
	size, err := c.size(cmp.Or(header, flag))
	if err != nil {
		r.fail("input.bad-value", 0, err.Error(), cure)
		return 1
	}
	if other, _ := c.size(cmp.Or(flag, header)); !same(size, other) {
		r.fail("input.ambiguous", 0, fmt.Sprintf("the header gives the %s in %s, but %s says %s", c.name, header, c.flag, flag),
			"leave out "+c.flag+", or correct the header")
	}
	return size
}

func (r *reader) points(rateSize, timeSize float64) []service.Point {
	var (
		points []service.Point
		lines  []int
	)
	for _, row := range r.table.Rows {
		p := service.Point{Rate: r.value(row, 0, rateColumn, rateSize), Time: r.value(row, 1, timeColumn, timeSize)}
		if earlier := indexOf(points, p.Rate); earlier >= 0 && p.Rate > 0 {
			r.fail("input.ambiguous", row.Line, fmt.Sprintf("the rate %s was already given on line %d", row.Cells[0], lines[earlier]),
				"keep one row for each rate, with the mean over all its requests")
		}
		points, lines = append(points, p), append(lines, row.Line)
	}
	slices.SortFunc(points, func(a, b service.Point) int { return cmp.Compare(a.Rate, b.Rate) })
	return points
}

// value gives 0 after an error.
func (r *reader) value(row spreadsheet.Row, index int, c column, size float64) float64 {
	number, found := r.table.Number(row, index)
	r.found = append(r.found, found...)
	switch {
	case found.HasErrors():
	case number <= 0:
		r.fail("input.bad-value", row.Line, fmt.Sprintf("the %s %s is not positive", c.name, row.Cells[index]), "correct it, or remove the row")
	case !inRange(number * size):
		r.fail("input.bad-value", row.Line, fmt.Sprintf("the %s %s is out of range", c.name, row.Cells[index]), "check the number and its unit")
	default:
		return number * size
	}
	return 0
}

// same allows for the rounding of a change of unit.
func same(a, b float64) bool { return math.Abs(a-b) <= 1e-9*a }

func indexOf(points []service.Point, rate float64) int {
	return slices.IndexFunc(points, func(p service.Point) bool { return same(p.Rate, rate) })
}
