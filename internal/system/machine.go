package system

import (
	"slices"

	"github.com/cebam/cebam/internal/annotation"
	"github.com/cebam/cebam/internal/flatten"
	"github.com/cebam/cebam/uml"
)

// Machine is a flat behaviour with no effects on its transitions. Instances of one component share it.
type Machine struct {
	// Name is that of the component, or of the machine itself if it has none.
	Name    string
	Element *uml.Element
	// Initial is nil only in a broken machine.
	Initial *State
	States  []*State

	// drawn are the vertices as the modeller drew them. In a flat machine they are the States.
	drawn  []*State
	broken bool
}

// StateKind says how a component behaves in a state.
type StateKind int

// The kinds of state. A final state is a normal one that nothing leaves.
const (
	Normal StateKind = iota
	Choice
	Error
	Failure
)

// State is a state or a choice.
type State struct {
	Name            string
	Element         *uml.Element
	Kind            StateKind
	Final           bool
	Entry, Do, Exit *Activity
	Out             []*Transition

	// These belong to a drawn state: the operations of its do activity, and the effects of its transitions.
	node          *flatten.Node
	work, effects []*Activity
	alternatives  []alternatives
}

// Activity is a local operation with a demand or, as a do activity only, a call.
type Activity struct {
	// Name is the operation, without "self.".
	Name    string
	Element *uml.Element
	Call    *Message
	Demand  *annotation.Quantity
	// Fault races with a local activity; its Delay is the time to the fault.
	Fault *Transition

	// operations are the local ones that it stands for.
	operations []string
}

// Cause is what makes a transition fire.
type Cause int

// The causes.
const (
	Completion Cause = iota
	OnRequest
	Timeout
	Branch
	LocalFault
	OnNotice
	Propagation
	Recovery
)

// Transition has one cause: a UML transition with several triggers becomes several.
type Transition struct {
	Cause          Cause
	Element        *uml.Element
	Source, Target *State
	// Message is what OnRequest takes, or the affected operation of OnNotice and Propagation. It may be zero.
	Message Message
	Delay   *annotation.Quantity
	// Probability shares one cause among the transitions of a state. It is 1 where none is annotated.
	Probability float64
	// Name is "Source -> Target" as drawn. Implied is set on a transition that flattening added.
	Name    string
	Implied bool

	workload *annotation.Workload
	edge     *flatten.Edge
	ports    []*uml.Port
}

// Activities lists those that the state has, in the order in which they run.
func (s *State) Activities() []*Activity {
	return slices.DeleteFunc([]*Activity{s.Entry, s.Do, s.Exit}, func(a *Activity) bool { return a == nil })
}

// Leaving lists the transitions out of the state, with the faults of its activities.
func (s *State) Leaving() []*Transition {
	leaving := slices.Clone(s.Out)
	for _, a := range s.Activities() {
		if a.Fault != nil {
			leaving = append(leaving, a.Fault)
		}
	}
	return leaving
}

// Completes reports whether the state is left as soon as it is at rest.
func (s *State) Completes() bool {
	return slices.ContainsFunc(s.Out, func(t *Transition) bool { return t.Cause == Completion })
}

// Notifies reports whether the transition sends a failure notice.
func (t *Transition) Notifies() bool {
	return t.Cause == Propagation && t.Target.Kind == Failure && t.Message.Name != ""
}

// SelfRunning reports whether every normal state has a completion, so that the machine never waits for work.
func (m *Machine) SelfRunning() bool {
	return !slices.ContainsFunc(m.States, func(s *State) bool { return s.Kind == Normal && !s.Completes() })
}

// Use is a message with the first element of a machine that sends or takes it.
type Use struct {
	Message Message
	Element *uml.Element
}

// Uses is a set of messages in the order of the model.
type Uses []Use

// Has reports whether the message is in the set.
func (u Uses) Has(message Message) bool {
	return slices.ContainsFunc(u, func(use Use) bool { return use.Message == message })
}

// Names lists the messages by name.
func (u Uses) Names() []string {
	names := make([]string, len(u))
	for i, use := range u {
		names[i] = use.Message.Name
	}
	return names
}

func (u Uses) with(message Message, element *uml.Element) Uses {
	if u.Has(message) {
		return u
	}
	return append(u, Use{message, element})
}

// Calls lists the operations that the machine calls. Like the other sets, it is empty for a nil machine.
func (m *Machine) Calls() Uses {
	var calls Uses
	for _, s := range m.states() {
		for _, a := range slices.Concat(s.work, s.effects) {
			if a.Call != nil {
				calls = calls.with(*a.Call, a.Element)
			}
		}
	}
	return calls
}

// Takes lists the requests that trigger a transition.
func (m *Machine) Takes() Uses {
	return m.uses(func(t *Transition) bool { return t.Cause == OnRequest })
}

// Handles lists the operations whose failure notice triggers a transition.
func (m *Machine) Handles() Uses {
	return m.uses(func(t *Transition) bool { return t.Cause == OnNotice })
}

// Raises lists the operations for which the machine sends a failure notice.
func (m *Machine) Raises() Uses { return m.uses((*Transition).Notifies) }

func (m *Machine) uses(wanted func(*Transition) bool) Uses {
	var uses Uses
	for _, s := range m.states() {
		for _, t := range s.Out {
			if wanted(t) {
				uses = uses.with(t.Message, t.Element)
			}
		}
	}
	return uses
}

func (m *Machine) states() []*State {
	if m == nil {
		return nil
	}
	return m.drawn
}
