package weave

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cebam/cebam/uml"
)

// refactoring is a Refactor transition, the completion of the state that it leads to, and what it selects.
type refactoring struct {
	pattern, done *uml.Transition
	selected      []*uml.Transition
}

// refactor weaves the aspect's refactorings, and leaves the rest of it to addPaths.
func (a *aspect) refactor() {
	var refactorings []refactoring
	for _, t := range slices.Clone(a.transitions) {
		if a.isRefactoring(t) {
			refactorings = append(refactorings, a.readRefactoring(t))
		}
	}
	for _, r := range refactorings {
		if !a.failed() {
			a.applyRefactoring(r)
		}
	}
}

// isRefactoring also knows an unmarked one by its shape: from the base straight into a new normal state.
func (a *aspect) isRefactoring(t *uml.Transition) bool {
	if t.Has(erroneousTransitions...) {
		return false
	}
	return t.Has(uml.Refactor, uml.PointCut) ||
		!a.isAdded(t.Source) && t.Target.Kind == uml.State && t.Target.Has(uml.Add) && !isErroneous(t.Target)
}

func (a *aspect) readRefactoring(t *uml.Transition) refactoring {
	r := refactoring{pattern: t}
	switch {
	case a.onPort():
		a.fail(codeMalformed, &t.Element, "refactor the component's behaviour instead",
			"aspect %s refactors the protocol %s, whose transitions take no time", a.name(), a.base.Name)
	case !t.Has(uml.Refactor) || !t.Has(uml.PointCut):
		a.fail(codeMissingStereotype, &t.Element, "apply both, with a query that selects the transitions to refactor",
			"%s is not marked both Refactor and PointCut", describe(t))
	default:
		r.selected = a.selectEffects(t)
	}
	leaving := slices.DeleteFunc(a.machine.Transitions(), func(u *uml.Transition) bool {
		return u.Source != t.Target || u.Target == nil
	})
	if a.checkIntermediate(t.Target, leaving) {
		r.done = leaving[0]
	}
	drawn := append([]*uml.Transition{t}, leaving...)
	a.transitions = slices.DeleteFunc(a.transitions, func(u *uml.Transition) bool { return slices.Contains(drawn, u) })
	for _, u := range drawn {
		a.release(u.Source)
		a.release(u.Target)
	}
	return r
}

func (a *aspect) checkIntermediate(state *uml.Vertex, leaving []*uml.Transition) bool {
	switch {
	case !state.Has(uml.Add):
		a.fail(codeMissingStereotype, &state.Element, "lead the Refactor transition into a new state marked Add",
			"%s follows a Refactor transition, but is not marked Add", vertexName(state))
	case state.Kind != uml.State || len(state.Regions) > 0 || isErroneous(state):
		a.fail(codeMalformed, &state.Element, "make it a simple state, and draw its faults in an erroneous aspect",
			"%s follows a Refactor transition, but is not a simple, normal state", vertexName(state))
	case len(leaving) != 1 || !isCompletion(leaving[0]) || a.isAdded(leaving[0].Target):
		a.fail(codeMalformed, &state.Element,
			"draw one transition from it to a PointCut state, with no guard or effect, and no trigger but the signal done",
			"%s does not simply complete into the target of the refactored transition", vertexName(state))
	default:
		return true
	}
	return false
}

func isCompletion(t *uml.Transition) bool {
	return t.Guard == "" && t.Effect == nil && !t.Has(erroneousTransitions...) &&
		!slices.ContainsFunc(t.Triggers, func(trigger *uml.Trigger) bool { return !strings.EqualFold(trigger.Event.Name, "done") })
}

// release drops a vertex of a refactoring unless a path needs it too. Its query restricts nothing, but must be sound.
func (a *aspect) release(v *uml.Vertex) {
	i := slices.Index(a.vertices, v)
	if i < 0 || slices.ContainsFunc(a.transitions, func(t *uml.Transition) bool { return t.Source == v || t.Target == v }) {
		return
	}
	a.vertices = slices.Delete(a.vertices, i, i+1)
	if a.isProxy(v) {
		a.evaluate(newPointcut(&v.Element, vertexName(v)))
	}
}

func (a *aspect) applyRefactoring(r refactoring) {
	s, pattern := newSplitter(a.base), r.pattern.Target
	for _, t := range r.selected {
		if t.Effect == nil {
			a.fail(codeConflict, &r.pattern.Element, "narrow one of the queries",
				"aspect %s refactors %s twice", a.name(), describe(t))
			continue
		}
		if do := pattern.Do; do != nil && do.Text() != "" && !sameOperation(do.Text(), t.Effect.Text()) {
			a.findings = append(a.findings, ignored(a.machine, &pattern.Element, "name the do activity after the effect, or leave it unnamed",
				"%s runs the effect %s in place of %s, with the annotations of the latter", vertexName(pattern), t.Effect.Text(), do.Text()))
		}
		overlay(&t.Element, copyElement(&r.pattern.Element).Stereotypes)
		state := copyVertex(pattern)
		state.Name = cmp.Or(state.Name, intermediateName(t.Effect))
		a.findings = append(a.findings, s.split(t, state, copyTransition(r.done, nil, nil))...)
	}
}

// sameOperation ignores self and arguments.
func sameOperation(a, b string) bool {
	bare := func(text string) string {
		name, _, _ := strings.Cut(text, "(")
		return strings.TrimPrefix(strings.TrimSpace(name), "self.")
	}
	return bare(a) == bare(b)
}
