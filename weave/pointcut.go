package weave

import (
	"cmp"
	"errors"
	"slices"

	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/uml/ocl"
)

// pointcut is the query of one element of an aspect.
type pointcut struct {
	// at has the name of the element and the position of the query.
	at    *uml.Element
	label string
	query string
}

func newPointcut(e *uml.Element, label string) pointcut {
	s := e.Stereotype(uml.PointCut)
	p := pointcut{at: &uml.Element{Name: e.Name, Pos: cmp.Or(s.Pos, e.Pos)}, label: "the pointcut of " + label}
	if tags := s.Values("oclQuery"); len(tags) > 0 {
		p.query, p.at.Pos = tags[0].Value, cmp.Or(tags[0].Pos, p.at.Pos)
	}
	return p
}

// evaluate returns nothing if the pointcut is at fault or the base unknown.
func (a *aspect) evaluate(p pointcut) []ocl.Match {
	if p.query == "" {
		a.fail(codeBadQuery, p.at, "write the query in the tag oclQuery", "%s has no query", p.label)
		return nil
	}
	query, err := ocl.Parse(p.query)
	var matches []ocl.Match
	if err == nil && a.base != nil {
		matches, err = query.Select(a.base)
	}
	if bad, ok := errors.AsType[*ocl.Error](err); ok {
		a.failQuery(codeBadQuery, p, bad.Cure, "is wrong at "+bad.Error())
	} else if a.base != nil && len(matches) == 0 {
		a.failQuery(codeEmptyPointcut, p, emptyCure(query, a.base), "selects nothing in "+a.base.Name)
	}
	return matches
}

func (a *aspect) failQuery(code string, p pointcut, cure, complaint string) {
	a.fail(code, p.at, cure, "%s %s", p.label, complaint)
	a.findings[len(a.findings)-1].Cause = "the query is " + p.query
}

func emptyCure(query *ocl.Query, base *uml.StateMachine) string {
	const cure = "check the names and types in the query; selectByType leaves out subtypes, and selectByKind does not"
	names := namesIn(base)
	for _, literal := range query.Literals() {
		if slices.Contains(names, literal) {
			continue
		}
		if local := "self." + literal; slices.Contains(names, local) {
			return "did you mean " + local + "? If not, " + cure
		}
		if spell.Nearest(literal, names) != "" {
			return spell.Cure(literal, names, cure)
		}
	}
	return cure
}

func namesIn(m *uml.StateMachine) []string {
	var names []string
	for _, v := range m.Vertices() {
		names = append(names, v.Name)
		for _, b := range activities(v) {
			names = append(names, b.Text())
		}
	}
	for _, t := range m.Transitions() {
		names = append(names, t.Name)
		if t.Effect != nil {
			names = append(names, t.Effect.Text())
		}
		for _, trigger := range t.Triggers {
			names = append(names, trigger.Event.Name)
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == "" })
}

func activities(v *uml.Vertex) []*uml.Behavior {
	return slices.DeleteFunc([]*uml.Behavior{v.Entry, v.Do, v.Exit}, func(b *uml.Behavior) bool { return b == nil })
}

// selectStates returns the base states that the PointCut on v selects.
func (a *aspect) selectStates(v *uml.Vertex) []*uml.Vertex {
	p := newPointcut(&v.Element, vertexName(v))
	var states []*uml.Vertex
	for _, match := range a.evaluate(p) {
		isState := match.Vertex != nil && (match.Vertex.Kind == uml.State || match.Vertex.Kind == uml.Final)
		if !a.checkMatch(p, match, "State", isState, slices.Contains(a.base.Vertices(), match.Vertex)) {
			return nil
		}
		states = append(states, match.Vertex)
	}
	return states
}

// selectEffects returns the base transitions that the PointCut on t selects. Each has an effect.
func (a *aspect) selectEffects(t *uml.Transition) []*uml.Transition {
	p := newPointcut(&t.Element, describe(t))
	var transitions []*uml.Transition
	for _, match := range a.evaluate(p) {
		selected := match.Transition
		if !a.checkMatch(p, match, "Transition", selected != nil, slices.Contains(a.base.Transitions(), selected)) {
			return nil
		}
		if selected.Effect == nil {
			a.failQuery(codeWrongJoinPoint, p, "select only transitions with an effect that no other aspect has refactored",
				"selects "+describe(selected)+", which has no effect")
			return nil
		}
		transitions = append(transitions, selected)
	}
	return transitions
}

func (a *aspect) checkMatch(p pointcut, match ocl.Match, wanted string, isWanted, inBase bool) bool {
	selects := "selects the " + match.Metaclass + " " + cmp.Or(match.Name, "without a name")
	switch {
	case !isWanted:
		a.failQuery(codeWrongJoinPoint, p,
			"end the query with ->selectByKind("+wanted+"), after ->collect(owner) if it finds an activity",
			selects+", which is not a "+wanted)
	case !inBase:
		a.failQuery(codeWrongJoinPoint, p, "give the submachine an aspect of its own", selects+", which is not part of "+a.base.Name)
	}
	return isWanted && inBase
}
