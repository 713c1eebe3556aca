package weave

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/reserved"
	"github.com/cebam/cebam/uml"
)

// refactorRemaining gives a state to each effect that no aspect has selected.
func refactorRemaining(m *uml.Model) diag.List {
	var findings diag.List
	for _, machine := range m.Machines {
		if machine.Protocol {
			continue
		}
		s, open := newSplitter(machine), openVertices(m, machine)
		for _, t := range machine.Transitions() {
			if t.Effect == nil || t.Source == nil || t.Target == nil {
				continue
			}
			// A state in between would keep a Propagation from entering its failure mode.
			if t.Kind != uml.External || isErroneous(t.Target) || !open[t.Source] || !open[t.Target] || s.regions[t] != machine.Regions[0] {
				findings = append(findings, s.moveAnnotations(t)...)
				continue
			}

			state := &uml.Vertex{Element: uml.Element{Name: intermediateName(t.Effect), Pos: t.Effect.Pos}, Kind: uml.State}
			findings = append(findings, s.split(t, state, &uml.Transition{Element: uml.Element{Pos: t.Pos}})...)
		}
	}
	return findings
}

// openVertices returns those between which a new state changes nothing else: the states and choices at the top of a
// machine with one region. Anywhere else, a transition of another state could interrupt the effect.
func openVertices(model *uml.Model, m *uml.StateMachine) map[*uml.Vertex]bool {
	nested := slices.ContainsFunc(model.Machines, func(outer *uml.StateMachine) bool {
		return !outer.Has(uml.Aspect) && slices.ContainsFunc(outer.Vertices(), func(v *uml.Vertex) bool { return v.Submachine == m })
	})
	if nested || len(m.Regions) != 1 {
		return nil
	}
	open := map[*uml.Vertex]bool{}
	for _, v := range m.Regions[0].Vertices {
		if v.Kind == uml.ShallowHistory || v.Kind == uml.DeepHistory {
			return nil
		}
		open[v] = v.Kind == uml.State || v.Kind == uml.Final || v.Kind == uml.Initial || isBranch(v)
	}
	return open
}

// splitter puts states into the transitions of one machine.
type splitter struct {
	machine *uml.StateMachine
	regions map[*uml.Transition]*uml.Region
	// taken counts how often each name was asked for.
	taken map[string]int
}

func newSplitter(m *uml.StateMachine) splitter {
	s := splitter{m, map[*uml.Transition]*uml.Region{}, map[string]int{}}
	for _, r := range m.AllRegions() {
		for _, t := range r.Transitions {
			s.regions[t] = r
		}
	}
	for _, v := range m.Vertices() {
		s.taken[v.Name] = 1
	}
	return s
}

func (s splitter) uniqueName(wanted string) string {
	name := wanted
	for s.taken[name] > 0 {
		s.taken[wanted]++
		name = fmt.Sprintf("%s %d", wanted, s.taken[wanted])
	}
	s.taken[name] = 1
	return name
}

// split leads t into the new state, which runs the effect and completes, through done, into the old target.
// What annotates the state's own do activity goes to the effect.
func (s splitter) split(t *uml.Transition, state *uml.Vertex, done *uml.Transition) diag.List {
	findings := s.moveAnnotations(t)
	if state.Do != nil {
		overlay(&t.Effect.Element, state.Do.Stereotypes)
	}
	state.Name, state.Do = s.uniqueName(state.Name), t.Effect
	done.Source, done.Target = state, t.Target
	t.Kind, t.Target, t.Effect = uml.External, state, nil
	region := s.regions[t]
	region.Vertices = append(region.Vertices, state)
	region.Transitions = append(region.Transitions, done)
	return findings
}

// moveAnnotations gives the effect the demand and failure of an ordinary transition, which itself takes no time.
func (s splitter) moveAnnotations(t *uml.Transition) diag.List {
	if t.Has(erroneousTransitions...) {
		return nil
	}
	var findings diag.List
	for _, q := range []string{demand, failure} {
		if q == demand && slices.ContainsFunc(t.Triggers, isDelay) {
			continue
		}
		moved := takeTags(&t.Element, q)
		if len(moved) > 0 && slices.Contains(quantitiesOf(t.Effect.Stereotypes), q) {
			findings = append(findings, ignored(s.machine, &t.Element, "state it once, on the effect",
				"the %s on %s is ignored, because its effect %s has one too", q, describe(t), t.Effect.Text()))
			continue
		}
		overlay(&t.Effect.Element, moved)
	}
	return findings
}

// isDelay reports whether a demand on the trigger's transition is the time until it fires.
func isDelay(trigger *uml.Trigger) bool {
	event := trigger.Event
	return event.Kind != uml.CallEvent && event.Kind != uml.SignalEvent || event.Name == reserved.UnnamedEvent
}

func intermediateName(effect *uml.Behavior) string {
	return strings.Join(strings.Fields("Intermediate "+strings.TrimPrefix(effect.Text(), "self.")), " ")
}
