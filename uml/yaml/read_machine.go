package yaml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/yamltext"
	"github.com/cebam/cebam/uml"
)

// machineBuilder holds the names of one state machine.
type machineBuilder struct {
	*builder
	owner *uml.Component
	// vertices are known by their key, and by any number of enclosing keys before it.
	vertices scope[*uml.Vertex]
	// homes give the region that holds the transitions out of a vertex.
	homes map[*uml.Vertex]*uml.Region
	// arrivals are the events of workloads.
	arrivals map[string]bool
}

func (v vertices) isEmpty() bool {
	return len(v.States)+len(v.Errors)+len(v.Failures) == 0 && !v.Initial.Given()
}

func (b body) isEmpty() bool { return b.vertices.isEmpty() && len(b.Regions)+len(b.Points) == 0 }

func (b *builder) addMachine(key text, spec machine, owner *uml.Component) *uml.StateMachine {
	m := &uml.StateMachine{Element: spec.element(key), Protocol: spec.Protocol, Owner: owner}
	b.model.Machines = append(b.model.Machines, m)
	mb := &machineBuilder{builder: b, owner: owner, homes: map[*uml.Vertex]*uml.Region{}, arrivals: map[string]bool{}}
	m.Regions = mb.regions(spec.body, nil, m.Pos)
	if len(spec.Points) > 0 && len(m.Regions) == 0 {
		b.fail("input.incomplete", m.Pos, "add states", "%s has points but no states", m.Name)
		return m
	}
	b.points[m] = scope[*uml.Vertex]{}
	for _, entry := range spec.Points {
		point := mb.point(entry, nil, m.Regions[0], nil)
		m.Points, b.points[m][entry.Key.Value] = append(m.Points, point), []*uml.Vertex{point}
	}
	return m
}

func (b *machineBuilder) regions(spec body, outer []string, pos diag.Position) []*uml.Region {
	var regions []*uml.Region
	if !spec.vertices.isEmpty() {
		regions = append(regions, b.region(uml.Element{Name: "Region1", Pos: pos}, spec.vertices, outer))
	}
	for _, entry := range spec.Regions {
		regions = append(regions, b.region(entry.Value.element(entry.Key), entry.Value.vertices, append(slices.Clip(outer), entry.Key.Value)))
	}
	return regions
}

func (b *machineBuilder) region(e uml.Element, spec vertices, outer []string) *uml.Region {
	r := &uml.Region{Element: e}
	add := func(states yamltext.Map[state], stereotype string) {
		for _, entry := range states {
			v := b.vertex(entry, outer, r)
			if stereotype != "" {
				mark(&v.Element, stereotype, v.Pos)
			}
			r.Vertices = append(r.Vertices, v)
		}
	}
	add(spec.States, "")
	add(spec.Errors, uml.ErrorState)
	add(spec.Failures, uml.FailureMode)
	drawn := slices.ContainsFunc(r.Vertices, func(v *uml.Vertex) bool { return v.Kind == uml.Initial })
	switch {
	case spec.Initial.Given():
		start := b.pseudostate(r, uml.Initial, "Initial", spec.Initial.Pos)
		b.lead(start, &uml.Transition{Element: uml.Element{Pos: start.Pos}}, spec.Initial)
	case !drawn && !spec.NoInitial && len(spec.States) > 0:
		first := r.Vertices[0]
		start := b.pseudostate(r, uml.Initial, "Initial", first.Pos)
		r.Transitions = append(r.Transitions, &uml.Transition{Element: uml.Element{Pos: first.Pos}, Source: start, Target: first})
	}
	return r
}

// pseudostate adds a vertex that the file implies, and that no name refers to.
func (b *machineBuilder) pseudostate(r *uml.Region, kind uml.VertexKind, name string, pos diag.Position) *uml.Vertex {
	v := &uml.Vertex{Element: uml.Element{Name: name, Pos: pos}, Kind: kind}
	r.Vertices, b.homes[v] = append(r.Vertices, v), r
	return v
}

