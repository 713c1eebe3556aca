package xmi

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cebam/cebam/uml"
)

var pseudostateKinds = []uml.VertexKind{
	uml.Initial, uml.Choice, uml.Junction, uml.Fork, uml.Join, uml.ShallowHistory, uml.DeepHistory,
	uml.EntryPoint, uml.ExitPoint, uml.Terminate,
}

var transitionKinds = []string{uml.External: "external", uml.Internal: "internal", uml.Local: "local"}

// readMachines makes all vertices first, since references may lead forwards and into other machines.
func (b *builder) readMachines() {
	regions := map[*node]*uml.Region{}
	for _, n := range b.every(machineKinds...) {
		m := &uml.StateMachine{Protocol: is(n, "ProtocolStateMachine"), Owner: b.components[b.owner(n)]}
		b.identify(&m.Element, n)
		m.Regions, m.Points = b.regions(n, regions), b.childVertices(n, regions)
		b.machines[n] = m
		b.model.Machines = append(b.model.Machines, m)
	}
	for _, n := range b.every(vertexKinds...) {
		if v := b.vertices[n]; v != nil {
			v.Submachine = b.machines[b.one(n, "submachine", machineKinds...)]
			v.Refers = b.referredPoint(n)
		}
	}
	for _, n := range b.every("Transition", "ProtocolTransition") {
		if region := regions[n.Parent]; region == nil {
			b.ignore(n.Pos, "move it into a region", "%s is left out, because it lies in no region of a state machine", describe(n))
		} else if t := b.transition(n); t != nil {
			region.Transitions = append(region.Transitions, t)
		}
	}
}

func (b *builder) regions(owner *node, made map[*node]*uml.Region) []*uml.Region {
	var regions []*uml.Region
	for _, n := range b.members(owner, "Region") {
		r := &uml.Region{Vertices: b.childVertices(n, made)}
		b.identify(&r.Element, n)
		made[n] = r
		regions = append(regions, r)
	}
	for _, feature := range []string{"extendedStateMachine", "redefinedState", "deferrableTrigger"} {
		if len(links(owner, feature)) > 0 {
			b.ignore(owner.Pos, "draw the states and transitions that it stands for", "the %s of %s has no effect", feature, describe(owner))
		}
	}
	return regions
}

func (b *builder) childVertices(owner *node, regions map[*node]*uml.Region) []*uml.Vertex {
	var vertices []*uml.Vertex
	for _, n := range owner.Children {
		if !is(n, vertexKinds...) {
			if n.Name.Local == "subvertex" || n.Name.Local == "transition" && !is(n, "Transition", "ProtocolTransition") {
				b.fail(n.Pos, codeUnsupported, "check its xmi:type", "%s is no kind of %s that UML has", describe(n), n.Name.Local)
			}
			continue
		}
		v := &uml.Vertex{Kind: b.vertexKind(n), Regions: b.regions(n, regions), Points: b.childVertices(n, regions)}
		b.identify(&v.Element, n)
		if v.Kind == uml.State {
			v.Entry, v.Do, v.Exit = b.behavior(n, "entry"), b.behavior(n, "doActivity"), b.behavior(n, "exit")
		}
		b.vertices[n] = v
		vertices = append(vertices, v)
	}
	return vertices
}

func (b *builder) vertexKind(n *node) uml.VertexKind {
	switch metaclass(n) {
	case "State":
		return uml.State
	case "FinalState":
		return uml.Final
	case "ConnectionPointReference":
		return uml.PointReference
	}
	written := cmp.Or(value(n, "kind"), string(uml.Initial))
	for _, kind := range pseudostateKinds {
		if strings.EqualFold(written, string(kind)) {
			return kind
		}
	}
	b.fail(n.Pos, codeUnsupported, "choose one of UML's kinds, such as initial or choice", "%s has the unknown kind %q", describe(n), written)
	return uml.Junction
}

func (b *builder) referredPoint(n *node) *uml.Vertex {
	if !is(n, "ConnectionPointReference") {
		return nil
	}
	points := slices.Concat(b.all(n, "entry", "Pseudostate"), b.all(n, "exit", "Pseudostate"))
	if len(points) != 1 {
		b.fail(n.Pos, codeIncomplete, "make it refer to one entry or exit point", "%s refers to %d points", describe(n), len(points))
		return nil
	}
	return b.vertices[points[0]]
}

// transition returns nil for one that lacks an end.
func (b *builder) transition(n *node) *uml.Transition {
	t := &uml.Transition{Source: b.end(n, "source"), Target: b.end(n, "target"), Effect: b.behavior(n, "effect")}
	b.identify(&t.Element, n)
	written := cmp.Or(value(n, "kind"), transitionKinds[uml.External])
	if kind := slices.Index(transitionKinds, strings.ToLower(written)); kind >= 0 {
		t.Kind = uml.TransitionKind(kind)
	} else {
		b.fail(n.Pos, codeUnsupported, "choose external, internal or local", "%s has the unknown kind %q", describe(n), written)
	}
	t.Guard = b.text(cmp.Or(b.one(n, "guard"), b.one(n, "preCondition")))
	for _, trigger := range b.all(n, "trigger", "Trigger") {
		if t.Source != nil && t.Source.Kind != uml.State && isBlank(trigger) {
			// Only a state can wait, so nothing is lost.
			continue
		}
		t.Triggers = appendNew(t.Triggers, b.trigger(trigger))
	}
	if t.Source == nil || t.Target == nil {
		return nil
	}
	b.transitions[n] = t
	return t
}

func (b *builder) end(transition *node, feature string) *uml.Vertex {
	n := b.required(transition, feature, vertexKinds...)
	if n != nil && (b.vertices[n] == nil || enclosing(n, machineKinds...) != enclosing(transition, machineKinds...)) {
		b.fail(transition.Pos, codeReference, "keep a transition and its ends in one state machine",
			"the %s of %s is %s, which lies outside its state machine", feature, describe(transition), describe(n))
		return nil
	}
	return b.vertices[n]
}

func (b *builder) behavior(owner *node, feature string) *uml.Behavior {
	n := b.one(owner, feature, behaviorKinds...)
	if n == nil {
		return nil
	}
	if is(n, machineKinds...) {
		b.fail(n.Pos, codeUnsupported, "use a submachine state", "the %s of %s is a state machine", feature, describe(owner))
		return nil
	}
	if b.behaviors[n] == nil {
		b.behaviors[n] = &uml.Behavior{Metaclass: metaclass(n), Body: value(n, "body")}
		b.identify(&b.behaviors[n].Element, n)
	}
	return b.behaviors[n]
}
