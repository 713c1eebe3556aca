package yaml

import (
	"github.com/cebam/cebam/internal/reserved"
	"github.com/cebam/cebam/internal/yamltext"
	"github.com/cebam/cebam/uml"
)

func (b *builder) addInterfaces(specs yamltext.Map[interfaceSpec]) {
	for _, entry := range specs {
		i := &uml.Interface{Element: entry.Value.element(entry.Key)}
		b.addOperations(i, entry.Key.Value, entry.Value.Async, false)
		b.addOperations(i, entry.Key.Value, entry.Value.Sync, true)
		b.interfaces.add(entry.Key.Value, i)
		b.model.Interfaces = append(b.model.Interfaces, i)
	}
	for n, i := range b.model.Interfaces {
		i.Generals = b.interfaces.findAll(b, specs[n].Value.Extends, "interface")
	}
	for n, i := range b.model.Interfaces {
		for _, general := range uml.WithGenerals(i)[1:] {
			for _, op := range general.Operations {
				if name := specs[n].Key.Value + "." + op.Name; b.operations[name] == nil {
					b.operations.add(name, op)
				}
			}
		}
	}
}

func (b *builder) addOperations(i *uml.Interface, key string, specs []operation, returns bool) {
	for _, spec := range specs {
		op := &uml.Operation{Element: details{Stereotypes: spec.Stereotypes}.element(spec.Name), Interface: i, Returns: returns}
		if b.operations[key+"."+op.Name] != nil {
			b.fail("input.ambiguous", op.Pos, "list it once, under async or under sync", "%s has the operation %s twice", i.Name, op.Name)
			continue
		}
		i.Operations = append(i.Operations, op)
		b.operations.add(key+"."+op.Name, op)
		b.operations.add(op.Name, op)
	}
}

func (b *builder) addComponent(key text, spec component) {
	c := &uml.Component{Element: spec.element(key), Class: spec.Class}
	b.components.add(key.Value, c)
	b.model.Components = append(b.model.Components, c)
	b.ports[c] = scope[*uml.Port]{}
	for _, name := range spec.Provides {
		b.addPort(c, name, port{sides: sides{Provides: []text{name}}})
	}
	for _, name := range spec.Requires {
		key := name
		if b.ports[c][key.Value] != nil {
			key.Value += " required"
		}
		b.addPort(c, key, port{sides: sides{Requires: []text{name}}})
	}
	for _, entry := range spec.Ports {
		b.addPort(c, entry.Key, entry.Value)
	}
	if spec.Behavior != nil || !spec.body.isEmpty() {
		behavior := machine{body: spec.body}
		if spec.Behavior != nil {
			behavior.details = *spec.Behavior
		}
		c.Behavior = b.addMachine(text{Value: behaviorName(c), Pos: key.Pos}, behavior, c)
	}
	b.addParts(c, key.Value, spec)
}

func behaviorName(c *uml.Component) string { return c.Name + " Behavior" }
func protocolName(p *uml.Port) string      { return p.Name + " Protocol" }

func (b *builder) addPort(c *uml.Component, key text, spec port) {
	p := &uml.Port{
		Element:  spec.element(key),
		Provided: b.interfaces.findAll(b, spec.Provides, "interface"),
		Required: b.interfaces.findAll(b, spec.Requires, "interface"),
	}
	if b.ports[c][key.Value] != nil {
		b.fail("input.ambiguous", key.Pos, "keep one, or rename the port", "%s has the port %s twice", c.Name, key.Value)
	}
	b.ports[c][key.Value] = []*uml.Port{p}
	c.Ports = append(c.Ports, p)
	if spec.Protocol == nil {
		mark(&p.Element, reserved.Implied, p.Pos)
		return
	}
	spec.Protocol.Protocol = true
	p.Protocol = b.addMachine(text{Value: protocolName(p)}, *spec.Protocol, c)
}

func (b *builder) addDeployment(doc *document) {
	var nodes scope[*uml.Node]
	for _, entry := range doc.Nodes {
		n := &uml.Node{Element: entry.Value.element(entry.Key)}
		b.putFailing(&n.Element, "DaComponent", entry.Value.failing)
		mttrForm("DaComponent").put(&n.Element, entry.Value.MTTR)
		b.host(n, entry.Value.Hosts)
		nodes.add(entry.Key.Value, n)
		b.model.Nodes = append(b.model.Nodes, n)
	}
	for i, n := range b.model.Nodes {
		if in := doc.Nodes[i].Value.In; in.Given() {
			b.nest(n, nodes.find(b, in, "node"), in)
		}
	}
	for _, spec := range doc.Paths {
		ends := nodes.findAll(b, spec.Between, "node")
		if len(spec.Between) != 2 {
			b.fail("input.bad-value", spec.Pos, "write between: [one, other]", "a path joins two nodes, and this names %d", len(spec.Between))
		} else if len(ends) == 2 {
			p := &uml.Path{Element: spec.annotated(pathName([2]*uml.Node(ends))), Ends: [2]*uml.Node(ends)}
			b.model.Paths = append(b.model.Paths, p)
		}
	}
}

func pathName(ends [2]*uml.Node) string { return ends[0].Name + " - " + ends[1].Name }

func (b *builder) nest(n, parent *uml.Node, at text) {
	for outer := parent; outer != nil; outer = outer.Parent {
		if outer == n {
			b.fail("input.reference", at.Pos, "break the cycle", "node %s is nested in itself", n.Name)
			return
		}
	}
	n.Parent = parent
}

func (b *builder) host(n *uml.Node, names []text) {
	for _, name := range names {
		if b.components[name.Value] == nil && b.parts[name.Value] != nil {
			n.Parts = append(n.Parts, b.parts.findAll(b, []text{name}, "part")...)
		} else {
			n.Components = append(n.Components, b.components.findAll(b, []text{name}, "component or part")...)
		}
	}
}

func (c channel) annotated(name string) uml.Element {
	e := c.element(text{Value: name})
	delayForm().put(&e, c.Delay)
	rateForm("DaConnector").put(&e, c.Loss)
	return e
}
