package verify

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/system"
)

var protocolOrder = behaviorCheck{
	code: "behavior.protocol-order",
	doc:  "with no fault, a message passes a port in a state of its protocol that does not allow it",
	run: func(p *behaviorPass) {
		erroneous := p.erroneous()
		for _, instance := range p.legend.System.Instances {
			for _, port := range instance.Ports {
				if port.Protocol != nil && p.ctx.Err() == nil {
					p.checkOrder(port, erroneous)
				}
			}
		}
	},
}

// sighting is a message that passes a port. It is uncertain for a request that may have come in by another way.
type sighting struct {
	letter
	uncertain bool
}

// sightings gives, for each transition of the net, what the port sees of it, or nil. A request passes when the
// component takes it, and any other message when it is sent or arrives.
func (p *behaviorPass) sightings(port *system.Port) []*sighting {
	sightings := make([]*sighting, len(p.legend.Events))
	for i, e := range p.legend.Events {
		var s sighting
		switch {
		case e.Action == legend.Depart && e.Port == port:
			s.letter = letter{system.Out, e.Kind, e.Message}
		case e.Action == legend.Enter && e.Port == port && e.Kind == system.Reply:
			s.letter = letter{system.In, e.Kind, e.Message}
		case e.Action == legend.Take && e.Instance == port.Owner && e.Transition.Cause == system.OnRequest:
			here, elsewhere := p.waysIn(port, e)
			if !here {
				continue
			}
			s = sighting{letter{system.In, system.Request, e.Message}, elsewhere}
		}
		// A protocol may leave replies out altogether.
		if port.Passes(s.direction, s.kind, s.message) != nil {
			sightings[i] = &s
		}
	}
	return sightings
}

// waysIn says whether a request that is taken can have come through the port, and whether by another way.
func (p *behaviorPass) waysIn(port *system.Port, e legend.Event) (here, elsewhere bool) {
	if e.Link != nil {
		return e.Link.To == port, e.Link.To != port
	}
	if e.Message.Sync {
		// It comes from a workload and gets no reply, so the protocol would be left waiting for one.
		return port.Passes(system.Out, system.Reply, e.Message) == nil, true
	}
	links := p.legend.System.LinksTo(port.Owner, system.Request, e.Message)
	for _, link := range links {
		here, elsewhere = here || link.To == port, elsewhere || link.To != port
	}
	return here || len(links) == 0, elsewhere || len(links) > 0 && p.legend.System.Driven(port.Owner, e.Message)
}

// checkOrder searches the product of the graph and the protocol breadth first.
func (p *behaviorPass) checkOrder(port *system.Port, erroneous []bool) {
	protocol, err := newAutomaton(port)
	if err != nil {
		p.result.leaveUnchecked(diag.Diagnostic{
			Element: port.QualifiedName(), Position: port.Protocol.Pos, Cause: err.Error(),
			Message: "the order of messages at port " + port.QualifiedName() + " was not checked",
			Cure:    "draw the protocol with nested states, one region each, and an initial state in every region",
		})
		return
	}
	type pair struct{ marking, phase int32 }
	type visit struct {
		pair
		previous, transition int32
	}
	sightings := p.sightings(port)
	visits, seen := []visit{{previous: -1}}, map[pair]bool{{}: true}
	for v := 0; v < len(visits) && (v%4096 != 0 || p.ctx.Err() == nil); v++ {
		at := visits[v].pair
		if int(at.marking) >= p.Expanded || erroneous[at.marking] {
			continue
		}
		for _, f := range p.Firings(int(at.marking)) {
			next := pair{f.Target, at.phase}
			if s := sightings[f.Transition]; s != nil {
				next.phase = protocol.step(at.phase, *s)
			}
			if next.phase == refused {
				trace := []int{int(f.Transition)}
				for back := visits[v]; back.previous >= 0; back = visits[back.previous] {
					trace = append(trace, int(back.transition))
				}
				slices.Reverse(trace)
				p.reportOrder(port, protocol, at.phase, sightings[f.Transition].letter, trace)
				return
			}
			if !seen[next] {
				seen[next] = true
				visits = append(visits, visit{next, int32(v), f.Transition})
			}
		}
	}
}

func (p *behaviorPass) reportOrder(port *system.Port, protocol *automaton, phase int32, wrong letter, trace []int) {
	state := protocol.describe(phase)
	allowed := "nothing more"
	if letters := protocol.allowed(phase); len(letters) > 0 {
		allowed = "only " + strings.Join(letters, ", ")
	}
	p.report(diag.Diagnostic{
		Severity: diag.Error, Element: port.QualifiedName() + "::" + state.Name, Position: state.Pos,
		Message: fmt.Sprintf("%s passes port %s in the state %s of its protocol", wrong, port.QualifiedName(), state.Name),
		Cause:   "there the protocol allows " + allowed, Trace: p.scenario(trace),
		Cure: fmt.Sprintf("change the order of the calls, or give %s a transition for this message", state.Name),
	})
}
