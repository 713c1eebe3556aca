package reduce

import (
	"slices"

	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/srn"
)

// graph is a derived net, indexed for following an instance's token.
type graph struct {
	derivation *sm2srn.Derivation
	net        *srn.Net
	legend     *legend.Legend
	parameters []float64
	// leaving lists the transitions that take a token from each place, but not those that flush it.
	leaving [][]int
	// private marks the places in which nothing but a node failure can affect an instance, and nothing but a closed
	// workload can see it.
	private []bool
}

func newGraph(d *sm2srn.Derivation) (*graph, error) {
	parameters, err := d.Net.Values()
	if err != nil {
		return nil, err
	}
	places := len(d.Net.Places)
	g := &graph{d, d.Net, legend.Of(d), parameters, make([][]int, places), make([]bool, places)}
	for i, t := range g.net.Transitions {
		for _, arc := range t.Inputs {
			if !arc.Flushes() {
				g.leaving[arc.Place] = append(g.leaving[arc.Place], i)
			}
		}
	}
	for place := range places {
		g.private[place] = g.leavesByItself(place)
	}
	for i := range g.net.Transitions {
		for _, place := range g.watchedBy(i) {
			g.private[place] = false
		}
	}
	return g, nil
}

func (g *graph) leavesByItself(place int) bool {
	meaning := g.legend.Places[place]
	if !slices.Contains([]legend.Role{legend.Running, legend.Passing, legend.Resting}, meaning.Role) ||
		meaning.Instance.Spare != nil || g.net.Places[place].Tokens != nil {
		return false
	}
	for _, i := range g.leaving[place] {
		t := g.net.Transitions[i]
		plain := len(t.Inputs) == 1 && len(t.Outputs) == 1 && t.Outputs[0].Multiplicity == nil && t.Guard == nil
		// Time at rest must not be merged with work, since a closed workload counts only the latter.
		if !plain || t.Immediate == g.runs(place) {
			return false
		}
	}
	return len(g.leaving[place]) > 0
}

// watchedBy lists the places that a transition reads. A workload's rate is exempt: it counts all activities of an
// instance alike, so the first place of a subnet can stand for the rest.
func (g *graph) watchedBy(transition int) []int {
	t := g.net.Transitions[transition]
	places := t.Guard.Places()
	if g.legend.Events[transition].Action != legend.Arrive {
		places = append(places, t.Rate.Places()...)
	}
	for _, arc := range slices.Concat(t.Inputs, t.Outputs) {
		if !arc.Flushes() {
			places = append(places, arc.Multiplicity.Places()...)
		}
	}
	for _, arc := range t.Inhibitors {
		places = append(places, arc.Place)
	}
	return places
}

func (g *graph) runs(place int) bool { return g.legend.Places[place].Role == legend.Running }

func (g *graph) running(places []int) []int {
	return slices.DeleteFunc(slices.Clone(places), func(place int) bool { return !g.runs(place) })
}

// activity names what runs in a place.
func (g *graph) activity(place int) string {
	for _, t := range g.leaving[place] {
		if event := g.legend.Events[t]; event.Action == legend.Finish && event.Activity != nil {
			return event.Activity.Name
		}
	}
	return g.net.Places[place].Name
}

// rate is the rate or weight of a transition for which that is a constant.
func (g *graph) rate(transition int) float64 {
	if rate := g.net.Transitions[transition].Rate; rate != nil {
		return rate.Eval(nil, g.parameters)
	}
	return 1
}

func (g *graph) nodeFailureRate() float64 {
	var sum float64
	for i, event := range g.legend.Events {
		if event.Action == legend.NodeFails {
			sum += g.rate(i)
		}
	}
	return sum
}

// step is a way out of a private place.
type step struct {
	transition, target int
	rate               float64
}

func (g *graph) steps(place int, faults bool) []step {
	var steps []step
	for _, t := range g.leaving[place] {
		if rate := g.rate(t); rate > 0 && (faults || !g.legend.Events[t].IsFault()) {
			steps = append(steps, step{t, g.net.Transitions[t].Outputs[0].Place, rate})
		}
	}
	return steps
}

// reach lists a private place and the private places that follow it.
func (g *graph) reach(head int) []int {
	places := []int{head}
	for i := 0; i < len(places); i++ {
		for _, s := range g.steps(places[i], true) {
			if g.private[s.target] && !slices.Contains(places, s.target) {
				places = append(places, s.target)
			}
		}
	}
	return places
}

// ends reports whether normal behaviour can leave the private places from each of the given ones.
func (g *graph) ends(places []int) bool {
	leaves := map[int]bool{}
	for known := -1; known < len(leaves); {
		known = len(leaves)
		for _, place := range slices.Backward(places) {
			if slices.ContainsFunc(g.steps(place, false), func(s step) bool { return !g.private[s.target] || leaves[s.target] }) {
				leaves[place] = true
			}
		}
	}
	return len(leaves) == len(places)
}
