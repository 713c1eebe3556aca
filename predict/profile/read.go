package profile

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/internal/yamltext"
	"github.com/cebam/cebam/predict/internal/input"
)

// slack is the rounding that a sum of probabilities may have.
const slack = 1e-9

// ReadOptions tune [Read]. The zero value serves a file that names no log.
type ReadOptions struct {
	// Set overrides the file's parameters.
	Set map[string]string
	// ReadFile fetches the log.
	ReadFile func(path string) ([]byte, diag.List)
	// Progress is as in [LearnOptions].
	Progress func(text string)
}

// Read reads a file for the method "component" and, if it names a log, learns the profile. The component is nil if
// there are errors.
func Read(ctx context.Context, file string, data []byte, opts ReadOptions) (*Model, diag.List, error) {
	doc, found := yamltext.Decode[document](file, data)
	if found.HasErrors() {
		return nil, found, nil
	}
	if n := len(doc.States); n == 0 || n+len(doc.Defects) > mostStates {
		return nil, append(found, fault("input.limit", doc.Method.Pos, fmt.Sprintf("a component needs from 1 to %d states and defects", mostStates), "list them under states")), nil
	}
	r := reader{Reader: input.NewReader(file, doc.Header, opts.Set), doc: doc, names: doc.States.Keys()}
	c, failures, learning := r.component(), r.failures(), r.learning(opts)
	if found = append(found, r.Diagnostics()...); found.HasErrors() {
		return nil, found, nil
	}
	if doc.Log != nil {
		more, err := r.learn(ctx, c, opts.ReadFile, learning)
		if found = append(found, more...); err != nil || found.HasErrors() {
			return nil, found, err
		}
	}
	for i, failing := range failures {
		for k := range c.steps[i] {
			c.steps[i][k].value *= max(0, 1-total(failing))
		}
		c.steps[i] = append(c.steps[i], failing...)
	}
	if found = append(found, c.checkLongRun(doc.States[0].Key.Pos)...); found.HasErrors() {
		return nil, found, nil
	}
	return c, found, nil
}

type reader struct {
	*input.Reader
	doc   document
	names []string
}

func (r *reader) refuse(pos diag.Position, message, cure string) {
	r.Report(diag.Error, "input.bad-value", pos, message, cure)
}

func (r *reader) component() *Model {
	if method := r.doc.Method; method.Value != methodName {
		r.refuse(method.Pos, "the file is for the method "+method.Value, "write method: "+methodName)
	}
	c := &Model{Name: r.doc.Name.Value, names: slices.Concat(r.names, r.doc.Defects.Keys()), states: len(r.names)}
	for _, s := range r.doc.States {
		c.steps = append(c.steps, r.successors(s.Key, s.Value))
	}
	for _, d := range r.doc.Defects {
		row := r.row(d.Value.Recovery)
		if sum := total(row); sum == 0 || sum > 1+slack {
			r.refuse(d.Key.Pos, fmt.Sprintf("the recoveries from %s add up to %.12g", d.Key.Value, sum), "make them add up to more than 0 and at most 1")
		}
		c.steps = append(c.steps, row)
	}
	return c
}

func (r *reader) successors(name yamltext.Text, s stateText) []mass {
	row := r.row(s.Next)
	switch sum := total(row); {
	case (len(s.Next) == 0) == (len(s.To) == 0):
		r.refuse(name.Pos, name.Value+" needs either next or to", "give one of them; a last state leads back to the first")
	case len(s.To) > 1 && r.doc.Log == nil:
		r.refuse(name.Pos, "nothing says how likely the ways out of "+name.Value+" are", "give their probabilities under next, or name a log")
	case len(s.Next) > 0 && math.Abs(sum-1) > slack:
		r.refuse(name.Pos, fmt.Sprintf("the probabilities out of %s add up to %.12g, not 1", name.Value, sum), "leave failures out of them; write a third as 1/3")
	case s.Silent && s.Event.Given():
		r.refuse(s.Event.Pos, name.Value+" is silent but has an event", "remove one of the two")
	}
	for _, to := range s.To {
		row = append(row, mass{r.state(to), 1})
	}
	return row
}

// failures gives, for each state, the steps into failure states.
func (r *reader) failures() [][]mass {
	rows := make([][]mass, len(r.names))
	for d, defect := range r.doc.Defects {
		for _, m := range r.row(defect.Value.Failure) {
			rows[m.state] = append(rows[m.state], mass{len(r.names) + d, m.value})
		}
	}
	for i, row := range rows {
		if sum := total(row); sum > 1+slack {
			r.refuse(r.doc.States[i].Key.Pos, fmt.Sprintf("the failure probabilities of %s add up to %.12g", r.names[i], sum), "make them add up to at most 1")
		}
	}
	return rows
}

func (r *reader) row(text byState) []mass {
	var row []mass
	for _, entry := range text {
		row = append(row, mass{r.state(entry.Key), r.Probability(entry.Value)})
	}
	return row
}

// state returns 0 for a name that it has reported.
func (r *reader) state(name yamltext.Text) int {
	i := slices.Index(r.names, name.Value)
	if i < 0 {
		r.Report(diag.Error, "input.reference", name.Pos, "there is no state "+name.Value, spell.Cure(name.Value, r.names, "name one of the states"))
	}
	return max(i, 0)
}

func total(row []mass) float64 {
	sum := 0.0
	for _, m := range row {
		sum += m.value
	}
	return sum
}
