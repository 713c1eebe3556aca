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
	Header []string
	Rows   [][]string
}

// Add appends a row.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, cells) }

// Document is a title and tables.
type Document struct {
	Title  string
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
