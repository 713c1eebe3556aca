package spreadsheet

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/cebam/cebam/diag"
)

var (
	// withPoint and withComma match a number by its decimal mark. The other mark may group thousands.
	withPoint = regexp.MustCompile(`^[-+]?(\d*|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?([eE][-+]?\d+)?$`)
	withComma = regexp.MustCompile(`^[-+]?(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?([eE][-+]?\d+)?$`)
	// spacedThousands matches groups that spaces or apostrophes set apart.
	spacedThousands = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}([\pZ'’]\d{3})+([.,]\d*)?$`)
	groupMarks      = regexp.MustCompile(`[\pZ'’]`)
)

func normalise(cell string) string {
	// A leading apostrophe or ="…" is how a spreadsheet keeps a number as text.
	cell = strings.ReplaceAll(strings.Trim(strings.TrimLeft(cell, "'="), `"`), "−", "-")
	if spacedThousands.MatchString(cell) {
		return groupMarks.ReplaceAllString(cell, "")
	}
	return cell
}

// settleDecimal finds the decimal mark from the cells that can be read in one way only. It stays 0 if none can, or if
// they disagree.
func (t *Table) settleDecimal() {
	point, comma := false, false
	for _, row := range t.Rows {
		for _, cell := range row.Cells {
			if strings.ContainsAny(cell, ".,") {
				asPoint, asComma := withPoint.MatchString(normalise(cell)), withComma.MatchString(normalise(cell))
				point, comma = point || asPoint && !asComma, comma || asComma && !asPoint
			}
		}
	}
	switch {
	case point && !comma:
		t.decimal = '.'
	case comma && !point:
		t.decimal = ','
	}
}

// Number reads a cell of a row.
func (t *Table) Number(row Row, column int) (float64, diag.List) {
	cell := normalise(row.Cells[column])
	asPoint, asComma := withPoint.MatchString(cell), withComma.MatchString(cell)
	if asPoint && asComma && strings.ContainsAny(cell, ".,") {
		switch {
		case t.decimal == '.' || t.decimal == 0 && t.delimiter == ',' && strings.Contains(cell, "."):
			asComma = false
		case t.decimal == ',' || t.decimal == 0 && t.delimiter == ';' && strings.Contains(cell, ","):
			asPoint = false
		default:
			return 0, problem("input.ambiguous", t.file, row.Line, fmt.Sprintf("%s may have a decimal mark or grouped thousands", row.Cells[column]),
				"write numbers with one kind of decimal mark, and without grouping")
		}
	}
	if asPoint {
		cell = strings.ReplaceAll(cell, ",", "")
	} else {
		cell = strings.ReplaceAll(strings.ReplaceAll(cell, ".", ""), ",", ".")
	}
	value, err := strconv.ParseFloat(cell, 64)
	if err != nil || !asPoint && !asComma {
		return 0, problem("input.bad-value", t.file, row.Line, fmt.Sprintf("%q is not a number", row.Cells[column]),
			"write a plain number with its unit in the header, and remove rows that hold remarks or totals")
	}
	return value, nil
}
