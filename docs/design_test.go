package docs

import (
	"fmt"
	"slices"

	. "github.com/cebam/cebam/internal/modeltest"
	"github.com/cebam/cebam/uml"
)

const ask = "IServer.ask"

// design is the one at the top of findings.md.
type design struct {
	*Design
	client, server         *Machine
	clientPart, serverPart *uml.Part
	request, served        *uml.Transition
}

func newDesign() *design {
	d := &design{Design: New()}
	d.Operation(ask, true)
	d.client, d.server = d.Component("Client"), d.Component("Server")
	d.client.On("Idle", "tick", "Asking", Closed(1, 10))
	d.client.State("Asking").Do = d.client.Activity(ask)
	d.client.Then("Asking", "Idle")
	d.request = d.server.On("Idle", ask, "Serving")
	d.server.State("Serving").Do = d.server.Activity("self.serve", Demand(1))
	d.served = d.server.Then("Serving", "Idle")
	d.clientPart, d.serverPart = d.client.Instance("Client"), d.server.Instance("Server")
	d.Connect(d.clientPart, d.serverPart, "IServer")
	return d
}

// machine adds a state machine that is the behaviour of no component.
func (d *design) machine(name string) *Machine {
	m := d.Component(name)
	m.Behavior.Owner = nil
	d.Model.Components = slices.DeleteFunc(d.Model.Components, func(c *uml.Component) bool { return c == m.Component })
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
	d.server.State("Serving").Do = d.server.Activity("self.serve", Demand(1), After(100))

	m := d.machine("Faults")
	*m.Behavior.Regions[0] = uml.Region{}
	m.Behavior.Stereotypes = []*uml.Stereotype{Apply(uml.Aspect)}
	m.State("Down", Apply("Add"), Apply(uml.FailureMode), Apply("PointCut", "oclQuery", query))
	return aspect{m, m.Fault("Server", "self.serve", "Down")}
}
