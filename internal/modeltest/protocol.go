package modeltest

import "github.com/cebam/cebam/uml"

// Protocol gives a component's port a protocol that starts in the state Idle.
func (d *Design) Protocol(c *uml.Component, port *uml.Port) *Machine {
	m := &Machine{Component: c, design: d, region: &uml.Region{Element: d.element("Region")}}
	port.Protocol = &uml.StateMachine{Element: d.element(port.Name + " Protocol"), Protocol: true, Owner: c, Regions: []*uml.Region{m.region}}
	d.Model.Machines = append(d.Model.Machines, port.Protocol)
	m.State("Initial").Kind = uml.Initial
	m.Then("Initial", "Idle")
	return m
}

// Pass adds a transition of a protocol. The event type is "call", "return" or "failure".
func (m *Machine) Pass(from, operation, to, eventType string, incoming bool) {
	direction := "outgoing"
	if incoming {
		direction = "incoming"
	}
	m.On(from, operation, to, Apply("PortTransition", "direction", direction, "eventType", eventType))
}
