package yaml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/uml"
)

// form is the tag of a stereotype that a key of the notation stands for. The value may lie within fields of tuples.
type form struct {
	stereotype, tag string
	before, after   string
}

func formOf(stereotype, tag string) form { return form{stereotype: stereotype, tag: tag} }

func (f form) field(name string) form {
	f.before, f.after = f.before+"("+name+"=", f.after+")"
	return f
}

func demandForm() form      { return formOf("GaStep", "hostDemand") }
func probabilityForm() form { return formOf("GaStep", "prob") }
func delayForm() form       { return formOf("GaCommHost", "packetT") }
func everyForm() form       { return openForm().field("interArrivalTime") }
func arrivalForm() form     { return openForm().field("arrivalRate") }
func openForm() form        { return form{stereotype: "GaWorkloadEvent", tag: "pattern", before: "open="} }

// The stereotype of these is DaStep for an activity or a transition, DaComponent for a node and DaConnector for a path.
func mttfForm(stereotype string) form { return formOf(stereotype, "failure").field("MTTF") }
func rateForm(stereotype string) form { return formOf(stereotype, "failure").field("occurrenceRate") }
func mttrForm(stereotype string) form { return formOf(stereotype, "repair").field("MTTR") }

// put gives the element the value, if there is one.
func (f form) put(e *uml.Element, value text) {
	if value.Pos == (diag.Position{}) && !value.Given() {
		return
	}
	s := mark(e, f.stereotype, value.Pos)
	s.Tags = append(s.Tags, uml.Tag{Name: f.tag, Value: f.before + value.Value + f.after, Pos: value.Pos})
}

// mark returns the element's application of a stereotype, which it adds if need be.
func mark(e *uml.Element, name string, pos diag.Position) *uml.Stereotype {
	if !e.Has(name) {
		e.Stereotypes = append(e.Stereotypes, &uml.Stereotype{Name: name, Pos: pos})
	}
	return e.Stereotype(name)
}

// markPath makes a transition a step of an erroneous path. The operation may be absent.
func markPath(e *uml.Element, stereotype string, operation text) {
	mark(e, stereotype, e.Pos)
	operationForm(stereotype).put(e, operation)
}

func operationForm(stereotype string) form {
	if stereotype == uml.LocalFaultActivation {
		return formOf(stereotype, "sourceOperation")
	}
	return formOf(stereotype, "affectedOperation")
}

// put reports false if the keys give neither one closed nor one open workload.
func (w workloadSpec) put(e *uml.Element) bool {
	if countTrue(w.Population.Given() || w.Think.Given(), w.Rate.Given(), w.Every.Given()) != 1 || w.Population.Given() != w.Think.Given() {
		return false
	}
	closedForm(w.Population.Value).put(e, w.Think)
	arrivalForm().put(e, w.Rate)
	everyForm().put(e, w.Every)
	return true
}

func closedForm(population string) form {
	return form{"GaWorkloadEvent", "pattern", "closed=(population=" + population + ",extDelay=", ")"}
}

func countTrue(conditions ...bool) int {
	return len(slices.DeleteFunc(conditions, func(holds bool) bool { return !holds }))
}

// putParameters declares the file's parameters in a GaAnalysisContext of the element.
func (d *document) putParameters(e *uml.Element) {
	for _, p := range d.Parameters {
		form{"GaAnalysisContext", "context", "in$" + strings.TrimPrefix(p.Key.Value, "$") + "=", ""}.put(e, p.Value)
	}
}

// element makes the element that a key names.
func (d details) element(key text) uml.Element {
	e := uml.Element{Name: key.Value, Pos: cmp.Or(key.Pos, d.Pos)}
	if d.Name != nil {
		e.Name = d.Name.Value
	}
	for _, entry := range d.Stereotypes {
		for i := range max(1, len(entry.Value)) {
			s := &uml.Stereotype{Name: entry.Key.Value, Pos: entry.Key.Pos}
			e.Stereotypes = append(e.Stereotypes, s)
			if len(entry.Value) == 0 {
				break
			}
			for _, tag := range entry.Value[i] {
				for _, value := range tag.Value {
					s.Tags = append(s.Tags, uml.Tag{Name: tag.Key.Value, Value: value.Value, Pos: value.Pos})
				}
			}
		}
	}
	return e
}
