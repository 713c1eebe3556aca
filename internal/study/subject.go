package study

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/reach"
	"github.com/cebam/cebam/uml/vsl"
)

// Subject is anything that, given values for its parameters, yields measures.
type Subject interface {
	// Defaults lists the measures to give when none is named.
	Defaults(times []float64) []Measure
	// Column describes a measure, or says why the subject has none such.
	Column(m Measure) (Column, error)
	// Evaluate may be called from several goroutines at once. What goes wrong is among the outcome's findings.
	Evaluate(ctx context.Context, r Request) Outcome
}

// Measure names one number, such as mttf or unreliability@24h.
type Measure struct {
	Name  string `json:"name"`
	Timed bool   `json:"timed,omitzero"`
	// Time is in seconds.
	Time float64 `json:"time,omitzero"`
}

// At gives a measure at each of the times.
func At(name string, times []float64) []Measure {
	measures := make([]Measure, len(times))
	for i, t := range times {
		measures[i] = Measure{name, true, t}
	}
	return measures
}

// Unit is what kind of number a measure is.
type Unit string

// The units.
const (
	Probability Unit = "probability"
	Seconds     Unit = "seconds"
	Plain       Unit = "number"
)

// Column is a measure with what is needed to show and rank it.
type Column struct {
	Measure
	Unit          Unit `json:"unit"`
	LowerIsBetter bool `json:"lowerIsBetter"`
}

// ParseColumn reads NAME or NAME@TIME as a measure of the subject.
func ParseColumn(subject Subject, text string) (Column, error) {
	name, moment, timed := strings.Cut(text, "@")
	m := Measure{Name: strings.TrimSpace(name), Timed: timed}
	if timed {
		var err error
		if m.Time, err = vsl.Seconds(moment); err != nil {
			return Column{}, fmt.Errorf("cannot read the time of %q: %w", text, err)
		}
	}
	return subject.Column(m)
}

// Request is what to evaluate a subject for.
type Request struct {
	// Set gives values to parameters, over any that the subject has.
	Set     map[string]string
	Columns []Column
	Limits  measure.Limits
	// screenings is shared by the points of a sweep.
	screenings *screenings
}

// Include adds a column unless it is there, and returns its index.
func (r *Request) Include(c Column) int {
	if !slices.Contains(r.Columns, c) {
		r.Columns = append(r.Columns, c)
	}
	return slices.Index(r.Columns, c)
}

// Value is a computed number.
type Value struct {
	// Amount is +Inf, and null in JSON, for the mean time to something that may never happen.
	Amount measure.Duration `json:"value"`
	// Error estimates how far off the amount may be, in its own unit.
	Error float64 `json:"error"`
}

// rounding is the least relative error claimed: rates are rounded before any solver sees them.
const rounding = 1e-12

func newValue(amount, relativeError float64) *Value {
	v := &Value{Amount: measure.Duration(amount)}
	if !math.IsInf(amount, 0) {
		v.Error = math.Abs(amount) * max(rounding, relativeError)
	}
	return v
}

func estimatedValue(e measure.Estimate) *Value { return &Value{measure.Duration(e.Value), e.Spread()} }

func worstError(solvers []measure.Solver) (worst float64) {
	for _, s := range solvers {
		worst = max(worst, s.Error)
	}
	return worst
}

// Outcome is what one evaluation gave.
type Outcome struct {
	// Values has one for each column, nil where it could not be computed. It is empty if the evaluation failed.
	Values   []*Value  `json:"values,omitzero"`
	States   int       `json:"states,omitzero"`
	Findings diag.List `json:"findings,omitzero"`
	// Approximate is set if the values come from a method other than the exact one.
	Approximate bool `json:"approximate,omitzero"`
	// outOfMemory is set if more memory might have given more.
	outOfMemory bool
}

// Value is that of a column, or nil.
func (o Outcome) Value(column int) *Value {
	if column >= len(o.Values) {
		return nil
	}
	return o.Values[column]
}

// WorstError is the largest relative error of the values.
func (o Outcome) WorstError() (worst float64) {
	for _, v := range o.Values {
		if v != nil && v.Amount != 0 && !math.IsInf(float64(v.Amount), 0) {
			worst = max(worst, v.Error/math.Abs(float64(v.Amount)))
		}
	}
	return worst
}

// explain turns a failure to solve into diagnostics.
func (o *Outcome) explain(err error, net *srn.Net) diag.List {
	if limit, ok := errors.AsType[*reach.LimitError](err); ok && limit.Memory {
		o.outOfMemory = true
	}
	if found, ok := errors.AsType[diag.List](measure.Explain(err, net)); ok {
		return slices.Clone(found)
	}
	return diag.List{{Code: "input.command", Severity: diag.Error, Message: err.Error()}}
}

func (o Outcome) failed(err error, net *srn.Net) Outcome {
	found := o.explain(err, net)
	o.Findings = slices.Concat(o.Findings, found)
	return o
}
