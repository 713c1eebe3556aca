package system

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/uml"
)

// readProtocol collects what a port's protocol lets in and out, whatever the order.
func (r *resolver) readProtocol(port *Port) {
	machines := []*uml.StateMachine{port.Protocol}
	for i := 0; i < len(machines); i++ {
		for _, v := range machines[i].Vertices() {
			if v.Submachine != nil && !slices.Contains(machines, v.Submachine) {
				machines = append(machines, v.Submachine)
			}
		}
		for _, t := range machines[i].Transitions() {
			about := r.takesPart(&t.Element, fmt.Sprintf("%s::%s::%s -> %s", port.Owner.Component.Name, port.Name, t.Source.Name, t.Target.Name))
			if t.Source.Kind != uml.Initial && !t.Has(uml.Recovery) {
				r.readPassages(port, t, about)
			}
		}
	}
}

func (r *resolver) readPassages(port *Port, t *uml.Transition, about subject) {
	tags := t.Stereotype(uml.PortTransition)
	failure := t.Stereotype(uml.ExternalFailurePropagation, uml.Propagation, uml.LocalFaultActivation)
	fail := func(code, message, cure string) {
		port.Broken = true
		r.report(diag.Error, code, about, message, "", cure)
	}
	kind, ok := passageKind(tags, failure != nil || t.Target.Has(uml.FailureMode))
	if !ok {
		fail("guideline.protocol", fmt.Sprintf("%s has the eventType %q", about.name, tags.Value("eventType")), "write call, return, signal or failure")
		return
	}
	names := r.passageNames(t, tags, failure)
	if len(names) == 0 && (kind == Notice || tags != nil && tags.Value("eventType") != "") {
		fail("guideline.protocol", about.name+" does not say which operation passes", "give it a trigger or, for a failure, an affectedOperation")
	}
	for _, name := range names {
		message, known := r.messages.operation(name)
		if !known && !port.Owner.Machine.Takes().Has(message) {
			fail("guideline.unknown-operation", fmt.Sprintf("port %s::%s passes %s, which no interface has", port.Owner.Component.Name, port.Name, message.Name),
				spell.Cure(message.Name, r.messages.names, "write it as Interface.operation"))
			continue
		}
		direction, ok := passageDirection(port, kind, message, tags, failure)
		if !ok {
			fail("guideline.protocol", about.name+" does not say which way "+message.Name+" passes",
				"apply PortTransition with the direction incoming or outgoing")
			continue
		}
		port.Passages = append(port.Passages, Passage{direction, kind, message, &t.Element, t})
	}
}

func passageKind(tags *uml.Stereotype, isFailure bool) (Kind, bool) {
	switch eventType := strings.ToLower(tags.Value("eventType")); {
	case isFailure || eventType == "failure":
		return Notice, true
	case eventType == "return":
		return Reply, true
	default:
		return Request, eventType == "" || eventType == "call" || eventType == "signal"
	}
}

// passageNames gives the operations of a transition. One without any is a silent step of the protocol.
func (r *resolver) passageNames(t *uml.Transition, tags, failure *uml.Stereotype) []string {
	var names []string
	for _, tag := range failure.Values("affectedOperation") {
		names = append(names, tag.Value)
	}
	if len(names) > 0 {
		return names
	}
	for _, trigger := range t.Triggers {
		if kind := trigger.Event.Kind; !r.messages.isDone(trigger) && (kind == uml.CallEvent || kind == uml.SignalEvent) {
			names = append(names, r.messages.event(trigger).Name)
		}
	}
	if len(t.Triggers) == 0 {
		names = append(names, t.Name)
	}
	for i, name := range names {
		if _, known := r.messages.operation(name); !known {
			names[i] = strings.TrimSuffix(operationName(name), "_return")
		}
	}
	if len(t.Triggers) == 0 {
		if _, known := r.messages.operation(names[0]); !known && (tags == nil || names[0] == "") {
			return nil
		}
	}
	return names
}

// passageDirection takes the direction tag. Without one, or for a delegation, it follows from the stereotype, from
// the side on which the port has the interface, or from what the behaviour does with the message.
func passageDirection(port *Port, kind Kind, message Message, tags, failure *uml.Stereotype) (Direction, bool) {
	written := strings.ToLower(tags.Value("direction"))
	if written == "" {
		written = strings.ToLower(failure.Value("direction"))
	}
	switch {
	case written == "incoming" || written == "in":
		return In, true
	case written == "outgoing" || written == "out":
		return Out, true
	case written != "" && written != "delegation":
		return In, false
	case failure != nil && failure.Is(uml.ExternalFailurePropagation):
		return In, true
	case failure != nil:
		return Out, true
	}
	provides, requires := slices.Contains(port.provided, message.Interface), slices.Contains(port.required, message.Interface)
	if provides == requires {
		provides, requires = port.Owner.Machine.Takes().Has(message), port.Owner.Machine.Calls().Has(message)
	}
	if provides == (kind == Request) {
		return In, provides != requires
	}
	return Out, provides != requires
}
