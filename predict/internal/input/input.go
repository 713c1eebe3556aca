package input

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/internal/yamltext"
	"github.com/cebam/cebam/uml/vsl"
)

// Header is what every predict file begins with. A method's document embeds it.
type Header struct {
	Method     yamltext.Text               `yaml:"method,required" doc:"The method that the file is for."`
	Name       yamltext.Text               `yaml:"name" doc:"The name of the system."`
	Parameters yamltext.Map[yamltext.Text] `yaml:"parameters,blanks" doc:"The value of each $name, which --set overrides."`
}

// Reader evaluates values and gathers what is wrong with a file. A value that it has reported reads as NaN.
type Reader struct {
	file     string
	declared map[string]yamltext.Text
	set      map[string]string
	known    map[string]vsl.Quantity
	pending  map[string]bool
	used     map[string]bool
	found    diag.List
}

// NewReader takes the parameters from set and, failing that, from the header.
func NewReader(file string, header Header, set map[string]string) *Reader {
	r := &Reader{
		file: file, set: set, declared: map[string]yamltext.Text{},
		known: map[string]vsl.Quantity{}, pending: map[string]bool{}, used: map[string]bool{},
	}
	for _, p := range header.Parameters {
		r.declared[strings.TrimPrefix(p.Key.Value, "$")] = p.Value
	}
	return r
}

// Report adds a diagnostic.
func (r *Reader) Report(severity diag.Severity, code string, pos diag.Position, message, cure string) {
	if pos.File == "" {
		pos.File = r.file
	}
	r.found = append(r.found, diag.Diagnostic{Code: code, Severity: severity, Position: pos, Message: message, Cure: cure})
}

// Diagnostics is called last, when it can tell which of the names that were set the file does not have.
func (r *Reader) Diagnostics() diag.List {
	names := slices.Sorted(maps.Keys(r.declared))
	for _, name := range slices.Sorted(maps.Keys(r.set)) {
		if _, declared := r.declared[name]; !declared && !r.used[name] && !r.found.HasErrors() {
			r.Report(diag.Error, "input.unknown-parameter", diag.Position{}, "there is no parameter "+name,
				spell.Cure(name, names, "write $"+name+" where the file should use it"))
		}
	}
	return r.found.Sorted()
}

// errReported stands for a fault that has its diagnostic.
var errReported = errors.New("reported")

func (r *Reader) evaluate(t yamltext.Text) (vsl.Quantity, bool) {
	if plain, err := strconv.ParseFloat(t.Value, 64); err == nil && !math.IsNaN(plain) && !math.IsInf(plain, 0) {
		return vsl.Quantity{Value: plain}, true
	}
	value, err := vsl.Parse(t.Value)
	var q vsl.Quantity
	if err == nil {
		q, err = value.Evaluate(func(name string) (vsl.Quantity, error) { return r.parameter(name, t.Pos) })
	}
	if err != nil && !errors.Is(err, errReported) {
		r.Report(diag.Error, "input.bad-value", t.Pos, fmt.Sprintf("cannot read %q: %v", t.Value, err), "write a number or an expression, such as 1 - $p")
	}
	return q, err == nil
}

func (r *Reader) parameter(name string, usedAt diag.Position) (vsl.Quantity, error) {
	text := r.declared[name]
	if value, isSet := r.set[name]; isSet {
		text = yamltext.Text{Value: value, Pos: diag.Position{File: "--set " + name}}
	}
	switch q, known := r.known[name]; {
	case known:
		return q, nil
	case r.pending[name]:
		r.Report(diag.Error, "input.parameter-cycle", text.Pos, "parameter "+name+" depends on itself", "give it a value of its own")
	case r.used[name]:
	case !text.Given():
		r.used[name] = true
		r.Report(diag.Error, "input.unset-parameter", usedAt, "parameter "+name+" has no value",
			spell.Cure(name, slices.Sorted(maps.Keys(r.declared)), "give it one under parameters, or with --set "+name+"=…"))
	default:
		r.used[name], r.pending[name] = true, true
		q, ok := r.evaluate(text)
		if r.pending[name] = false; ok {
			r.known[name] = q
			return q, nil
		}
	}
	return vsl.Quantity{}, errReported
}
