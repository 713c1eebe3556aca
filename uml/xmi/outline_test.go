package xmi_test

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cebam/cebam/uml"
)

// outline is all that a model says but ids and positions, as one sorted line for each listed element.
func outline(m *uml.Model) []string {
	return slices.Sorted(slices.Values(slices.Concat(
		[]string{"model " + label(&m.Element)},
		each(m.Components, component), each(m.Interfaces, iface), each(m.Machines, machine), each(m.Nodes, host),
		each(m.Paths, func(p *uml.Path) string { return line("path", label(&p.Element), p.Ends[0].Name, p.Ends[1].Name) }),
		each(m.Others, func(e *uml.Element) string { return "other " + label(e) }),
	)))
}

func line(fields ...any) string { return strings.TrimSuffix(fmt.Sprintln(fields...), "\n") }

func each[T any](items []T, show func(T) string) []string {
	shown := make([]string, len(items))
	for i, item := range items {
		shown[i] = show(item)
	}
	return shown
}

func optional[T any](item *T, show func(*T) string) string {
	if item == nil {
		return "-"
	}
	return show(item)
}

func label(e *uml.Element) string {
	return e.Name + strings.Join(each(e.Stereotypes, func(s *uml.Stereotype) string {
		return "«" + s.Name + fmt.Sprint(each(s.Tags, func(t uml.Tag) string { return t.Name + "=" + t.Value })) + "»"
	}), "")
}

func componentName(c *uml.Component) string  { return c.Name }
func interfaceName(i *uml.Interface) string  { return i.Name }
func machineName(m *uml.StateMachine) string { return m.Name }
func partName(p *uml.Part) string            { return p.Name }
func portName(p *uml.Port) string            { return p.Name }
func vertexName(v *uml.Vertex) string        { return v.Name }

func component(c *uml.Component) string {
	return line("component", label(&c.Element), c.Class, optional(c.Behavior, machineName),
		each(c.Ports, func(p *uml.Port) string {
			return line(label(&p.Element), each(p.Provided, interfaceName), each(p.Required, interfaceName), optional(p.Protocol, machineName))
		}),
		each(c.Parts, func(p *uml.Part) string { return label(&p.Element) + ":" + p.Type.Name + "*" + p.Multiplicity }),
		each(c.Connectors, func(k *uml.Connector) string {
			return line(label(&k.Element), each(k.Ends, func(e uml.ConnectorEnd) string {
				return optional(e.Part, partName) + "." + optional(e.Port, portName)
			}))
		}))
}

func iface(i *uml.Interface) string {
	return line("interface", label(&i.Element), each(i.Generals, interfaceName),
		each(i.Operations, func(o *uml.Operation) string { return line(label(&o.Element), o.Returns) }))
}

func host(n *uml.Node) string {
	return line("node", label(&n.Element), optional(n.Parent, func(p *uml.Node) string { return p.Name }),
		slices.Sorted(slices.Values(each(n.Components, componentName))), slices.Sorted(slices.Values(each(n.Parts, partName))))
}

func machine(m *uml.StateMachine) string {
	return line("machine", label(&m.Element), m.Protocol, optional(m.Owner, componentName), each(m.Points, vertex), each(m.Regions, region))
}

func region(r *uml.Region) string {
	return line(label(&r.Element), each(r.Vertices, vertex), each(r.Transitions, transition))
}

func vertex(v *uml.Vertex) string {
	return line(v.Kind, label(&v.Element), optional(v.Entry, behavior), optional(v.Do, behavior), optional(v.Exit, behavior),
		optional(v.Submachine, machineName), optional(v.Refers, vertexName), each(v.Points, vertex), each(v.Regions, region))
}

func behavior(b *uml.Behavior) string { return b.Metaclass + ":" + label(&b.Element) + ":" + b.Body }

func transition(t *uml.Transition) string {
	return line(label(&t.Element), t.Kind, t.Source.Name+">"+t.Target.Name, t.Guard, optional(t.Effect, behavior),
		each(t.Triggers, func(g *uml.Trigger) string {
			e := g.Event
			return line(label(&g.Element), e.Kind, label(&e.Element), optional(e.Operation, (*uml.Operation).FullName),
				e.When, e.Relative, each(g.Ports, portName))
		}))
}
