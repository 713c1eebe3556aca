package xmi

import (
	"slices"

	"github.com/beevik/etree"

	"github.com/cebam/cebam/uml"
)

func sameInterfaces(now, before []*uml.Interface) bool {
	return slices.EqualFunc(now, before, func(a, b *uml.Interface) bool { return same(&a.Element, &b.Element) })
}

func (w *writer) writeInterface(i *uml.Interface) {
	el, was := w.write(&i.Element, "Interface")
	w.keepInModel(el)
	if was == nil || !sameInterfaces(i.Generals, w.before.interfaces[was].Generals) {
		setValue(el, "generalization", "")
		for _, general := range i.Generals {
			setReferences(w.create(el, "generalization", "Generalization"), "general", w.xml(&general.Element))
		}
	}
	writeAll(el, "ownedOperation", i.Operations, w.writeOperation)
}

func (w *writer) writeOperation(op *uml.Operation) *etree.Element {
	el, was := w.write(&op.Element, "Operation")
	switch returned := was != nil && w.before.operations[was].Returns; {
	case op.Returns && !returned:
		w.create(el, "ownedParameter", "Parameter").CreateAttr("direction", "return")
	case returned && !op.Returns:
		for _, parameter := range w.before.members(was, "Parameter") {
			if value(parameter, "direction") == "return" {
				detach(w.copyOf(parameter))
			}
		}
	}
	return el
}

func (w *writer) writeComponent(c *uml.Component) {
	kind := "Component"
	if c.Class {
		kind = "Class"
	}
	el, was := w.write(&c.Element, kind)
	w.keepInModel(el)
	if was != nil && w.before.components[was].Class != c.Class {
		setMetaclass(el, kind)
	}
	if c.Class && len(c.Ports)+len(c.Parts) == 0 && (c.Behavior == nil || c.Behavior.Owner != c) {
		// Nothing else would tell it from a class that holds data.
		setFlag(el, "isActive", true)
	}
	if c.Behavior != nil || was != nil && w.before.components[was].Behavior != nil {
		setReferences(el, "classifierBehavior", w.machineXML(c.Behavior))
	}
	writeAll(el, "ownedAttribute", c.Ports, w.writePort)
	writeAll(el, "ownedAttribute", c.Parts, w.writePart)
	writeAll(el, "ownedConnector", c.Connectors, w.writeConnector)
}

func (w *writer) writePort(p *uml.Port) *etree.Element {
	el, was := w.write(&p.Element, "Port")
	if was == nil {
		el.CreateAttr("aggregation", "composite")
	}
	if old := w.before.ports[was]; old == nil || !sameInterfaces(p.Provided, old.Provided) || !sameInterfaces(p.Required, old.Required) {
		setValue(el, "provided", "")
		setValue(el, "required", "")
		setValue(el, "type", "")
		setReferences(el, "type", w.portType(p))
		setFlag(el, "isConjugated", len(p.Provided) == 0 && len(p.Required) == 1)
	}
	setReferences(el, "protocol", w.machineXML(p.Protocol))
	return el
}

// portType is the port's only interface, or else a new class that realizes and uses its interfaces.
func (w *writer) portType(p *uml.Port) *etree.Element {
	switch all := slices.Concat(p.Provided, p.Required); len(all) {
	case 0:
		return nil
	case 1:
		return w.xml(&all[0].Element)
	}
	class := w.create(w.model, "packagedElement", "Class")
	class.CreateAttr("name", p.Name+"Type")
	for _, i := range p.Provided {
		relate(w.create(class, "interfaceRealization", "InterfaceRealization"), class, w.xml(&i.Element), "contract")
	}
	for _, i := range p.Required {
		relate(w.create(w.model, "packagedElement", "Usage"), class, w.xml(&i.Element))
	}
	return class
}

// relate sets the ends of a dependency, whose subclasses repeat the supplier under names of their own.
func relate(dependency, client, supplier *etree.Element, supplierAliases ...string) {
	setReferences(dependency, "client", client)
	for _, feature := range append([]string{"supplier"}, supplierAliases...) {
		setReferences(dependency, feature, supplier)
	}
}

func (w *writer) writePart(p *uml.Part) *etree.Element {
	el, was := w.write(&p.Element, "Property")
	setReferences(el, "type", w.xml(&p.Type.Element))
	if was == nil {
		el.CreateAttr("aggregation", "composite")
	}
	if was == nil || w.before.parts[was].Multiplicity != p.Multiplicity {
		for _, feature := range []string{"lower", "upper", "lowerValue", "upperValue"} {
			setValue(el, feature, "")
		}
		if bound := p.Multiplicity; bound == "*" || isNumber(bound) {
			w.create(el, "upperValue", "LiteralUnlimitedNatural").CreateAttr("value", bound)
		} else if bound != "" {
			w.createText(el, "upperValue", bound)
		}
	}
	return el
}

func (w *writer) writeConnector(c *uml.Connector) *etree.Element {
	el, _ := w.write(&c.Element, "Connector")
	ends := w.resize(el, "end", "ConnectorEnd", len(c.Ends))
	for i, end := range c.Ends {
		var role, holder *etree.Element
		if end.Part != nil {
			role = w.xml(&end.Part.Element)
		}
		if end.Port != nil {
			role, holder = w.xml(&end.Port.Element), role
		}
		setReferences(ends[i], "role", role)
		setReferences(ends[i], "partWithPort", holder)
	}
	return el
}

// resize returns count children of a feature, keeping as many as it can.
func (w *writer) resize(el *etree.Element, feature, metaclass string, count int) []*etree.Element {
	children := el.SelectElements(feature)
	for len(children) < count {
		children = append(children, w.create(el, feature, metaclass))
	}
	for _, extra := range children[count:] {
		detach(extra)
	}
	return children[:count]
}
