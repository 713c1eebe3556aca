package yaml

import (
	"slices"
	"strings"

	"github.com/cebam/cebam/internal/reserved"
	"github.com/cebam/cebam/uml"
)

func (w *writer) interfaceSpec(i *uml.Interface) interfaceSpec {
	spec := interfaceSpec{Extends: w.interfaceKeys(i.Generals), details: remainderOf(&i.Element).details(w.keys[&i.Element])}
	written := map[string]bool{}
	for _, op := range i.Operations {
		if written[op.Name] { // Of overloaded operations, only the first is ever meant.
			continue
		}
		written[op.Name] = true
		list := &spec.Async
		if op.Returns {
			list = &spec.Sync
		}
		*list = append(*list, operation{text{Value: op.Name}, remainderOf(&op.Element).details(op.Name).Stereotypes})
	}
	return spec
}

func (w *writer) interfaceKeys(interfaces []*uml.Interface) []text {
	var keys []text
	for _, i := range interfaces {
		keys = append(keys, w.key(&i.Element))
	}
	return keys
}

func (w *writer) component(c *uml.Component) component {
	spec := component{Class: c.Class, details: remainderOf(&c.Element).details(w.keys[&c.Element])}
	for _, p := range c.Ports {
		w.addPort(&spec, c, p)
	}
	if c.Behavior != nil {
		m := w.machine(c.Behavior, behaviorName(c), c)
		if spec.body = m.body; !m.details.isEmpty() || m.body.isEmpty() {
			spec.Behavior = &m.details
		}
	}
	for _, p := range c.Parts {
		if p.Type != nil {
			key := w.keys[&p.Element]
			spec.Parts.Add(key, part{w.key(&p.Type.Element), text{Value: p.Multiplicity}, remainderOf(&p.Element).details(key)})
		} else if len(p.Stereotypes) > 0 {
			w.refuse(&p.Element, "the part "+p.Name+", which has no type")
		}
	}
	for _, joint := range c.Connectors {
		spec.Connectors = append(spec.Connectors, w.connector(c, joint))
	}
	return spec
}

// addPort writes just the interface for a port that the reader would make of it, in the same order.
func (w *writer) addPort(to *component, c *uml.Component, p *uml.Port) {
	key, rest := w.keys[&p.Element], remainderOf(&p.Element)
	spec := port{sides: sides{w.interfaceKeys(p.Provided), w.interfaceKeys(p.Required)}}
	if p.Protocol != nil {
		spec.Protocol = new(w.machine(p.Protocol, protocolName(p), c))
	} else {
		rest.takeMark(reserved.Implied)
	}
	spec.details = rest.details(key)
	plain := spec.Protocol == nil && spec.isEmpty() && len(to.Ports) == 0 &&
		slices.Equal(slices.Concat(spec.Provides, spec.Requires), []text{{Value: key}})
	switch {
	case plain && spec.Requires != nil:
		to.Requires = append(to.Requires, spec.Requires...)
	case plain && to.Requires == nil:
		to.Provides = append(to.Provides, spec.Provides...)
	default:
		to.Ports.Add(key, spec)
	}
}

func (w *writer) connector(c *uml.Component, joint *uml.Connector) connector {
	var spec connector
	var names []string
	for _, end := range joint.Ends {
		name, ok := w.connectorEnd(c, end)
		if !ok {
			w.refuse(&joint.Element, "the connector "+joint.Name+", an end of which is not on a part of "+c.Name)
		}
		spec.Between, names = append(spec.Between, text{Value: name}), append(names, name)
	}
	if len(names) < 2 {
		w.refuse(&joint.Element, "the connector "+joint.Name+", which lacks an end")
	}
	spec.channel = channelOf(&joint.Element, strings.Join(names, " to "))
	return spec
}

func (w *writer) connectorEnd(c *uml.Component, end uml.ConnectorEnd) (string, bool) {
	portKey := self
	if end.Port != nil {
		portKey = w.keys[&end.Port.Element]
	}
	if end.Part == nil && slices.Contains(c.Ports, end.Port) {
		return self + "::" + portKey, true
	}
	// An end may leave out its part where only one has that port.
	parts := slices.DeleteFunc(slices.Clone(c.Parts), func(p *uml.Part) bool {
		return p.Type == nil || p != end.Part && (end.Part != nil || end.Port == nil) || end.Port != nil && !slices.Contains(p.Type.Ports, end.Port)
	})
	if len(parts) != 1 {
		return "", false
	}
	return w.keys[&parts[0].Element] + "::" + portKey, true
}

func channelOf(e *uml.Element, assumed string) channel {
	rest := remainderOf(e)
	return channel{rest.take(delayForm()), rest.take(rateForm("DaConnector")), rest.details(assumed)}
}

func (w *writer) deployment(doc *document) {
	for _, n := range w.model.Nodes {
		key, rest := w.keys[&n.Element], remainderOf(&n.Element)
		spec := node{Hosts: w.hosted(n), failing: rest.takeFailing("DaComponent"), MTTR: rest.take(mttrForm("DaComponent")), details: rest.details(key)}
		if n.Parent != nil {
			spec.In = w.key(&n.Parent.Element)
		}
		doc.Nodes.Add(key, spec)
	}
	for _, p := range w.model.Paths {
		if slices.Contains(p.Ends[:], nil) {
			w.refuse(&p.Element, "the path "+p.Name+", which lacks an end")
			continue
		}
		doc.Paths = append(doc.Paths, path{[]text{w.key(&p.Ends[0].Element), w.key(&p.Ends[1].Element)}, channelOf(&p.Element, pathName(p.Ends))})
	}
}

func (w *writer) hosted(n *uml.Node) []text {
	var hosted []text
	for _, c := range n.Components {
		hosted = append(hosted, w.key(&c.Element))
	}
	for _, c := range w.model.Components {
		for _, p := range c.Parts {
			if p.Type != nil && slices.Contains(n.Parts, p) {
				hosted = append(hosted, text{Value: w.keys[&c.Element] + "::" + w.keys[&p.Element]})
			}
		}
	}
	return hosted
}
