package system

import (
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/uml"
)

// junction is one side of a port of a slot. A message that reaches one side of a composite's port goes on from the other.
type junction struct {
	slot   *slot
	port   *uml.Port
	inside bool
}

type wire struct {
	to        junction
	connector *uml.Connector
}

type wiring map[junction][]wire

// connect finds the peers of every port.
func (r *resolver) connect(roots []*slot) {
	if len(roots) > 1 {
		r.connectByInterface()
		return
	}
	wires := wiring{}
	for _, root := range roots {
		r.addWires(root, wires)
	}
	for _, instance := range r.system.Instances {
		if instance.slot == nil {
			continue
		}
		for _, source := range append([]*uml.Port{nil}, instance.Component.Ports...) {
			for _, inside := range []bool{false, true} {
				if start := (junction{instance.slot, source, inside}); wires.endsAt(start) {
					port := instance.port(source)
					port.Peers = append(port.Peers, wires.follow(start, nil, map[junction]bool{})...)
				}
			}
		}
	}
}

func (r *resolver) addWires(s *slot, wires wiring) {
	if len(s.children) == 0 {
		return
	}
	for _, connector := range s.component.Connectors {
		about := r.takesPart(&connector.Element, s.component.Name+"::"+connector.Name)
		var ends [][]junction
		for _, end := range connector.Ends {
			ends = append(ends, r.junctions(s, end, about))
		}
		for i, near := range ends {
			for _, far := range slices.Concat(slices.Concat(ends[:i]...), slices.Concat(ends[i+1:]...)) {
				for _, from := range near {
					wires[from] = append(wires[from], wire{far, connector})
				}
			}
		}
	}
	for _, child := range s.children {
		r.addWires(child, wires)
	}
}

// junctions gives what a connector end touches: several for a part with a multiplicity.
func (r *resolver) junctions(s *slot, end uml.ConnectorEnd, about subject) []junction {
	if end.Part == nil && slices.Contains(s.component.Ports, end.Port) {
		return []junction{{s, end.Port, true}}
	}
	var found []junction
	parts := map[*uml.Part]bool{}
	for _, child := range s.children {
		// An end may leave out its part where only one has that port.
		if (child.part == end.Part || end.Part == nil && end.Port != nil) && (end.Port == nil || slices.Contains(child.component.Ports, end.Port)) {
			found = append(found, junction{child, end.Port, false})
			parts[child.part] = true
		}
	}
	if len(parts) != 1 {
		r.system.Miswired = true
		r.report(diag.Error, "guideline.connector", about, "an end of connector "+about.name+" is not on one of its parts", "",
			"set the end's role to a port, and its partWithPort to a part whose type has that port")
		return nil
	}
	return found
}

// endsAt reports whether a behaviour, rather than a delegation, is behind the junction.
func (w wiring) endsAt(j junction) bool {
	other := junction{j.slot, j.port, !j.inside}
	return j.slot.instance != nil && len(w[j]) > 0 && len(w[other]) == 0
}

func (w wiring) follow(from junction, taken []*uml.Connector, seen map[junction]bool) []Peer {
	if seen[from] {
		return nil
	}
	seen[from] = true
	var peers []Peer
	for _, next := range w[from] {
		connectors := append(slices.Clone(taken), next.connector)
		if w.endsAt(next.to) {
			peers = append(peers, Peer{next.to.slot.instance.port(next.to.port), connectors})
		} else {
			peers = append(peers, w.follow(junction{next.to.slot, next.to.port, !next.to.inside}, connectors, seen)...)
		}
	}
	return peers
}

// connectByInterface joins, where there is no assembly, the ports of components one of which calls the other.
func (r *resolver) connectByInterface() {
	for _, instance := range r.system.Instances {
		if len(instance.Ports) == 0 {
			instance.port(nil)
		}
	}
	for _, caller := range r.system.Instances {
		for _, provider := range r.system.Instances {
			for _, call := range caller.Machine.Calls() {
				if caller != provider && provider.Machine.Takes().Has(call.Message) {
					join(portFor(caller, Out, call.Message), portFor(provider, In, call.Message))
				}
			}
		}
	}
}

func portFor(instance *Instance, direction Direction, message Message) *Port {
	for _, fits := range []func(*Port) bool{
		func(p *Port) bool { return p.Passes(direction, Request, message) != nil },
		func(p *Port) bool {
			return slices.Contains([][]*uml.Interface{p.provided, p.required}[direction], message.Interface)
		},
		func(p *Port) bool { return slices.Contains(slices.Concat(p.provided, p.required), message.Interface) },
	} {
		if i := slices.IndexFunc(instance.Ports, fits); i >= 0 {
			return instance.Ports[i]
		}
	}
	return instance.port(nil)
}

func join(a, b *Port) {
	if !slices.ContainsFunc(a.Peers, func(p Peer) bool { return p.Port == b }) {
		a.Peers = append(a.Peers, Peer{Port: b})
		b.Peers = append(b.Peers, Peer{Port: a})
	}
}
