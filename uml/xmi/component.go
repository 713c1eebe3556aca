package xmi

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cebam/cebam/uml"
)

func (b *builder) readComponents() {
	nodes := b.findComponents()
	for _, n := range nodes {
		c := b.components[n]
		b.identify(&c.Element, n)
		b.model.Components = append(b.model.Components, c)
		for _, port := range b.members(n, "Port") {
			c.Ports = append(c.Ports, b.port(port))
		}
		for _, property := range b.members(n, "Property") {
			if part := b.part(property); part != nil {
				c.Parts = append(c.Parts, part)
			}
		}
	}
	for _, n := range nodes {
		for _, connector := range b.members(n, "Connector") {
			b.components[n].Connectors = appendNew(b.components[n].Connectors, b.connector(connector))
		}
	}
	b.checkLooseConnectors()
	b.checkInheritance()
}

// findComponents takes every Component, every class that is active or has ports or machines, and every class
// that has one of these as a part.
func (b *builder) findComponents() []*node {
	classes := b.every(classKinds...)
	wholes := map[*node][]*node{}
	var queue []*node
	for _, n := range classes {
		if is(n, "Component") || flag(n, "isActive") || len(b.members(n, machineKinds...))+len(b.members(n, "Port")) > 0 {
			queue = append(queue, n)
		}
		for _, property := range b.members(n, "Property") {
			if types := b.present(property, "type"); len(types) > 0 && mayBePart(property) {
				wholes[types[0]] = append(wholes[types[0]], n)
			}
		}
	}
	for i := 0; i < len(queue); i++ {
		if n := queue[i]; b.components[n] == nil {
			b.components[n] = &uml.Component{Class: !is(n, "Component")}
			queue = append(queue, wholes[n]...)
		}
	}
	var found []*node
	for _, n := range classes {
		if b.components[n] != nil {
			found = append(found, n)
		}
	}
	return found
}

// mayBePart rules out a property that merely points at another object.
func mayBePart(property *node) bool {
	return value(property, "aggregation") == "composite" ||
		is(property.Parent, "Component", "Collaboration") && len(links(property, "association")) == 0
}

func (b *builder) port(n *node) *uml.Port {
	p := &uml.Port{}
	b.identify(&p.Element, n)
	p.Provided, p.Required = b.portInterfaces(n)
	b.ports[n] = p
	return p
}

// part returns nil for a property that holds data.
func (b *builder) part(n *node) *uml.Part {
	if !mayBePart(n) || b.hasLibraryType(n) {
		return nil
	}
	component := b.components[b.one(n, "type")]
	if component == nil {
		return nil
	}
	p := &uml.Part{Type: component, Multiplicity: b.multiplicity(n)}
	b.identify(&p.Element, n)
	b.parts[n] = p
	return p
}

// hasLibraryType includes types in an editor's own data, and data types and profiles in files that are not at hand.
func (b *builder) hasLibraryType(property *node) bool {
	types := b.links(property, "type")
	if len(types) != 1 || b.find(types[0]) != nil {
		return false
	}
	l := types[0]
	f := b.source.fileOf(l)
	if f == nil || f.hidden[l.id] {
		return true
	}
	_, written, _ := strings.Cut(xmiAttr(l.at.Attrs, "type"), ":")
	return l.path != "" && (slices.Contains([]string{"PrimitiveType", "DataType", "Enumeration"}, written) ||
		strings.Contains(strings.ToLower(filepath.Base(l.path)), "profile"))
}

func (b *builder) multiplicity(n *node) string {
	upper := b.one(n, "upperValue")
	if upper == nil {
		return value(n, "upper")
	}
	if text := b.text(upper); text != "-1" {
		return cmp.Or(text, "0")
	}
	return "*"
}

// connector returns nil for one that does not join parts and ports.
func (b *builder) connector(n *node) *uml.Connector {
	c := &uml.Connector{}
	ends := b.members(n, "ConnectorEnd")
	for _, end := range ends {
		role, holder := b.required(end, "role", "Port", "Property"), b.one(end, "partWithPort", "Property", "Port")
		if is(role, "Property") {
			holder = role
		}
		switch {
		case role == nil:
		case holder != nil && b.parts[holder] == nil, is(role, "Port") && b.ports[role] == nil:
			b.ignore(end.Pos, "make that a composite part whose type is a component",
				"%s is left out, because it ends at %s, which is no part or port of a component", describe(n), describe(cmp.Or(holder, role)))
		default:
			c.Ends = append(c.Ends, uml.ConnectorEnd{Part: b.parts[holder], Port: b.ports[role]})
		}
	}
	if len(ends) < 2 {
		b.fail(n.Pos, codeIncomplete, "draw it again, or delete it", "%s has fewer than two ends", describe(n))
	}
	if len(c.Ends) < max(2, len(ends)) {
		return nil
	}
	b.identify(&c.Element, n)
	return c
}

// checkLooseConnectors warns of connectors between ports that no component owns.
func (b *builder) checkLooseConnectors() {
	atPort := func(end *node) bool {
		return slices.ContainsFunc(b.present(end, "role"), func(role *node) bool { return b.ports[role] != nil })
	}
	for _, n := range b.every("Connector") {
		if b.components[b.owner(n)] == nil && slices.ContainsFunc(b.members(n, "ConnectorEnd"), atPort) {
			b.ignore(n.Pos, "draw it between the parts of a component", "%s is left out, because no component owns it", describe(n))
		}
	}
}

// checkInheritance warns of classes that would inherit ports, parts or behaviour.
func (b *builder) checkInheritance() {
	for _, n := range b.every("Generalization") {
		for _, general := range b.present(n, "general") {
			if c := b.components[general]; c != nil && len(c.Ports)+len(c.Parts)+len(b.members(general, machineKinds...)) > 0 {
				b.ignore(n.Pos, "repeat them in the special component",
					"%s does not inherit the ports, parts and behaviour of %s", describe(n.Parent), describe(general))
			}
		}
	}
}
