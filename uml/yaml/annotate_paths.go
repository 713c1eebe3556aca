package yaml

import (
	"cmp"
	"slices"

	"github.com/cebam/cebam/uml"
)

func isErroneousVertex(v *uml.Vertex) bool {
	return v.Has(uml.ErrorState, uml.ErroneousState, uml.FailureMode)
}

// names returns a builder that knows the states that a machine has already.
func (a *annotator) names(m *uml.StateMachine) *machineBuilder {
	if b, known := a.machines[m]; known {
		return b
	}
	b := &machineBuilder{builder: a.builder, owner: m.Owner, homes: map[*uml.Vertex]*uml.Region{}, arrivals: map[string]bool{}}
	a.machines[m] = b
	var add func(regions []*uml.Region, outer []string)
	add = func(regions []*uml.Region, outer []string) {
		for _, r := range regions {
			for _, v := range r.Vertices {
				path, name := append(slices.Clip(outer), shownName(v)), shownName(v)
				b.homes[v] = r
				b.vertices.add(name, v)
				for _, enclosing := range slices.Backward(outer) {
					name = enclosing + "::" + name
					b.vertices.add(name, v)
				}
				add(v.Regions, path)
			}
		}
	}
	add(m.Regions, nil)
	return b
}

func (a *annotator) addErroneous(m *uml.StateMachine, spec annotation) {
	b := a.names(m)
	for _, entry := range slices.Concat(spec.Errors, spec.Failures) {
		if b.vertices[entry.Key.Value] != nil {
			a.fail("input.ambiguous", entry.Key.Pos, "annotate that state with is, propagation and recovery instead", "%s has a state %s already", a.key.Value, entry.Key.Value)
			return
		}
	}
	// The new vertices' home is a region of their own until they have all been added.
	added, home := b.region(uml.Element{}, vertices{Errors: spec.Errors, Failures: spec.Failures}, nil), m.Regions[0]
	home.Vertices, home.Transitions = append(home.Vertices, added.Vertices...), append(home.Transitions, added.Transitions...)
	for _, v := range added.Vertices {
		b.homes[v] = home
	}
}

// regionWithoutInitial returns the first region of a machine or state that has nowhere to start, or nil.
func regionWithoutInitial(t *target) *uml.Region {
	regions := t.machine.Regions
	if t.vertex != nil {
		regions = t.vertex.Regions
	}
	for _, r := range regions {
		if len(r.Vertices) > 0 && !slices.ContainsFunc(r.Vertices, func(v *uml.Vertex) bool { return v.Kind == uml.Initial }) {
			return r
		}
	}
	return nil
}

func (a *annotator) addInitial(t *target, first text) {
	region := regionWithoutInitial(t)
	if region == nil {
		a.fail("input.ambiguous", first.Pos, "remove initial", "%s has an initial state already", a.key.Value)
		return
	}
	b := a.names(t.machine)
	b.lead(b.pseudostate(region, uml.Initial, "Initial", first.Pos), &uml.Transition{Element: uml.Element{Pos: first.Pos}}, first)
}

func (a *annotator) annotateActivity(t *target, spec annotation) {
	replace(t.element, demandForm(), spec.Demand)
	if !spec.Fault.given() {
		return
	}
	a.replaceFailing(t.element, "DaStep", spec.Fault.failing)
	to := spec.Fault.To
	if !to.Given() {
		return
	}
	if t.vertex == nil {
		a.fail("input.unsupported", to.Pos, "make it the do activity of a state of its own", "an effect in a machine with composite states cannot have a fault")
		return
	}
	fault := &uml.Transition{Element: uml.Element{Pos: to.Pos}}
	markPath(&fault.Element, uml.LocalFaultActivation, text{Value: t.behavior.Text(), Pos: to.Pos})
	for _, r := range t.machine.AllRegions() {
		r.Transitions = slices.DeleteFunc(r.Transitions, func(old *uml.Transition) bool {
			return old.Source == t.vertex && old.Stereotype(uml.LocalFaultActivation).Value("sourceOperation") == t.behavior.Text() && old.Has(uml.LocalFaultActivation)
		})
	}
	a.names(t.machine).lead(t.vertex, fault, to)
}

// failureUse is a failure that a behaviour sends or takes.
type failureUse struct{ stereotype, operation string }

func failuresOf(m *uml.StateMachine) map[failureUse]*uml.Transition {
	uses := map[failureUse]*uml.Transition{}
	for _, t := range m.Transitions() {
		if s := t.Stereotype(uml.Propagation, uml.ExternalFailurePropagation); s.Value("affectedOperation") != "" {
			use := failureUse{s.Name, s.Value("affectedOperation")}
			uses[use] = cmp.Or(uses[use], t)
		}
	}
	return uses
}

// passFailures lets each failure that the file added pass the ports whose protocols pass its operation, as a port's
// aspect would.
func passFailures(annotated, original *uml.Model) {
	for i, c := range annotated.Components {
		if c.Behavior == nil {
			continue
		}
		before, after := failuresOf(original.Components[i].Behavior), failuresOf(c.Behavior)
		for _, t := range c.Behavior.Transitions() {
			for use, first := range after {
				if first == t && before[use] == nil {
					for _, port := range c.Ports {
						passFailure(port, use, t)
					}
				}
			}
		}
	}
}

func passFailure(port *uml.Port, use failureUse, cause *uml.Transition) {
	interfaces := port.Required
	if use.stereotype == uml.Propagation {
		interfaces = port.Provided
	}
	carries := slices.ContainsFunc(uml.WithGenerals(interfaces...), func(i *uml.Interface) bool {
		return slices.ContainsFunc(i.Operations, func(op *uml.Operation) bool { return op.FullName() == use.operation || op.Name == use.operation })
	})
	if !carries || port.Protocol == nil || len(port.Protocol.Regions) == 0 || failuresOf(port.Protocol)[use] != nil {
		return
	}
	top := port.Protocol.Regions[0]
	failed := &uml.Vertex{Element: uml.Element{Name: use.operation + " Failed", Pos: cause.Pos}, Kind: uml.State}
	mark(&failed.Element, uml.FailureMode, cause.Pos)
	for _, v := range top.Vertices {
		if v.Kind == uml.State && !isErroneousVertex(v) {
			t := &uml.Transition{Element: uml.Element{Pos: cause.Pos}, Source: v, Target: failed}
			markPath(&t.Element, use.stereotype, text{Value: use.operation, Pos: cause.Pos})
			top.Transitions = append(top.Transitions, t)
		}
	}
	top.Vertices = append(top.Vertices, failed)
}
