package docs

import (
	"fmt"
	"slices"

	. "github.com/cebam/cebam/internal/modeltest"
	"github.com/cebam/cebam/uml"
)

const (
	ask  = "IServer.ask"
	tell = "IServer.tell"
	add  = "ILog.add"
)

// design is the one at the top of findings.md, with the way to run it.
type design struct {
	*Design
	client, server         *Machine
	clientPart, serverPart *uml.Part
	tick, request          *uml.Transition
	answered, served       *uml.Transition
	maxStates              int
	analyze                bool
}

func newDesign() *design {
	d := &design{Design: New()}
	d.Operation(ask, true)
	d.Operation(tell, false)
	d.Operation(add, false)
	d.client, d.server = d.Component("Client"), d.Component("Server")
	d.tick = d.client.On("Idle", "tick", "Asking", Closed(1, 10))
	d.client.State("Asking").Do = d.client.Activity(ask)
	d.answered = d.client.Then("Asking", "Idle")
	d.request = d.server.On("Idle", ask, "Serving")
	d.server.State("Serving").Do = d.server.Activity("self.serve", Demand(1))
	d.served = d.server.Then("Serving", "Idle")
	d.clientPart, d.serverPart = d.client.Instance("Client"), d.server.Instance("Server")
	d.Connect(d.clientPart, d.serverPart, "IServer")
	return d
}

func giveFaultRate(m *Machine) {
	m.State("Serving").Do = m.Activity("self.serve", Demand(1), After(100))
}

// fail lets a machine fail while it serves an operation, and returns the fault.
func fail(m *Machine, operation string) *uml.Transition {
	giveFaultRate(m)
	m.Error("Bad")
	m.Failure("Down")
	m.Propagate("Bad", 1, "Down", operation)
	return m.Fault("Serving", "self.serve", "Bad")
}

func (d *design) failing() *uml.Transition {
	d.client.Notice("Asking", ask, "Idle")
	return fail(d.server, ask)
}

// alsoCall lets Client call one more operation.
func (d *design) alsoCall(operation string) {
	d.client.On("Idle", "tock", "Telling", Closed(1, 10))
	d.client.Do("Telling", operation, "Idle")
}

// machine adds a state machine that is the behaviour of no component.
func (d *design) machine(name string) *Machine {
	m := d.Component(name)
	m.Behavior.Owner = nil
	d.Model.Components = slices.DeleteFunc(d.Model.Components, func(c *uml.Component) bool { return c == m.Component })
	return m
}

// protocol gives a machine's only port a protocol that starts in Up.
func (d *design) protocol(of *Machine) *Machine {
	m := d.machine("Protocol")
	m.State("Idle").Name = "Up"
	m.Behavior.Protocol = true
	of.Ports[0].Protocol = m.Behavior
	return m
}

// aspect is the one at the top of the section on aspects.
type aspect struct {
	*Machine
	fault *uml.Transition
}

func named(name string) string {
	return fmt.Sprintf("self.allOwnedElements()->select(name = '%s')", name)
}

func (d *design) aspect(query string) aspect {
	d.Model.Components = slices.DeleteFunc(d.Model.Components, func(c *uml.Component) bool { return c == d.client.Component })
	d.Model.Machines = []*uml.StateMachine{d.server.Behavior}
	d.Assembly.Parts, d.Assembly.Connectors, d.server.Ports = []*uml.Part{d.serverPart}, nil, nil
	d.request.Stereotypes = []*uml.Stereotype{Closed(1, 10)}
	giveFaultRate(d.server)

	m := d.machine("Faults")
	*m.Behavior.Regions[0] = uml.Region{}
	m.Behavior.Stereotypes = []*uml.Stereotype{Apply(uml.Aspect)}
	m.State("Down", Apply("Add"), Apply(uml.FailureMode), Apply("PointCut", "oclQuery", query))
	return aspect{m, m.Fault("Server", "self.serve", "Down")}
}
