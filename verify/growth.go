package verify

import (
	"fmt"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/reach"
)

// The search for growth follows the ways to some of the farthest markings, as far as pathLength.
const (
	pathsTried = 64
	pathLength = 256
)

// findGrowth looks for firings that lead from a marking to a larger one, as in Karp and Miller's "Parallel Program
// Schemata". They can repeat for ever provided that more tokens in the places that grew cannot hinder them.
func findGrowth(g *graph) []diag.Diagnostic {
	if g.Complete {
		return nil
	}
	var shortest []int
	var place, loop int
	for k := range pathsTried {
		path := g.Path(g.Len() - 1 - k*(g.Len()/2/pathsTried))
		path = path[:min(len(path), pathLength)]
		if from, to, grows := g.pump(path); to > 0 && (shortest == nil || to < len(shortest)) {
			shortest, place, loop = path[:to], grows, to-from
		}
	}
	if shortest == nil {
		return nil
	}
	p := g.net.Places[place]
	return []diag.Diagnostic{{
		Severity: diag.Error, Element: p.Name, Position: p.Origin.Pos, Place: p.Name, Message: "place " + p.Name + " grows without bound",
		Cause: fmt.Sprintf("the end of this trace, from step %d on, can repeat for ever and adds to it each time", len(shortest)-loop+2),
		Trace: g.firingSteps(shortest), Cure: "bound it with an inhibitor arc or a place of free slots",
	}}
}

// pump returns the first stretch of a path that can repeat, with a place that it fills; to is 0 if there is none.
func (g *graph) pump(path []int) (from, to, place int) {
	markings, at := [][]int32{g.Marking(0, nil)}, 0
	for to, transition := range path {
		firings := g.Firings(at)
		at = int(firings[slices.IndexFunc(firings, func(f reach.Firing) bool { return int(f.Transition) == transition })].Target)
		markings = append(markings, g.Marking(at, nil))
		for from := to; from >= 0; from-- {
			if grown := grownPlaces(markings[from], markings[to+1]); len(grown) > 0 && g.canRepeat(path[from:to+1], markings[from:to+1], grown) {
				return from, to + 1, grown[0]
			}
		}
	}
	return 0, 0, 0
}

// grownPlaces is empty unless the second marking covers the first.
func grownPlaces(before, after []int32) []int {
	var grown []int
	for place := range before {
		if after[place] < before[place] {
			return nil
		} else if after[place] > before[place] {
			grown = append(grown, place)
		}
	}
	return grown
}

// canRepeat is given each firing with the marking before it.
func (g *graph) canRepeat(firings []int, markings [][]int32, grown []int) bool {
	for step, index := range firings {
		fired := g.net.Transitions[index]
		if dependsOn(fired, grown) {
			return false
		}
		for _, rival := range g.net.Transitions {
			if rival.Immediate && (!fired.Immediate || rival.Priority > fired.Priority) && mayAwake(rival, markings[step], grown) {
				return false
			}
		}
	}
	return true
}

// dependsOn reports whether more tokens in the places could stop a transition or change what it does.
func dependsOn(t srn.Transition, places []int) bool {
	read := t.Guard.Places()
	if !staysPositive(t.Rate) {
		read = append(read, t.Rate.Places()...)
	}
	for _, arc := range slices.Concat(t.Inputs, t.Outputs, t.Inhibitors) {
		read = append(read, arc.Multiplicity.Places()...)
	}
	for _, arc := range t.Inhibitors {
		read = append(read, arc.Place)
	}
	return slices.ContainsFunc(read, func(place int) bool { return slices.Contains(places, place) })
}

// staysPositive recognises rates, such as an infinite server's, that more tokens cannot bring down to zero.
func staysPositive(rate *srn.Expr) bool {
	if len(rate.Places()) == 0 || rate.Op == srn.OpTokens {
		return true
	}
	switch rate.Op {
	case srn.OpMul, srn.OpMin, srn.OpFloor:
		return !slices.ContainsFunc(rate.Args, func(factor *srn.Expr) bool { return !staysPositive(factor) })
	case srn.OpDiv:
		return staysPositive(rate.Args[0]) && len(rate.Args[1].Places()) == 0
	}
	return false
}

// mayAwake reports whether a transition that is disabled in the marking could be enabled by more tokens in the places.
func mayAwake(t srn.Transition, marking []int32, grown []int) bool {
	fed := false
	for _, arc := range t.Inputs {
		if slices.Contains(grown, arc.Place) {
			fed = true
		} else if marking[arc.Place] == 0 && arc.Multiplicity == nil {
			return false
		}
	}
	return fed || dependsOn(t, grown) || slices.ContainsFunc(t.Rate.Places(), func(place int) bool { return slices.Contains(grown, place) })
}
