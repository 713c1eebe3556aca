package weave

import (
	"maps"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/uml"
)

// aspect is an aspect machine on its way into its base.
type aspect struct {
	machine *uml.StateMachine
	// inUse is set when the machine is, by mistake, also a behaviour or a protocol.
	inUse bool
	// base is nil if it was not found. The anchors are the states that stand for it.
	base    *uml.StateMachine
	anchors []*uml.Vertex
	// vertices and transitions are what is still to be woven.
	vertices    []*uml.Vertex
	transitions []*uml.Transition
	findings    diag.List
}

func (a *aspect) bind(m *uml.Model) {
	if a.inUse {
		markIncomplete(a.machine)
		a.fail(codeMalformed, &a.machine.Element, "draw the aspect as a state machine of its own",
			"%s is marked as an aspect, but is also the behaviour of a component or the protocol of a port", a.name())
		return
	}
	a.findBase(m)
	if !a.machine.Has(uml.Aspect) {
		a.fail(codeMissingStereotype, &a.machine.Element, "apply Aspect of the AspectBSM profile to the state machine",
			"%s is drawn like an aspect, but is not marked Aspect", a.name())
	}
	// An initial pseudostate that leads to the base only makes the diagram well-formed.
	a.vertices = slices.DeleteFunc(a.machine.Vertices(), func(v *uml.Vertex) bool {
		return v.Kind == uml.Initial || a.isAnchor(v)
	})
	a.transitions = slices.DeleteFunc(a.machine.Transitions(), func(t *uml.Transition) bool {
		return t.Source == nil || t.Target == nil || t.Source.Kind == uml.Initial && !a.isAdded(t.Target)
	})
	if len(a.transitions) == 0 {
		a.fail(codeMalformed, &a.machine.Element, "draw an erroneous path or a Refactor transition, or remove the aspect",
			"aspect %s has no transition to weave", a.name())
	}
}

func (a *aspect) findBase(m *uml.Model) {
	bases := a.referredBases()
	if len(bases) == 0 {
		bases = a.namedBases(m)
	}
	if len(bases) == 1 && slices.Contains(m.Machines, bases[0]) {
		a.base = bases[0]
		return
	}
	const cure = "give it one submachine state that refers to the behaviour or protocol it extends"
	switch len(bases) {
	case 0:
		hint := cure
		if len(a.anchors) > 0 {
			hint = spell.Cure(a.anchors[0].Name, slices.Sorted(maps.Keys(machinesByName(m))), cure)
		}
		a.fail(codeNoBase, &a.machine.Element, hint, "aspect %s has no submachine state that names its base", a.name())
	case 1:
		a.fail(codeNoBase, &a.machine.Element, cure, "the base of aspect %s is %s, which is an aspect itself", a.name(), bases[0].Name)
	default:
		var names []string
		for _, base := range bases {
			markIncomplete(base)
			names = append(names, base.Name)
		}
		a.fail(codeNoBase, &a.machine.Element, cure, "aspect %s names several bases: %s", a.name(), strings.Join(names, ", "))
	}
}

func (a *aspect) referredBases() []*uml.StateMachine {
	var bases []*uml.StateMachine
	for _, v := range a.machine.Vertices() {
		if v.Submachine != nil {
			a.anchors, bases = append(a.anchors, v), appendNew(bases, v.Submachine)
		}
	}
	return bases
}

// namedBases goes by the names of the unmarked states, for files that cannot refer to each other.
func (a *aspect) namedBases(m *uml.Model) []*uml.StateMachine {
	var bases []*uml.StateMachine
	var unmarked []*uml.Vertex
	named := machinesByName(m)
	for _, v := range a.machine.Vertices() {
		if v.Kind != uml.State || v.Has(uml.PointCut, uml.Add) || isErroneous(v) {
			continue
		}
		unmarked = append(unmarked, v)
		for _, base := range named[strings.TrimSpace(v.Name)] {
			a.anchors, bases = appendNew(a.anchors, v), appendNew(bases, base)
		}
	}
	if len(bases) == 0 {
		a.anchors = unmarked
	}
	return bases
}

func machinesByName(m *uml.Model) map[string][]*uml.StateMachine {
	named := map[string][]*uml.StateMachine{}
	add := func(machine *uml.StateMachine, name string) {
		if machine != nil && name != "" {
			named[name] = append(named[name], machine)
		}
	}
	for _, machine := range m.Machines {
		add(machine, machine.Name)
	}
	for _, c := range m.Components {
		add(c.Behavior, c.Name)
		for _, p := range c.Ports {
			add(p.Protocol, p.Name)
			add(p.Protocol, c.Name+"::"+p.Name)
		}
	}
	return named
}

func appendNew[T comparable](list []T, item T) []T {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}

func (a *aspect) name() string { return a.machine.Name }

func (a *aspect) onPort() bool { return a.base != nil && a.base.Protocol }

func (a *aspect) isAnchor(v *uml.Vertex) bool { return slices.Contains(a.anchors, v) }

// isAdded reports whether a vertex is to be copied into the base.
func (a *aspect) isAdded(v *uml.Vertex) bool {
	return !a.isAnchor(v) && (v.Has(uml.Add) || isErroneous(v) || isBranch(v))
}

// isProxy reports whether a vertex is a plain PointCut state, which stands for the base states that it selects.
func (a *aspect) isProxy(v *uml.Vertex) bool { return v.Has(uml.PointCut) && !a.isAdded(v) }

func isErroneous(v *uml.Vertex) bool { return v.IsErrorState() || v.Has(uml.FailureMode) }
func isBranch(v *uml.Vertex) bool    { return v.Kind == uml.Choice || v.Kind == uml.Junction }

// erroneousTransitions are the stereotypes that take a transition out of the normal behaviour.
var erroneousTransitions = []string{uml.LocalFaultActivation, uml.ExternalFailurePropagation, uml.Propagation, uml.Recovery}
