package weave

import (
	"slices"

	"github.com/cebam/cebam/uml"
)

// checkVertex reports what is wrong with a vertex of an erroneous path.
func (a *aspect) checkVertex(v *uml.Vertex) {
	name := vertexName(v)
	switch {
	case a.isProxy(v):
		if len(activities(v)) > 0 {
			a.findings = append(a.findings, ignored(a.machine, &v.Element, "draw them in the base",
				"the activities of %s are ignored, because it only stands for the states that it selects", name))
		}
	case !a.isAdded(v):
		a.fail(codeMissingStereotype, &v.Element,
			"mark it Add and ErrorState or FailureMode, or PointCut if it stands for a state of the base",
			"%s has no stereotype that says how to weave it", name)
	case len(v.Regions) > 0 || v.Kind != uml.State && v.Kind != uml.Final && !isBranch(v):
		a.fail(codeMalformed, &v.Element, "use simple states, choices and junctions", "an aspect cannot add a vertex such as %s", name)
	case v.IsErrorState() && v.Has(uml.FailureMode):
		a.fail(codeMalformed, &v.Element, "remove one of the two stereotypes", "%s is both an error state and a failure mode", name)
	case a.onPort() && !v.Has(uml.FailureMode):
		a.fail(codeMalformed, &v.Element, "mark it FailureMode, or move it to the aspect of the component's behaviour",
			"%s is not a failure mode, and a port has no other erroneous states", name)
	case a.base != nil:
		a.checkName(v)
	}
}

// checkName refuses a vertex that bears the name of a different one.
func (a *aspect) checkName(v *uml.Vertex) {
	for _, other := range append(a.base.Vertices(), a.vertices...) {
		if v.Name != "" && other.Name == v.Name && !a.isProxy(other) && !sameState(v, other) {
			a.fail(codeConflict, &v.Element, "rename one, or give both the same stereotypes and activities",
				"%s would have two different states named %s", a.base.Name, v.Name)
			return
		}
	}
}

// checkTransition reports what is wrong with a transition of an erroneous path.
func (a *aspect) checkTransition(t *uml.Transition) {
	switch {
	case t.Has(uml.PointCut, uml.Refactor):
		a.fail(codeMalformed, &t.Element, "put the PointCut on a state, and draw a refactoring as a transition of its own",
			"%s is part of an erroneous path, and cannot be marked PointCut or Refactor", describe(t))
	case t.Source.Kind == uml.Initial || t.Target.Kind == uml.Initial:
		a.fail(codeMalformed, &t.Element, "start the path from the submachine state or from a PointCut state",
			"%s joins a path to an initial pseudostate", describe(t))
	case a.isAnchor(t.Target) && !a.isProxy(t.Target):
		a.fail(codeMalformed, &t.Element, "lead it to a PointCut state that selects one state of the base",
			"%s does not say which state of the base it enters", describe(t))
	case t.Has(uml.Recovery) && a.isProxy(t.Source) && !a.onPort():
		// It leaves an erroneous state that the base has already.
	case a.isAnchor(t.Source) || a.isProxy(t.Source):
		a.checkStart(t)
	case isErroneous(t.Source) && !t.Has(erroneousTransitions...) && !a.onPort():
		a.fail(codeMissingStereotype, &t.Element, "mark it Propagation or Recovery", "%s has no erroneous stereotype", describe(t))
	case t.Has(uml.Propagation) && a.isProxy(t.Target):
		a.fail(codeMissingStereotype, &t.Element, "mark it Recovery in place of Propagation",
			"%s returns to the base, but is not a Recovery", describe(t))
	case t.Has(uml.Propagation):
		a.checkErroneousTarget(t)
	}
}

func (a *aspect) checkStart(t *uml.Transition) {
	starts, cure := []string{uml.LocalFaultActivation, uml.ExternalFailurePropagation}, "mark it LocalFaultActivation or ExternalFailurePropagation"
	if a.base == nil || a.onPort() {
		starts = append(starts, uml.Propagation)
	}
	if a.onPort() {
		cure = "mark it Propagation for a failure that goes out, or ExternalFailurePropagation for one that comes in"
	}
	switch {
	case !t.Has(starts...):
		a.fail(codeMissingStereotype, &t.Element, cure, "%s starts an erroneous path, but does not say what sets it off", describe(t))
	case !a.isProxy(t.Source) && !t.Target.Has(uml.PointCut):
		a.fail(codeMissingStereotype, &t.Target.Element, "apply PointCut to it, with a query that selects the states where the path starts",
			"%s is the first state of an erroneous path, but has no PointCut", vertexName(t.Target))
	case !a.isProxy(t.Source) || !a.isProxy(t.Target):
		a.checkErroneousTarget(t)
	}
}

// checkErroneousTarget catches a forgotten FailureMode, with which the system would count as up.
func (a *aspect) checkErroneousTarget(t *uml.Transition) {
	if v := t.Target; !isErroneous(v) && !isBranch(v) && v.Has(uml.Add, uml.PointCut) {
		a.fail(codeMissingStereotype, &v.Element, "mark it ErrorState or FailureMode",
			"%s lies on an erroneous path, but is neither an error state nor a failure mode", vertexName(v))
	}
}

// checkReached refuses a new vertex that no path leads to.
func (a *aspect) checkReached() {
	reached := slices.DeleteFunc(append(slices.Clone(a.vertices), a.anchors...), func(v *uml.Vertex) bool {
		return a.isAdded(v) && a.existing(v) == nil
	})
	for i := 0; i < len(reached); i++ {
		for _, t := range a.transitions {
			if t.Source == reached[i] {
				reached = appendNew(reached, t.Target)
			}
		}
	}
	for _, v := range a.vertices {
		if !slices.Contains(reached, v) {
			a.fail(codeMalformed, &v.Element, "draw a transition to it, or remove it", "no erroneous path leads to %s", vertexName(v))
		}
	}
}

// checkPointcutsUsed finds a PointCut on a new state that no transition from the submachine state leads to.
func (a *aspect) checkPointcutsUsed() {
	for _, v := range a.vertices {
		starts := func(t *uml.Transition) bool { return a.startOf(t) == v }
		switch {
		case !v.Has(uml.PointCut) || a.isProxy(v) || slices.ContainsFunc(a.transitions, starts):
		case isErroneous(v):
			a.findings = append(a.findings, ignored(a.machine, &v.Element, "remove it, or draw a transition from the submachine state",
				"the pointcut of %s is ignored, because no path starts there", vertexName(v)))
		default:
			a.fail(codeMalformed, &v.Element, "remove Add if it stands for a state of the base, or PointCut if it is new",
				"%s is marked both Add and PointCut, but starts no path", vertexName(v))
		}
	}
}
