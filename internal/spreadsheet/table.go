package spreadsheet

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/plaintext"
)

const (
	// headerSearch is how many rows may come before the header.
	headerSearch = 50
	// mostFindings ends the list of a file's faults.
	mostFindings = 20
)

// Column is one that the caller wants, by any of its names. Case, spaces and punctuation do not count.
type Column struct {
	Names    []string
	Optional bool
}

// Row has a cell, trimmed, for each wanted column.
type Row struct {
	Line  int
	Cells []string
}

// Table is the rows below the header that are not empty.
type Table struct {
	Rows []Row

	file      string
	delimiter rune
	// at is where each wanted column is in the file, or -1.
	at      []int
	units   []string
	decimal rune
}

// Has reports whether the file has a wanted column.
func (t *Table) Has(column int) bool { return t.at[column] >= 0 }

// Unit is what the header has in brackets after a column's name, or "".
func (t *Table) Unit(column int) string { return t.units[column] }

func problem(code, file string, line int, message, cure string) diag.List {
	return diag.List{{Code: code, Severity: diag.Error, Position: diag.Position{File: file, Line: line}, Message: message, Cure: cure}}
}

// Decode gives the text of a file. It guesses no code page.
func Decode(file string, data []byte) (string, diag.List) {
	text := plaintext.Decode(data)
	if strings.HasPrefix(text, "PK\x03\x04") || strings.HasPrefix(text, "\xd0\xcf\x11\xe0") {
		return "", problem("input.encoding", file, 0, "the file is a workbook or an archive", "save the sheet as CSV in UTF-8")
	}
	for i, line := range strings.Split(text, "\n") {
		if !utf8.ValidString(line) || strings.ContainsRune(line, 0) {
			return "", problem("input.encoding", file, i+1, "the file is not UTF-8 or UTF-16 text", "save it as CSV in UTF-8")
		}
	}
	// Old programs end a file with Ctrl-Z.
	return strings.TrimSuffix(text, "\x1a"), nil
}

// Read finds the header, under whichever delimiter shows the wanted columns, and reads the rows below it.
// The table is nil if there are errors.
func Read(file string, data []byte, columns ...Column) (*Table, diag.List) {
	text, found := Decode(file, data)
	if found != nil {
		return nil, found
	}
	var best *Table
	var rest *csv.Reader
	var header []string
	for _, delimiter := range ",;\t|" {
		t := &Table{file: file, delimiter: delimiter}
		reader := csv.NewReader(strings.NewReader(text))
		reader.Comma, reader.FieldsPerRecord, reader.TrimLeadingSpace = delimiter, -1, delimiter != '\t'
		if cells := t.findHeader(reader, columns); cells != nil && len(cells) > len(header) {
			best, rest, header = t, reader, cells
		}
	}
	if best == nil {
		return nil, missingHeader(file, text, columns)
	}
	line, _ := rest.FieldPos(0)
	if found = append(best.checkHeader(header, columns, line), best.readRows(rest, header)...); found != nil {
		return nil, found
	}
	best.settleDecimal()
	return best, nil
}

var unitInBrackets = regexp.MustCompile(`^(.*?)\s*[(\[]\s*(.*?)\s*[)\]]$`)

func splitUnit(heading string) (name, unit string) {
	if match := unitInBrackets.FindStringSubmatch(strings.TrimSpace(heading)); match != nil {
		return match[1], match[2]
	}
	return heading, ""
}

func fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// rank is the index of the column's name that a heading has, or -1.
func (c Column) rank(heading string) int {
	name, _ := splitUnit(heading)
	return slices.IndexFunc(c.Names, func(wanted string) bool { return fold(wanted) == fold(name) })
}

// findHeader reads up to the first row that has all the required columns, and returns it.
func (t *Table) findHeader(reader *csv.Reader, columns []Column) []string {
	for range headerSearch {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		t.at, t.units = slices.Repeat([]int{-1}, len(columns)), make([]string, len(columns))
		complete := err == nil
		for i, column := range columns {
			for j, heading := range cells {
				if rank := column.rank(heading); rank >= 0 && (t.at[i] < 0 || rank < column.rank(cells[t.at[i]])) {
					t.at[i] = j
					_, t.units[i] = splitUnit(heading)
				}
			}
			complete = complete && (column.Optional || t.Has(i))
		}
		if complete {
			return cells
		}
	}
	return nil
}

func missingHeader(file, text string, columns []Column) diag.List {
	if strings.TrimSpace(text) == "" {
		return problem("input.file", file, 0, "the file is empty", "save it again")
	}
	var wanted []string
	for _, c := range columns {
		if !c.Optional {
			wanted = append(wanted, fmt.Sprintf("one named %q", strings.Join(c.Names, `" or "`)))
		}
	}
	return problem("input.incomplete", file, 1, "the file has no header row with the columns that are needed", "among its columns, have "+strings.Join(wanted, ", and "))
}

func (t *Table) checkHeader(header []string, columns []Column, line int) (found diag.List) {
	for i, column := range columns {
		for j, heading := range header {
			if t.Has(i) && j != t.at[i] && column.rank(heading) == column.rank(header[t.at[i]]) {
				found = append(found, problem("input.ambiguous", t.file, line, fmt.Sprintf("two columns are named %q", heading), "rename or remove one")...)
			}
		}
	}
	return found
}

func (t *Table) readRows(reader *csv.Reader, header []string) (found diag.List) {
	for len(found) < mostFindings {
		cells, err := reader.Read()
		if parse, malformed := errors.AsType[*csv.ParseError](err); malformed {
			found = append(found, problem("input.syntax", t.file, parse.StartLine, "the row cannot be read: "+parse.Err.Error(),
				"put a cell that holds a quotation mark in quotes, and double the mark")...)
			continue
		} else if err != nil {
			break
		}
		line, _ := reader.FieldPos(0)
		filled := func(cell string) bool { return strings.TrimSpace(cell) != "" }
		switch {
		case !slices.ContainsFunc(cells, filled) || slices.Equal(cells, header):
		case len(cells) > len(header) && slices.ContainsFunc(cells[len(header):], filled):
			found = append(found, problem("input.syntax", t.file, line, fmt.Sprintf("the row has %d cells, but the header has %d", len(cells), len(header)),
				"put a value that holds the delimiter, such as a number with a decimal comma, in quotes")...)
		default:
			row := Row{Line: line, Cells: make([]string, len(t.at))}
			for i, at := range t.at {
				if at >= 0 && at < len(cells) {
					row.Cells[i] = strings.TrimSpace(cells[at])
				}
			}
			t.Rows = append(t.Rows, row)
		}
	}
	return found
}
