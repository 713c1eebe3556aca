package pnml

import (
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/cebam/cebam/srn"
)

const extensionVersion = "1"

func extension(parent *etree.Element) *etree.Element {
	element := parent.CreateElement("toolspecific")
	element.CreateAttr("tool", "cebam")
	element.CreateAttr("version", extensionVersion)
	return element
}

func (w *writer) extendNet(net *etree.Element) {
	element := extension(net)
	exactName(element, w.net.Name)
	for _, p := range w.net.Parameters {
		parameter := element.CreateElement("parameter")
		textAttribute(parameter, "name", p.Name)
		w.expression(parameter, "value", p.Value)
		origin(parameter, p.Origin)
	}
	for _, r := range w.net.Rewards {
		reward := element.CreateElement("reward")
		textAttribute(reward, "name", r.Name)
		w.expression(reward, "value", r.Value)
	}
}

func (w *writer) extendPlace(place *etree.Element, p srn.Place) {
	element := extension(place)
	exactName(element, p.Name)
	subnet(element, p.Subnet)
	w.expression(element, "tokens", p.Tokens)
	origin(element, p.Origin)
}

func (w *writer) extendTransition(transition *etree.Element, t srn.Transition) {
	element := extension(transition)
	exactName(element, t.Name)
	subnet(element, t.Subnet)
	kind, speed := "timed", "rate"
	if t.Immediate {
		kind, speed = "immediate", "weight"
	}
	numberAttribute(element.CreateElement(kind), "priority", t.Priority)
	w.expression(element, speed, t.Rate)
	w.expression(element, "guard", t.Guard)
	origin(element, t.Origin)
}

func (w *writer) expression(parent *etree.Element, tag string, e *srn.Expr) {
	if e != nil {
		parent.CreateElement(tag).SetText(w.net.Format(e))
	}
}

// exactName repeats a name that the standard label may not carry unchanged.
func exactName(parent *etree.Element, name string) {
	if escape(name) != name || strings.TrimSpace(name) != name {
		textAttribute(parent.CreateElement("exactName"), "value", name)
	}
}

func subnet(parent *etree.Element, path string) {
	if path != "" {
		textAttribute(parent.CreateElement("subnet"), "path", path)
	}
}

func origin(parent *etree.Element, o srn.Origin) {
	if o == (srn.Origin{}) {
		return
	}
	element := parent.CreateElement("origin")
	textAttribute(element, "element", o.Element)
	// Not "id", which other tools expect to be unique in the document.
	textAttribute(element, "ref", o.ID)
	textAttribute(element, "file", o.Pos.File)
	numberAttribute(element, "line", o.Pos.Line)
	numberAttribute(element, "column", o.Pos.Column)
}

func textAttribute(element *etree.Element, key, value string) {
	if value != "" {
		element.CreateAttr(key, escape(value))
	}
}

func numberAttribute(element *etree.Element, key string, value int) {
	if value != 0 {
		element.CreateAttr(key, strconv.Itoa(value))
	}
}

// escape uses the backslashes of quoted names, since XML has no way to write most control characters.
func escape(text string) string {
	quoted := strconv.Quote(text)
	return quoted[1 : len(quoted)-1]
}
