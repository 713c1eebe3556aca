package pnml

import (
	"io"
	"math"
	"strconv"

	"github.com/beevik/etree"

	"github.com/cebam/cebam/srn"
)

const (
	namespace = "http://www.pnml.org/version-2009/grammar/pnml"
	ptNet     = "http://www.pnml.org/version-2009/grammar/ptnet"
)

// Nodes are set out on a grid, since editors pile up those that have no position.
const (
	gridColumns = 10
	gridStep    = 120
)

// Write writes a net as PNML. It writes nothing if the net is not valid or its parameters form a cycle.
func Write(w io.Writer, net *srn.Net) error {
	if err := net.Validate().Err(); err != nil {
		return err
	}
	// A net of parameters alone needs none of them, so those that are unset are NaN and no error.
	values, err := (&srn.Net{Parameters: net.Parameters}).Values()
	if err != nil {
		return err
	}
	doc := etree.NewDocument()
	doc.CreateProcInst("xml", `version="1.0" encoding="UTF-8"`)
	root := doc.CreateElement("pnml")
	root.CreateAttr("xmlns", namespace)
	(&writer{net: net, values: values}).write(root.CreateElement("net"))
	doc.Indent(2)
	_, err = doc.WriteTo(w)
	return err
}

type writer struct {
	net         *srn.Net
	values      []float64
	page        *etree.Element
	nodes, arcs int
}

func placeID(i int) string      { return "p" + strconv.Itoa(i) }
func transitionID(i int) string { return "t" + strconv.Itoa(i) }

func (w *writer) write(net *etree.Element) {
	net.CreateAttr("id", "net")
	net.CreateAttr("type", ptNet)
	if w.net.Name != "" {
		label(net, "name", w.net.Name)
	}
	w.extendNet(net)
	w.page = net.CreateElement("page")
	w.page.CreateAttr("id", "page")
	for i, p := range w.net.Places {
		place := w.node("place", placeID(i), p.Name)
		w.count(place, "initialMarking", p.Tokens, 0)
		w.extendPlace(place, p)
	}
	for i, t := range w.net.Transitions {
		w.extendTransition(w.node("transition", transitionID(i), t.Name), t)
	}
	for i, t := range w.net.Transitions {
		for _, arc := range t.Inputs {
			w.arc(placeID(arc.Place), transitionID(i), arc)
		}
		for _, arc := range t.Outputs {
			w.arc(transitionID(i), placeID(arc.Place), arc)
		}
		for _, arc := range t.Inhibitors {
			w.arc(placeID(arc.Place), transitionID(i), arc).CreateElement("type").CreateAttr("value", "inhibitor")
		}
	}
}

func (w *writer) node(tag, id, name string) *etree.Element {
	node := w.page.CreateElement(tag)
	node.CreateAttr("id", id)
	label(node, "name", name)
	position := node.CreateElement("graphics").CreateElement("position")
	position.CreateAttr("x", strconv.Itoa((w.nodes%gridColumns+1)*gridStep))
	position.CreateAttr("y", strconv.Itoa((w.nodes/gridColumns+1)*gridStep))
	w.nodes++
	return node
}

func (w *writer) arc(source, target string, arc srn.Arc) *etree.Element {
	element := w.page.CreateElement("arc")
	element.CreateAttr("id", "a"+strconv.Itoa(w.arcs))
	element.CreateAttr("source", source)
	element.CreateAttr("target", target)
	w.arcs++
	if arc.Multiplicity != nil {
		w.count(element, "inscription", arc.Multiplicity, 1)
		w.expression(extension(element), "multiplicity", arc.Multiplicity)
	}
	return element
}

// count writes a standard label if the expression has a fixed whole value that the standard allows.
func (w *writer) count(parent *etree.Element, tag string, e *srn.Expr, least float64) {
	if e == nil {
		return
	}
	if value, fixed := fixedValue(e, w.values); fixed && value == math.Trunc(value) && least <= value && value <= math.MaxInt32 {
		label(parent, tag, strconv.Itoa(int(value)))
		return
	}
	parent.CreateComment(" Standard PNML cannot state this " + tag + "; other tools will assume their default. ")
}

// fixedValue evaluates an expression, unless it needs the marking or a parameter that is NaN.
func fixedValue(e *srn.Expr, values []float64) (value float64, fixed bool) {
	if len(e.Places()) > 0 || !isSet(e, values) {
		return 0, false
	}
	return e.Eval(nil, values), true
}

// isSet reports whether every parameter of an expression has a value. A comparison would hide one that has none.
func isSet(e *srn.Expr, values []float64) bool {
	for _, arg := range e.Args {
		if !isSet(arg, values) {
			return false
		}
	}
	return e.Op != srn.OpParameter || !math.IsNaN(values[e.Index])
}

func label(parent *etree.Element, tag, text string) {
	parent.CreateElement(tag).CreateElement("text").SetText(text)
}
