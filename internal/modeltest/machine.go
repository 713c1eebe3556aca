package modeltest

import "github.com/cebam/cebam/uml"

// Machine is a component whose behaviour is under construction. A state is added when first named.
type Machine struct {
	*uml.Component
	design *Design
	region *uml.Region
}

// Component adds a component whose behaviour starts in the state Idle.
func (d *Design) Component(name string) *Machine {
	m := &Machine{Component: d.Composite(name), design: d, region: &uml.Region{Element: d.element("Region")}}
	m.Behavior = &uml.StateMachine{Element: d.element(name + " Behavior"), Owner: m.Component, Regions: []*uml.Region{m.region}}
	d.Model.Machines = append(d.Model.Machines, m.Behavior)
	m.State("Initial").Kind = uml.Initial
	m.Then("Initial", "Idle")
	return m
}

// Instance adds a part of this type to the assembly.
func (m *Machine) Instance(name string) *uml.Part {
	return m.design.Part(m.design.Assembly, name, m.Component)
}

// State returns the state of that name, with any stereotypes added.
func (m *Machine) State(name string, stereotypes ...*uml.Stereotype) *uml.Vertex {
	for _, v := range m.region.Vertices {
		if v.Name == name {
			v.Stereotypes = append(v.Stereotypes, stereotypes...)
			return v
		}
	}
	v := &uml.Vertex{Element: m.design.element(name, stereotypes...), Kind: uml.State}
	m.region.Vertices = append(m.region.Vertices, v)
	return v
}

// Activity makes a behaviour, such as "self.work" or "IServer.ask".
func (m *Machine) Activity(text string, stereotypes ...*uml.Stereotype) *uml.Behavior {
	return &uml.Behavior{Element: m.design.element(text, stereotypes...), Metaclass: "FunctionBehavior"}
}

// Do gives a state its do activity, and a completion to the next state.
func (m *Machine) Do(state, text, next string, stereotypes ...*uml.Stereotype) {
	m.State(state).Do = m.Activity(text, stereotypes...)
	m.Then(state, next)
}

// Then adds a transition with no trigger.
func (m *Machine) Then(from, to string, stereotypes ...*uml.Stereotype) *uml.Transition {
	t := &uml.Transition{Element: m.design.element("", stereotypes...), Source: m.State(from), Target: m.State(to)}
	m.region.Transitions = append(m.region.Transitions, t)
	return t
}

// On adds a transition that a call triggers.
func (m *Machine) On(from, event, to string, stereotypes ...*uml.Stereotype) *uml.Transition {
	t := m.Then(from, to, stereotypes...)
	t.Triggers = []*uml.Trigger{{Element: m.design.element(""), Event: &uml.Event{Element: m.design.element(event), Kind: uml.CallEvent}}}
	return t
}

// Timeout adds a transition that a relative time event triggers.
func (m *Machine) Timeout(from string, seconds float64, to string) *uml.Transition {
	t := m.On(from, "timeout", to)
	event := t.Triggers[0].Event
	event.Kind, event.Relative, event.When = uml.TimeEvent, true, Seconds(seconds)
	return t
}

// Fault leads the fault of an operation from a state to another.
func (m *Machine) Fault(from, operation, to string) *uml.Transition {
	return m.Then(from, to, Apply(uml.LocalFaultActivation, "sourceOperation", operation))
}

// Notice leads the failure notice of an operation from a state to another.
func (m *Machine) Notice(from, operation, to string) *uml.Transition {
	return m.Then(from, to, Apply(uml.ExternalFailurePropagation, "affectedOperation", operation))
}

// Propagate adds a Propagation. The affected operation may be empty.
func (m *Machine) Propagate(from string, seconds float64, to, affected string) *uml.Transition {
	return m.Then(from, to, Apply(uml.Propagation, "affectedOperation", affected), After(seconds))
}

// Recover adds a Recovery.
func (m *Machine) Recover(from string, seconds float64, to string) *uml.Transition {
	return m.Then(from, to, Apply(uml.Recovery), After(seconds))
}

// Error marks a state as an error state.
func (m *Machine) Error(state string) { m.State(state, Apply(uml.ErrorState)) }

// Failure marks a state as a failure mode.
func (m *Machine) Failure(state string) { m.State(state, Apply(uml.FailureMode)) }
