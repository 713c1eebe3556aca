package legend

import (
	"github.com/cebam/cebam/internal/annotation"
	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/srn"
)

// Legend has one entry for each place, transition and parameter of the net, at the same index.
type Legend struct {
	System *system.System
	// Net is there even if times or rates are missing. It then has the right markings, but must not be solved.
	Net        *srn.Net
	Places     []Place
	Events     []Event
	Quantities []*annotation.Quantity
}

// Role is what a token in a place means.
type Role int

// The roles. A running instance has exactly one token in the places from Passing to Off.
const (
	Relay    Role = iota // a message on its way through a port; never marked for any length of time
	Passing              // the instance is at the initial pseudostate, in a choice or about to call
	Running              // it runs a local activity
	Blocked              // it waits for the reply to Message
	Resting              // it is at rest
	Erring               // it is in an error state
	Failed               // it is in a failure mode
	Off                  // its node is down
	Pool                 // a message waits in its pool
	Transit              // a message is on Link
	Owed                 // it owes the reply to a request that came by Link
	Lost                 // a request that came by Link was lost with the node
	PortMode             // a port is operational or has failed
	NodeMode             // a node is up or down
	Replica              // one of a pair serves, stands by or is out of service
	Memory               // the point at which a spare would resume
)

// Place says what a place stands for. Only the fields that make sense for its role are set.
type Place struct {
	Role     Role
	Instance *system.Instance
	State    *system.State
	Kind     system.Kind
	Message  system.Message
	Link     *system.Link
}

// Action is what a firing does.
type Action int

// The actions.
const (
	Internal    Action = iota // bookkeeping that a modeller need not see
	Start                     // the instance starts, or starts afresh
	Arrive                    // Workload puts its event into the pool
	Finish                    // Activity ends
	Call                      // Activity sends its request
	Resume                    // the reply ends the wait of Activity
	Take                      // Transition fires; a request or notice that it takes came by Link, if that is known
	Answer                    // the reply owed is sent on Link
	Depart                    // a message passes Port on its way out
	Travel                    // it crosses Link
	Lose                      // it is lost on Link, and sent again
	Enter                     // it passes Port on its way in
	Overflow                  // it is dropped at a full pool or path
	NodeFails                 // Node goes down
	NodeReturns               // Node is repaired
	TakeOver                  // the instance's other replica starts to serve
)

// Event says what a transition of the net stands for. Only the fields that make sense for its action are set.
type Event struct {
	Action     Action
	Instance   *system.Instance
	Activity   *system.Activity
	Transition *system.Transition
	// Enters is the state that the instance enters with this firing.
	Enters   *system.State
	Kind     system.Kind
	Message  system.Message
	Link     *system.Link
	Port     *system.Port
	Workload *system.Workload
	Node     *system.Node
}

// IsFault reports whether the event is a local fault or the failure of a node.
func (e Event) IsFault() bool {
	return e.Action == NodeFails || e.Action == Take && e.Transition.Cause == system.LocalFault
}
