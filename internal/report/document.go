package report

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/cebam/cebam/internal/terminal"
)

// Table is rows of text, with or without a header.
type Table struct {
	Caption string
	Header  []string
	Rows    [][]string
}

// Add appends a row.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, cells) }

// Chart is curves over one axis or, if Bars is set, a ranking. Only the HTML report draws it.
type Chart struct {
	Title, XLabel, YLabel string
	// Time and TimeY mark X and Y as seconds. LogX asks for a logarithmic X axis; that of Y is chosen from the values.
	Time, TimeY, LogX bool
	Series            []Series
	Bars              []Bar
}

// Series is one curve.
type Series struct {
	Name string
	X, Y []float64
	// Scatter asks for the points alone, without a line through them.
	Scatter bool
}

// Bar is one line of a ranking. Its value may be negative.
type Bar struct {
	Name  string
	Value float64
	// Label is the value as it is to be shown.
	Label string
}

// Document is a result laid out, whatever the medium.
type Document struct {
	Title string
	// Answer is the result in a sentence, with which the HTML report opens.
	Answer string
	Charts []Chart
	Tables []Table
}

// WriteText writes the tables that have rows, in aligned columns.
func (d Document) WriteText(w io.Writer) error {
	columns := tabwriter.NewWriter(w, 0, 0, 3, ' ', 0)
	fmt.Fprintln(columns, cell(d.Title))
	for _, table := range d.Tables {
		if len(table.Rows) == 0 {
			continue
		}
		fmt.Fprintln(columns)
		if table.Caption != "" {
			fmt.Fprintln(columns, cell(table.Caption))
		}
		for _, row := range append([][]string{table.Header}, table.Rows...) {
			cells := make([]string, len(row))
			for i, text := range row {
				cells[i] = cell(text)
			}
			if len(cells) > 0 {
				fmt.Fprintln(columns, strings.TrimRight(strings.Join(cells, "\t"), "\t"))
			}
		}
	}
	return columns.Flush()
}

func cell(text string) string { return strings.ReplaceAll(terminal.Plain(text), "\n", " ") }