func (b *machineBuilder) vertex(entry yamltext.Entry[state], outer []string, home *uml.Region) *uml.Vertex {
	spec := entry.Value
	v := &uml.Vertex{Element: spec.element(entry.Key), Kind: cmp.Or(uml.VertexKind(spec.Kind.Value), uml.State)}
	if spec.Refers.Given() {
		v.Kind = uml.PointReference
	}
	names := append(slices.Clip(outer), entry.Key.Value)
	for i := range names {
		b.vertices.add(strings.Join(names[i:], "::"), v)
	}
	b.homes[v] = home
	if spec.Operational {
		mark(&v.Element, uml.Operational, v.Pos)
	}
	if v.Kind != uml.State && (cmp.Or(spec.Entry, spec.Do, spec.Exit) != nil || !spec.body.isEmpty() || spec.Submachine.Given()) {
		b.fail("input.unsupported", v.Pos, "move that to a state", "%s is of kind %s, so it can have no activity and nothing inside", v.Name, v.Kind)
	}
	v.Entry, v.Do, v.Exit = b.stateActivity(v, spec.Entry), b.stateActivity(v, spec.Do), b.stateActivity(v, spec.Exit)
	v.Regions = b.regions(spec.body, names, v.Pos)
	if spec.Submachine.Given() {
		b.later(func() { v.Submachine = b.machines.find(b.builder, spec.Submachine, "machine") })
	}
	for _, point := range spec.Points {
		v.Points = append(v.Points, b.point(point, names, home, &spec))
	}
	b.addWaysOut(v, spec)
	return v
}

// point adds a point of a state or, if that is nil, of the machine.
func (b *machineBuilder) point(entry yamltext.Entry[state], outer []string, home *uml.Region, of *state) *uml.Vertex {
	v, refers := b.vertex(entry, outer, home), entry.Value.Refers
	switch {
	case refers.Given() && of != nil && of.Submachine.Given():
		b.later(func() {
			if machines := b.machines[of.Submachine.Value]; machines != nil {
				v.Refers = b.points[machines[0]].find(b.builder, refers, "point of the submachine")
			}
		})
	case v.Kind != uml.EntryPoint && v.Kind != uml.ExitPoint:
		b.fail("input.incomplete", v.Pos, "give it the kind entryPoint or exitPoint or, on a submachine state, refers", "%s is no entry or exit point", v.Name)
	}
	return v
}

func (b *machineBuilder) activity(spec *activity) *uml.Behavior {
	if spec == nil {
		return nil
	}
	a := &uml.Behavior{Element: spec.element(spec.Run), Metaclass: "FunctionBehavior", Body: spec.Body.Value}
	if spec.Body.Given() {
		a.Metaclass = "OpaqueBehavior"
	}
	demandForm().put(&a.Element, spec.Demand)
	if spec.Fault != nil {
		b.putFailing(&a.Element, "DaStep", spec.Fault.failing)
		if !spec.Fault.MTTF.Given() && !spec.Fault.Rate.Given() {
			b.fail("input.incomplete", a.Pos, "give it an mttf or a rate", "the fault of %s does not say how often it strikes", a.Text())
		}
	}
	return a
}

func (b *machineBuilder) stateActivity(v *uml.Vertex, spec *activity) *uml.Behavior {
	a := b.activity(spec)
	if spec.leadsAway() {
		t := &uml.Transition{Element: uml.Element{Pos: spec.Fault.To.Pos}}
		markPath(&t.Element, uml.LocalFaultActivation, text{Value: a.Text(), Pos: a.Pos})
		b.lead(v, t, spec.Fault.To)
	}
	return a
}

// leadsAway reports whether the activity has a fault with a target.
func (a *activity) leadsAway() bool { return a != nil && a.Fault != nil && a.Fault.To.Given() }
