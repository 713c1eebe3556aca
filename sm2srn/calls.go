package sm2srn

import (
	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/system"
)

// addCall sends the request of a state's do activity and, if it is synchronous, waits for the reply.
func (c *component) addCall(s *system.State) {
	p, message := c.states[s], *s.Do.Call
	at := c.site(s.Do.Element, s.Name, s.Do.Name)
	event := legend.Event{Action: legend.Call, Instance: c.Instance, Activity: s.Do, Message: message}
	call := c.immediate(legend.Name("t_do", message.Name), at, sendCall, event).from(p.do)
	links := c.system.LinksFrom(c.Instance, system.Request, message)
	for _, link := range links {
		call.to(c.links[link].send)
	}
	if len(links) == 0 {
		call.to(c.place(legend.SendPlace(system.Request, message), at, legend.Place{Role: legend.Relay, Instance: c.Instance, Message: message}))
	}
	if !message.Sync {
		call.to(p.rest)
		return
	}
	call.to(p.waiting)
	event.Action, event.Kind = legend.Resume, system.Reply
	for _, link := range c.system.LinksTo(c.Instance, system.Reply, message) {
		event.Link = link
		c.immediate(legend.Name("t_return", message.Name), at, proceed, event).from(p.waiting, c.links[link].pool).to(p.rest)
	}
}

// replyLink returns the way back for a synchronous request.
func (b *builder) replyLink(request *system.Link) *system.Link {
	for _, link := range b.system.LinksTo(request.From.Owner, system.Reply, request.Message) {
		if link.From == request.To {
			return link
		}
	}
	return nil
}

// withdrawn returns the places that hold the instance's request for an operation, or any reply to it.
func (c *component) withdrawn(message system.Message) []int {
	var places []int
	for _, link := range c.system.LinksFrom(c.Instance, system.Request, message) {
		request := c.links[link]
		places = append(places, request.transit, request.pool, request.owed, c.links[c.replyLink(link)].transit)
	}
	return places
}

// addReplying lets the provider of a synchronous request answer it, or fail to.
func (b *builder) addReplying(request *system.Link) {
	provider, reply := b.components[request.To.Owner], b.replyLink(request)
	owed, name := b.links[request].owed, request.Message.Name
	at := provider.site(provider.Element, name)
	event := legend.Event{Action: legend.Answer, Instance: provider.Instance, Kind: system.Reply, Message: request.Message, Link: reply}
	b.immediate(legend.Name("t_reply", name), at, sendReply, event).from(owed).to(b.links[reply].send).when(marked(provider.settled()...))
	if failed := provider.withRole(legend.Failed); len(failed) > 0 {
		b.immediate(legend.Name("t_cancel", name), at, tidy, legend.Event{}).from(owed).when(marked(failed...))
	}
}

// dropUnlessBlocked empties a place whose message matters only to a caller that still waits.
func (c *component) dropUnlessBlocked(place int, message system.Message) {
	c.immediate(legend.Name("t_drop", message.Name), c.site(c.Element, message.Name), tidy, legend.Event{}).
		from(place).when(empty(c.waitingFor(message)...))
}
