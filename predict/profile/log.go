package profile

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/spreadsheet"
)

// Event is one entry of a log.
type Event struct {
	Name     string
	Position diag.Position
}

// Trace is the events of one run, from the machine's start.
type Trace []Event

// ReadLog reads a table with a case column and an event column if the file's name ends in .csv or .tsv, and one trace
// a line otherwise.
func ReadLog(file string, data []byte) ([]Trace, diag.List) {
	read := readLines
	if slices.Contains([]string{".csv", ".tsv"}, strings.ToLower(filepath.Ext(file))) {
		read = readTable
	}
	traces, found := read(file, data)
	if len(traces) == 0 && !found.HasErrors() {
		found = append(found, fault("input.incomplete", diag.Position{File: file}, "the log has no event", "give at least one trace"))
	}
	return traces, found
}

func fault(code string, pos diag.Position, message, cure string) diag.Diagnostic {
	return diag.Diagnostic{Code: code, Severity: diag.Error, Position: pos, Message: message, Cure: cure}
}

const separators = ",;\t"

func readLines(file string, data []byte) ([]Trace, diag.List) {
	text, found := spreadsheet.Decode(file, data)
	if found.HasErrors() {
		return nil, found
	}
	lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n")
	split := strings.Fields
	for i, line := range lines {
		if lines[i] = strings.TrimSpace(line); strings.HasPrefix(lines[i], "#") {
			lines[i] = ""
		} else if strings.ContainsAny(lines[i], separators) {
			split = splitAtSeparators
		}
	}
	var traces []Trace
	for i, line := range lines {
		var trace Trace
		for _, name := range split(line) {
			if name = strings.Trim(strings.TrimSpace(name), `"`); name != "" {
				trace = append(trace, Event{name, diag.Position{File: file, Line: i + 1}})
			}
		}
		if trace != nil {
			traces = append(traces, trace)
		}
	}
	return traces, found
}

func splitAtSeparators(line string) []string {
	return strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(separators, r) })
}

const (
	caseColumn = iota
	eventColumn
	timeColumn
)

type timedEvent struct {
	Event
	at instant
}

func readTable(file string, data []byte) ([]Trace, diag.List) {
	table, found := spreadsheet.Read(file, data,
		spreadsheet.Column{Names: []string{"case", "case id", "trace", "trace id", "run", "session", "case:concept:name"}},
		spreadsheet.Column{Names: []string{"event", "event name", "activity", "state", "concept:name"}},
		spreadsheet.Column{Names: []string{"timestamp", "time", "time:timestamp"}, Optional: true})
	if found.HasErrors() {
		return nil, found
	}
	var cases [][]timedEvent
	index := map[string]int{}
	for _, row := range table.Rows {
		e, id := timedEvent{Event: Event{row.Cells[eventColumn], diag.Position{File: file, Line: row.Line}}}, row.Cells[caseColumn]
		var timed bool
		if e.at, timed = timeOf(table, row); !timed {
			found = append(found, fault("input.bad-value", e.Position, fmt.Sprintf("cannot read the time %q", row.Cells[timeColumn]),
				"write a number or a time such as 2024-03-01 14:05:09; without this column, the order of the rows counts"))
		}
		if id == "" || e.Name == "" {
			found = append(found, fault("input.incomplete", e.Position, "the row lacks its case or its event", "fill in both, or remove the row"))
		}
		if len(found) >= mostFaults && found.HasErrors() {
			return nil, found
		}
		if _, known := index[id]; !known {
			index[id], cases = len(cases), append(cases, nil)
		}
		cases[index[id]] = append(cases[index[id]], e)
	}
	traces := make([]Trace, len(cases))
	for i, events := range cases {
		slices.SortStableFunc(events, func(a, b timedEvent) int { return a.at.compare(b.at) })
		for _, e := range events {
			traces[i] = append(traces[i], e.Event)
		}
	}
	return traces, found
}

// instant keeps its whole part apart, since a float64 cannot hold the nanoseconds of a date.
type instant struct {
	whole    int64
	fraction float64
}

func (a instant) compare(b instant) int {
	return cmp.Or(cmp.Compare(a.whole, b.whole), cmp.Compare(a.fraction, b.fraction))
}

var dateSpelling = strings.NewReplacer("T", " ", "/", "-")

func timeOf(table *spreadsheet.Table, row spreadsheet.Row) (instant, bool) {
	if !table.Has(timeColumn) {
		return instant{}, true
	}
	text := row.Cells[timeColumn]
	if whole, err := strconv.ParseInt(text, 10, 64); err == nil {
		return instant{whole: whole}, true
	}
	for _, layout := range []string{"2006-01-02 15:04:05", "2006-01-02 15:04:05Z07:00", "2006-01-02 15:04:05Z0700", "2006-01-02 15:04", time.DateOnly} {
		if t, err := time.Parse(layout, dateSpelling.Replace(text)); err == nil {
			return instant{t.Unix(), float64(t.Nanosecond()) / 1e9}, true
		}
	}
	number, found := table.Number(row, timeColumn)
	return instant{int64(number), number - float64(int64(number))}, !found.HasErrors()
}
