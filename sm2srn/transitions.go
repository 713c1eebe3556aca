package sm2srn

import (
	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/system"
)

// addTransition adds a transition of the net for each place from which the machine's transition can be taken.
func (c *component) addTransition(t *system.Transition) {
	source := c.states[t.Source]
	at := c.site(t.Element, t.Source.Name+" -> "+t.Target.Name)
	event := legend.Event{Action: legend.Take, Instance: c.Instance, Transition: t, Enters: t.Target, Message: t.Message}
	target := c.afterTaking(t)
	if runsExit(t) {
		event.Enters = nil
	}
	switch t.Cause {
	case system.Completion:
		c.immediate(legend.Name("t_done", t.Source.Name), at, complete, event).from(source.rest).to(target).weighted(t.Probability)
	case system.Branch:
		c.immediate(legend.Name("t_choice", t.Target.Name), at, proceed, event).from(source.rest).to(target).weighted(t.Probability)
	case system.Timeout:
		for _, p := range c.interruptible(t.Source) {
			c.timed(legend.Name("T_after", t.Source.Name), at, c.rate(t.Delay, at, "after", t.Source.Name), event).from(p).to(target).weighted(t.Probability)
		}
	case system.OnRequest:
		c.addRequestTaking(t, at, event, target)
	case system.OnNotice:
		c.addNoticeTaking(t, at, event, target)
	case system.Recovery:
		c.timed(legend.Name("T_recovery", t.Source.Name), at, c.rate(t.Delay, at, "recovery", t.Source.Name), event).from(source.rest).to(target)
	case system.Propagation:
		propagation := c.timed(legend.Name("T_propagation", t.Target.Name), at, c.rate(t.Delay, at, "propagation", t.Source.Name), event).
			from(source.rest).to(target)
		if t.Notifies() {
			for _, send := range c.noticeSendPlaces(t.Message) {
				propagation.toMany(send, c.unlessSpared())
			}
		}
	}
}

// afterTaking returns the place that a transition leads to: the exit activity of its source, or its target.
func (c *component) afterTaking(t *system.Transition) int {
	if runsExit(t) {
		return c.states[t.Source].exits[t.Target]
	}
	return c.states[t.Target].entrance
}

// interruptible returns the places of a state in which it takes a request or a time event: during a local do, and
// at rest unless a completion leaves at once.
func (c *component) interruptible(s *system.State) []int {
	var places []int
	if s.Do != nil && s.Do.Call == nil {
		places = append(places, c.states[s].do)
	}
	if !s.Completes() {
		places = append(places, c.states[s].rest)
	}
	return places
}

func (c *component) addRequestTaking(t *system.Transition, at site, event legend.Event, target int) {
	name := legend.Name("t_out", t.Message.Name)
	for _, p := range c.interruptible(t.Source) {
		if pool, ok := c.pools[poolKey{kind: system.Request, message: t.Message}]; ok {
			c.remembering(c.immediate(name, at, takeRequest, event).from(p, pool).to(target).weighted(t.Probability), target)
		}
		if !t.Message.Sync {
			continue
		}
		for _, link := range c.system.LinksTo(c.Instance, system.Request, t.Message) {
			event := event
			event.Link = link
			c.remembering(c.immediate(name, at, takeRequest, event).from(p, c.links[link].pool).to(target, c.links[link].owed).weighted(t.Probability), target)
		}
	}
}

func (c *component) addNoticeTaking(t *system.Transition, at site, event legend.Event, target int) {
	s, source := t.Source, c.states[t.Source]
	event.Kind = system.Notice
	take := func(from int) rule {
		return c.immediate(legend.Name("t_externalFailurePropagation", t.Message.Name), at, takeNotice, event).
			from(from, c.pools[poolKey{kind: system.Notice, message: t.Message}]).to(target).weighted(t.Probability)
	}
	if blocks(s) {
		take(source.waiting).flushing(c.withdrawn(*s.Do.Call)...)
	}
	if t.Message.Sync {
		// Its notice exists only while the caller is blocked.
		return
	}
	if s.Do != nil && s.Do.Call == nil {
		take(source.do)
	}
	take(source.rest)
}
