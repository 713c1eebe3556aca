package uml

import "strings"

// StateMachine is a behavioural or a protocol state machine.
type StateMachine struct {
	Element
	Protocol bool
	// Owner is the component that holds the machine, or nil if a package does.
	Owner   *Component
	Regions []*Region
	// Points are the machine's entry and exit points.
	Points []*Vertex
}

// Region holds vertices, and transitions whose ends may lie in any region of the same machine.
type Region struct {
	Element
	Vertices    []*Vertex
	Transitions []*Transition
}

// VertexKind tells states and the kinds of pseudostate apart, by the names that UML gives them.
type VertexKind string

// The kinds of vertex.
const (
	State          VertexKind = "state"
	Final          VertexKind = "final"
	Initial        VertexKind = "initial"
	Choice         VertexKind = "choice"
	Junction       VertexKind = "junction"
	Fork           VertexKind = "fork"
	Join           VertexKind = "join"
	ShallowHistory VertexKind = "shallowHistory"
	DeepHistory    VertexKind = "deepHistory"
	EntryPoint     VertexKind = "entryPoint"
	ExitPoint      VertexKind = "exitPoint"
	Terminate      VertexKind = "terminate"
	// PointReference stands, on a submachine state, for an entry or exit point of the submachine.
	PointReference VertexKind = "connectionPointReference"
)

// Vertex is a state or a pseudostate.
type Vertex struct {
	Element
	Kind            VertexKind
	Entry, Do, Exit *Behavior
	Regions         []*Region
	Submachine      *StateMachine
	// Points are a composite state's entry and exit points, or a submachine state's references to them.
	Points []*Vertex
	// Refers is the point that a PointReference stands for.
	Refers *Vertex
}

// TransitionKind says which states a transition leaves and enters.
type TransitionKind int

// The kinds of transition.
const (
	External TransitionKind = iota
	Internal
	Local
)

// Transition leads from one vertex to another.
type Transition struct {
	Element
	Kind           TransitionKind
	Source, Target *Vertex
	Triggers       []*Trigger
	// Guard is the text of the guard, or empty.
	Guard  string
	Effect *Behavior
}

// Trigger names an event that fires a transition. Event is never nil, and may be shared between triggers.
type Trigger struct {
	Element
	Event *Event
	// Ports, if any, are the only ones through which the event counts.
	Ports []*Port
}

// EventKind is the metaclass of an event.
type EventKind string

// The kinds of event.
const (
	CallEvent       EventKind = "CallEvent"
	SignalEvent     EventKind = "SignalEvent"
	TimeEvent       EventKind = "TimeEvent"
	ChangeEvent     EventKind = "ChangeEvent"
	AnyReceiveEvent EventKind = "AnyReceiveEvent"
)

// Event is something that can happen to a state machine. A signal event bears the name of its signal, and a call
// event for an operation outside any interface that of the operation.
type Event struct {
	Element
	Kind EventKind
	// Operation is set when a call event names an operation of an interface.
	Operation *Operation
	// When is the text of a time event's time or of a change event's condition.
	When     string
	Relative bool
}

// Behavior is an entry, do or exit activity, or an effect.
type Behavior struct {
	Element
	// Metaclass is FunctionBehavior, OpaqueBehavior, Activity or another subclass of UML's Behavior.
	Metaclass string
	Body      string
}

// Text is what the behaviour does, as the modeller wrote it: its name, or its body if it has no name.
func (b *Behavior) Text() string {
	if name := strings.TrimSpace(b.Name); name != "" {
		return name
	}
	return strings.TrimSpace(b.Body)
}

// AllRegions lists the machine's regions and those of its composite states, outermost first.
// It does not look into submachines.
func (m *StateMachine) AllRegions() []*Region {
	regions := append([]*Region(nil), m.Regions...)
	for i := 0; i < len(regions); i++ {
		for _, v := range regions[i].Vertices {
			regions = append(regions, v.Regions...)
		}
	}
	return regions
}

// Vertices lists the vertices of all regions, with entry and exit points.
func (m *StateMachine) Vertices() []*Vertex {
	vertices := append([]*Vertex(nil), m.Points...)
	for _, r := range m.AllRegions() {
		for _, v := range r.Vertices {
			vertices = append(append(vertices, v), v.Points...)
		}
	}
	return vertices
}

// Transitions lists the transitions of all regions.
func (m *StateMachine) Transitions() []*Transition {
	var transitions []*Transition
	for _, r := range m.AllRegions() {
		transitions = append(transitions, r.Transitions...)
	}
	return transitions
}
