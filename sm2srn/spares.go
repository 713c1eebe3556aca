package sm2srn

import (
	"fmt"
	"slices"

	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/srn"
)

// replica is one of the two of an instance with a spare. The one that serves has the instance's own subnet, so the
// system is down exactly when that subnet says so: when it has failed and the other replica could not take over.
type replica struct {
	name string
	// down are the places of its nodes being down.
	down                []int
	serving, ready, off int
	// parked has a place for each state that it can be in while it is out of service.
	parked map[*system.State]int
}

func (c *component) addReplicaPlaces() {
	if c.Spare == nil {
		return
	}
	for i, name := range []string{"primary", "spare"} {
		place := func(words ...string) int {
			return c.place(legend.Name("P_"+name, words...), c.site(c.Element), legend.Place{Role: legend.Replica, Instance: c.Instance})
		}
		r := &replica{name: name, serving: place("serving"), ready: place("ready"), off: place("off"), parked: map[*system.State]int{}}
		c.net.Places[[]int{r.serving, r.ready}[i]].Tokens = srn.Number(1)
		for _, node := range c.Spare.Nodes[i] {
			r.down = append(r.down, c.nodes[node].down)
		}
		for _, s := range parkable(c.Machine) {
			r.parked[s] = place(s.Name)
		}
		c.replicas = append(c.replicas, r)
	}
	c.addResumePlaces()
}

// parkable lists the failure modes, and the states between them and the next normal one.
func parkable(m *system.Machine) []*system.State {
	states := slices.DeleteFunc(slices.Clone(m.States), func(s *system.State) bool { return s.Kind != system.Failure })
	for i := 0; i < len(states); i++ {
		for _, t := range states[i].Out {
			if t.Target.Kind != system.Normal && !slices.Contains(states, t.Target) {
				states = append(states, t.Target)
			}
		}
	}
	return states
}

// unlessSpared is the multiplicity of a notice that is sent only if no replica can take over; nil is 1.
func (c *component) unlessSpared() *srn.Expr {
	if c.Spare == nil {
		return nil
	}
	return empty(c.replicas[0].ready, c.replicas[1].ready)
}

// hostIsDown is true while the replica that serves, or a plain instance, lacks a node.
func (c *component) hostIsDown() *srn.Expr {
	if c.Spare == nil {
		var down []int
		for _, node := range c.Nodes {
			down = append(down, c.nodes[node].down)
		}
		return marked(down...)
	}
	first, second := c.replicas[0], c.replicas[1]
	return srn.Apply(srn.OpOr, all(marked(first.serving), marked(first.down...)), all(marked(second.serving), marked(second.down...)))
}

func (c *component) addFailover() {
	for i, r := range c.replicas {
		c.addOutOfService(r)
		c.addTakeover(r, c.replicas[1-i])
	}
	if c.Spare != nil {
		c.addResuming()
	}
}

// addOutOfService lets a replica that does not serve recover, and lose and regain its node.
func (c *component) addOutOfService(r *replica) {
	at, idle := c.site(c.Element), []int{r.ready}
	for _, s := range parkable(c.Machine) {
		idle = append(idle, r.parked[s])
		for _, t := range s.Out {
			target, stillParked := r.parked[t.Target]
			if !stillParked {
				target = r.ready
			}
			way := c.site(t.Element, t.Name)
			if t.Cause == system.Branch {
				c.immediate(legend.Name("t_"+r.name, s.Name), way, switchOver, legend.Event{}).from(r.parked[s]).to(target).weighted(t.Probability)
			} else {
				c.timed(legend.Name("T_"+r.name, s.Name), way, c.rate(t.Delay, way, "recovery", s.Name), legend.Event{}).from(r.parked[s]).to(target)
			}
		}
	}
	if len(r.down) > 0 {
		c.immediate("t_"+r.name+"_nodeDown", at, standBy, legend.Event{}).flushing(idle...).to(r.off).when(marked(r.down...), marked(idle...))
		c.immediate("t_"+r.name+"_nodeUp", at, standBy, legend.Event{}).from(r.off).to(r.ready).when(empty(r.down...))
	}
}

func (c *component) addTakeover(failed, spare *replica) {
	takeOver := func(what string) rule {
		name := legend.Name(fmt.Sprintf("t_%s_takesOver", spare.name), what)
		return c.immediate(name, c.site(c.Element), switchOver, legend.Event{Action: legend.TakeOver, Instance: c.Instance}).
			from(failed.serving, spare.ready).to(spare.serving)
	}
	for _, s := range c.Machine.States {
		if s.Kind == system.Failure {
			takeOver(s.Name).from(c.states[s].rest).to(failed.parked[s], c.resuming).when(empty(failed.down...))
		}
	}
	if len(failed.down) == 0 {
		return
	}
	takeOver("off").from(c.off).to(failed.off, c.start)
	abandon := takeOver("nodeDown").flushing(c.own(func(p legend.Place) bool { return p.State != nil })...).to(failed.off, c.resuming).
		when(marked(failed.down...), empty(c.off))
	for _, call := range c.Machine.Calls() {
		if call.Message.Sync {
			abandon.flushing(c.withdrawn(call.Message)...)
		}
	}
}
