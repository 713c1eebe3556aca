package xmi

import (
	"cmp"
	"slices"

	"github.com/beevik/etree"

	"github.com/cebam/cebam/uml"
)

func (w *writer) machineXML(m *uml.StateMachine) *etree.Element {
	if m == nil {
		return nil
	}
	return w.xml(&m.Element)
}

func (w *writer) writeMachine(m *uml.StateMachine) {
	kind, transitionKind := "StateMachine", "Transition"
	if m.Protocol {
		kind, transitionKind = "ProtocolStateMachine", "ProtocolTransition"
	}
	el, was := w.write(&m.Element, kind)
	if !is(was, kind) {
		setMetaclass(el, kind)
	}
	if m.Owner != nil {
		move(el, w.xml(&m.Owner.Element), "ownedBehavior")
	} else if was != nil && w.before.components[w.before.owner(was)] != nil {
		detach(el)
	}
	w.keepInModel(el)
	writeAll(el, "connectionPoint", m.Points, w.writeVertex)
	writeAll(el, "region", m.Regions, w.writeRegion)
	for _, r := range m.AllRegions() {
		writeAll(w.xml(&r.Element), "transition", r.Transitions, func(t *uml.Transition) *etree.Element {
			return w.writeTransition(t, transitionKind)
		})
	}
	w.updateOpposites(m)
}

func (w *writer) writeRegion(r *uml.Region) *etree.Element {
	el, _ := w.write(&r.Element, "Region")
	writeAll(el, "subvertex", r.Vertices, w.writeVertex)
	for _, v := range r.Vertices {
		w.xml(&v.Element).Tag = "subvertex"
	}
	return el
}

func (w *writer) writeVertex(v *uml.Vertex) *etree.Element {
	kind := cmp.Or(map[uml.VertexKind]string{
		uml.State: "State", uml.Final: "FinalState", uml.PointReference: "ConnectionPointReference",
	}[v.Kind], "Pseudostate")
	el, was := w.write(&v.Element, kind)
	if old := w.before.vertices[was]; old == nil || old.Kind != v.Kind {
		setMetaclass(el, kind)
		setValue(el, "kind", "")
		if kind == "Pseudostate" && v.Kind != uml.Initial {
			el.CreateAttr("kind", string(v.Kind))
		}
	}
	w.writeBehavior(el, "entry", v.Entry)
	w.writeBehavior(el, "doActivity", v.Do)
	w.writeBehavior(el, "exit", v.Exit)
	if v.Refers != nil && v.Refers.Kind == uml.ExitPoint {
		setReferences(el, "exit", w.xml(&v.Refers.Element))
	} else if v.Refers != nil {
		setReferences(el, "entry", w.xml(&v.Refers.Element))
	}
	if submachine := w.machineXML(v.Submachine); submachine == nil || submachine.Parent() != el {
		setReferences(el, "submachine", submachine)
	}
	points := "connectionPoint"
	if v.Submachine != nil {
		points = "connection"
	}
	writeAll(el, points, v.Points, w.writeVertex)
	writeAll(el, "region", v.Regions, w.writeRegion)
	return el
}

// writeBehavior needs not remove the behaviour that was there: it is either pruned or moved to its new place.
func (w *writer) writeBehavior(owner *etree.Element, feature string, behavior *uml.Behavior) {
	dropReferences(owner, feature)
	if behavior == nil {
		return
	}
	kind := cmp.Or(behavior.Metaclass, "OpaqueBehavior")
	el, was := w.write(&behavior.Element, kind)
	moveAs(el, owner, feature)
	setMetaclass(el, kind)
	if old := w.before.behaviors[was]; old == nil || old.Body != behavior.Body {
		setValue(el, "body", "")
		if behavior.Body != "" {
			el.CreateElement("body").SetText(behavior.Body)
		}
	}
}

