package prediction

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/internal/report"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/internal/study"
)

// method is one of the companion methods.
type method struct {
	// predict returns a nil result if the diagnostics hold an error.
	predict   func(ctx context.Context, file *File, opts Options) (*Result, diag.List, error)
	schema    func() []byte
	simulates bool
	// measures describes the method's own measures, by the part of a name before any dot.
	measures map[string]study.Column
}

// methods are known by the value of a file's key "method".
var methods = map[string]method{
	"rmpi":        rmpiMethod,
	"propagation": propagationMethod,
	"component":   componentMethod,
	"sharp":       sharpMethod,
}

// Options says what to predict.
type Options struct {
	measure.Limits
	Set map[string]string
	// Brief asks for the measures alone, without sensitivities or layout.
	Brief bool
}

// Result is what a method found.
type Result struct {
	// Reliability and Unreliability are computed apart, since 1 minus one of them would lose the other's digits.
	Reliability, Unreliability float64
	// Error estimates how far off each of the two may be.
	Error float64
	// Approximate is set if they come from a simulation or an approximation.
	Approximate bool
	// Others are further numbers that a sweep or a comparison can ask for by name.
	Others []Measure
	// Details is a JSON object with the method's own keys.
	Details  json.RawMessage
	Document report.Document
}

// Measure is a named number.
type Measure struct {
	Name         string
	Value, Error float64
}

// File is a file for one of the methods.
type File struct {
	Path    string
	Content []byte
	Method  string
}

// Read reads a file and finds its method. The result is nil if there are errors.
func Read(path string) (*File, diag.List) {
	content, found := pipeline.ReadFile(path)
	if found != nil {
		return nil, found
	}
	name, line := pipeline.MethodOf(content)
	if _, known := methods[name]; known {
		return &File{path, content, name}, nil
	}
	names := slices.Sorted(maps.Keys(methods))
	d := diag.Diagnostic{
		Code: "input.bad-value", Severity: diag.Error, Position: diag.Position{File: path, Line: line},
		Message: fmt.Sprintf("there is no method %q", name), Cure: spell.Cure(name, names, "choose among "+strings.Join(names, ", ")),
	}
	if line == 0 {
		d.Message, d.Cure = "the file names no method", "add a line such as \"method: rmpi\"; a design is for cebam analyze"
	}
	return nil, diag.List{d}
}

// Predict runs the file's method. The result is nil if the diagnostics hold an error.
func (f *File) Predict(ctx context.Context, opts Options) (*Result, diag.List, error) {
	m := methods[f.Method]
	if opts.Method == measure.Reduce || opts.Method == measure.Simulate && !m.simulates {
		return nil, nil, fmt.Errorf("--method %s does not apply to a file for %s", opts.Method, f.Method)
	}
	return m.predict(ctx, f, opts)
}

// Object gives the result's keys for JSON: those that all methods share, and the method's own.
func (r *Result) Object(f *File) (map[string]json.RawMessage, error) {
	shared, err := json.Marshal(struct {
		Method        string  `json:"method"`
		Approximate   bool    `json:"approximate"`
		Reliability   float64 `json:"reliability"`
		Unreliability float64 `json:"unreliability"`
	}{f.Method, r.Approximate, r.Reliability, r.Unreliability})
	object := map[string]json.RawMessage{}
	for _, part := range []json.RawMessage{r.Details, shared} {
		if err == nil && len(part) > 0 {
			err = json.Unmarshal(part, &object)
		}
	}
	return object, err
}

// Schemas returns what makes the JSON Schema of each method's files.
func Schemas() map[string]func() []byte {
	schemas := map[string]func() []byte{}
	for name, m := range methods {
		schemas[name] = m.schema
	}
	return schemas
}
