package ocl

import (
	"slices"

	"github.com/cebam/cebam/uml"
)

// object is a model element as the metamodel sees it, with the opposite ends that package uml leaves out.
type object struct {
	Match
	stereotypes []value
	properties  map[string][]value
}

func newObject(class string, e *uml.Element) *object {
	o := &object{Match: Match{Metaclass: class, Name: e.Name}, properties: map[string][]value{}}
	for _, s := range e.Stereotypes {
		o.stereotypes = append(o.stereotypes, newObject("Stereotype", &uml.Element{Name: s.Name}))
	}
	if e.Name != "" {
		o.add("name", text(e.Name))
	}
	return o
}

func (o *object) add(property string, v value) {
	o.properties[property] = append(o.properties[property], v)
}

// memberships are the properties that UML declares as subsets of ownedMember.
var memberships = []string{
	"ownedBehavior", "ownedOperation", "region", "subvertex", "transition", "connectionPoint", "connection", "guard",
}

// own makes child a part of o. The opposite is the property that leads back, besides owner.
func (o *object) own(property string, child *object, opposite string) {
	o.add(property, child)
	o.add("ownedElement", child)
	child.add("owner", o)
	if slices.Contains(memberships, property) {
		o.add("ownedMember", child)
		child.add("namespace", o)
	}
	if opposite != "" {
		child.add(opposite, o)
	}
}

func (o *object) get(property string) value {
	values := o.properties[property]
	switch {
	case isMany[o.Metaclass][property]:
		return &collection{items: values, unique: true}
	case len(values) == 0:
		return nil
	}
	return values[0]
}

// graph gives each element one object, so that objects compare by identity.
type graph map[*uml.Element]*object

func (g graph) object(class string, e *uml.Element) (o *object, fresh bool) {
	if o := g[e]; o != nil {
		return o, false
	}
	g[e] = newObject(class, e)
	return g[e], true
}

func (g graph) machine(m *uml.StateMachine) *object {
	class, transitionClass := "StateMachine", "Transition"
	if m.Protocol {
		class, transitionClass = "ProtocolStateMachine", "ProtocolTransition"
	}
	o, fresh := g.object(class, &m.Element)
	if !fresh {
		return o
	}
	if m.Owner != nil {
		owner, _ := g.object("Component", &m.Owner.Element)
		owner.own("ownedBehavior", o, "")
	}
	for _, point := range m.Points {
		o.own("connectionPoint", g.vertex(point), "")
	}
	for _, r := range m.Regions {
		o.own("region", g.region(r), "stateMachine")
	}
	for _, r := range m.AllRegions() {
		for _, t := range r.Transitions {
			g.region(r).own("transition", g.transition(transitionClass, t), "container")
		}
	}
	return o
}

func (g graph) region(r *uml.Region) *object {
	o, fresh := g.object("Region", &r.Element)
	if fresh {
		for _, v := range r.Vertices {
			o.own("subvertex", g.vertex(v), "container")
		}
	}
	return o
}

var vertexClasses = map[uml.VertexKind]string{
	uml.State: "State", uml.Final: "FinalState", uml.PointReference: "ConnectionPointReference",
}

func (g graph) vertex(v *uml.Vertex) *object {
	class, named := vertexClasses[v.Kind]
	if !named {
		class = "Pseudostate"
	}
	o, fresh := g.object(class, &v.Element)
	if !fresh {
		return o
	}
	o.Vertex = v
	if named {
		g.fillState(o, v)
	} else {
		o.add("kind", enumValue{"PseudostateKind", string(v.Kind)})
	}
	return o
}

func (g graph) fillState(o *object, v *uml.Vertex) {
	o.add("isSimple", boolean(len(v.Regions) == 0 && v.Submachine == nil))
	o.add("isComposite", boolean(len(v.Regions) > 0))
	o.add("isOrthogonal", boolean(len(v.Regions) > 1))
	o.add("isSubmachineState", boolean(v.Submachine != nil))
	o.ownBehavior("entry", v.Entry)
	o.ownBehavior("doActivity", v.Do)
	o.ownBehavior("exit", v.Exit)
	points := "connectionPoint"
	if v.Submachine != nil {
		points = "connection"
		o.add("submachine", g.machine(v.Submachine))
	}
	for _, point := range v.Points {
		o.own(points, g.vertex(point), "state")
	}
	for _, r := range v.Regions {
		o.own("region", g.region(r), "state")
	}
}

func (o *object) ownBehavior(property string, b *uml.Behavior) {
	if b == nil {
		return
	}
	class := b.Metaclass
	if !isKindOf(class, "Behavior") {
		class = "Behavior"
	}
	behavior := newObject(class, &b.Element)
	if b.Body != "" {
		behavior.add("body", text(b.Body))
	}
	o.own(property, behavior, "")
}

func (g graph) transition(class string, t *uml.Transition) *object {
	o := newObject(class, &t.Element)
	o.Transition = t
	o.add("kind", enumValue{"TransitionKind", enumerations["TransitionKind"][t.Kind]})
	g.link(o, "source", t.Source, "outgoing")
	g.link(o, "target", t.Target, "incoming")
	o.ownBehavior("effect", t.Effect)
	for _, trigger := range t.Triggers {
		o.own("trigger", g.trigger(trigger), "")
	}
	if t.Guard != "" {
		guard, specification := newObject("Constraint", &uml.Element{}), newObject("OpaqueExpression", &uml.Element{})
		specification.add("body", text(t.Guard))
		guard.own("specification", specification, "")
		o.own("guard", guard, "")
	}
	return o
}

func (g graph) link(transition *object, end string, v *uml.Vertex, opposite string) {
	if v != nil {
		transition.add(end, g.vertex(v))
		g.vertex(v).add(opposite, transition)
	}
}

func (g graph) trigger(t *uml.Trigger) *object {
	o := newObject("Trigger", &t.Element)
	o.add("event", g.event(t.Event))
	for _, p := range t.Ports {
		port, _ := g.object("Port", &p.Element)
		o.add("port", port)
	}
	return o
}

func (g graph) event(e *uml.Event) *object {
	o, fresh := g.object(string(e.Kind), &e.Element)
	if !fresh {
		return o
	}
	// Package uml keeps a signal, or an operation outside any interface, only as the name of its event.
	named := &uml.Element{Name: e.Name}
	switch {
	case e.Kind == uml.SignalEvent:
		o.add("signal", newObject("Signal", named))
	case e.Kind == uml.TimeEvent:
		o.add("isRelative", boolean(e.Relative))
	case e.Operation != nil:
		o.add("operation", g.operation(e.Operation))
	case e.Kind == uml.CallEvent:
		o.add("operation", newObject("Operation", named))
	}
	return o
}

func (g graph) operation(op *uml.Operation) *object {
	o, fresh := g.object("Operation", &op.Element)
	if fresh && op.Interface != nil {
		owner, _ := g.object("Interface", &op.Interface.Element)
		owner.own("ownedOperation", o, "interface")
	}
	return o
}
