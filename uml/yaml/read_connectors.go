package yaml

import (
	"slices"
	"strings"

	"github.com/cebam/cebam/uml"
)

// self is, in place of a part, the enclosing component and, in place of a port, the part itself.
const self = "self"

func (b *builder) addParts(c *uml.Component, key string, spec component) {
	var parts scope[*uml.Part]
	for _, entry := range spec.Parts {
		p := &uml.Part{Element: entry.Value.element(entry.Key), Multiplicity: entry.Value.Count.Value}
		if entry.Key.Value == self {
			b.fail("input.ambiguous", p.Pos, "rename it", "a part cannot be called self, which stands for %s", c.Name)
		}
		b.later(func() { p.Type = b.components.find(b, entry.Value.Type, "component") })
		c.Parts = append(c.Parts, p)
		parts.add(entry.Key.Value, p)
		b.parts.add(entry.Key.Value, p)
		b.parts.add(key+"::"+entry.Key.Value, p)
	}
	for _, connector := range spec.Connectors {
		b.later(func() { b.connect(c, parts, connector) })
	}
}

// connect adds one connector or, where an end names no port, one for each pair of ports that fit.
func (b *builder) connect(c *uml.Component, parts scope[*uml.Part], spec connector) {
	var choices [][]uml.ConnectorEnd
	var names []string
	explicit := true
	for _, end := range spec.Between {
		choices, names = append(choices, b.connectorEnds(c, parts, end)), append(names, end.Value)
		explicit = explicit && strings.Contains(end.Value, "::")
	}
	add := func(ends ...uml.ConnectorEnd) {
		c.Connectors = append(c.Connectors, &uml.Connector{Element: spec.annotated(strings.Join(names, " to ")), Ends: ends})
	}
	switch {
	case slices.ContainsFunc(choices, func(ends []uml.ConnectorEnd) bool { return ends == nil }):
	case len(choices) < 2 || len(choices) > 2 && !explicit:
		b.fail("input.bad-value", spec.Pos, "write each connector as - [one, other]", "a connector joins two ends, and this names %d", len(choices))
	case explicit:
		add(slices.Concat(choices...)...)
	default:
		before := len(c.Connectors)
		for _, near := range choices[0] {
			for _, far := range choices[1] {
				if endsFit(near, far) {
					add(near, far)
				}
			}
		}
		if len(c.Connectors) == before {
			b.fail("input.reference", spec.Pos, "check their provides and requires, or name the ports as part::port",
				"%s and %s have no interface to be connected by", names[0], names[1])
		}
	}
}

// connectorEnds lists what an end may mean, or is nil after an error.
func (b *builder) connectorEnds(c *uml.Component, parts scope[*uml.Part], end text) []uml.ConnectorEnd {
	partName, portName, named := strings.Cut(end.Value, "::")
	var p *uml.Part
	if partName != self {
		if p = parts.find(b, text{Value: partName, Pos: end.Pos}, "part"); p == nil || p.Type == nil {
			return nil
		}
		c = p.Type
	}
	ports := c.Ports
	switch {
	case portName == self || !named && len(ports) == 0:
		ports = []*uml.Port{nil}
	case named:
		ports = b.ports[c].findAll(b, []text{{Value: portName, Pos: end.Pos}}, "port")
	}
	var ends []uml.ConnectorEnd
	for _, port := range ports {
		ends = append(ends, uml.ConnectorEnd{Part: p, Port: port})
	}
	return ends
}

// endsFit pairs opposite sides of an interface between parts, and like sides for a delegation.
func endsFit(a, b uml.ConnectorEnd) bool {
	if a.Port == nil || b.Port == nil {
		return true
	}
	share := func(x, y []*uml.Interface) bool {
		return slices.ContainsFunc(uml.WithGenerals(x...), func(i *uml.Interface) bool { return slices.Contains(uml.WithGenerals(y...), i) })
	}
	if a.Part == nil || b.Part == nil {
		return share(a.Port.Provided, b.Port.Provided) || share(a.Port.Required, b.Port.Required)
	}
	return share(a.Port.Provided, b.Port.Required) || share(a.Port.Required, b.Port.Provided)
}
