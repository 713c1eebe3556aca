package system

import (
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/reserved"
	"github.com/cebam/cebam/uml"
)

// Port is a port of an instance.
type Port struct {
	Name    string
	Element *uml.Element
	Owner   *Instance
	// Protocol is nil where the behaviour implies it.
	Protocol *uml.StateMachine
	Passages []Passage
	Peers    []Peer
	// Broken is set when the passages are not all that the modeller meant, because of an error.
	Broken bool

	// source is nil for the port that stands for the instance itself, where a connector or the model has none.
	source             *uml.Port
	provided, required []*uml.Interface
}

// Peer is a port at the far end of an assembly connector, with any delegations on the way.
type Peer struct {
	Port       *Port
	connectors []*uml.Connector
}

// Direction is the way in which a message passes a port.
type Direction int

// The directions.
const (
	In Direction = iota
	Out
)

// Passage is a message that a port lets in or out.
type Passage struct {
	Direction Direction
	Kind      Kind
	Message   Message
	Element   *uml.Element
	// Transition is that of the protocol, or nil where the passage is implied.
	Transition *uml.Transition
}

// Passes returns the first passage for a message, or nil.
func (p *Port) Passes(direction Direction, kind Kind, message Message) *Passage {
	for i, passage := range p.Passages {
		if passage.Direction == direction && passage.Kind == kind && passage.Message == message {
			return &p.Passages[i]
		}
	}
	return nil
}

// QualifiedName is Instance::Port.
func (p *Port) QualifiedName() string { return p.Owner.Name + "::" + p.Name }

// Passes reports whether any port of the instance lets a message in or out.
func (i *Instance) Passes(direction Direction, kind Kind, message Message) bool {
	return slices.ContainsFunc(i.Ports, func(p *Port) bool { return p.Passes(direction, kind, message) != nil })
}

func (r *resolver) addPorts(instance *Instance) {
	if instance.Component == nil {
		return
	}
	for _, source := range instance.Component.Ports {
		port := &Port{
			Name: source.Name, Element: &source.Element, Owner: instance, Protocol: source.Protocol, source: source,
			provided: uml.WithGenerals(source.Provided...), required: uml.WithGenerals(source.Required...),
		}
		r.takesPart(port.Element, instance.Component.Name+"::"+port.Name)
		if port.Protocol != nil {
			port.Broken = port.Protocol.Has(reserved.Incomplete)
			r.readProtocol(port)
		}
		instance.Ports = append(instance.Ports, port)
	}
}

// port returns the instance's occurrence of a UML port. For nil it is the instance's own, made when first needed.
func (i *Instance) port(source *uml.Port) *Port {
	for _, p := range i.Ports {
		if p.source == source {
			return p
		}
	}
	if source != nil {
		return nil
	}
	own := &Port{Name: "self", Element: i.Element, Owner: i}
	i.Ports = append(i.Ports, own)
	return own
}

// implyProtocols gives each port without a protocol the passages that the behaviour needs of it.
func (r *resolver) implyProtocols() {
	for _, instance := range r.system.Instances {
		var implied []*Port
		for _, port := range instance.Ports {
			if port.Protocol == nil {
				implied = append(implied, port)
				r.noteImplied(port)
			}
		}
		m := instance.Machine
		implyRequests(instance, implied, m.Calls(), Out)
		implyRequests(instance, implied, slices.DeleteFunc(m.Takes(), r.staysInside), In)
		implyNotices(instance, implied, m.Raises(), Out)
		implyNotices(instance, implied, m.Handles(), In)
	}
}

// staysInside reports whether an event is neither declared by an interface nor sent by any instance.
func (r *resolver) staysInside(use Use) bool {
	return use.Message.Interface == nil &&
		!slices.ContainsFunc(r.system.Instances, func(i *Instance) bool { return i.Machine.Calls().Has(use.Message) })
}

func (r *resolver) noteImplied(port *Port) {
	if port.source == nil || port.Owner.Machine == nil || port.source.Has(reserved.Implied) {
		return
	}
	about := subject{port.Element, port.Owner.Component.Name + "::" + port.Name}
	r.report(diag.Note, "conformance.implied-protocol", about, "port "+about.name+" has no protocol, so it gets the one that the behaviour implies",
		"", "give it a protocol state machine to have the order of its messages checked")
}

// implyRequests uses the ports that have the interface on the right side. Failing that, because a port is untyped
// or its conjugation was forgotten, it uses those that have the interface at all or have none. A signal that no
// interface declares may pass any of them.
func implyRequests(instance *Instance, implied []*Port, uses Uses, direction Direction) {
	for _, use := range uses {
		declares := func(p *Port) bool {
			if direction == Out {
				return slices.Contains(p.required, use.Message.Interface)
			}
			return slices.Contains(p.provided, use.Message.Interface)
		}
		declared := slices.ContainsFunc(instance.Ports, declares)
		for _, p := range implied {
			mentions := slices.Contains(p.provided, use.Message.Interface) || slices.Contains(p.required, use.Message.Interface)
			untyped := len(p.provided)+len(p.required) == 0 || use.Message.Interface == nil
			if declares(p) || !declared && (mentions || untyped) {
				p.Passages = append(p.Passages, Passage{Direction: direction, Kind: Request, Message: use.Message, Element: use.Element})
			}
		}
	}
}

// implyNotices lets a failure pass against the direction of its request, or anywhere if no port has that request.
func implyNotices(instance *Instance, implied []*Port, uses Uses, direction Direction) {
	for _, use := range uses {
		carried := instance.Passes(1-direction, Request, use.Message)
		for _, p := range implied {
			if !carried || p.Passes(1-direction, Request, use.Message) != nil {
				p.Passages = append(p.Passages, Passage{Direction: direction, Kind: Notice, Message: use.Message, Element: use.Element})
			}
		}
	}
}
