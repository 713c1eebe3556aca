package systemgen

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/cebam/cebam/internal/modeltest"
	"github.com/cebam/cebam/uml"
)

// Model draws the system in UML. It must be woven before it is derived, because of its effects.
func (s *System) Model() *uml.Model {
	d := modeltest.New()
	for _, op := range s.Operations {
		d.Operation(op.Name, op.Synchronous)
	}
	types := map[*Machine]*modeltest.Machine{}
	for _, m := range s.Machines {
		types[m] = d.Component(m.Name)
		m.draw(types[m])
		s.drawPorts(d, m, types[m].Component)
	}
	parts := make([]*uml.Part, len(s.Instances))
	for i, instance := range s.Instances {
		parts[i] = types[instance.Machine].Instance(instance.Name)
	}
	for _, link := range s.Links {
		op := s.Operations[link.Operation]
		d.Connect(parts[link.Caller], parts[op.Provider], op.interfaceName())
	}
	s.drawNodes(d, parts)
	return d.Model
}

func (o Operation) interfaceName() string {
	name, _, _ := strings.Cut(o.Name, ".")
	return name
}

func (m *Machine) draw(into *modeltest.Machine) {
	for _, s := range m.States {
		v := into.State(s.Name)
		v.Entry, v.Do, v.Exit = s.Entry.draw(into), s.Do.draw(into), s.Exit.draw(into)
		switch {
		case s.Call != "":
			v.Do = into.Activity(s.Call)
		case s.Kind == Choice:
			v.Kind = uml.Choice
		case s.Kind == ErrorState:
			into.Error(s.Name)
		case s.Kind == FailureMode:
			into.Failure(s.Name)
		}
	}
	for _, t := range m.Transitions {
		m.drawTransition(into, t).Effect = t.Effect.draw(into)
	}
}

func (a *Activity) draw(into *modeltest.Machine) *uml.Behavior {
	switch {
	case a == nil:
		return nil
	case a.MTTF == 0:
		return into.Activity(a.Name, modeltest.Demand(a.Mean))
	}
	return into.Activity(a.Name, modeltest.Demand(a.Mean), modeltest.After(a.MTTF))
}

func (m *Machine) drawTransition(into *modeltest.Machine, t *Transition) *uml.Transition {
	from, to := t.From.Name, t.To.Name
	switch t.Kind {
	case Branch:
		return into.Then(from, to, modeltest.Apply("GaStep", "prob", fmt.Sprint(t.Value)))
	case Request:
		if t.Event == Tick && t.From == m.States[0] {
			return into.On(from, t.Event, to, m.workload())
		}
		return into.On(from, t.Event, to)
	case Timeout:
		return into.Timeout(from, t.Value, to)
	case Fault:
		return into.Fault(from, t.Event, to)
	case Notice:
		return into.Notice(from, t.Event, to)
	case Propagation:
		return into.Propagate(from, t.Value, to, t.Event)
	case Recovery:
		return into.Recover(from, t.Value, to)
	default:
		return into.Then(from, to)
	}
}

func (m *Machine) workload() *uml.Stereotype {
	if m.Population > 0 {
		return modeltest.Closed(m.Population, m.Think)
	}
	return modeltest.Apply("GaWorkloadEvent", "pattern", "open=(interArrivalTime="+modeltest.Seconds(m.Think)+")")
}

func (s *System) drawPorts(d *modeltest.Design, m *Machine, c *uml.Component) {
	for _, op := range s.Operations {
		var port *uml.Port
		switch {
		case s.Instances[op.Provider].Machine == m:
			port = d.Provides(c, op.interfaceName())
		case m.Calls(op.Name):
			port = d.Requires(c, op.interfaceName())
		}
		if port != nil && port.Protocol == nil && len(m.Protocol) > 0 {
			drawProtocol(d.Protocol(c, port), op.interfaceName(), m.Protocol)
		}
	}
}

func drawProtocol(into *modeltest.Machine, interfaceName string, passages []Passage) {
	for _, p := range passages {
		if strings.HasPrefix(p.Operation, interfaceName+".") {
			into.Pass(cmp.Or(p.From, "Idle"), p.Operation, cmp.Or(p.To, "Idle"), p.Event, p.Incoming)
		}
	}
}

func (s *System) drawNodes(d *modeltest.Design, parts []*uml.Part) {
	var nodes []*uml.Node
	for i, n := range s.Nodes {
		var failure *uml.Stereotype
		if n.MTTF > 0 {
			failure = modeltest.Fails(n.MTTF, n.MTTR)
		}
		node := d.Node(fmt.Sprint("Node", i), failure)
		for j, instance := range s.Instances {
			if instance.Node == i {
				node.Parts = append(node.Parts, parts[j])
			}
		}
		for _, other := range nodes {
			annotations := []*uml.Stereotype{modeltest.Delay(s.Delay)}
			if s.Loss > 0 {
				annotations = append(annotations, modeltest.Apply("DaConnector", "failure", "(MTTF="+modeltest.Seconds(s.Loss)+")"))
			}
			d.Path(other, node, annotations...)
		}
		nodes = append(nodes, node)
	}
}
