package sm2srn

import (
	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/srn"
)

// noticeExit is where the failure of an operation leaves through one port, for all who listen there.
type noticeExit struct {
	port    *system.Port
	message system.Message
	send    int
	links   []*system.Link
}

func (c *component) noticeExit(port *system.Port, message system.Message) *noticeExit {
	for _, e := range c.noticeExits {
		if e.port == port && e.message == message {
			return e
		}
	}
	meaning := legend.Place{Role: legend.Relay, Instance: c.Instance, Kind: system.Notice, Message: message}
	e := &noticeExit{port: port, message: message, send: c.place(legend.SendPlace(system.Notice, message), c.portSite(port), meaning)}
	c.noticeExits = append(c.noticeExits, e)
	return e
}

func (c *component) noticeSendPlaces(message system.Message) []int {
	var places []int
	for _, e := range c.noticeExits {
		if e.message == message {
			places = append(places, e.send)
		}
	}
	return places
}

func (c *component) addNoticeExits() {
	for _, e := range c.noticeExits {
		event := legend.Event{Action: legend.Depart, Instance: c.Instance, Port: e.port, Kind: system.Notice, Message: e.message}
		pass := c.immediate(legend.Name("t_outgoing_propagation", e.message.Name), c.portSite(e.port), relay, event).from(e.send)
		c.failPort(pass, e.port, system.Out, e.message)
		for _, link := range e.links {
			pass.toMany(c.links[link].transit, c.components[link.To.Owner].needsNotice(e.message))
		}
	}
}

// needsNotice is 1 if no notice for the operation is on its way to the instance or waiting there and, for a
// synchronous operation, the instance is blocked on it. Otherwise it is 0.
func (c *component) needsNotice(message system.Message) *srn.Expr {
	pending := []int{c.pools[poolKey{kind: system.Notice, message: message}]}
	for _, link := range c.system.LinksTo(c.Instance, system.Notice, message) {
		if link.Delay != nil {
			pending = append(pending, c.links[link].transit)
		}
	}
	if message.Sync {
		return all(empty(pending...), marked(c.waitingFor(message)...))
	}
	return empty(pending...)
}
