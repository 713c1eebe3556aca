package reduce

import (
	"slices"

	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/srn"
)

// variant is one of the models of a plan.
type variant struct {
	// whole, if set, is not reduced.
	whole  *system.Instance
	speeds []float64
	// faults and nodes say whether software and nodes can fail.
	faults, nodes bool
}

// builder copies what stays of a net. Its maps lead from old indices to new ones.
type builder struct {
	*plan
	variant
	built      *legend.Legend
	places     map[int]int
	parameters map[int]int
}

func (p *plan) build(v variant) *sm2srn.Derivation { return p.newBuilder(v).derive() }

func (p *plan) newBuilder(v variant) *builder {
	built := &legend.Legend{System: p.legend.System, Net: &srn.Net{Name: p.net.Name}}
	b := &builder{p, v, built, map[int]int{}, map[int]int{}}
	for i, place := range p.net.Places {
		if meaning := p.legend.Places[i]; p.stays[i] || meaning.Instance == v.whole {
			b.places[i] = len(built.Places)
			place.Tokens = b.expr(place.Tokens)
			built.Net.Places, built.Places = append(built.Net.Places, place), append(built.Places, meaning)
		}
	}
	return b
}

func (b *builder) derive() *sm2srn.Derivation {
	for i, t := range b.net.Transitions {
		if event := b.legend.Events[i]; b.allows(event) && !slices.ContainsFunc(t.Inputs, b.replaces) {
			b.addTransition(t, event)
		}
	}
	for _, s := range b.subnets {
		if b.reduced(s.places[0]) != nil {
			b.addExits(s)
		}
	}
	old, net := b.derivation, b.built.Net
	net.Rewards = b.rewards(b.net.Rewards)
	d := &sm2srn.Derivation{
		Net: net, Down: b.expr(old.Down), FailureModes: b.rewards(old.FailureModes), Causes: b.rewards(old.Causes),
	}
	legend.Attach(d, b.built)
	for _, queue := range old.Queues {
		queue.Full = b.expr(queue.Full)
		d.Queues = append(d.Queues, queue)
	}
	return d
}

func (b *builder) allows(event legend.Event) bool {
	if event.Action == legend.NodeFails {
		return b.nodes
	}
	return b.faults || !event.IsFault()
}

// reduced returns the subnet that a place stands for in this variant, if any.
func (b *builder) reduced(place int) *subnet {
	if b.legend.Places[place].Instance == b.whole {
		return nil
	}
	return b.heads[place]
}

// replaces reports whether an input arc makes its transition part of a reduced subnet.
func (b *builder) replaces(input srn.Arc) bool {
	_, stays := b.places[input.Place]
	return !input.Flushes() && (!stays || b.reduced(input.Place) != nil)
}

func (b *builder) addTransition(t srn.Transition, event legend.Event) {
	t.Rate, t.Guard = b.expr(t.Rate), b.expr(t.Guard)
	t.Inputs, t.Outputs, t.Inhibitors = b.arcs(t.Inputs), b.arcs(t.Outputs), b.arcs(t.Inhibitors)
	b.built.Net.Transitions, b.built.Events = append(b.built.Net.Transitions, t), append(b.built.Events, event)
}

func (b *builder) addExits(s *subnet) {
	way, head := s.normal, b.net.Places[s.places[0]]
	if b.faults {
		way = s.faulty
	}
	for _, exit := range way.exits {
		name := b.exitName(s, exit)
		b.addTransition(srn.Transition{
			Name: "T_" + name, Subnet: head.Subnet, Origin: head.Origin,
			Inputs: []srn.Arc{{Place: s.places[0]}}, Outputs: []srn.Arc{{Place: exit.target}},
		}, b.legend.Events[exit.transition])
		rate := b.addParameter(srn.Parameter{Name: "rate_" + name, Value: srn.Number(b.speeds[s.component] * exit.rate), Origin: head.Origin})
		b.built.Net.Transitions[len(b.built.Events)-1].Rate = srn.Param(rate)
	}
}

func (b *builder) addParameter(parameter srn.Parameter) int {
	b.built.Net.Parameters = append(b.built.Net.Parameters, parameter)
	return len(b.built.Net.Parameters) - 1
}

// arcs leaves out those of removed places, which can only be the flushes of a node failure.
func (b *builder) arcs(old []srn.Arc) []srn.Arc {
	var arcs []srn.Arc
	for _, arc := range old {
		if place, stays := b.places[arc.Place]; stays {
			arcs = append(arcs, srn.Arc{Place: place, Multiplicity: b.expr(arc.Multiplicity)})
		}
	}
	return arcs
}

func (b *builder) rewards(old []srn.Reward) []srn.Reward {
	rewards := slices.Clone(old)
	for i := range rewards {
		rewards[i].Value = b.expr(rewards[i].Value)
	}
	return rewards
}

// expr takes removed places as empty. It copies a parameter on first use, so none is left that has no effect.
func (b *builder) expr(e *srn.Expr) *srn.Expr {
	switch {
	case e == nil || e.Op == srn.OpNumber:
		return e
	case e.Op == srn.OpTokens:
		if place, stays := b.places[e.Index]; stays {
			return srn.Tokens(place)
		}
		return srn.Number(0)
	case e.Op == srn.OpParameter:
		if _, copied := b.parameters[e.Index]; !copied {
			b.parameters[e.Index] = b.addParameter(b.net.Parameters[e.Index])
		}
		return srn.Param(b.parameters[e.Index])
	}
	var args []*srn.Expr
	for _, old := range e.Args {
		if arg := b.expr(old); e.Op != srn.OpAdd || arg.Op != srn.OpNumber || arg.Value != 0 {
			args = append(args, arg)
		}
	}
	return srn.Apply(e.Op, args...)
}

// work is the reward whose mean is the demand that an instance serves per second: its throughput, weighted by demand.
func (b *builder) work(instance *system.Instance) *srn.Expr {
	var terms []*srn.Expr
	for place, meaning := range b.legend.Places {
		if meaning.Instance != instance || !b.runs(place) {
			continue
		}
		term := srn.Tokens(place)
		if s := b.reduced(place); s != nil {
			term = srn.Apply(srn.OpMul, srn.Number(b.speeds[s.component]), term)
		}
		terms = append(terms, term)
	}
	return b.expr(srn.Apply(srn.OpAdd, terms...))
}
