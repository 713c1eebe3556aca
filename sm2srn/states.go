package sm2srn

import (
	"slices"
	"strings"

	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/uml"
)

// component builds the subnet of one instance.
type component struct {
	*builder
	*system.Instance

	start  int
	states map[*system.State]*statePlaces
	// off is set only for an instance on a node that can fail.
	off   int
	pools map[poolKey]int
	ports []*portPlaces
	// entrances and noticeExits are in the order of the links, so that the net is the same in every run.
	entrances   []*entrance
	noticeExits []*noticeExit

	// These are set for an instance with a spare. memory has a place for each place where the spare may resume.
	replicas []*replica
	resuming int
	memory   map[int]int
}

// statePlaces follow each other as the state runs its activities. They coincide where an activity is absent.
type statePlaces struct {
	init, do, waiting, rest int
	// entrance is init, unless a checkpoint comes before it.
	entrance int
	// exits has a place for each target, because the exit activity runs after the transition is chosen.
	exits map[*system.State]int
}

func (c *component) site(element *uml.Element, path ...string) site {
	return newSite(element, strings.Join(append([]string{c.Name}, path...), "::"), c.Name)
}

// own returns the instance's places that satisfy the test.
func (c *component) own(test func(legend.Place) bool) []int {
	var places []int
	for i, p := range c.legend.Places {
		if p.Instance == c.Instance && test(p) {
			places = append(places, i)
		}
	}
	return places
}

func (c *component) withRole(roles ...legend.Role) []int {
	return c.own(func(p legend.Place) bool { return slices.Contains(roles, p.Role) })
}

// settled returns the places in which the instance is at rest with no completion to take.
func (c *component) settled() []int {
	return c.own(func(p legend.Place) bool { return p.Role == legend.Resting && !p.State.Completes() })
}

// waitingFor returns the places in which the instance is blocked on an operation.
func (c *component) waitingFor(message system.Message) []int {
	return c.own(func(p legend.Place) bool { return p.Role == legend.Blocked && p.Message == message })
}

func (c *component) addStatePlaces() {
	c.start = c.place("P_init_Initial", c.site(c.Machine.Element), legend.Place{Role: legend.Passing, Instance: c.Instance})
	c.net.Places[c.start].Tokens = srn.Number(1)
	for _, s := range c.Machine.States {
		c.states[s] = c.newStatePlaces(s)
	}
	if len(c.Nodes) > 0 {
		c.off = c.place("P_off", c.site(c.Element), legend.Place{Role: legend.Off, Instance: c.Instance})
	}
}

func (c *component) newStatePlaces(s *system.State) *statePlaces {
	// Each place is named for what ended just before it.
	name, at := legend.Name("P_init", s.Name), c.site(s.Element, s.Name)
	next := func(role legend.Role, message system.Message) int {
		return c.place(name, at, legend.Place{Role: role, Instance: c.Instance, State: s, Message: message})
	}
	p := &statePlaces{init: len(c.net.Places), entrance: len(c.net.Places), exits: map[*system.State]int{}}
	if s.Entry != nil {
		next(legend.Running, system.Message{})
		name = legend.Name("P_finish", s.Entry.Name)
	}
	if s.Do != nil {
		if s.Do.Call == nil {
			p.do = next(legend.Running, system.Message{})
		} else {
			p.do = next(legend.Passing, system.Message{})
		}
		if blocks(s) {
			name = legend.Name("P_waiting", s.Do.Name)
			p.waiting = next(legend.Blocked, *s.Do.Call)
		}
		name = legend.Name("P_finish", s.Do.Name)
	}
	if s.Kind == system.Failure {
		name = legend.Name("P_failureMode", s.Name)
	}
	restRoles := [...]legend.Role{system.Normal: legend.Resting, system.Choice: legend.Passing, system.Error: legend.Erring, system.Failure: legend.Failed}
	p.rest = next(restRoles[s.Kind], system.Message{})
	for _, t := range s.Out {
		if _, added := p.exits[t.Target]; !added && runsExit(t) {
			name = legend.Name("P_exit", s.Exit.Name)
			p.exits[t.Target] = next(legend.Running, system.Message{})
		}
	}
	return p
}

func blocks(s *system.State) bool { return s.Do != nil && s.Do.Call != nil && s.Do.Call.Sync }

// runsExit is false for a failure notice, which abandons the state.
func runsExit(t *system.Transition) bool { return t.Source.Exit != nil && t.Cause != system.OnNotice }

func (c *component) addStart() {
	initial := c.Machine.Initial
	create := c.immediate("t_create", c.site(c.Machine.Element), proceed, legend.Event{Action: legend.Start, Instance: c.Instance, Enters: initial}).
		from(c.start).to(c.states[initial].entrance)
	for _, port := range c.ports {
		create.to(port.operational)
	}
}

func (c *component) addActivities(s *system.State) {
	p := c.states[s]
	if s.Entry != nil {
		c.addLocal("T_entry", s, s.Entry, p.init, p.init+1, nil)
	}
	if s.Do != nil && s.Do.Call == nil {
		c.addLocal("T_do", s, s.Do, p.do, p.rest, nil)
	} else if s.Do != nil {
		c.addCall(s)
	}
	for _, target := range c.Machine.States {
		if exit, ok := p.exits[target]; ok {
			c.addLocal("T_exit", s, s.Exit, exit, c.states[target].entrance, target)
		}
	}
}

// addLocal lets an activity race with its fault.
func (c *component) addLocal(prefix string, s *system.State, a *system.Activity, running, done int, enters *system.State) {
	at := c.site(a.Element, s.Name, a.Name)
	c.timed(legend.Name(prefix, a.Name), at, c.rate(a.Demand, at, a.Name), legend.Event{Action: legend.Finish, Instance: c.Instance, Activity: a, Enters: enters}).
		from(running).to(done)
	if fault := a.Fault; fault != nil {
		event := legend.Event{Action: legend.Take, Instance: c.Instance, Activity: a, Transition: fault, Enters: fault.Target}
		c.timed(legend.Name("T_localFaultOccurrences", a.Name), at, c.rate(fault.Delay, at, "fault", a.Name), event).
			from(running).to(c.states[fault.Target].entrance)
	}
}
