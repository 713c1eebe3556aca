package sm2srn

import (
	"slices"

	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/srn"
)

// portPlaces hold a port's one token. They record its mode, but no message waits for it.
type portPlaces struct {
	port        *system.Port
	operational int
	failures    []portFailure
}

// portFailure is the failure mode that a port enters when a notice passes.
type portFailure struct {
	direction system.Direction
	message   system.Message
	place     int
}

func (c *component) portSite(port *system.Port) site {
	return newSite(port.Element, port.QualifiedName(), c.Name, port.Name)
}

func (c *component) addPortPlaces() {
	meaning := legend.Place{Role: legend.PortMode, Instance: c.Instance}
	for _, port := range c.Ports {
		at := c.portSite(port)
		p := &portPlaces{port: port, operational: c.place(legend.Name("P_operational", port.Name), at, meaning)}
		c.ports = append(c.ports, p)
		byName := map[string]int{}
		for _, passage := range port.Passages {
			if passage.Kind != system.Notice {
				continue
			}
			name := passage.Message.Name
			if passage.Transition != nil {
				name = passage.Transition.Target.Name
			}
			if _, added := byName[name]; !added {
				byName[name] = c.place(legend.Name("P_initFailureMode", name), at, meaning)
			}
			p.failures = append(p.failures, portFailure{passage.Direction, passage.Message, byName[name]})
			if passage.Direction == system.Out && c.Machine.Raises().Has(passage.Message) {
				c.noticeExit(port, passage.Message)
			}
		}
	}
}

// failPort lets a notice move the port's token, if it is still operational, to the matching failure mode.
func (c *component) failPort(pass rule, port *system.Port, direction system.Direction, message system.Message) {
	p := c.ports[slices.Index(c.Ports, port)]
	if i := slices.IndexFunc(p.failures, func(f portFailure) bool { return f.direction == direction && f.message == message }); i >= 0 {
		pass.flushing(p.operational).toMany(p.failures[i].place, srn.Tokens(p.operational))
	}
}

// addPortRestarts makes a port operational when its component is in a normal state with the failure behind it.
func (c *component) addPortRestarts() {
	erroneous := c.withRole(legend.Erring, legend.Failed)
	for _, p := range c.ports {
		for i, failure := range p.failures {
			if slices.ContainsFunc(p.failures[:i], func(f portFailure) bool { return f.place == failure.place }) {
				continue
			}
			restart := c.immediate(legend.Name("t_restore", p.port.Name), c.portSite(p.port), restorePort, legend.Event{}).
				from(failure.place).to(p.operational).when(empty(erroneous...))
			if pool, ok := c.pools[poolKey{kind: system.Notice, message: failure.message}]; ok && failure.direction == system.In {
				restart.when(empty(pool))
			}
		}
	}
}

// entrance is where one kind of message passes a port on its way in. Senders share it unless they need a reply.
type entrance struct {
	link          *system.Link
	mailbox, pool int
}

func (c *component) entrance(link *system.Link) *entrance {
	key := poolKey{kind: link.Kind, message: link.Message}
	if isCall(link) {
		key.caller = link.From.Owner
	}
	pool := c.pool(key, link)
	for _, e := range c.entrances {
		if e.pool == pool && e.link.To == link.To {
			return e
		}
	}
	meaning := legend.Place{Role: legend.Relay, Instance: c.Instance, Kind: link.Kind, Message: link.Message}
	e := &entrance{link, c.place(legend.MailboxPlace(link.Kind, link.Message), c.portSite(link.To), meaning), pool}
	c.entrances = append(c.entrances, e)
	return e
}

func (c *component) addEntrances() {
	for _, e := range c.entrances {
		link, at, name := e.link, c.portSite(e.link.To), e.link.Message.Name
		event := legend.Event{Action: legend.Enter, Instance: c.Instance, Port: link.To, Kind: link.Kind, Message: link.Message}
		prefix := [...]string{"t_incoming", "t_incoming_return", "t_incoming_propagation"}[link.Kind]
		pass := c.immediate(legend.Name(prefix, name), at, relay, event).from(e.mailbox).to(e.pool).when(c.isOn())
		switch {
		case link.Kind == system.Notice:
			c.failPort(pass, link.To, system.In, link.Message)
		case !link.Message.Sync:
			pass.when(c.poolHasRoom())
			event.Action = legend.Overflow
			c.immediate(legend.Name("t_overflow", name), at, relay, event).from(e.mailbox).when(atLeast(c.capacity.pool(c.Instance), c.sharedPool()...))
		}
		if link.Kind != system.Request && link.Message.Sync {
			c.dropUnlessBlocked(e.pool, link.Message)
		}
		if len(c.Nodes) > 0 {
			drop := c.immediate(legend.Name("t_dropWhileOff", name), at, relay, legend.Event{}).from(e.mailbox).when(marked(c.off))
			if isCall(link) {
				drop.to(c.links[link].lost)
			}
		}
	}
}
