package xmi1

import (
	"cmp"
	"strings"

	"github.com/beevik/etree"
)

// renamedKinds are the kinds of pseudostate that UML 2 calls otherwise. A missing kind does not mean initial.
var renamedKinds = map[string]string{"branch": "choice", "": "unspecified"}

// machines makes all vertices before any transition.
func (t *translator) machines() {
	for _, e := range t.all {
		if e.kind == "StateMachine" && e.parent != nil {
			t.machine(e)
		}
	}
	for _, e := range t.all {
		if e.kind == "Transition" && is(t.made[e.parent], "StateMachine", "State") {
			t.transition(e)
		}
	}
}

func (t *translator) machine(e *element) {
	owner, feature := t.home(cmp.Or(t.target(e, "context"), e), "Class", "Component", "Actor", "Package", "Model"), "ownedBehavior"
	if is(owner, "Package", "Model") {
		feature = "packagedElement"
	}
	el := t.define(owner, feature, "StateMachine", e)
	for _, top := range e.children("top") {
		if isConcurrent(top) {
			t.contents(el, top)
		} else {
			t.region(el, top)
		}
	}
}

func isConcurrent(state *element) bool { return state.texts["isConcurrent"] == "true" }

func (e *element) subvertices() []*element { return e.children("subvertex", "substate") }

// region translates a composite state that stands for a region.
func (t *translator) region(owner *etree.Element, e *element) {
	if len(e.children("entry", "exit", "doActivity")) > 0 {
		t.ignore(e.line, "move them to a state", "the actions of the region %q are left out", e.name())
	}
	t.vertices(t.define(owner, "region", "Region", e), e.subvertices())
}

// contents gives a state its regions: one, or one for each substate if it is concurrent.
func (t *translator) contents(el *etree.Element, state *element) {
	inner := state.subvertices()
	if !isConcurrent(state) {
		if len(inner) > 0 {
			t.vertices(add(el, "region", "Region"), inner)
		}
		return
	}
	for _, e := range inner {
		if e.kind == "CompositeState" && !isConcurrent(e) {
			t.region(el, e)
		} else {
			t.vertex(add(el, "region", "Region"), "subvertex", e)
		}
	}
}

func (t *translator) vertices(region *etree.Element, vertices []*element) {
	for _, e := range vertices {
		if kind := e.texts["kind"]; kind == "entryPoint" || kind == "exitPoint" {
			t.vertex(region.Parent(), "connectionPoint", e)
		} else {
			t.vertex(region, "subvertex", e)
		}
	}
	if len(region.Child) == 0 && is(region.Parent(), "State") {
		region.Parent().RemoveChild(region)
	}
}

func (t *translator) vertex(owner *etree.Element, feature string, e *element) {
	switch kind := e.texts["kind"]; {
	case e.kind == "FinalState" || kind == "final":
		t.define(owner, feature, "FinalState", e)
	case strings.EqualFold(e.kind, "Pseudostate"):
		set(t.define(owner, feature, "Pseudostate", e), "kind", cmp.Or(renamedKinds[kind], kind))
	case e.kind == "State" || e.kind == "SimpleState" || e.kind == "CompositeState" || e.kind == "SubmachineState":
		el := t.define(owner, feature, "State", e)
		refer(el, "submachine", e.references("submachine"))
		for _, moment := range []string{"entry", "doActivity", "exit"} {
			t.behavior(el, e, moment)
		}
		if len(t.targets(e, "deferrableEvent", "deferredEvent")) > 0 {
			t.ignore(e.line, "draw the transitions that they stand for", "the deferred events of %q have no effect", e.name())
		}
		t.contents(el, e)
	default:
		// UML 2 has no synch or stub states, as its reader will say.
		t.define(owner, feature, e.kind, e)
	}
}

func (t *translator) transition(e *element) {
	el := t.define(t.regionOf(e), "transition", "Transition", e)
	refer(el, "source", e.references("source"))
	refer(el, "target", e.references("target"))
	if e.parent.kind != "StateMachine" {
		set(el, "kind", "internal", "source", e.parent.id, "target", e.parent.id)
	}
	if guard := t.target(e, "guard"); guard != nil {
		if text := cmp.Or(t.expression(guard, "expression"), guard.name()); text != "" {
			set(add(add(el, "guard", "Constraint"), "specification", "OpaqueExpression"), "body", text)
		}
	}
	t.behavior(el, e, "effect")
	t.triggers(el, e)
}

// regionOf is the innermost region around both ends of a transition, since UML 1 keeps them all in the machine.
func (t *translator) regionOf(transition *element) *etree.Element {
	machine := t.home(transition, "StateMachine")
	aroundSource := map[*etree.Element]bool{}
	for el := t.made[cmp.Or(t.target(transition, "source"), transition.parent)]; el != nil; el = el.Parent() {
		aroundSource[el] = true
	}
	for el := t.made[cmp.Or(t.target(transition, "target"), transition.parent)]; el != nil; el = el.Parent() {
		if aroundSource[el] && is(el, "Region") {
			return el
		}
	}
	if region := machine.SelectElement("region"); region != nil {
		return region
	}
	return add(machine, "region", "Region")
}
