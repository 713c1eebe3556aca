package weave

import (
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/uml"
)

// Weave returns a copy of the model with the aspects woven in and removed, also when some of them have errors.
//
// An element or stereotype application that weaving makes or alters has no ID, and the position of its pattern.
// A refactored transition and its effect keep theirs. Weaving a woven model changes nothing.
func Weave(m *uml.Model) (*uml.Model, diag.List) {
	woven := m.Clone()
	aspects := extractAspects(woven)
	for _, a := range aspects {
		a.refactor()
	}
	findings := refactorRemaining(woven)
	for _, a := range aspects {
		a.addPaths()
	}
	// A woven Recovery may have an effect of its own.
	findings = append(findings, refactorRemaining(woven)...)
	for _, a := range aspects {
		findings = append(findings, a.findings...)
	}
	return woven, findings.Sorted()
}

// extractAspects takes the aspects out of the model and binds each to its base.
func extractAspects(m *uml.Model) []*aspect {
	var aspects []*aspect
	used := machinesInUse(m)
	m.Machines = slices.DeleteFunc(m.Machines, func(machine *uml.StateMachine) bool {
		if !isAspect(machine, used) {
			return false
		}
		aspects = append(aspects, &aspect{machine: machine, inUse: used[machine]})
		return !used[machine]
	})
	for _, a := range aspects {
		a.bind(m)
	}
	return aspects
}

func machinesInUse(m *uml.Model) map[*uml.StateMachine]bool {
	used := map[*uml.StateMachine]bool{}
	for _, c := range m.Components {
		used[c.Behavior] = true
		for _, p := range c.Ports {
			used[p.Protocol] = true
		}
	}
	return used
}

// isAspect also knows an aspect that lacks its stereotype, which would otherwise be left out without a word.
func isAspect(m *uml.StateMachine, used map[*uml.StateMachine]bool) bool {
	vertices := m.Vertices()
	if m.Has(uml.Aspect) ||
		slices.ContainsFunc(vertices, func(v *uml.Vertex) bool { return v.Has(uml.PointCut) }) ||
		slices.ContainsFunc(m.Transitions(), func(t *uml.Transition) bool { return t.Has(uml.PointCut, uml.Refactor) }) {
		return true
	}
	// With no profile at all, an aspect is a machine that cannot start and that wraps a behaviour or a protocol.
	return !used[m] && len(m.Points) == 0 &&
		slices.ContainsFunc(vertices, func(v *uml.Vertex) bool { return v.Submachine != nil && used[v.Submachine] }) &&
		!slices.ContainsFunc(vertices, func(v *uml.Vertex) bool { return v.Kind == uml.Initial })
}
