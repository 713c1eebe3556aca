package system

import (
	"github.com/cebam/cebam/internal/annotation"
	"github.com/cebam/cebam/uml"
)

// System is a resolved model.
type System struct {
	Name      string
	Instances []*Instance
	Links     []*Link
	// Nodes are those that can fail and host an instance.
	Nodes     []*Node
	Workloads []*Workload
	// Parameters are the $names that the annotations use, with their values.
	Parameters map[string]string
	// Miswired is set when a connector or a part could not be understood.
	Miswired bool
}

// Instance is a running component.
type Instance struct {
	Name    string
	Element *uml.Element
	// Component is nil for a lone state machine.
	Component *uml.Component
	// Machine is nil if the component has no behaviour.
	Machine *Machine
	Ports   []*Port
	// Host is nil for an instance that is not deployed.
	Host *uml.Node
	// Nodes are the failing nodes that the instance needs: its host and what that runs on.
	Nodes []*Node
	// Spare is set for a pair of replicas, whose Nodes are those of both.
	Spare *Spare
	// Broken is set when the machine is not all that the modeller meant, because of an error.
	Broken bool

	slot *slot
}

// Node is a host that fails and, if Repair is set, is repaired.
type Node struct {
	Element         *uml.Element
	Failure, Repair *annotation.Quantity
}

// Workload puts a message into an instance's pool.
type Workload struct {
	*annotation.Workload
	Instance *Instance
	Message  Message
	Element  *uml.Element
}

// Message is an operation, a signal or another named event.
type Message struct {
	// Name is Interface.operation, or the event's own name.
	Name string
	// Sync is set when the caller waits for a reply.
	Sync bool
	// Interface is nil for an event that no interface declares.
	Interface *uml.Interface
}

// Kind tells apart the three messages that belong to one operation.
type Kind int

// The kinds of message.
const (
	Request Kind = iota
	Reply
	Notice
)

func (k Kind) String() string { return [...]string{"request", "reply", "failure notice"}[k] }

// Link carries one kind of message from one instance to another.
type Link struct {
	Kind     Kind
	Message  Message
	From, To *Port
	// Delay is nil where the message arrives at once. Loss is the rate at which it must be sent again.
	Delay, Loss *annotation.Quantity
	// Channel is the path or connector that it takes.
	Channel *uml.Element
}

// Connected returns the instances that the given one can affect or be affected by, itself included.
func (s *System) Connected(start *Instance) map[*Instance]bool {
	found := map[*Instance]bool{start: true}
	for queue := []*Instance{start}; len(queue) > 0; queue = queue[1:] {
		for _, port := range queue[0].Ports {
			for _, peer := range port.Peers {
				if other := peer.Port.Owner; !found[other] {
					found[other] = true
					queue = append(queue, other)
				}
			}
		}
	}
	return found
}

// LinksFrom returns the links on which an instance sends a message.
func (s *System) LinksFrom(sender *Instance, kind Kind, message Message) []*Link {
	var links []*Link
	for _, link := range s.Links {
		if link.From.Owner == sender && link.Kind == kind && link.Message == message {
			links = append(links, link)
		}
	}
	return links
}

// LinksTo returns the links on which a message reaches an instance.
func (s *System) LinksTo(receiver *Instance, kind Kind, message Message) []*Link {
	var links []*Link
	for _, link := range s.Links {
		if link.To.Owner == receiver && link.Kind == kind && link.Message == message {
			links = append(links, link)
		}
	}
	return links
}

// Driven reports whether a workload puts the message into the instance's pool.
func (s *System) Driven(instance *Instance, message Message) bool {
	for _, w := range s.Workloads {
		if w.Instance == instance && w.Message == message {
			return true
		}
	}
	return false
}
