package sm2srn

import (
	"maps"
	"slices"

	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/system"
)

// checkpoints lists the states that record themselves as the place to resume. For a machine that never rests, each
// round begins at the initial state.
func (c *component) checkpoints() []*system.State {
	return slices.DeleteFunc(slices.Clone(c.Machine.States), func(s *system.State) bool {
		return !slices.Contains(c.Spare.Checkpoints, s) && (s != c.Machine.Initial || !c.Machine.SelfRunning() || len(c.Spare.Checkpoints) == 0)
	})
}

// addResumePlaces adds a place to remember each point where a spare may resume: the start of a request, or a checkpoint.
func (c *component) addResumePlaces() {
	c.resuming = c.place("P_resuming", c.site(c.Element), legend.Place{Role: legend.Passing, Instance: c.Instance})
	c.memory = map[int]int{}
	remember := func(point int, s *system.State) {
		if _, known := c.memory[point]; !known {
			c.memory[point] = c.place(legend.Name("P_resumeAt", s.Name), c.site(s.Element, s.Name), legend.Place{Role: legend.Memory, Instance: c.Instance})
		}
	}
	for _, s := range c.checkpoints() {
		meaning := legend.Place{Role: legend.Passing, Instance: c.Instance, State: s}
		if c.takesTimeToSave(s) {
			meaning.Role = legend.Running
		}
		c.states[s].entrance = c.place(legend.Name("P_checkpoint", s.Name), c.site(s.Element, s.Name), meaning)
		remember(c.states[s].init, s)
	}
	for _, s := range c.Machine.States {
		for _, t := range s.Out {
			if t.Cause == system.OnRequest {
				remember(c.afterTaking(t), t.Target)
			}
		}
	}
}

func (c *component) takesTimeToSave(s *system.State) bool {
	return c.Spare.Delay != nil && slices.Contains(c.Spare.Checkpoints, s)
}

// remembering makes a firing record the point where a spare would resume, if the instance has a spare.
func (c *component) remembering(r rule, point int) {
	if c.Spare != nil {
		r.flushing(c.withRole(legend.Memory)...).to(c.memory[point])
	}
}

func (c *component) addResuming() {
	at, memory := c.site(c.Element), c.withRole(legend.Memory)
	for _, s := range c.checkpoints() {
		p, here := c.states[s], c.site(s.Element, s.Name)
		if c.takesTimeToSave(s) {
			c.remembering(c.timed(legend.Name("T_checkpoint", s.Name), here, c.rate(c.Spare.Delay, here, "checkpoint"), legend.Event{}).from(p.entrance).to(p.init), p.init)
		} else {
			c.remembering(c.immediate(legend.Name("t_checkpoint", s.Name), here, proceed, legend.Event{}).from(p.entrance).to(p.init), p.init)
		}
	}
	for _, point := range slices.Sorted(maps.Keys(c.memory)) {
		event := legend.Event{Instance: c.Instance, Enters: c.legend.Places[point].State}
		c.immediate("t_resume", at, proceed, event).from(c.resuming).to(point).when(marked(c.memory[point]))
	}
	c.immediate("t_resume", at, proceed, legend.Event{Instance: c.Instance, Enters: c.Machine.Initial}).
		from(c.resuming).to(c.states[c.Machine.Initial].entrance).when(empty(memory...))
	// A request is over when its reply would be sent, or cancelled.
	over := append(c.settled(), c.withRole(legend.Failed)...)
	c.immediate("t_forget", at, tidy, legend.Event{}).flushing(memory...).when(marked(memory...), marked(over...))
}
