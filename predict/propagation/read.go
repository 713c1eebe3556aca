package propagation

import (
	"fmt"
	"math"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/internal/yamltext"
	"github.com/cebam/cebam/predict/internal/input"
)

// mostSuggestions bounds the searches for a misspelt name, each of which goes through all names.
const mostSuggestions = 20

// ReadOptions say how to read a file. The zero value is ready to use.
type ReadOptions struct {
	// Set overrides the file's parameters.
	Set map[string]string
}

// Read reads a file. The model is nil if there are errors.
func Read(file string, data []byte, opts ReadOptions) (*Model, diag.List) {
	doc, found := yamltext.Decode[document](file, data)
	if found.HasErrors() && len(doc.Components) == 0 {
		return nil, found
	}
	r := reader{Reader: input.NewReader(file, doc.Header, opts.Set), doc: doc, index: map[string]int{}, partial: found.HasErrors()}
	m := r.model()
	if found = append(found, r.Diagnostics()...).Sorted(); found.HasErrors() {
		return nil, found
	}
	return m, found
}

type reader struct {
	*input.Reader
	doc     document
	index   map[string]int
	unknown int
	// partial says that transfers may be missing for a reason that has been reported.
	partial bool
}

func (r *reader) model() *Model {
	if method := r.doc.Method; method.Given() && method.Value != methodName {
		r.Report(diag.Error, "input.bad-value", method.Pos, "the file is for the method "+method.Value, "write method: "+methodName)
	}
	for i, c := range r.doc.Components {
		if c.Key.Value == endName || !c.Key.Given() {
			r.Report(diag.Error, "input.bad-value", c.Key.Pos, fmt.Sprintf("a component cannot be called %q", c.Key.Value),
				"give it another name; "+endName+" stands for the end of a run")
		}
		r.index[c.Key.Value] = i
	}
	m := &Model{Name: r.doc.Name.Value, Start: r.transfers(r.doc.Start, "the start", r.doc.Method.Pos)}
	for _, c := range r.doc.Components {
		defaults := Component{Name: c.Key.Value, Propagation: 1, Next: r.transfers(c.Value.Next, c.Key.Value, c.Key.Pos)}
		m.Components = append(m.Components, r.change(changeText{c.Value.Failure, c.Value.Propagation}).applied(defaults))
	}
	for _, w := range r.doc.WhatIf {
		m.WhatIfs = append(m.WhatIfs, r.whatIf(w.Key, w.Value))
	}
	if !r.partial && r.unknown == 0 {
		r.checkPaths(m)
	}
	return m
}

// transfers reports a wrong sum at the first transfer or, if there is none, at pos.
func (r *reader) transfers(text transfersText, from string, pos diag.Position) []Transfer {
	transfers := make([]Transfer, len(text))
	for i, t := range text {
		transfers[i] = Transfer{End, math.NaN()}
		if t.Key.Value != endName {
			transfers[i].To = r.component(t.Key)
		}
		if t.Value.Given() || !r.partial {
			transfers[i].Probability = r.Probability(t.Value)
		}
	}
	if len(text) > 0 {
		pos = text[0].Key.Pos
	} else if r.partial {
		return nil
	}
	if sum := total(transfers); missesOne(sum) {
		r.Report(diag.Error, "input.bad-value", pos, fmt.Sprintf("the transfers from %s add up to %.12g, not 1", from, sum),
			"make them add up to 1, with "+endName+" for runs that stop here; write a third as 1/3")
	}
	return transfers
}

// component returns End for a name that it has reported.
func (r *reader) component(name yamltext.Text) int {
	if i, known := r.index[name.Value]; known {
		return i
	}
	cure := "name one of the components"
	if r.unknown++; r.unknown <= mostSuggestions {
		cure = spell.Cure(name.Value, append(r.doc.Components.Keys(), endName), cure)
	}
	r.Report(diag.Error, "input.reference", name.Pos, "there is no component "+name.Value, cure)
	return End
}

func (r *reader) whatIf(name yamltext.Text, text whatIfText) WhatIf {
	w := WhatIf{Name: name.Value, All: r.change(text.All), Components: map[int]Change{}}
	changes := w.All != Change{}
	for _, c := range text.Components {
		change := r.change(c.Value)
		w.Components[r.component(c.Key)], changes = change, changes || change != Change{}
	}
	if !changes && !r.partial || !name.Given() {
		r.Report(diag.Error, "input.bad-value", name.Pos, fmt.Sprintf("what-if %q needs a name and a change", name.Value),
			"give a failure or a propagation, under all or under components")
	}
	return w
}

func (r *reader) change(text changeText) Change {
	return Change{r.optional(text.Failure), r.optional(text.Propagation)}
}

func (r *reader) optional(t yamltext.Text) *float64 {
	// An empty text that was written is no reason to take a default.
	if !t.Given() && (r.partial || t.Pos == diag.Position{}) {
		return nil
	}
	return new(r.Probability(t))
}

func (r *reader) checkPaths(m *Model) {
	reached := m.reached()
	var idle []int
	for i := range reached {
		if !reached[i] {
			idle = append(idle, i)
		}
	}
	r.reportAll(idle, diag.Warning, "input.ignored", "no run reaches %s", "add a transfer from the start or from a component that is reached")
	r.reportAll(m.trapped(reached), diag.Error, "input.bad-value", "a run never ends once it reaches %s", "add a transfer that leads to "+endName)
}

// reportAll gives one diagnostic for components that share a fault.
func (r *reader) reportAll(components []int, severity diag.Severity, code, format, cure string) {
	if len(components) == 0 {
		return
	}
	const mostNamed = 5
	first := r.doc.Components[components[0]].Key
	names := first.Value
	for _, i := range components[1:min(len(components), mostNamed)] {
		names += " or " + r.doc.Components[i].Key.Value
	}
	if len(components) > mostNamed {
		names += fmt.Sprintf(" or %d more", len(components)-mostNamed)
	}
	r.Report(severity, code, first.Pos, fmt.Sprintf(format, names), cure)
}
