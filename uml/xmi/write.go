package xmi

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/beevik/etree"

	"github.com/cebam/cebam/uml"
)

// Write writes the model as one file in UTF-8. If from is where the model, or the one that it is a changed copy of,
// was read, the file keeps the ids of the source and all that a model does not hold. If from is nil or in a dialect
// that had to be rewritten, it holds only the model.
// Nothing is written if the model refers to an element that it does not list.
func Write(w io.Writer, m *uml.Model, from *Source) error {
	afresh := from != nil && slices.ContainsFunc(from.files, func(f *file) bool { return f.rewritten })
	if from == nil || afresh {
		from = &Source{}
	}
	d, err := merge(from)
	if err != nil {
		return err
	}
	if err := newWriter(d).reconcile(m); err != nil {
		return err
	}
	doc := etree.NewDocument()
	doc.CreateProcInst("xml", `version="1.0" encoding="UTF-8"`)
	if afresh {
		doc.CreateComment(" Written afresh from an editor's dialect: diagrams, comments and all else outside the model are left out. ")
	}
	doc.AddChild(d.root)
	// Canonical escaping keeps the line breaks in attribute values.
	doc.WriteSettings = etree.WriteSettings{CanonicalAttrVal: true, CanonicalText: true}
	doc.IndentWithSettings(&etree.IndentSettings{Spaces: 2, PreserveLeafWhitespace: true})
	_, err = doc.WriteTo(w)
	return err
}

// origin identifies an element of the source.
type origin struct{ file, id string }

// writer edits a document until it says what a model says. It touches only what differs.
type writer struct {
	*document
	// unclaimed are the elements of the source for which nothing in the model stands yet.
	unclaimed map[origin]*node
	bindings  map[*uml.Element]*binding
	// bound lists the same in the order made.
	bound []*binding
	// signals are those that were added, by name.
	signals map[string]*etree.Element
	// applications are those that were kept.
	applications []keptApplication
	problems     []error
}

// binding ties an element of the model to the XML that holds it.
type binding struct {
	element *uml.Element
	el      *etree.Element
	// was is the element in the source, or nil for a new one.
	was *node
	// written is not set for an element that has only been referred to.
	written bool
}

func newWriter(d *document) *writer {
	w := &writer{document: d, unclaimed: map[origin]*node{}, bindings: map[*uml.Element]*binding{}, signals: map[string]*etree.Element{}}
	for n, e := range d.before.elements {
		if e != &d.before.model.Element {
			w.unclaimed[origin{n.Pos.File, e.ID}] = n
		}
	}
	for n, s := range d.before.stereotypes {
		w.unclaimed[origin{n.Pos.File, s.ID}] = n
	}
	return w
}

func (w *writer) reconcile(m *uml.Model) error {
	w.ensureID(w.model, m.ID)
	if m.Name != w.before.model.Name {
		setValue(w.model, "name", m.Name)
	}
	w.writeStereotypes(&m.Element, w.model)
	for _, i := range m.Interfaces {
		w.writeInterface(i)
	}
	for _, c := range m.Components {
		w.writeComponent(c)
	}
	for _, machine := range m.Machines {
		w.writeMachine(machine)
	}
	for _, n := range m.Nodes {
		w.writeNode(n)
	}
	for _, p := range m.Paths {
		w.writePath(p)
	}
	for _, other := range m.Others {
		el, _ := w.write(other, "Package")
		w.keepInModel(el)
	}
	for _, b := range w.bound {
		if !b.written {
			w.problems = append(w.problems, fmt.Errorf("the model refers to %q but does not list it", b.element.Name))
		}
	}
	w.prune()
	return errors.Join(w.problems...)
}

// claim takes the element of the source that has this origin, if no other has.
func (w *writer) claim(o origin) *node {
	n := w.unclaimed[o]
	delete(w.unclaimed, o)
	return n
}

func (w *writer) bind(e *uml.Element) *binding {
	if b := w.bindings[e]; b != nil {
		return b
	}
	b := &binding{element: e, was: w.claim(origin{e.Pos.File, e.ID})}
	if b.was != nil {
		b.el = w.copyOf(b.was)
	} else {
		b.el = etree.NewElement("")
		b.el.CreateAttr(typeAttr, "")
	}
	w.ensureID(b.el, e.ID)
	w.bindings[e] = b
	w.bound = append(w.bound, b)
	return b
}

// xml is the target for a reference to e.
func (w *writer) xml(e *uml.Element) *etree.Element { return w.bind(e).el }

// write sets what every element has, and the metaclass of a new one. The caller gives it its place. An element that
// is written twice, such as a behaviour that two states share, is copied.
func (w *writer) write(e *uml.Element, metaclass string) (el *etree.Element, was *node) {
	if w.bind(e).written {
		delete(w.bindings, e)
	}
	b := w.bind(e)
	b.written = true
	if b.was == nil {
		setMetaclass(b.el, metaclass)
	}
	if b.was == nil || w.before.elements[b.was].Name != e.Name {
		setValue(b.el, "name", e.Name)
	}
	w.writeStereotypes(e, b.el)
	return b.el, b.was
}

// keepInModel gives a place to an element that has none.
func (w *writer) keepInModel(el *etree.Element) {
	if el.Parent() == nil {
		moveAs(el, w.model, "packagedElement")
	}
}

// create adds XML for which the model has no element.
func (w *writer) create(parent *etree.Element, feature, metaclass string) *etree.Element {
	el := parent.CreateElement(feature)
	setMetaclass(el, metaclass)
	w.ensureID(el, "")
	return el
}

// writeAll writes a list of children and keeps its order.
func writeAll[T any](parent *etree.Element, feature string, items []T, write func(T) *etree.Element) {
	els := make([]*etree.Element, len(items))
	for i, item := range items {
		els[i] = write(item)
		move(els[i], parent, feature)
	}
	arrange(els)
}

// same reports whether an element of the model stands for one that was read.
func same(now, before *uml.Element) bool {
	return now.ID == before.ID && now.Pos.File == before.Pos.File
}
