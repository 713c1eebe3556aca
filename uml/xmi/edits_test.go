package xmi_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cebam/cebam/uml"
)

func TestEditedModelsReadBackEqual(t *testing.T) {
	dir := t.TempDir()
	rapid.Check(t, func(t *rapid.T) {
		m, source := read(t, rapid.SampledFrom([][]string{everything, threeFiles, withHrefs}).Draw(t, "files")...)
		e := &editor{t: t, m: m}
		edits := []func(){
			e.addComponent, e.removeComponent, e.retypePort, e.addNode, e.redeploy, e.addState, e.removeState,
			e.addTransition, e.changeTransition, e.moveEffect, e.restereotype, e.changeInterface,
		}
		for range rapid.IntRange(1, 20).Draw(t, "edits") {
			pick(e, edits)()
		}
		roundTrip(t, dir, m, source)
		roundTrip(t, dir, m, nil)
	})
}

// editor makes the kinds of change that a transformation makes.
type editor struct {
	t     *rapid.T
	m     *uml.Model
	named int
}

// pick gives the zero value for an empty list.
func pick[T any](e *editor, items []T) (item T) {
	if len(items) > 0 {
		item = items[rapid.IntRange(0, len(items)-1).Draw(e.t, "index")]
	}
	return item
}

func some[T any](e *editor, items []T) []T {
	return slices.DeleteFunc(slices.Clone(items), func(T) bool { return rapid.Bool().Draw(e.t, "drop") })
}

func without[T comparable](items []T, item T) []T {
	return slices.DeleteFunc(items, func(other T) bool { return other == item })
}

func (e *editor) text() string {
	return pick(e, []string{"", "x", `a < "b" & 'c'`, "two\nlines", "é ]]> 木", "(value=1,unit=s)"})
}

func (e *editor) element() uml.Element {
	e.named++
	return uml.Element{Name: fmt.Sprint("new ", e.named, e.text(), ".")}
}

func (e *editor) region() (*uml.StateMachine, *uml.Region) {
	m := pick(e, e.m.Machines)
	if len(m.Regions) == 0 {
		m.Regions = []*uml.Region{{Element: e.element()}}
	}
	return m, pick(e, m.AllRegions())
}

func (e *editor) addComponent() {
	c := &uml.Component{Element: e.element(), Class: rapid.Bool().Draw(e.t, "class"), Ports: []*uml.Port{{Element: e.element()}}}
	c.Behavior = &uml.StateMachine{Element: e.element(), Owner: c}
	c.Ports[0].Protocol = &uml.StateMachine{Element: e.element(), Owner: c, Protocol: true}
	e.m.Machines = append(e.m.Machines, c.Behavior, c.Ports[0].Protocol)
	if whole := pick(e, e.m.Components); whole != nil {
		part := &uml.Part{Element: e.element(), Type: c, Multiplicity: pick(e, []string{"", "2", "*", "$n"})}
		whole.Parts = append(whole.Parts, part)
		ends := []uml.ConnectorEnd{{Part: part, Port: c.Ports[0]}, {Part: pick(e, whole.Parts)}}
		whole.Connectors = append(whole.Connectors, &uml.Connector{Element: e.element(), Ends: ends})
	}
	e.m.Components = append(e.m.Components, c)
}

func (e *editor) removeComponent() {
	gone := pick(e, e.m.Components)
	if gone == nil {
		return
	}
	e.m.Components = without(e.m.Components, gone)
	isGone := func(p *uml.Part) bool { return p != nil && (p.Type == gone || slices.Contains(gone.Parts, p)) }
	for _, n := range e.m.Nodes {
		n.Components, n.Parts = without(n.Components, gone), slices.DeleteFunc(n.Parts, isGone)
	}
	for _, c := range e.m.Components {
		c.Parts = slices.DeleteFunc(c.Parts, isGone)
		c.Connectors = slices.DeleteFunc(c.Connectors, func(k *uml.Connector) bool { return isGone(k.Ends[0].Part) || isGone(k.Ends[1].Part) })
	}
	for _, m := range e.m.Machines {
		if m.Owner == gone {
			m.Owner, m.Name = nil, e.element().Name
		}
		for _, t := range m.Transitions() {
			for _, trigger := range t.Triggers {
				trigger.Ports = nil
			}
		}
	}
}

func (e *editor) retypePort() {
	if c := pick(e, e.m.Components); c != nil && len(c.Ports) > 0 {
		p := pick(e, c.Ports)
		p.Provided, p.Required = some(e, e.m.Interfaces), some(e, e.m.Interfaces)
	}
}

