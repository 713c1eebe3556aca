package system

import (
	"fmt"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/weave"
)

// machineReader turns one UML state machine into a Machine.
type machineReader struct {
	*resolver
	machine *Machine
	states  map[*uml.Vertex]*State
	// incomplete is set when an aspect could not be woven, so that erroneous paths may be missing.
	incomplete bool
}

func (r *resolver) readMachine(source *uml.StateMachine, name string) *Machine {
	if m, ok := r.machines[source]; ok {
		return m
	}
	incomplete := source.Has(weave.Incomplete)
	m := &Machine{Name: name, Element: &source.Element, broken: incomplete}
	r.machines[source] = m
	reader := &machineReader{resolver: r, machine: m, states: map[*uml.Vertex]*State{}, incomplete: incomplete}
	if !reader.checkFlat(source) {
		return m
	}
	for _, v := range source.Vertices() {
		if v.Kind != uml.Initial {
			reader.addState(v)
		}
	}
	reader.findInitial(source)
	for _, t := range source.Transitions() {
		if t.Source.Kind != uml.Initial {
			reader.addTransition(t)
		}
	}
	reader.attachFaults()
	for _, s := range m.States {
		reader.shareProbabilities(s)
	}
	return m
}

// fail reports an error that leaves the machine other than the modeller meant it.
func (r *machineReader) fail(code string, about subject, message, cause, cure string) {
	r.machine.broken = true
	r.report(diag.Error, code, about, message, cause, cure)
}

func (r *machineReader) about(element *uml.Element, path ...string) subject {
	return subject{element, strings.Join(append([]string{r.machine.Name}, path...), "::")}
}

func (r *machineReader) checkFlat(source *uml.StateMachine) bool {
	flat := true
	refuse := func(element *uml.Element, what string) {
		flat = false
		r.fail("input.unsupported", r.about(element, element.Name),
			fmt.Sprintf("%s has %s, which cannot be derived", r.machine.Name, what), "",
			"redraw the machine with simple states and choices in one region")
	}
	if len(source.Regions) > 1 {
		refuse(&source.Regions[1].Element, "more than one region")
	}
	for _, v := range source.Vertices() {
		switch {
		case v.Submachine != nil:
			refuse(&v.Element, "the submachine state "+v.Name)
		case len(v.Regions) > 0:
			refuse(&v.Element, "the composite state "+v.Name)
		case v.Kind != uml.State && v.Kind != uml.Final && v.Kind != uml.Initial && v.Kind != uml.Choice && v.Kind != uml.Junction:
			refuse(&v.Element, "a pseudostate of kind "+string(v.Kind))
		}
	}
	return flat
}

func (r *machineReader) addState(v *uml.Vertex) {
	s := &State{Name: strings.TrimSpace(v.Name), Element: &v.Element, Final: v.Kind == uml.Final}
	if s.Name == "" {
		s.Name = string(v.Kind)
	}
	about := r.about(s.Element, s.Name)
	r.takesPart(s.Element, about.name)
	switch {
	case v.Kind == uml.Choice || v.Kind == uml.Junction:
		s.Kind = Choice
	case v.Has(uml.FailureMode):
		s.Kind = Failure
	case v.Has(uml.ErrorState, uml.ErroneousState):
		s.Kind = Error
	}
	if s.Kind == Normal {
		s.Entry = r.readActivity(v.Entry, s, "entry")
		s.Do = r.readActivity(v.Do, s, "do")
		s.Exit = r.readActivity(v.Exit, s, "exit")
	} else if v.Entry != nil || v.Do != nil || v.Exit != nil {
		r.fail("guideline.erroneous-state", about, fmt.Sprintf("the erroneous state %s has an activity", about.name),
			"a component in an error state or a failure mode runs nothing",
			"move the activity to a normal state that a Recovery leads to")
	}
	r.states[v] = s
	r.machine.States = append(r.machine.States, s)
}

func (r *machineReader) findInitial(source *uml.StateMachine) {
	var starts []*uml.Transition
	for _, t := range source.Transitions() {
		if t.Source.Kind == uml.Initial {
			starts = append(starts, t)
		}
	}
	const cure = "draw one initial pseudostate with one transition to the first state"
	switch {
	case len(starts) == 0 || r.states[starts[0].Target] == nil:
		r.fail("guideline.initial-state", r.about(&source.Element), r.machine.Name+" has no initial state", "", cure)
	case len(starts) > 1:
		r.fail("guideline.initial-state", r.about(&starts[1].Element), r.machine.Name+" has more than one initial transition", "", cure)
	default:
		r.machine.Initial = r.states[starts[0].Target]
		r.takesPart(&starts[0].Element, r.machine.Name+"::initial transition")
	}
}
