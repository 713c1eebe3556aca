package vsl

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
)

// The limits on one value.
const (
	maxLength = 1 << 16
	maxDepth  = 64
)

var errTooDeep = fmt.Errorf("it is nested more than %d deep", maxDepth)

// Value is a tuple if it has fields, a list if it has items, and otherwise a leaf.
// A choice, such as closed=(…) or closed(…), is a tuple of one field.
type Value struct {
	// Text is the value as written, trimmed.
	Text   string
	Fields []Field
	Items  []*Value
}

// Field is a part of a tuple. It has no name where it is given by position, as in (5,ms).
type Field struct {
	Name  string
	Value *Value
}

var (
	namedField  = regexp.MustCompile(`^[\s\pZ]*(\pL\w*)[\s\pZ]*=`)
	calledField = regexp.MustCompile(`^[\s\pZ]*(\pL\w*)[\s\pZ]*\(`)
)

// Parse finds the structure of a value.
func Parse(text string) (*Value, error) {
	if len(text) > maxLength {
		return nil, fmt.Errorf("it is longer than %d bytes", maxLength)
	}
	return parse(text, 0)
}

// Get returns the values of the fields with that name, ignoring case.
func (v *Value) Get(name string) []*Value {
	var values []*Value
	for _, f := range v.Fields {
		if strings.EqualFold(f.Name, name) {
			values = append(values, f.Value)
		}
	}
	return values
}

func parse(text string, depth int) (*Value, error) {
	if depth > maxDepth {
		return nil, errTooDeep
	}
	text = strings.TrimSpace(text)
	parts, enclosed, err := split(text)
	v := &Value{Text: text}
	switch {
	case err != nil:
	case enclosed && text[0] != '(':
		v.Items, err = parseItems(parts, depth+1)
	case isNamed(parts[0]) || enclosed && len(parts) > 1:
		v.Fields, err = parseFields(parts, depth+1)
	case enclosed:
		return parse(parts[0], depth+1)
	}
	if err != nil {
		return nil, err
	}
	return v, nil
}

func isNamed(text string) bool { return namedField.MatchString(text) || calledField.MatchString(text) }

func parseItems(parts []string, depth int) ([]*Value, error) {
	items := make([]*Value, len(parts))
	for i, part := range parts {
		var err error
		if items[i], err = parse(part, depth); err != nil {
			return nil, err
		}
	}
	return items, nil
}

// parseFields leaves out the fields that editors write for what is not set: blank ones and null.
func parseFields(parts []string, depth int) ([]Field, error) {
	var fields []Field
	for _, part := range joinDecimalCommas(parts) {
		name := ""
		if m := namedField.FindStringSubmatch(part); m != nil {
			name, part = m[1], part[len(m[0]):]
		} else if m := calledField.FindStringSubmatch(part); m != nil {
			name, part = m[1], part[len(m[0])-1:]
		}
		value, err := parse(part, depth)
		if err != nil {
			return nil, err
		}
		if value.Text != "" && value.Text != "null" {
			fields = append(fields, Field{name, value})
		}
	}
	return fields, nil
}

// joinDecimalCommas undoes the cut at a comma that stands between two digits.
func joinDecimalCommas(parts []string) []string {
	var joined []string
	start := 0
	for i, part := range parts {
		if i+1 < len(parts) && part != "" && parts[i+1] != "" && isDigit(part[len(part)-1]) && isDigit(parts[i+1][0]) {
			continue
		}
		joined = append(joined, strings.Join(parts[start:i+1], ","))
		start = i + 1
	}
	return joined
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// split cuts text at its outermost commas, after taking off a pair of brackets that encloses all of it.
func split(text string) (parts []string, enclosed bool, err error) {
	commas, firstClose, err := scan(text)
	if err != nil {
		return nil, false, err
	}
	if enclosed = firstClose == len(text)-1 && strings.IndexAny(text, opening) == 0; enclosed {
		text = text[1:firstClose]
		if commas, _, err = scan(text); err != nil {
			return nil, false, err
		}
	}
	start := 0
	for _, comma := range commas {
		parts, start = append(parts, text[start:comma]), comma+1
	}
	return append(parts, text[start:]), enclosed, nil
}

const opening, closing = "({[", ")}]"

// scan checks that brackets match, and finds the commas outside them and the end of the first pair.
func scan(text string) (commas []int, firstClose int, err error) {
	var awaited []byte
	for i := 0; i < len(text); i++ {
		switch c := text[i]; c {
		case '\'', '"':
			// An apostrophe within prose opens no string.
			if before := strings.TrimSpace(text[:i]); before == "" || strings.ContainsAny(before[len(before)-1:], "=,"+opening) {
				i += strings.IndexByte(text[i+1:], c) + 1
			}
		case '(', '{', '[':
			awaited = append(awaited, closing[strings.IndexByte(opening, c)])
		case ')', '}', ']':
			if len(awaited) == 0 || awaited[len(awaited)-1] != c {
				return nil, 0, fmt.Errorf("the bracket %c closes nothing", c)
			}
			if awaited = awaited[:len(awaited)-1]; len(awaited) == 0 && firstClose == 0 {
				firstClose = i
			}
		case ',':
			if len(awaited) == 0 {
				commas = append(commas, i)
			}
		}
	}
	if len(awaited) > 0 {
		return nil, 0, errors.New("a bracket is never closed")
	}
	return commas, firstClose, nil
}
