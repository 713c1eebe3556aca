package flatten

import (
	"slices"

	"github.com/cebam/cebam/uml"
)

// settle goes on until the configuration is stable or a choice has to be made.
func (s *stepper) settle() Step {
	passed := map[string]bool{}
	for s.Halt == nil && len(s.chart.Problems) == 0 && s.proceed() {
		key := s.Key()
		if n := s.Choice(); n != nil && passed[key] {
			s.chart.refuse("guideline.transition", n.element, "a loop of pseudostates through "+n.Name(), "put a state on the loop")
		}
		passed[key] = true
	}
	return Step{s.actions, s.Configuration}
}

// proceed does the next thing that needs no decision, and reports whether there was one.
func (s *stepper) proceed() bool {
	if n := s.Choice(); n != nil {
		return s.pass(n)
	}
	if region := s.emptyRegion(s.chart.root); region != nil {
		if initial := s.chart.initial(region); initial != nil {
			s.reach(initial)
		}
		return true
	}
	if len(s.pending) == 0 {
		return false
	}
	e := s.pending[0]
	s.pending = s.pending[1:]
	s.take(together(e), true)
	return true
}

func (s *stepper) pass(n *Node) bool {
	isHistory := n.Is(uml.ShallowHistory, uml.DeepHistory)
	switch {
	case isHistory && s.last(n.parent) != nil:
		s.passing = s.passing[1:]
		s.restore(n.parent, n.Is(uml.DeepHistory))
	case len(n.Out) == 0 && (isHistory || n.Is(uml.EntryPoint)):
		s.passing = s.passing[1:]
	case len(n.Out) == 0:
		s.chart.refuse("guideline.transition", n.element, "no way on from the pseudostate "+n.Name(), "draw a transition out of it")
	case n.Forks() || len(n.Out) == 1 && !n.Is(uml.Choice, uml.Junction):
		s.take(n.Out, true)
	default:
		return false
	}
	return true
}

func (s *stepper) last(region *Node) *Node {
	if i := slices.IndexFunc(s.history, func(n *Node) bool { return n.parent == region }); i >= 0 {
		return s.history[i]
	}
	return nil
}

func (s *stepper) restore(region *Node, deep bool) {
	state := s.last(region)
	s.enter(state)
	if state != nil && deep {
		for _, inner := range state.regions {
			s.restore(inner, true)
		}
	}
}

// runs is false for a region that only keeps erroneous states.
func runs(region *Node) bool {
	return slices.ContainsFunc(region.inside, func(n *Node) bool { return !n.Erroneous() })
}

// emptyRegion returns the first region, in or below an active state, that has no active state.
func (s *stepper) emptyRegion(state *Node) *Node {
	for _, region := range state.regions {
		i := slices.IndexFunc(s.Active, func(n *Node) bool { return n.parent == region })
		if i < 0 && runs(region) {
			return region
		}
		if i >= 0 {
			if inner := s.emptyRegion(s.Active[i]); inner != nil {
				return inner
			}
		}
	}
	return nil
}
