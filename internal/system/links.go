package system

import (
	"fmt"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/uml"
)

// route adds a link for each message that can get from one instance to another.
func (r *resolver) route() {
	for _, instance := range r.system.Instances {
		for _, call := range instance.Machine.Calls() {
			r.routeCall(instance, call)
		}
	}
	for _, instance := range r.system.Instances {
		for _, failure := range instance.Machine.Raises() {
			r.routeNotice(instance, failure)
		}
	}
}

// addLink returns false if the two instances have such a link already, through other ports.
func (r *resolver) addLink(kind Kind, use Use, from, to *Port, connectors []*uml.Connector) bool {
	if slices.ContainsFunc(r.system.LinksFrom(from.Owner, kind, use.Message), func(l *Link) bool { return l.To.Owner == to.Owner }) {
		return false
	}
	link := &Link{Kind: kind, Message: use.Message, From: from, To: to}
	r.addDelay(link, connectors, r.sized(use)...)
	r.system.Links = append(r.system.Links, link)
	return true
}

// sized lists the elements that may give the size of an operation's messages: its calls, then the operation.
func (r *resolver) sized(use Use) []*uml.Element {
	elements := []*uml.Element{use.Element}
	for _, instance := range r.system.Instances {
		for _, call := range instance.Machine.Calls() {
			if call.Message == use.Message {
				elements = append(elements, call.Element)
			}
		}
	}
	if use.Message.Interface == nil {
		return elements
	}
	for _, op := range use.Message.Interface.Operations {
		if op.FullName() == use.Message.Name {
			elements = append(elements, r.takesPart(&op.Element, op.FullName()).element)
		}
	}
	return elements
}

func (r *resolver) routeCall(caller *Instance, call Use) {
	var providers []string
	for _, port := range caller.Ports {
		if port.Passes(Out, Request, call.Message) == nil {
			continue
		}
		for _, peer := range port.Peers {
			if peer.Port.Passes(In, Request, call.Message) != nil && r.addLink(Request, call, port, peer.Port, peer.connectors) {
				providers = append(providers, peer.Port.Owner.Name)
				if call.Message.Sync {
					r.addLink(Reply, call, peer.Port, port, peer.connectors)
				}
			}
		}
	}
	if len(providers) < 2 {
		return
	}
	about := subject{call.Element, caller.Name + "::" + call.Message.Name}
	message := fmt.Sprintf("%s's call of %s reaches both %s and %s", caller.Name, call.Message.Name, providers[0], providers[1])
	const cure = "connect one provider, or give each its own interface and choose between them with a choice"
	if call.Message.Sync {
		r.report(diag.Error, "guideline.several-providers", about, message, "a caller waits for one reply", cure)
	} else {
		r.report(diag.Warning, "guideline.several-providers", about, message, "each of them gets a copy", "if that is not meant, "+cure)
	}
}

// routeNotice reaches every connected instance that handles the failure, by ports that pass it where there are such.
func (r *resolver) routeNotice(sender *Instance, failure Use) {
	message := failure.Message
	for _, needsPassage := range []bool{true, false} {
		for _, port := range sender.Ports {
			for _, peer := range port.Peers {
				receiver := peer.Port.Owner
				passes := port.Passes(Out, Notice, message) != nil && peer.Port.Passes(In, Notice, message) != nil
				calls := slices.ContainsFunc(r.system.LinksFrom(receiver, Request, message), func(l *Link) bool { return l.To.Owner == sender })
				if passes != needsPassage || !receiver.Machine.Handles().Has(message) || message.Sync && !calls {
					continue
				}
				if r.addLink(Notice, failure, port, peer.Port, peer.connectors) && !passes && !calls {
					r.report(diag.Warning, "compatibility.stray-failure", subject{failure.Element, sender.Name + "::" + message.Name},
						fmt.Sprintf("%s's failure of %s also reaches %s, which does not call it", sender.Name, message.Name, receiver.Name),
						"a notice goes to every connected component that has an ExternalFailurePropagation for the operation",
						"if that is not meant, give the two providers different interfaces")
				}
			}
		}
	}
}

// checkTriggers reports the requests that nothing can send, and those that only some ports may bring.
func (r *resolver) checkTriggers() {
	if slices.ContainsFunc(r.system.Instances, func(i *Instance) bool { return i.Broken }) {
		return
	}
	for _, instance := range r.system.Instances {
		for _, s := range instance.Machine.states() {
			for _, t := range s.Out {
				if t.Cause == OnRequest {
					r.checkTrigger(instance, t)
				}
			}
		}
	}
}

func (r *resolver) checkTrigger(instance *Instance, t *Transition) {
	about := subject{t.Element, fmt.Sprintf("%s::%s -> %s", instance.Machine.Name, t.Source.Name, t.Target.Name)}
	for _, link := range r.system.LinksTo(instance, Request, t.Message) {
		if len(t.ports) > 0 && !slices.Contains(t.ports, link.To.source) {
			r.report(diag.Error, "input.unsupported", about,
				fmt.Sprintf("%s takes %s from some ports only, but it also arrives at %s", about.name, t.Message.Name, link.To.Name),
				"a component has one pool for all its ports", "give each port an operation of its own")
		}
	}
	if t.Message.Interface == nil && !r.system.Driven(instance, t.Message) && len(r.system.LinksTo(instance, Request, t.Message)) == 0 {
		r.report(diag.Warning, "guideline.unsent-event", about, fmt.Sprintf("%s waits for %s, which nothing sends", about.name, t.Message.Name),
			"it is no operation of an interface, and no workload brings it",
			spell.Cure(t.Message.Name, r.messages.names, "apply GaWorkloadEvent to the transition"))
	}
}
