package weave

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cebam/cebam/uml"
)

// joinPoints holds the base states that each PointCut state selects.
type joinPoints map[*uml.Vertex][]*uml.Vertex

// addPaths weaves the erroneous paths: all of them, or none if one is malformed.
func (a *aspect) addPaths() {
	selected := joinPoints{}
	for _, v := range a.anchors {
		if v.Has(uml.PointCut) {
			selected[v] = a.selectStates(v)
		}
	}
	for _, v := range a.vertices {
		a.checkVertex(v)
		if v.Has(uml.PointCut) {
			selected[v] = a.selectStates(v)
		}
	}
	for _, t := range a.transitions {
		a.checkTransition(t)
		a.checkJoinPoints(t, selected)
	}
	if !a.failed() {
		a.checkReached()
		a.checkPointcutsUsed()
	}
	if !a.failed() && len(a.transitions) > 0 {
		a.copyPaths(selected)
	}
}

// startOf returns the state whose PointCut says where t starts, or nil if t goes on from a new vertex.
func (a *aspect) startOf(t *uml.Transition) *uml.Vertex {
	switch {
	case a.isProxy(t.Source):
		return t.Source
	case a.isAnchor(t.Source):
		return t.Target
	}
	return nil
}

func (a *aspect) checkJoinPoints(t *uml.Transition, selected joinPoints) {
	start := a.startOf(t)
	for _, state := range selected[start] {
		switch {
		case a.onPort() && !state.Has(uml.Operational) && !strings.EqualFold(state.Name, uml.Operational):
			a.fail(codeWrongJoinPoint, &start.Element, "select the composite state marked Operational",
				"the pointcut of %s selects %s, but a port fails from its Operational state", vertexName(start), vertexName(state))
		case state.Kind == uml.Final:
			a.fail(codeWrongJoinPoint, &start.Element, "use selectByType(State), which leaves out final states",
				"the pointcut of %s selects a final state, which no transition can leave", vertexName(start))
		}
	}
	if targets := selected[t.Target]; a.isProxy(t.Target) && !a.isAnchor(t.Source) && len(targets) > 1 {
		a.fail(codeWrongJoinPoint, &t.Target.Element, "narrow the query to one state",
			"%s needs one target, but the pointcut selects %d states", describe(t), len(targets))
	}
}

func (a *aspect) copyPaths(selected joinPoints) {
	region := a.base.Regions[0]
	woven := map[*uml.Vertex]*uml.Vertex{}
	for _, v := range a.vertices {
		if !a.isAdded(v) {
			continue
		}
		if woven[v] = a.existing(v); woven[v] == nil {
			woven[v] = copyVertex(v)
			region.Vertices = append(region.Vertices, woven[v])
		}
	}
	patterns := map[*uml.Transition]*uml.Transition{}
	for _, pattern := range a.transitions {
		sources, target := []*uml.Vertex{woven[pattern.Source]}, woven[pattern.Target]
		if start := a.startOf(pattern); start != nil {
			sources = faultSites(pattern, selected[start])
		}
		if target == nil {
			target = selected[pattern.Target][0]
		}
		for _, source := range sources {
			t := copyTransition(pattern, source, target)
			patterns[t] = pattern
			if a.isNew(t, patterns) {
				region.Transitions = append(region.Transitions, t)
			}
		}
	}
}

// faultSites keeps the states that run the operation of a local fault, if any do.
func faultSites(start *uml.Transition, states []*uml.Vertex) []*uml.Vertex {
	operations := start.Stereotype(uml.LocalFaultActivation).Values("sourceOperation")
	isNamed := func(b *uml.Behavior) bool {
		return slices.ContainsFunc(operations, func(tag uml.Tag) bool { return sameOperation(tag.Value, b.Text()) })
	}
	sites := slices.DeleteFunc(slices.Clone(states), func(v *uml.Vertex) bool { return !slices.ContainsFunc(activities(v), isNamed) })
	if len(sites) == 0 {
		return states
	}
	return sites
}

// existing returns the vertex of the base that v draws once more, or nil.
func (a *aspect) existing(v *uml.Vertex) *uml.Vertex {
	for _, other := range a.base.Vertices() {
		if v.Name != "" && other.Name == v.Name && sameState(v, other) {
			return other
		}
	}
	return nil
}

// sameState reports whether v adds nothing to other.
func sameState(v, other *uml.Vertex) bool {
	covered := func(b, by *uml.Behavior) bool { return b == nil || behaviorKey(b) == behaviorKey(by) }
	return v.Kind == other.Kind && v.IsErrorState() == other.IsErrorState() && v.Has(uml.FailureMode) == other.Has(uml.FailureMode) &&
		covered(v.Entry, other.Entry) && covered(v.Do, other.Do) && covered(v.Exit, other.Exit)
}

// isNew reports whether the base lacks t. A twin with other values would race with it and so change the rate;
// that is a conflict, unless the two are drawn side by side out of one state.
func (a *aspect) isNew(t *uml.Transition, patterns map[*uml.Transition]*uml.Transition) bool {
	for _, twin := range a.base.Transitions() {
		if twin.Source != t.Source || twin.Target != t.Target || transitionKey(twin) != transitionKey(t) {
			continue
		}
		if fingerprint(&twin.Element) == fingerprint(&t.Element) {
			return false
		}
		if drawn := patterns[twin]; drawn == nil || drawn.Source != patterns[t].Source {
			a.fail(codeConflict, &t.Element, "give both the same annotations, or rename a state so that the paths stay apart",
				"%s is in %s already, from %s, with other annotations", describe(t), a.base.Name, twin.Pos)
			return false
		}
	}
	return true
}

// transitionKey tells apart the transitions between two vertices.
func transitionKey(t *uml.Transition) string {
	parts := []string{fingerprint(&t.Element, erroneousTransitions...), t.Guard, behaviorKey(t.Effect)}
	for _, trigger := range t.Triggers {
		parts = append(parts, string(trigger.Event.Kind), trigger.Event.Name, trigger.Event.When)
	}
	return fmt.Sprintf("%q", parts)
}

func behaviorKey(b *uml.Behavior) string {
	if b == nil {
		return ""
	}
	return b.Text() + "\n" + fingerprint(&b.Element)
}
