package xmi

import (
	"slices"

	"github.com/cebam/cebam/uml"
)

func (b *builder) readInterfaces() {
	nodes := b.every("Interface")
	for _, n := range nodes {
		i := &uml.Interface{}
		b.identify(&i.Element, n)
		for _, op := range b.members(n, serviceKinds...) {
			i.Operations = append(i.Operations, b.operation(op, i))
		}
		b.interfaces[n] = i
		b.model.Interfaces = append(b.model.Interfaces, i)
	}
	for _, n := range nodes {
		for _, generalization := range b.members(n, "Generalization") {
			b.inherit(b.interfaces[n], generalization)
		}
	}
	for _, n := range b.every("InterfaceRealization", "Realization", "Usage", "Manifestation") {
		clients := b.present(n, "client", "implementingClassifier")
		if len(clients) == 0 {
			clients = []*node{b.owner(n)}
		}
		for _, client := range clients {
			b.supplies[client] = append(b.supplies[client], n)
		}
	}
}

func (b *builder) operation(n *node, owner *uml.Interface) *uml.Operation {
	op := &uml.Operation{Interface: owner}
	b.identify(&op.Element, n)
	op.Returns = slices.ContainsFunc(b.members(n, "Parameter"), func(p *node) bool { return value(p, "direction") == "return" })
	if op.Name == "" {
		if signal := b.one(n, "signal"); signal != nil {
			op.Name = nameOf(signal)
		}
	}
	b.operations[n] = op
	return op
}

func (b *builder) inherit(i *uml.Interface, generalization *node) {
	general := b.interfaces[b.required(generalization, "general")]
	if general != nil && inherits(general, i, map[*uml.Interface]bool{}) {
		b.fail(generalization.Pos, codeReference, "delete one generalization of the cycle", "Interface %q inherits from itself", i.Name)
		return
	}
	i.Generals = appendNew(i.Generals, general)
}

func inherits(i, from *uml.Interface, seen map[*uml.Interface]bool) bool {
	if seen[i] {
		return false
	}
	seen[i] = true
	return i == from || slices.ContainsFunc(i.Generals, func(g *uml.Interface) bool { return inherits(g, from, seen) })
}

// portInterfaces derives what a port provides and requires from its type, as UML does.
func (b *builder) portInterfaces(port *node) (provided, required []*uml.Interface) {
	var portType *node
	if b.hasLibraryType(port) {
		b.ignore(port.Pos, "copy its interface into the model", "%s has no interfaces, because its type lies in a library", describe(port))
	} else {
		portType = b.one(port, "type")
	}
	provided = appendNew(provided, b.interfaces[portType])
	classes := appendNew(nil, portType)
	for i := 0; i < len(classes); i++ {
		for _, relation := range b.supplies[classes[i]] {
			for _, supplier := range slices.Concat(b.all(relation, "contract"), b.all(relation, "supplier")) {
				if is(relation, "Usage") {
					required = appendNew(required, b.interfaces[supplier])
				} else {
					provided = appendNew(provided, b.interfaces[supplier])
				}
			}
		}
		for _, generalization := range b.members(classes[i], "Generalization") {
			classes = appendNew(classes, b.one(generalization, "general"))
		}
	}
	if flag(b.typed(port), "isConjugated") {
		provided, required = required, provided
	}
	// Some editors write the derived features out.
	for _, i := range b.all(port, "provided") {
		provided = appendNew(provided, b.interfaces[i])
	}
	for _, i := range b.all(port, "required") {
		required = appendNew(required, b.interfaces[i])
	}
	return provided, required
}

// typed returns the port or, if only a stub of it has a type, that stub.
func (b *builder) typed(port *node) *node {
	for _, n := range append([]*node{port}, b.stubs[port]...) {
		if len(links(n, "type")) > 0 {
			return n
		}
	}
	return port
}
