package system

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/flatten"
	"github.com/cebam/cebam/internal/reserved"
	"github.com/cebam/cebam/uml"
)

// machineReader turns one UML state machine into a Machine. It reads each element once, as it is drawn, and only then
// flattens, so that findings name what the modeller drew.
type machineReader struct {
	*resolver
	machine *Machine
	chart   *flatten.Chart
	states  map[*flatten.Node]*State
	effects map[*flatten.Edge][]*Activity
	ports   []*uml.Port
	// incomplete is set when an aspect could not be woven, so that erroneous paths may be missing.
	incomplete bool
	// intricate is set when the drawn states cannot stand as the flat ones.
	intricate bool
}

func (r *resolver) readMachine(source *uml.StateMachine, name string) *Machine {
	if m, ok := r.machines[source]; ok {
		return m
	}
	incomplete := source.Has(reserved.Incomplete)
	m := &Machine{Name: name, Element: &source.Element, broken: incomplete}
	r.machines[source] = m
	reader := &machineReader{
		resolver: r, machine: m, chart: flatten.New(source), incomplete: incomplete,
		states: map[*flatten.Node]*State{}, effects: map[*flatten.Edge][]*Activity{},
	}
	for _, c := range r.model.Components {
		if c.Behavior == source {
			reader.ports = append(reader.ports, c.Ports...)
		}
	}
	if len(reader.chart.Problems) == 0 {
		reader.read()
	}
	for _, p := range reader.chart.Problems {
		about := reader.about(p.Element, p.Element.Name)
		if p.Element == m.Element {
			about = reader.about(p.Element)
		}
		reader.fail(p.Code, about, name+" has "+p.Text, "", p.Cure)
	}
	return m
}

func (r *machineReader) read() {
	m := r.machine
	for _, n := range r.chart.Nodes {
		r.addState(n)
	}
	for _, e := range r.chart.Edges {
		r.addTransition(e)
	}
	r.attachFaults()
	for _, s := range m.drawn {
		r.shareProbabilities(s)
	}
	if r.intricate || !r.chart.Flat() {
		r.flatten()
		return
	}
	m.States = m.drawn
	start := r.chart.Start().Next
	for _, n := range append(start.Active, start.Halt, start.Choice()) {
		if n != nil && len(r.chart.Problems) == 0 {
			m.Initial = r.states[n]
		}
	}
}

// fail reports an error that leaves the machine other than the modeller meant it.
func (r *machineReader) fail(code string, about subject, message, cause, cure string) {
	r.machine.broken = true
	r.report(diag.Error, code, about, message, cause, cure)
}

func (r *machineReader) about(element *uml.Element, path ...string) subject {
	return subject{element, strings.Join(append([]string{r.machine.Name}, path...), "::")}
}

func (r *machineReader) addState(n *flatten.Node) {
	v := n.Vertex
	s := &State{Name: n.Name(), Element: &v.Element, Final: v.Kind == uml.Final, node: n}
	about := r.about(s.Element, s.Name)
	r.takesPart(s.Element, about.name)
	switch {
	case !n.Is(uml.State, uml.Final):
		s.Kind = Choice
	case v.Has(uml.FailureMode):
		s.Kind = Failure
	case n.Erroneous():
		s.Kind = Error
	}
	if s.Kind == Normal {
		s.Entry = first(r.readBehavior(v.Entry, s, "entry"))
		s.work = r.readBehavior(v.Do, s, "do")
		s.Exit = first(r.readBehavior(v.Exit, s, "exit"))
		s.Do, n.Work = first(s.work), len(s.work)
		r.intricate = r.intricate || n.Work > 1
	} else if v.Entry != nil || v.Do != nil || v.Exit != nil {
		r.fail("guideline.erroneous-state", about, fmt.Sprintf("the erroneous state %s has an activity", about.name),
			"a component in an error state or a failure mode runs nothing",
			"move the activity to a normal state that a Recovery leads to")
	}
	r.states[n] = s
	if v.Kind != uml.Initial {
		r.machine.drawn = append(r.machine.drawn, s)
	}
}

func first(activities []*Activity) *Activity {
	if len(activities) == 0 {
		return nil
	}
	return activities[0]
}

// runs lists all that a drawn state runs, with the effects of the transitions out of it.
func (s *State) runs() []*Activity {
	all := slices.Concat([]*Activity{s.Entry}, s.work, []*Activity{s.Exit}, s.effects)
	return slices.DeleteFunc(all, func(a *Activity) bool { return a == nil })
}