func (w *writer) writeTransition(t *uml.Transition, kind string) *etree.Element {
	el, was := w.write(&t.Element, kind)
	old := cmp.Or(w.before.transitions[was], &uml.Transition{})
	if t.Kind != old.Kind {
		setValue(el, "kind", transitionKinds[t.Kind])
	}
	setReferences(el, "source", w.xml(&t.Source.Element))
	setReferences(el, "target", w.xml(&t.Target.Element))
	if t.Guard != old.Guard {
		w.writeGuard(el, t.Guard)
	}
	w.writeBehavior(el, "effect", t.Effect)
	dropReferences(el, "trigger")
	writeAll(el, "trigger", t.Triggers, w.writeTrigger)
	return el
}

func (w *writer) writeGuard(transition *etree.Element, guard string) {
	for _, feature := range []string{"guard", "preCondition"} {
		for _, rule := range transition.SelectElements("ownedRule") {
			if slices.Contains(referredIDs(transition, feature), attr(rule, idAttr)) {
				detach(rule)
			}
		}
		setValue(transition, feature, "")
	}
	if guard != "" {
		rule := w.create(transition, "ownedRule", "Constraint")
		w.createText(rule, "specification", guard)
		setReferences(transition, "guard", rule)
	}
}

func (w *writer) createText(parent *etree.Element, feature, text string) {
	w.create(parent, feature, "OpaqueExpression").CreateElement("body").SetText(text)
}

func (w *writer) writeTrigger(t *uml.Trigger) *etree.Element {
	el, _ := w.write(&t.Element, "Trigger")
	if event := w.writeEvent(t.Event); event.Parent() != el {
		setReferences(el, "event", event)
	}
	ports := make([]*etree.Element, len(t.Ports))
	for i, port := range t.Ports {
		ports[i] = w.xml(&port.Element)
	}
	setReferences(el, "port", ports...)
	return el
}

func (w *writer) writeEvent(e *uml.Event) *etree.Element {
	if b := w.bind(&e.Element); b.written {
		return b.el
	}
	el, was := w.write(&e.Element, string(e.Kind))
	w.keepInModel(el)
	old := w.before.events[was]
	if old == nil || old.Kind != e.Kind || old.Name != e.Name || old.When != e.When || old.Relative != e.Relative ||
		old.Operation != nil && e.Operation == nil {
		w.describeEvent(el, e)
	}
	if e.Operation != nil {
		setReferences(el, "operation", w.xml(&e.Operation.Element))
	}
	return el
}

func (w *writer) describeEvent(el *etree.Element, e *uml.Event) {
	setMetaclass(el, string(e.Kind))
	setValue(el, "name", e.Name)
	for _, feature := range []string{"operation", "signal", "when", "changeExpression"} {
		setValue(el, feature, "")
	}
	setFlag(el, "isRelative", e.Relative)
	switch e.Kind {
	case uml.SignalEvent:
		if w.signals[e.Name] == nil {
			w.signals[e.Name] = w.create(w.model, "packagedElement", "Signal")
			setValue(w.signals[e.Name], "name", e.Name)
		}
		setReferences(el, "signal", w.signals[e.Name])
	case uml.TimeEvent:
		w.create(w.create(el, "when", "TimeExpression"), "expr", "LiteralString").CreateAttr("value", e.When)
	case uml.ChangeEvent:
		w.createText(el, "changeExpression", e.When)
	}
}

// updateOpposites keeps incoming and outgoing true where the editor wrote them.
func (w *writer) updateOpposites(m *uml.StateMachine) {
	incoming, outgoing := map[*uml.Vertex][]*etree.Element{}, map[*uml.Vertex][]*etree.Element{}
	for _, t := range m.Transitions() {
		incoming[t.Target] = append(incoming[t.Target], w.xml(&t.Element))
		outgoing[t.Source] = append(outgoing[t.Source], w.xml(&t.Element))
	}
	for _, v := range m.Vertices() {
		el := w.xml(&v.Element)
		if len(referredIDs(el, "incoming"))+len(referredIDs(el, "outgoing")) > 0 {
			setReferences(el, "incoming", incoming[v]...)
			setReferences(el, "outgoing", outgoing[v]...)
		}
	}
}
