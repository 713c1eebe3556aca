package sharp

import (
	"fmt"
	"slices"

	"github.com/cebam/cebam/diag"
)

// walk is the way of one component through its machine in one scenario.
type walk struct {
	*machine
	visited []string
	// lost is set after a step that the machine cannot take, so that later steps are not blamed.
	lost bool
}

// interactionReader follows the components of one scenario.
type interactionReader struct {
	*reader
	scenario string
	startIn  map[string]string
	walks    []*walk
}

func (r *reader) interaction(s *scenario, t scenarioText) interaction {
	var in interaction
	if len(t.Messages) == 0 {
		r.missing(s.pos, s.name+" has no messages", "list them under messages")
	}
	if len(t.Messages) > maxMessages {
		r.tooMany(s.pos, "messages in "+s.name, maxMessages)
		return in
	}
	ir := interactionReader{reader: r, scenario: s.name, startIn: map[string]string{}}
	for _, start := range t.StartIn {
		if m, known := lookUp(r, r.machines, "component", start.Key); known && r.isState(m, start.Value) {
			ir.startIn[m.name] = start.Value.Value
		}
	}
	for _, m := range t.Messages {
		in.messages = append(in.messages, ir.message(m))
	}
	for _, w := range ir.walks {
		in.lifelines = append(in.lifelines, ir.defects(w))
	}
	for _, start := range t.StartIn {
		if ir.lifeline(start.Key.Value) < 0 {
			r.ignored(start.Key.Pos, start.Key.Value+" has no message in "+s.name, "give it one, or remove it here")
		}
	}
	return in
}

func (r *interactionReader) lifeline(component string) int {
	return slices.IndexFunc(r.walks, func(w *walk) bool { return w.name == component })
}

func (r *interactionReader) message(t messageText) message {
	var m message
	m.rate, _ = lookUp(r.reader, r.events, "event", t.Event)
	if t.From.Given() && t.From.Value == t.To.Value {
		r.reject(t.Pos, t.From.Value+" sends "+t.Event.Value+" to itself", "name two components")
	} else {
		m.ends = [2]stage{r.step(t.From, sends, t.Event), r.step(t.To, receives, t.Event)}
	}
	if written(t.Wait) {
		m.wait = r.Time(t.Wait)
	}
	if t.Contention != nil {
		m.contention = r.station(t.Pos, *t.Contention)
		if written(t.Wait) {
			r.Report(diag.Error, "input.ambiguous", t.Wait.Pos, t.Event.Value+" has both a wait and contention", "keep one of the two")
		}
	}
	return m
}

// step moves a component over an event, and returns the stage that it leaves.
func (r *interactionReader) step(component text, verb string, event text) stage {
	m, known := lookUp(r.reader, r.machines, "component", component)
	if !known {
		return stage{}
	}
	i := r.lifeline(m.name)
	if i < 0 {
		start, moved := r.startIn[m.name]
		if !moved {
			start = m.initial
		}
		i, m.used = len(r.walks), true
		r.walks = append(r.walks, &walk{machine: m, visited: []string{start}})
	}
	w := r.walks[i]
	left := stage{i, len(w.visited) - 1}
	state := w.visited[left.index]
	next, possible := m.next[trigger{state, verb, event.Value}]
	if _, declared := r.events[event.Value]; !possible && !w.lost && declared && !r.partial {
		r.reject(event.Pos, fmt.Sprintf("in %s, %s is in %s, where it cannot %s %s", r.scenario, m.name, state, verb, event.Value),
			"add the transition, reorder the messages, or give another state under startIn")
	}
	w.visited, w.lost = append(w.visited, next), w.lost || !possible
	return left
}

// defects gives those of each stage. Recovery goes to the latest stage so far that has its target state.
func (r *interactionReader) defects(w *walk) [][]defect {
	stages, latest := make([][]defect, len(w.visited)), map[string]int{}
	for i, state := range w.visited {
		latest[state] = i
		for _, f := range w.states[state] {
			resume, passed := i, true
			if f.to.Given() {
				resume, passed = latest[f.to.Value]
			}
			if !passed && !w.lost {
				r.Report(diag.Error, "input.unsupported", f.to.Pos,
					fmt.Sprintf("in %s, %s recovers from %s to %s, where it has not been yet", r.scenario, w.name, state, f.to.Value),
					"recover to a state that the scenario has passed, or give the scenario as a chain")
			}
			stages[i] = append(stages[i], defect{f.rate, f.recovery, resume})
		}
	}
	return stages
}

func (r *reader) station(pos diag.Position, t contentionText) *station {
	s := &station{service: r.positive(t.Service, r.Time)}
	for _, c := range append([]callersText{t.callersText}, t.Others...) {
		s.classes = append(s.classes, class{r.count(c.Callers, 1, maxPopulations, 1), r.number(c.Think, r.Time)})
	}
	if s.populations() > maxPopulations {
		r.Report(diag.Error, "input.limit", pos, fmt.Sprintf("the callers make more than %d populations", maxPopulations), "merge classes, or give the wait")
	}
	return s
}
