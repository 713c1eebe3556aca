package reduce

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/srn"
)

// plan says which subnets are reduced. Where service paths join, each gets its own copy of what they share.
type plan struct {
	*graph
	subnets []*subnet
	// heads has the subnets by their first place, and instances those that have any.
	heads     map[int]*subnet
	instances []*system.Instance
	// stays marks the places of the approximate model.
	stays []bool
}

type subnet struct {
	// component indexes the plan's instances.
	component int
	// places begins with the one that stays.
	places         []int
	faulty, normal passage
}

// passage is the way through a subnet, seen from outside.
type passage struct {
	delay float64
	// exits have the rates of delay equivalence, and the last transition of a way to their target.
	exits []step
}

func (p passage) exitTo(target int) int {
	return slices.IndexFunc(p.exits, func(e step) bool { return e.target == target })
}

func (s *subnet) beginsWithJoin(t srn.Transition) bool {
	return len(t.Inputs) > 1 && slices.ContainsFunc(t.Outputs, func(a srn.Arc) bool { return a.Place == s.places[0] })
}

// newPlan follows the net from the places that must stay. Each activity that it meets begins a subnet, if it can.
func newPlan(g *graph) (*plan, error) {
	p := &plan{graph: g, heads: map[int]*subnet{}, stays: make([]bool, len(g.private))}
	var queue []int
	keep := func(place int) {
		if !p.stays[place] {
			p.stays[place], queue = true, append(queue, place)
		}
	}
	for place, private := range g.private {
		if !private {
			keep(place)
		}
	}
	for i := 0; i < len(queue); i++ {
		if place := queue[i]; g.private[place] && g.runs(place) {
			if places := g.reach(place); len(g.running(places)) > 1 && g.ends(places) {
				if err := p.add(places); err != nil {
					return nil, err
				}
				continue
			}
		}
		for _, t := range g.leaving[queue[i]] {
			for _, arc := range g.net.Transitions[t].Outputs {
				keep(arc.Place)
			}
		}
	}
	return p, nil
}

func (p *plan) add(places []int) (err error) {
	instance := p.legend.Places[places[0]].Instance
	if !slices.Contains(p.instances, instance) {
		p.instances = append(p.instances, instance)
	}
	s := &subnet{component: slices.Index(p.instances, instance), places: places}
	p.subnets, p.heads[places[0]] = append(p.subnets, s), s
	if s.faulty, err = p.pass(places, true); err != nil {
		return err
	}
	s.normal, err = p.pass(places, false)
	return err
}

// pass solves the subnet alone for the mean number of visits to each place, and from that for its delay and exits.
func (g *graph) pass(places []int, faults bool) (passage, error) {
	n := len(places)
	balance, start, totals := mat.NewDense(n, n, nil), mat.NewVecDense(n, nil), make([]float64, n)
	start.SetVec(0, 1)
	for i, place := range places {
		balance.Set(i, i, 1)
		steps := g.steps(place, faults)
		for _, s := range steps {
			totals[i] += s.rate
		}
		for _, s := range steps {
			if j := slices.Index(places, s.target); j >= 0 {
				balance.Set(j, i, balance.At(j, i)-s.rate/totals[i])
			}
		}
	}
	var visits mat.VecDense
	if err := visits.SolveVec(balance, start); err != nil {
		return passage{}, fmt.Errorf("the loop after %s is left too rarely to be reduced: %w", g.activity(places[0]), err)
	}
	var p passage
	for i, place := range places {
		if g.runs(place) {
			p.delay += visits.AtVec(i) / totals[i]
		}
	}
	for i, place := range places {
		for _, s := range g.steps(place, faults) {
			s.rate *= visits.AtVec(i) / totals[i] / p.delay
			if known := p.exitTo(s.target); known >= 0 {
				p.exits[known].rate += s.rate
			} else if !g.private[s.target] {
				p.exits = append(p.exits, s)
			}
		}
	}
	return p, nil
}

// exitName is unique because the names of places are.
func (g *graph) exitName(s *subnet, exit step) string {
	short := func(place int) string { return strings.TrimPrefix(g.net.Places[place].Name, "P_") }
	return "reduced_" + short(s.places[0]) + "_to_" + short(exit.target)
}
