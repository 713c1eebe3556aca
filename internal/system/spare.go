package system

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/annotation"
	"github.com/cebam/cebam/uml"
)

// Spare makes an instance a pair of replicas, of which one serves at a time. They share the instance's ports and
// pool, which the manager holds.
type Spare struct {
	// Nodes are the failing nodes that each replica needs.
	Nodes [2][]*Node
	// Checkpoints are the states in which the other replica can resume. Delay is the time to take one, or nil.
	Checkpoints []*State
	Delay       *annotation.Quantity

	// host is that of the second replica. The first one's is the instance's.
	host *uml.Node
}

// addReplicated gives an instance the behaviour of its two replicas.
func (r *resolver) addReplicated(instance *Instance) {
	c, replicas := instance.Component, instance.Component.Replicas()
	if len(replicas) != 2 || len(c.Parts) != 3 || replicas[0].Type != replicas[1].Type || replicas[0].Type.Behavior == nil ||
		c.Behavior != nil || replicas[0].Multiplicity+replicas[1].Multiplicity != "" {
		instance.Broken = true
		r.report(diag.Error, "input.unsupported", subject{&c.Element, c.Name}, c.Name+" has a FailoverManager, but is no pair of replicas", "",
			"give it the manager and two parts of one type that has a behaviour, and no behaviour of its own")
		return
	}
	instance.Machine = r.readMachine(replicas[0].Type.Behavior, c.Name)
	instance.Broken, instance.Spare = instance.Machine.broken, &Spare{}
	manager := c.Manager()
	settings, about := manager.Stereotype(uml.FailoverManager), r.takesPart(&manager.Element, manager.Name)
	for _, tag := range settings.Values("checkpoint") {
		states := entrances(instance.Machine, strings.TrimSpace(tag.Value))
		if len(states) == 0 && !instance.Broken {
			r.report(diag.Error, "input.unsupported", about, fmt.Sprintf("%s cannot resume in %s", c.Name, tag.Value), "",
				"choose a simple, normal state outside any orthogonal region")
		}
		instance.Spare.Checkpoints = append(instance.Spare.Checkpoints, states...)
	}
	if times := settings.Values("checkpointTime"); len(times) > 0 {
		instance.Spare.Delay = r.annotations.Time(times[0].Value, times[0].Pos, about.name)
	}
}

// entrances returns the flat states with which a drawn state begins.
func entrances(m *Machine, name string) []*State {
	return slices.DeleteFunc(slices.Clone(m.States), func(s *State) bool {
		return s.Name != name || s.Kind != Normal || s != m.Initial && !slices.ContainsFunc(m.States, func(before *State) bool {
			return before.Name != name && slices.ContainsFunc(before.Out, func(t *Transition) bool { return t.Target == s })
		})
	})
}

// hostsOf returns the host of each replica, or the one host of a plain instance.
func (r *resolver) hostsOf(instance *Instance) []*uml.Node {
	if instance.Spare == nil {
		return []*uml.Node{r.hostOf(instance, instance.slot)}
	}
	var hosts []*uml.Node
	for _, part := range instance.Component.Replicas() {
		hosts = append(hosts, r.hostOf(instance, &slot{component: part.Type, part: part, parent: instance.slot}))
	}
	instance.Spare.host = hosts[1]
	return hosts
}

// checkSparePath warns where a spare's path is not like the primary's, whose delay the link has.
func (r *resolver) checkSparePath(link *Link, path *uml.Path, sized []*uml.Element) {
	for _, ends := range [][2]*Instance{{link.From.Owner, link.To.Owner}, {link.To.Owner, link.From.Owner}} {
		spare := ends[0].Spare
		if spare == nil || link.Delay == nil || path == nil || link.Channel != &path.Element {
			continue
		}
		if other := r.pathBetween(spare.host, ends[1].Host); other != nil {
			if delay, given := r.annotations.Transfer(&other.Element, other.Name, sized...); !given || delay.Rate() != link.Delay.Rate() {
				r.report(diag.Warning, "guideline.deployment", subject{&other.Element, other.Name},
					fmt.Sprintf("the messages of the spare of %s take the delay of %s, not that of %s", ends[0].Name, path.Name, other.Name),
					"both replicas are taken to be equally far away", "give both paths the same delay")
			}
		}
	}
}
