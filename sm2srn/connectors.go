package sm2srn

import (
	"fmt"

	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/srn"
)

// linkPlaces are the stations of a message, in order.
type linkPlaces struct {
	send, transit, mailbox, pool int
	// owed is set for a synchronous request, and lost for one whose provider's node can fail.
	owed, lost int
}

func isCall(link *system.Link) bool { return link.Kind == system.Request && link.Message.Sync }

func linkName(link *system.Link) string { return link.From.Owner.Name + " to " + link.To.Owner.Name }

func linkSite(link *system.Link) site {
	return newSite(link.Channel, link.Channel.Name, linkName(link))
}

func (b *builder) addLinkPlaces(link *system.Link) {
	sender, receiver := b.components[link.From.Owner], b.components[link.To.Owner]
	meaning := func(role legend.Role, instance *system.Instance) legend.Place {
		return legend.Place{Role: role, Instance: instance, Kind: link.Kind, Message: link.Message, Link: link}
	}
	p := &linkPlaces{}
	b.links[link] = p
	if link.Kind == system.Notice {
		exit := sender.noticeExit(link.From, link.Message)
		exit.links, p.send = append(exit.links, link), exit.send
	} else {
		p.send = b.place(legend.SendPlace(link.Kind, link.Message), sender.portSite(link.From), meaning(legend.Relay, sender.Instance))
	}
	p.transit = b.place(legend.TransitPlace(link.Kind, link.Message), linkSite(link), meaning(legend.Transit, nil))
	in := receiver.entrance(link)
	p.mailbox, p.pool = in.mailbox, in.pool
	if !isCall(link) {
		return
	}
	at := receiver.site(receiver.Element, link.Message.Name)
	p.owed = b.place(legend.Name("P_owed", link.Message.Name), at, meaning(legend.Owed, receiver.Instance))
	if len(receiver.Nodes) > 0 {
		p.lost = b.place(legend.Name("P_lost", link.Message.Name), at, meaning(legend.Lost, receiver.Instance))
	}
}

func (b *builder) addLink(link *system.Link) {
	p, at, name := b.links[link], linkSite(link), link.Message.Name
	if link.Kind != system.Notice {
		b.addDeparture(link)
	}
	prefix := [...]string{"sendRequest", "sendRequest_return", "sendPropagation"}[link.Kind]
	event := legend.Event{Action: legend.Travel, Kind: link.Kind, Message: link.Message, Link: link}
	if link.Delay == nil {
		b.immediate(legend.Name("t_"+prefix, name), at, relay, event).from(p.transit).to(p.mailbox)
	} else {
		b.timed(legend.Name("T_"+prefix, name), at, b.rate(link.Delay, at, "transfer", link.Channel.Name), event).from(p.transit).to(p.mailbox)
	}
	if link.Delay != nil && link.Loss != nil {
		event.Action = legend.Lose
		b.timed(legend.Name("T_lost_"+prefix, name), at, b.rate(link.Loss, at, "loss", link.Channel.Name), event).from(p.transit).to(p.transit)
	}
	if isCall(link) {
		b.addReplying(link)
		b.addResending(link)
	}
	if link.Kind == system.Notice && link.Message.Sync && link.Delay != nil {
		b.components[link.To.Owner].dropUnlessBlocked(p.transit, link.Message)
	}
}

// addDeparture passes a request or a reply through the sender's port, unless the path is full.
func (b *builder) addDeparture(link *system.Link) {
	p, name := b.links[link], link.Message.Name
	at := b.components[link.From.Owner].portSite(link.From)
	event := legend.Event{Action: legend.Depart, Instance: link.From.Owner, Port: link.From, Kind: link.Kind, Message: link.Message, Link: link}
	prefix := [...]string{"t_outgoing", "t_outgoing_return"}[link.Kind]
	pass := b.immediate(legend.Name(prefix, name), at, relay, event).from(p.send).to(p.transit)
	if capacity, places := b.linkLimit(link); capacity > 0 {
		pass.when(below(capacity, places...))
		event.Action = legend.Overflow
		b.immediate(legend.Name("t_overflow", name), at, relay, event).from(p.send).when(atLeast(capacity, places...))
		b.addQueue(fmt.Sprintf("path of %s from %s", name, linkName(link)), capacity, atLeast(capacity, places...), false)
	}
}

// linkLimit returns the capacity of a link with the places that count against it, or 0 if it cannot fill.
func (b *builder) linkLimit(link *system.Link) (int, []int) {
	caller := b.components[link.From.Owner]
	switch {
	case isCall(link) && len(caller.Nodes) > 0:
		// A caller has one request under way, but leaves it behind each time that its node fails.
		return b.capacity.abandoned, caller.withdrawn(link.Message)
	case !link.Message.Sync && link.Delay != nil:
		return b.capacity.path(link), []int{b.links[link].transit}
	}
	return 0, nil
}

func (b *builder) addQueue(name string, capacity int, full *srn.Expr, open bool) {
	b.derivation.Queues = append(b.derivation.Queues, Queue{name, capacity, full, open})
}
