package engine

import (
	"slices"

	"github.com/cebam/cebam/srn"
)

// Scope gives, in order, the places that decide how many tokens the enabled transition t moves. With settling, t
// fires in a tangible marking, and the scope also covers all the immediate firings that can follow: an immediate
// transition that none of them helps stays disabled, whatever its places hold. The result is shared.
func (n *Net) Scope(t int32, settling bool) []int {
	if settling {
		return n.transitions[t].settlingScope()
	}
	return ordered(multiplicityPlaces(&n.Source.Transitions[t]))
}

func (n *Net) findSettlingScope(t int32) []int {
	places := n.Scope(t, false)
	for _, woken := range n.wokenBy(t) {
		places = append(places, n.transitions[woken].reads...)
	}
	return slices.Clone(ordered(places))
}

// MeasureScope gives, in order, the places that the value of a measure depends on.
func (n *Net) MeasureScope(e *srn.Expr) []int {
	var places []int
	switch e.Op {
	case srn.OpTokens:
		places = []int{e.Index}
	case srn.OpRate:
		places = slices.Clone(n.transitions[e.Index].reads)
	case srn.OpDeadlock:
		for t := range n.transitions {
			places = append(places, n.transitions[t].reads...)
		}
	default:
		for _, arg := range e.Args {
			places = append(places, n.MeasureScope(arg)...)
		}
	}
	return ordered(places)
}

// wokenBy lists the immediate transitions that t can help to enable, directly or through each other.
func (n *Net) wokenBy(t int32) []int32 {
	queue, seen := []int32{t}, map[int32]bool{}
	for i := 0; i < len(queue); i++ {
		for _, w := range n.transitions[queue[i]].writes {
			for _, helped := range n.helpedBy(w) {
				if !seen[helped] {
					queue, seen[helped] = append(queue, helped), true
				}
			}
		}
	}
	return queue[1:]
}

// helpedBy lists the immediate transitions that a write can help to enable.
func (n *Net) helpedBy(w write) []int32 {
	c := &n.counters[w.counter]
	helped := slices.Clone(c.readers)
	for _, h := range c.thresholds {
		if w.helps(h) && n.transitions[h.transition].rank < n.immediates {
			helped = append(helped, h.transition)
		}
	}
	return helped
}

// placesOf lists the places that the concession, the rate and the multiplicities of a transition depend on.
func placesOf(source *srn.Transition) []int {
	places := slices.Concat(multiplicityPlaces(source), orOne(source.Guard).Places(), orOne(source.Rate).Places())
	for _, a := range slices.Concat(source.Inputs, source.Inhibitors) {
		places = append(places, a.Place)
	}
	return places
}

func multiplicityPlaces(t *srn.Transition) (places []int) {
	for _, a := range slices.Concat(t.Inputs, t.Outputs, t.Inhibitors) {
		places = append(places, orOne(a.Multiplicity).Places()...)
	}
	return places
}

func ordered(places []int) []int {
	slices.Sort(places)
	return slices.Compact(places)
}
