package flatten

import (
	"slices"

	"github.com/cebam/cebam/uml"
)

// Step is what a machine does without a break, up to the next choice or the next stable configuration.
type Step struct {
	Actions []Action
	Next    Configuration
}

// Action is the entry or the exit activity of a state, or the effect of an edge out of it.
type Action struct {
	State *Node
	Exit  bool
	// Effect is nil for an entry or an exit activity.
	Effect *Edge
	// During is where the machine is while the action runs.
	During Configuration
}

// stepper changes its own copy of a configuration.
type stepper struct {
	Configuration
	chart   *Chart
	actions []Action
}

// Start enters the machine.
func (c *Chart) Start() Step { return (&stepper{chart: c}).settle() }

// Fire takes the edges that one event enables, in order, or the branch of a choice. Where one edge leaves the source
// of another, only the earlier is taken.
func (c *Chart) Fire(from Configuration, edges ...*Edge) Step {
	s := &stepper{Configuration: from.clone(), chart: c}
	if s.Choice() != nil {
		s.take(edges, true)
		return s.settle()
	}
	for _, e := range edges {
		if !slices.ContainsFunc(s.pending, func(other *Edge) bool { return leaves(e, other.Source) || leaves(other, e.Source) }) {
			s.pending = append(s.pending, e)
		}
	}
	return s.settle()
}

// Abort takes an edge of an erroneous path, which runs no exit activity and drops the rest of the step under way.
func (c *Chart) Abort(from Configuration, e *Edge) Step {
	s := &stepper{Configuration: from.clone(), chart: c}
	s.Halt, s.passing, s.pending = nil, nil, nil
	s.take([]*Edge{e}, false)
	return s.settle()
}

func leaves(e *Edge, n *Node) bool {
	region := scope(e)
	return region != nil && n.Within(region)
}

// scope returns the region whose states an edge leaves, or nil if it leaves none.
func scope(e *Edge) *Node {
	source, target := e.Source, e.Target
	switch {
	case e.Transition.Kind == uml.Internal:
		return nil
	case source.Is(uml.EntryPoint) && target.Within(source.parent):
		return nil
	case target.Is(uml.ExitPoint) && source == target.parent:
		return nil
	case target.Is(uml.ExitPoint) && source.Within(target.parent):
		return target.parent.toward(source)
	case orthogonal(source, target):
		return crossing(source, target)
	}
	top := common(source, target)
	if e.Transition.Kind == uml.Local && source != target {
		if top == source && top.toward(target).isRegion {
			return top.toward(target)
		} else if top == target && top.toward(source).isRegion {
			return top.toward(source)
		}
	}
	for !top.isRegion && top.parent != nil {
		top = top.parent
	}
	return top
}

// crossing is the scope of an erroneous path between regions. An aspect's states lie in a region that the modeller
// did not choose, so only the region of the normal end is left.
func crossing(source, target *Node) *Node {
	for _, end := range []*Node{source, target} {
		if !end.Erroneous() {
			return common(source, target).toward(end)
		}
	}
	return nil
}

// take runs the exits, the effects and the entries of edges that are taken together.
func (s *stepper) take(edges []*Edge, orderly bool) {
	for _, e := range edges {
		s.passing = slices.DeleteFunc(s.passing, func(n *Node) bool { return n == e.Source })
		if region := scope(e); region != nil && !e.Target.Is(uml.Terminate) {
			s.leave(region, orderly)
		}
	}
	for _, e := range edges {
		if e.Transition.Effect != nil {
			s.act(Action{State: e.Source, Effect: e})
		}
	}
	for _, e := range edges {
		if e.Transition.Kind != uml.Internal {
			s.reach(e.Target)
		}
	}
}

func (s *stepper) act(a Action) {
	a.During = s.clone()
	s.actions = append(s.actions, a)
}

// leave exits the states in a region: inner before outer, and orthogonal regions in their order.
func (s *stepper) leave(region *Node, orderly bool) {
	s.passing = slices.DeleteFunc(s.passing, func(n *Node) bool { return n.Within(region) })
	for _, n := range slices.Clone(s.Active) {
		if n.Within(region) && slices.Contains(s.Active, n) {
			for _, inner := range n.regions {
				s.leave(inner, orderly)
			}
			s.exit(n, orderly)
		}
	}
}

func (s *stepper) exit(n *Node, orderly bool) {
	s.Tasks = slices.DeleteFunc(s.Tasks, func(t Task) bool { return t.State == n })
	s.pending = slices.DeleteFunc(s.pending, func(e *Edge) bool { return e.Source == n })
	s.spent = slices.DeleteFunc(s.spent, func(e *Edge) bool {
		// A state whose region starts again can complete again.
		return e.Source == n || n.Is(uml.Final) && e.Source == n.Enclosing() && e.Completion
	})
	if orderly && n.Vertex.Exit != nil {
		s.act(Action{State: n, Exit: true})
	}
	s.Active = slices.DeleteFunc(s.Active, func(active *Node) bool { return active == n })
	if n.Is(uml.State) && remembers(n.parent) {
		s.history = insert(s.history, n)
	}
}

func remembers(region *Node) bool {
	for outer := region; outer != nil; outer = outer.parent {
		if len(outer.find(uml.DeepHistory)) > 0 {
			return true
		}
	}
	return len(region.find(uml.ShallowHistory)) > 0
}

func (s *stepper) reach(target *Node) {
	switch {
	case s.Halt != nil:
	case target.Is(uml.Terminate) || target.Is(uml.ExitPoint) && target.parent == s.chart.root:
		s.Configuration = Configuration{Halt: target}
	case target.Erroneous():
		s.Halt, s.passing, s.pending = target, nil, nil
	case target.Is(uml.State, uml.Final):
		s.enter(target)
	default:
		s.enter(target.Enclosing())
		if !slices.Contains(s.passing, target) {
			s.passing = insert(s.passing, target)
		}
	}
}

// enter makes a state active, after those around it. Its regions stay empty until the step has settled.
func (s *stepper) enter(n *Node) {
	if n == nil || slices.Contains(s.Active, n) {
		return
	}
	s.enter(n.Enclosing())
	// After a recovery, the region may still hold the state that the failure found there.
	s.leave(n.parent, false)
	s.history = slices.DeleteFunc(s.history, func(last *Node) bool { return last.parent == n.parent })
	s.Active = insert(s.Active, n)
	if n.Work > 0 {
		s.Tasks = append(s.Tasks, Task{State: n})
	}
	if n.Vertex.Entry != nil {
		s.act(Action{State: n})
	}
}
