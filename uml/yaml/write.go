package yaml

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/yamltext"
	"github.com/cebam/cebam/uml"
)

// Write writes a woven model. If the notation cannot hold something that could change a result, the list has an
// error and nothing is written. The error is that of w.
func Write(w io.Writer, m *uml.Model) (diag.List, error) {
	wr := &writer{model: m, keys: map[*uml.Element]string{}}
	doc := wr.document()
	if wr.findings.HasErrors() {
		return wr.findings.Sorted(), nil
	}
	_, err := w.Write(yamltext.Encode(doc))
	return wr.findings, err
}

// writer turns a model into a document.
type writer struct {
	model    *uml.Model
	findings diag.List
	// keys are unique among the elements that one reference could mean, which names in UML need not be.
	keys map[*uml.Element]string
}

func (w *writer) refuse(e *uml.Element, what string) {
	w.findings = append(w.findings, diag.Diagnostic{Code: "input.unsupported", Severity: diag.Error, Element: e.Name, Position: e.Pos,
		Message: "the YAML notation cannot hold " + what, Cure: "mend the model, or keep it in XMI"})
}

// keyring hands out the keys of one scope.
type keyring map[string]bool

func (w *writer) assign(taken keyring, e *uml.Element, unnamed string) {
	base := cmp.Or(strings.Trim(strings.ReplaceAll(e.Name, "::", "."), ":"), unnamed)
	key := base
	for n := 2; taken[key] || key == self; n++ {
		key = fmt.Sprint(base, " ", n)
	}
	taken[key], w.keys[e] = true, key
}

// key refers to an element, which must be one of the model's.
func (w *writer) key(e *uml.Element) text {
	key, known := w.keys[e]
	if !known {
		w.refuse(e, fmt.Sprintf("a reference to %q, which lies outside the model", e.Name))
	}
	return text{Value: key}
}

func (w *writer) assignKeys() {
	interfaces, components, machines, nodes, others := keyring{}, keyring{}, keyring{}, keyring{}, keyring{}
	for _, i := range w.model.Interfaces {
		w.assign(interfaces, &i.Element, "interface")
	}
	for _, c := range w.model.Components {
		w.assign(components, &c.Element, "component")
		ports, parts := keyring{}, keyring{}
		for _, p := range c.Ports {
			w.assign(ports, &p.Element, "port")
		}
		for _, p := range c.Parts {
			w.assign(parts, &p.Element, "part")
		}
	}
	for _, m := range w.model.Machines {
		w.assign(machines, &m.Element, "machine")
		vertices := keyring{}
		for _, v := range m.Vertices() {
			w.assign(vertices, &v.Element, string(v.Kind))
		}
	}
	for _, n := range w.model.Nodes {
		w.assign(nodes, &n.Element, "node")
	}
	for _, e := range w.model.Others {
		w.assign(others, e, "element")
	}
}

func (w *writer) document() document {
	w.assignKeys()
	var doc document
	rest := remainderOf(&w.model.Element)
	doc.Parameters = rest.takeParameters()
	doc.details = rest.details("")
	for _, i := range w.model.Interfaces {
		doc.Interfaces.Add(w.keys[&i.Element], w.interfaceSpec(i))
	}
	for _, c := range w.model.Components {
		doc.Components.Add(w.keys[&c.Element], w.component(c))
	}
	for _, m := range w.separateMachines() {
		spec := w.machine(m, w.keys[&m.Element], nil)
		spec.Protocol = m.Protocol
		doc.Machines.Add(w.keys[&m.Element], spec)
	}
	w.deployment(&doc)
	for _, e := range w.model.Others {
		rest := remainderOf(e)
		if doc.Parameters == nil {
			doc.Parameters = rest.takeParameters()
		}
		if len(rest.applied) > 0 {
			doc.Others.Add(w.keys[e], rest.details(w.keys[e]))
		}
	}
	if len(doc.Components)+len(doc.Machines) == 0 {
		w.refuse(&w.model.Element, "a model with no component and no state machine")
	}
	return doc
}

// separateMachines lists the submachines, and the machines that no component or port holds.
func (w *writer) separateMachines() []*uml.StateMachine {
	held := map[*uml.StateMachine]bool{}
	for _, c := range w.model.Components {
		held[c.Behavior] = true
		for _, p := range c.Ports {
			held[p.Protocol] = true
		}
	}
	for _, m := range w.model.Machines {
		for _, v := range m.Vertices() {
			held[v.Submachine] = false
		}
	}
	var separate []*uml.StateMachine
	for _, m := range w.model.Machines {
		if !held[m] {
			separate = append(separate, m)
		}
	}
	return separate
}
