package greatspn

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/xmltext"
)

// splitLines takes bytes in an unknown encoding as they are, since only comments hold more than ASCII.
func splitLines(data []byte) []string {
	if decoded, err := xmltext.Decode(data); err == nil {
		data = decoded
	}
	return strings.Split(strings.ToValidUTF8(string(data), "?"), "\n")
}

// line is the fields of a line that is not blank.
type line struct {
	fields []string
	at     diag.Position
	// what says what the line should be, as in "a place".
	what string
}

// name is the first field without its tags.
func (l line) name() string {
	name, _, _ := strings.Cut(l.fields[0], "|")
	return name
}

// hasText reports whether anything but numbers follows the first field.
func (l line) hasText() bool {
	return slices.ContainsFunc(l.fields[1:], func(field string) bool {
		_, err := strconv.ParseFloat(field, 64)
		return err != nil
	})
}

// next takes a line of at least some fields. Once the reader is lost, it gives zeros.
func (r *reader) next(what string, fewest int) line {
	l := line{what: what, at: diag.Position{File: r.file, Line: r.taken}}
	for len(l.fields) == 0 && r.taken < len(r.lines) {
		if l.fields = strings.Fields(r.lines[r.taken]); len(l.fields) > 0 {
			l.at.Line = r.taken + 1
		}
		r.taken++
	}
	if len(l.fields) == 0 {
		r.lose(l, "the file ends where "+what+" should follow")
	} else if len(l.fields) < fewest {
		r.lose(l, "this line is too short for "+what)
	}
	if r.lost {
		l.fields = slices.Repeat([]string{"0"}, fewest)
	}
	return l
}

// lose reports a fault after which the lines cannot be told apart, since only counts say what each is.
func (r *reader) lose(l line, message string) {
	if !r.lost {
		r.Fail(l.at, "input.syntax", message, "save the net again from GreatSPN")
	}
	r.lost = true
}

func (r *reader) number(l line, field int) float64 {
	value, err := strconv.ParseFloat(l.fields[field], 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		r.lose(l, fmt.Sprintf("field %d of %s is %.40q, which is not a number", field+1, l.what, l.fields[field]))
		return 0
	}
	return value
}

func (r *reader) integer(l line, field int) int {
	value, err := strconv.ParseInt(l.fields[field], 10, 32)
	if err != nil {
		r.lose(l, fmt.Sprintf("field %d of %s is %.40q, which is not a whole number in range", field+1, l.what, l.fields[field]))
		return 0
	}
	return int(value)
}

// repeat reads as many items as a field says.
func (r *reader) repeat(l line, field int, read func()) {
	count := r.integer(l, field)
	if count < 0 {
		r.lose(l, fmt.Sprintf("field %d of %s is a negative count", field+1, l.what))
	}
	for ; count > 0 && !r.lost; count-- {
		read()
	}
}
