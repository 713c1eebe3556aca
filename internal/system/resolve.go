package system

import (
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/annotation"
	"github.com/cebam/cebam/uml"
)

// Options says how to read a model.
type Options struct {
	// Set gives values to $parameters.
	Set map[string]string
	// Root names the assembly, component or machine to analyse, where the model holds several.
	Root string
}

// Resolve builds the system that a woven model describes. The result is never nil, but it is fit to run only if
// no error is reported.
func Resolve(model *uml.Model, opts Options) (*System, diag.List) {
	r := &resolver{
		model:       model,
		annotations: annotation.NewReader(model, opts.Set),
		messages:    newCatalogue(model),
		machines:    map[*uml.StateMachine]*Machine{},
		system:      &System{Name: model.Name},
	}
	roots := r.instantiate(opts.Root)
	for _, instance := range r.system.Instances {
		r.addPorts(instance)
		r.addWorkloads(instance)
	}
	r.connect(roots)
	r.implyProtocols()
	r.deploy()
	r.route()
	r.checkTriggers()
	for _, e := range r.annotated {
		r.annotations.Unread(e.element, e.name)
	}
	r.system.Parameters = r.annotations.Parameters()
	return r.system, append(r.found, r.annotations.Diagnostics()...).Sorted()
}

type resolver struct {
	model       *uml.Model
	annotations *annotation.Reader
	messages    *catalogue
	machines    map[*uml.StateMachine]*Machine
	system      *System
	annotated   []subject
	found       diag.List
}

// subject is an element with its qualified name.
type subject struct {
	element *uml.Element
	name    string
}

// takesPart notes an element whose annotations must all have been read by the end.
func (r *resolver) takesPart(element *uml.Element, name string) subject {
	s := subject{element, name}
	if len(element.Stereotypes) > 0 {
		r.annotated = append(r.annotated, s)
	}
	return s
}

func (r *resolver) report(severity diag.Severity, code string, about subject, message, cause, cure string) {
	r.found = append(r.found, diag.Diagnostic{
		Code: code, Severity: severity, Message: message, Cause: cause, Cure: cure,
		Element: about.name, Position: about.element.Pos,
	})
}

func (r *resolver) addWorkloads(instance *Instance) {
	for _, s := range instance.Machine.states() {
		for _, t := range s.Out {
			// A submachine that is used twice still has each workload once.
			known := slices.ContainsFunc(r.system.Workloads, func(w *Workload) bool { return w.Instance == instance && w.Element == t.Element })
			if t.workload != nil && !known {
				r.system.Workloads = append(r.system.Workloads, &Workload{t.workload, instance, t.Message, t.Element})
			}
		}
	}
}