func (e *editor) changeInterface() {
	i := pick(e, e.m.Interfaces)
	i.Name, i.Generals = e.element().Name, nil
	i.Operations = slices.Insert(i.Operations, 0, &uml.Operation{Element: e.element(), Interface: i})
	op := pick(e, i.Operations)
	op.Returns = !op.Returns
	e.m.Interfaces = append(e.m.Interfaces, &uml.Interface{Element: e.element(), Generals: []*uml.Interface{i}})
}

func (e *editor) addNode() {
	n := &uml.Node{Element: e.element(), Parent: pick(e, append([]*uml.Node{nil}, e.m.Nodes...))}
	e.m.Nodes = append(e.m.Nodes, n)
	e.m.Paths = append(some(e, e.m.Paths), &uml.Path{Element: e.element(), Ends: [2]*uml.Node{n, n}})
	pick(e, e.m.Paths).Ends[1] = pick(e, e.m.Nodes)
}

func (e *editor) redeploy() {
	if n, c := pick(e, e.m.Nodes), pick(e, e.m.Components); n != nil && c != nil {
		n.Components, n.Parts, n.Parent = some(e, e.m.Components), some(e, c.Parts), nil
	}
}

func (e *editor) addState() {
	_, r := e.region()
	v := &uml.Vertex{Element: e.element(), Kind: pick(e, []uml.VertexKind{uml.State, uml.Final, uml.Initial, uml.Choice})}
	if v.Kind == uml.State {
		v.Exit = &uml.Behavior{Element: e.element(), Metaclass: "OpaqueBehavior", Body: e.text()}
		v.Regions = []*uml.Region{{Element: e.element()}}
	}
	r.Vertices = slices.Insert(r.Vertices, 0, v)
}

func (e *editor) removeState() {
	m, r := e.region()
	r.Vertices = without(r.Vertices, pick(e, r.Vertices))
	left := m.Vertices()
	for _, r := range m.AllRegions() {
		r.Transitions = slices.DeleteFunc(r.Transitions, func(t *uml.Transition) bool {
			return !slices.Contains(left, t.Source) || !slices.Contains(left, t.Target)
		})
	}
}

func (e *editor) addTransition() {
	m, r := e.region()
	if len(m.Vertices()) == 0 {
		return
	}
	event := pick(e, []*uml.Event{
		{Kind: uml.CallEvent, Operation: pick(e, pick(e, e.m.Interfaces).Operations)}, {Element: e.element(), Kind: uml.SignalEvent},
		{Kind: uml.TimeEvent, When: e.text(), Relative: true}, {Kind: uml.ChangeEvent, When: e.text()}, {Kind: uml.AnyReceiveEvent},
	})
	r.Transitions = append(r.Transitions, &uml.Transition{
		Element: e.element(), Source: pick(e, m.Vertices()), Target: pick(e, m.Vertices()), Triggers: []*uml.Trigger{{Event: event}},
	})
}

func (e *editor) changeTransition() {
	m, _ := e.region()
	if t := pick(e, m.Transitions()); t != nil {
		t.Target, t.Guard, t.Triggers = pick(e, m.Vertices()), e.text(), some(e, t.Triggers)
		t.Kind = pick(e, []uml.TransitionKind{uml.External, uml.Internal, uml.Local})
	}
}

func (e *editor) moveEffect() {
	m, r := e.region()
	if t := pick(e, m.Transitions()); t != nil {
		r.Vertices = append(r.Vertices, &uml.Vertex{Element: e.element(), Kind: uml.State, Do: t.Effect})
		t.Effect = pick(e, []*uml.Behavior{nil, t.Effect, {Element: e.element(), Metaclass: "Activity"}})
	}
}

func (e *editor) restereotype() {
	m, _ := e.region()
	elements := []*uml.Element{&e.m.Element}
	for _, v := range m.Vertices() {
		elements = append(elements, &v.Element)
	}
	for _, t := range m.Transitions() {
		elements = append(elements, &t.Element)
	}
	target := pick(e, elements)
	added := &uml.Stereotype{Name: pick(e, []string{"GaStep", "DaStep", uml.FailureMode, "Mine"})}
	target.Stereotypes = slices.Concat([]*uml.Stereotype{added}, some(e, target.Stereotypes), some(e, pick(e, elements).Stereotypes))
	s := pick(e, target.Stereotypes)
	s.Tags = append(some(e, s.Tags), uml.Tag{Name: pick(e, []string{"prob", "name", "type"}), Value: e.text()})
}
