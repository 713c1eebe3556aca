package yaml

import (
	"slices"

	"github.com/cebam/cebam/internal/reserved"
	"github.com/cebam/cebam/internal/yamltext"
	"github.com/cebam/cebam/uml"
)

// machineWriter knows the transitions of one state machine by their ends.
type machineWriter struct {
	*writer
	owner    *uml.Component
	out      map[*uml.Vertex][]*uml.Transition
	isTarget map[*uml.Vertex]bool
}

func (w *writer) machine(m *uml.StateMachine, assumed string, owner *uml.Component) machine {
	if m.Has(uml.Aspect, reserved.Incomplete) {
		w.refuse(&m.Element, m.Name+", which is not fully woven")
	}
	mw := &machineWriter{w, owner, map[*uml.Vertex][]*uml.Transition{}, map[*uml.Vertex]bool{}}
	own := map[*uml.Vertex]bool{}
	for _, v := range m.Vertices() {
		own[v] = true
	}
	for _, t := range m.Transitions() {
		if !own[t.Source] || !own[t.Target] {
			w.refuse(&t.Element, "a transition of "+m.Name+" that does not join two of its states")
			continue
		}
		mw.out[t.Source], mw.isTarget[t.Target] = append(mw.out[t.Source], t), true
	}
	return machine{body: mw.body(m.Regions, m.Points), details: remainderOf(&m.Element).details(assumed)}
}

func (w *machineWriter) body(regions []*uml.Region, points []*uml.Vertex) body {
	var spec body
	keys := keyring{}
	for _, r := range regions {
		inside := w.vertices(r)
		if len(regions) == 1 && len(r.Stereotypes) == 0 && !inside.isEmpty() {
			spec.vertices = inside
			continue
		}
		w.assign(keys, &r.Element, "region")
		spec.Regions.Add(w.keys[&r.Element], region{inside, remainderOf(&r.Element).details(w.keys[&r.Element])})
	}
	for _, v := range points {
		w.addState(&spec.Points, v, remainderOf(&v.Element))
	}
	return spec
}

func (w *machineWriter) vertices(r *uml.Region) vertices {
	var spec vertices
	initials := slices.DeleteFunc(slices.Clone(r.Vertices), func(v *uml.Vertex) bool { return v.Kind != uml.Initial })
	for _, v := range r.Vertices {
		rest := remainderOf(&v.Element)
		rest.takeMark(uml.Add) // Only weaving reads it.
		switch {
		case len(initials) == 1 && v == initials[0] && w.onlyPoints(v):
			spec.Initial = w.key(&w.out[v][0].Target.Element)
		case rest.takeMark(uml.FailureMode):
			w.addState(&spec.Failures, v, rest)
		case rest.takeMark(uml.ErrorState):
			w.addState(&spec.Errors, v, rest)
		default:
			w.addState(&spec.States, v, rest)
		}
	}
	if len(spec.States) > 0 {
		spec.NoInitial = len(initials) == 0
		if spec.Initial == spec.States[0].Key {
			spec.Initial = text{}
		}
	}
	return spec
}

// onlyPoints reports whether an initial pseudostate does no more than point at a state.
func (w *machineWriter) onlyPoints(v *uml.Vertex) bool {
	return len(v.Stereotypes) == 0 && !w.isTarget[v] && len(w.out[v]) == 1 && isBare(w.out[v][0]) && len(w.out[v][0].Stereotypes) == 0
}

func (w *machineWriter) addState(to *yamltext.Map[state], v *uml.Vertex, rest *remainder) {
	key := w.key(&v.Element).Value
	spec := state{
		Entry: activityOf(v.Entry), Do: activityOf(v.Do), Exit: activityOf(v.Exit),
		Operational: rest.takeMark(uml.Operational), body: w.body(v.Regions, v.Points), details: rest.details(key),
	}
	switch {
	case v.Refers != nil:
		spec.Refers = w.key(&v.Refers.Element)
	case v.Kind == uml.PointReference:
		w.refuse(&v.Element, key+", which refers to no point")
	case v.Kind != uml.State:
		spec.Kind.Value = string(v.Kind)
	}
	if v.Submachine != nil {
		spec.Submachine = w.key(&v.Submachine.Element)
	}
	for _, t := range w.out[v] {
		w.addWayOut(&spec, t)
	}
	to.Add(key, spec)
}

func activityOf(b *uml.Behavior) *activity {
	if b == nil {
		return nil
	}
	rest := remainderOf(&b.Element)
	spec := &activity{Run: text{Value: b.Name}, Body: text{Value: b.Body}, Demand: rest.take(demandForm())}
	if f := rest.takeFailing("DaStep"); f != (failing{}) {
		spec.Fault = &faultSpec{failing: f}
	}
	spec.details = rest.details(b.Name)
	return spec
}
