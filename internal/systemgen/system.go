package systemgen

import "slices"

// Tick is the event of every workload.
const Tick = "tick"

// System describes a design. All times are means in seconds, and zero means "never" or "none".
type System struct {
	Machines   []*Machine
	Instances  []Instance
	Operations []Operation
	Links      []Link
	// Nodes is empty if there is no deployment. A path with Delay and Loss joins every two nodes.
	Nodes       []Node
	Delay, Loss float64
	// Capacity is that of each pool and path, to be given to the derivation.
	Capacity int
}

// Instance is a part of the assembly. Node is an index.
type Instance struct {
	Name    string
	Machine *Machine
	Node    int
}

// Operation is named Interface.operation. Provider indexes the instances.
type Operation struct {
	Name        string
	Synchronous bool
	Provider    int
}

// Link connects a caller to the provider of an operation. Both are indices.
type Link struct{ Caller, Operation int }

// Node is a computer, which may fail.
type Node struct{ MTTF, MTTR float64 }

// Machine is a component with its behaviour, which starts in the first state.
type Machine struct {
	Name        string
	States      []*State
	Transitions []*Transition
	// Think is the think time of a closed workload or, if Population is 0, the time between open arrivals.
	Think      float64
	Population int
	// Protocol lists what the ports let pass. If it is empty, their protocols are implied.
	Protocol []Passage
}

// Passage is a transition in the protocol of the port for its operation's interface.
type Passage struct {
	Operation string
	// Event is "call", "return" or "failure".
	Event    string
	Incoming bool
	// From and To name states of the protocol; empty means the first.
	From, To string
}

// StateKind tells the vertices of a machine apart.
type StateKind int

// The kinds of state.
const (
	Normal StateKind = iota
	Choice
	ErrorState
	FailureMode
)

// State is a vertex. It has either a local Do or a Call, which names an operation, or neither.
type State struct {
	Name            string
	Kind            StateKind
	Entry, Do, Exit *Activity
	Call            string
}

// Activity is local work, which races with its fault.
type Activity struct {
	Name       string
	Mean, MTTF float64
}

// TransitionKind says what fires a transition.
type TransitionKind int

// The kinds of transition.
const (
	Completion TransitionKind = iota
	Branch
	Request
	Timeout
	Fault
	Notice
	Propagation
	Recovery
)

// Transition joins two states of a machine.
type Transition struct {
	Kind     TransitionKind
	From, To *State
	// Event is the trigger of a Request, the activity of a Fault, or the operation of a Notice or Propagation.
	Event string
	// Value is the probability of a Branch, or the time of a Timeout, Propagation or Recovery.
	Value  float64
	Effect *Activity
}

// Has reports whether some transition of a kind has the event.
func (m *Machine) Has(kind TransitionKind, event string) bool {
	return slices.ContainsFunc(m.Transitions, func(t *Transition) bool { return t.Kind == kind && t.Event == event })
}

// Calls reports whether some state calls the operation.
func (m *Machine) Calls(operation string) bool {
	return slices.ContainsFunc(m.States, func(s *State) bool { return s.Call == operation })
}

// DeclareProtocols gives each port a protocol that allows, in any order, just what its behaviour needs.
func (s *System) DeclareProtocols() {
	for _, m := range s.Machines {
		m.Protocol = nil
		for _, op := range s.Operations {
			provides := s.Instances[op.Provider].Machine == m
			if !provides && !m.Calls(op.Name) {
				continue
			}
			m.Protocol = append(m.Protocol, Passage{Operation: op.Name, Event: "call", Incoming: provides})
			if op.Synchronous {
				m.Protocol = append(m.Protocol, Passage{Operation: op.Name, Event: "return", Incoming: !provides})
			}
			if m.Has(Propagation, op.Name) || m.Has(Notice, op.Name) {
				m.Protocol = append(m.Protocol, Passage{Operation: op.Name, Event: "failure", Incoming: !provides})
			}
		}
	}
}
