package tactic

import (
	"slices"
	"strings"

	"github.com/cebam/cebam/uml"
)

func isRetriable(t *uml.Transition) bool {
	return t.Has(uml.LocalFaultActivation) && t.Target.IsErrorState()
}

func homeOf(m *uml.StateMachine, v *uml.Vertex) *uml.Region {
	regions := m.AllRegions()
	return regions[max(0, slices.IndexFunc(regions, func(r *uml.Region) bool { return slices.Contains(r.Vertices, v) }))]
}

func (a *application) addRecovery(m *uml.StateMachine, from, to *uml.Vertex) {
	element := a.element("", a.stereotype(uml.Recovery, ""), a.stereotype("DaStep", "repair", "(MTTR="+a.values("time")[0]+")"))
	home := homeOf(m, from)
	home.Transitions = append(home.Transitions, &uml.Transition{Element: element, Source: from, Target: to})
}

// retry leads from each error state that a local fault leads to back into the state where the fault struck.
func (a *application) retry(c *uml.Component) {
	retried := false
	for _, m := range withSubmachines(c.Behavior) {
		if !slices.ContainsFunc(m.Transitions(), isRetriable) {
			continue
		}
		retried = true
		if slices.ContainsFunc(a.model.Components, func(other *uml.Component) bool {
			return other != c && slices.Contains(withSubmachines(other.Behavior), m)
		}) {
			a.fail("give "+c.Name+" a copy of it", "the faults lie in the machine "+m.Name+", which another component uses too")
		}
		for _, v := range m.Vertices() {
			if v.IsErrorState() {
				a.retryFrom(m, v)
			}
		}
	}
	if !retried {
		a.fail("give it a LocalFaultActivation that leads to an error state", "no local fault of "+c.Name+" leads to an error state")
	}
}

// retryFrom lets a shared error state remember where the fault struck, by a copy of it for each such state.
func (a *application) retryFrom(m *uml.StateMachine, errorState *uml.Vertex) {
	var sites []*uml.Vertex
	faults, otherWayIn := map[*uml.Vertex][]*uml.Transition{}, false
	for _, t := range m.Transitions() {
		if t.Target != errorState || t.Source == errorState {
			continue
		}
		if !isRetriable(t) {
			otherWayIn = true
			continue
		}
		site := faultSite(t)
		if faults[site] = append(faults[site], t); len(faults[site]) == 1 {
			sites = append(sites, site)
		}
	}
	// The original is used last, so that the copies do not take over its Recovery.
	for i, site := range slices.Backward(sites) {
		from := errorState
		if i > 0 || otherWayIn {
			from = copyErrorState(m, errorState, errorState.Name+" in "+site.Name)
		}
		for _, fault := range faults[site] {
			fault.Target = from
		}
		a.addRecovery(m, from, site)
	}
}

// faultSite looks inside a composite source for the one state that runs the operation.
func faultSite(fault *uml.Transition) *uml.Vertex {
	bare := func(text string) string {
		return strings.TrimPrefix(strings.TrimSpace(strings.Split(text, "(")[0]), "self.")
	}
	operation := bare(fault.Stereotype(uml.LocalFaultActivation).Value("sourceOperation"))
	sites := slices.DeleteFunc((&uml.StateMachine{Regions: fault.Source.Regions}).Vertices(), func(v *uml.Vertex) bool {
		return !slices.ContainsFunc([]*uml.Behavior{v.Entry, v.Do, v.Exit}, func(b *uml.Behavior) bool { return b != nil && bare(b.Text()) == operation })
	})
	if len(sites) == 1 {
		return sites[0]
	}
	return fault.Source
}

func copyErrorState(m *uml.StateMachine, v *uml.Vertex, name string) *uml.Vertex {
	copied, home := &uml.Vertex{Element: copyElement(v.Element), Kind: v.Kind}, homeOf(m, v)
	copied.Name, home.Vertices = name, append(home.Vertices, copied)
	for _, t := range m.Transitions() {
		if t.Source != v {
			continue
		}
		way := &uml.Transition{Element: copyElement(t.Element), Source: copied, Target: t.Target, Guard: t.Guard}
		if t.Target == v {
			way.Target = copied
		}
		if t.Effect != nil {
			way.Effect = &uml.Behavior{Element: copyElement(t.Effect.Element), Metaclass: t.Effect.Metaclass, Body: t.Effect.Body}
		}
		home.Transitions = append(home.Transitions, way)
	}
	return copied
}

func failureModes(machines ...*uml.StateMachine) []*uml.Vertex {
	var modes []*uml.Vertex
	for _, m := range machines {
		modes = append(modes, slices.DeleteFunc(m.Vertices(), func(v *uml.Vertex) bool { return !v.Has(uml.FailureMode) })...)
	}
	return modes
}

// restart leads from each failure mode to the initial state.
func (a *application) restart(c *uml.Component) {
	m := c.Behavior
	start := slices.IndexFunc(m.Transitions(), func(t *uml.Transition) bool {
		return t.Source.Kind == uml.Initial && slices.Contains(m.Regions[0].Vertices, t.Source)
	})
	switch {
	case len(failureModes(withSubmachines(m)[1:]...)) > 0 || len(m.Regions) > 1:
		a.fail("draw the Recovery transitions in the model", c.Name+" has several regions at its top, or a failure mode inside a submachine")
	case len(failureModes(m)) == 0:
		a.fail("give it one, or use standby against the failure of its node", c.Name+" has no failure mode")
	case start < 0:
		a.fail("give it one", c.Name+" has no initial state")
	default:
		first := m.Transitions()[start].Target
		for _, mode := range failureModes(m) {
			a.addRecovery(m, mode, first)
		}
	}
}
