package system

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/flatten"
	"github.com/cebam/cebam/uml"
)

// maxFlatSize bounds the states and transitions, together, of a flattened machine.
const maxFlatSize = 50000

// flattener makes a state of each reachable configuration, and of each activity on the way between two.
type flattener struct {
	*machineReader
	known   map[string]*State
	passes  map[passKey]*State
	entered map[*flatten.Node]bool
	// unfinished holds the work of giving the new states their transitions.
	unfinished []func()
	size       int
}

// passKey identifies a state that only runs an activity.
type passKey struct {
	activity *Activity
	during   string
	next     *State
}

func (r *machineReader) flatten() {
	f := &flattener{machineReader: r, known: map[string]*State{}, passes: map[passKey]*State{}, entered: map[*flatten.Node]bool{}}
	initial := f.follow(r.chart.Start())
	for i := 0; i < len(f.unfinished) && f.size <= maxFlatSize && len(r.chart.Problems) == 0; i++ {
		f.unfinished[i]()
	}
	if f.size > maxFlatSize {
		r.fail("input.unsupported", r.about(r.machine.Element),
			fmt.Sprintf("%s flattens to more than %d states and transitions", r.machine.Name, maxFlatSize),
			"each combination of the states of orthogonal regions, and of histories, is a state", "make components of the independent regions")
	}
	if f.size > maxFlatSize || len(r.chart.Problems) > 0 {
		r.machine.States = nil
		return
	}
	r.machine.Initial = initial
	f.noteUnreached()
}

// noteUnreached keeps the failure modes that nothing leads to, which still are measured, and reports such other states.
func (f *flattener) noteUnreached() {
	for _, s := range f.machine.drawn {
		outer := s.node.Enclosing()
		switch {
		case f.entered[s.node] || s.Kind == Choice:
		case s.Kind == Failure:
			f.add(&State{Name: s.Name, Element: s.Element, Kind: Failure})
		case len(s.node.In) == 0 && (outer == nil || f.entered[outer]) && !f.machine.broken:
			about := f.about(s.Element, s.Name)
			f.report(diag.Warning, "behavior.dead-transition", about, about.name+" is never entered",
				"no transition leads to it, so none of its own can fire", "draw a transition to it, or remove it")
		}
	}
}

func (f *flattener) add(s *State) *State {
	f.size++
	f.machine.States = append(f.machine.States, s)
	return s
}

// follow returns the first of the states that carry out a step.
func (f *flattener) follow(step flatten.Step) *State {
	next := f.stateOf(step.Next)
	for _, action := range slices.Backward(step.Actions) {
		owner := f.states[action.State]
		f.entered[action.State] = true
		activities := []*Activity{owner.Entry}
		if action.Effect != nil {
			activities = f.effects[action.Effect]
		} else if action.Exit {
			activities[0] = owner.Exit
		}
		for _, a := range slices.Backward(activities) {
			if a != nil {
				next = f.pass(a, action, next)
			}
		}
	}
	return next
}

// pass returns a state that runs an activity, which no event interrupts, and completes.
func (f *flattener) pass(a *Activity, action flatten.Action, next *State) *State {
	key := passKey{activity: a, next: next}
	blocks := a.Call != nil && a.Call.Sync
	if a.Fault != nil || blocks {
		key.during = action.During.Key()
	}
	if s, ok := f.passes[key]; ok {
		return s
	}
	owner := f.states[action.State]
	s := f.add(&State{Name: owner.Name, Element: owner.Element})
	f.passes[key] = s
	if action.Effect != nil {
		s.Name, s.Element = "Intermediate "+a.Name, a.Element
	}
	f.unfinished = append(f.unfinished, func() {
		if a.Call == nil {
			s.Entry = f.running(a, s, action.During)
		} else {
			s.Do = a
		}
		if blocks {
			listeners := slices.Clone(action.During.Active)
			for n := action.State; n != nil; n = n.Enclosing() {
				listeners = append(listeners, n)
			}
			f.addNotices(s, action.During, listeners)
		}
		f.goOn(s, next)
	})
	return s
}

// running copies an activity, with its fault leading on from the configuration.
func (f *flattener) running(drawn *Activity, s *State, c flatten.Configuration) *Activity {
	a := *drawn
	if drawn.Fault != nil {
		fault := *drawn.Fault
		edge := &flatten.Edge{Transition: fault.edge.Transition, Source: fault.Source.node, Target: fault.Target.node}
		fault.Source, fault.Target = s, f.follow(f.chart.Abort(c, edge))
		a.Fault = &fault
	}
	return &a
}

func (f *flattener) goOn(s, next *State) {
	f.link(s, &Transition{Cause: Completion, Element: s.Element, Implied: true}, 1, next)
}

func (f *flattener) link(s *State, drawn *Transition, probability float64, target *State) {
	t := *drawn
	t.Source, t.Target, t.Probability = s, target, probability
	s.Out = append(s.Out, &t)
	f.size++
}

func (f *flattener) stateOf(c flatten.Configuration) *State {
	key := c.Key()
	if s, ok := f.known[key]; ok {
		return s
	}
	s := f.add(&State{Element: f.machine.Element})
	f.known[key] = s
	for _, n := range c.Active {
		f.entered[n] = true
	}
	at := c.Halt
	if at == nil {
		at = c.Choice()
	}
	if at == nil {
		f.nameAfter(s, c)
		f.unfinished = append(f.unfinished, func() { f.addStable(s, c) })
		return s
	}
	drawn := f.states[at]
	f.entered[at] = true
	s.Name, s.Element, s.Kind = drawn.Name, drawn.Element, drawn.Kind
	if c.Halt != nil && !at.Erroneous() {
		s.Kind, s.Final = Normal, true
		return s
	}
	s.Final = at.Is(uml.Final)
	f.unfinished = append(f.unfinished, func() { f.addWaysOn(s, c, drawn) })
	return s
}

// nameAfter gives a state the names of the innermost active states.
func (f *flattener) nameAfter(s *State, c flatten.Configuration) {
	var names []string
	for i, n := range c.Active {
		if i+1 == len(c.Active) || !c.Active[i+1].Within(n) {
			names, s.Element = append(names, n.Name()), &n.Vertex.Element
		}
	}
	s.Name, s.Final = strings.Join(names, ", "), c.Finished(nil)
}

// addWaysOn adds the transitions of a choice or an erroneous state.
func (f *flattener) addWaysOn(s *State, c flatten.Configuration, drawn *State) {
	for _, t := range drawn.Out {
		if t.Cause == Branch {
			f.link(s, t, t.Probability, f.follow(f.chart.Fire(c, t.edge)))
		} else {
			f.link(s, t, t.Probability, f.follow(f.chart.Abort(c, t.edge)))
		}
	}
}
