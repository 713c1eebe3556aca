package sharp

import (
	"fmt"

	"github.com/cebam/cebam/diag"
)

// machine is the state machine of a component.
type machine struct {
	name, initial string
	// states has the failures of each state.
	states map[string][]failure
	next   map[trigger]string
	used   bool
}

type trigger struct{ state, verb, event string }

type failure struct {
	rate, recovery float64
	to             text
}

const (
	sends    = "send"
	receives = "receive"
)

func (r *reader) machine(name text, t componentText) *machine {
	m := &machine{name: name.Value, initial: t.Initial.Value, states: map[string][]failure{}, next: map[trigger]string{}}
	for _, transition := range t.Transitions {
		r.transition(m, transition)
	}
	r.isState(m, t.Initial)
	for _, f := range t.Failures {
		r.failure(m, name.Pos, f)
	}
	return m
}

func (r *reader) isState(m *machine, name text) bool {
	_, known := lookUp(r, m.states, "state of "+m.name, name)
	return known
}

func (r *reader) transition(m *machine, t transitionText) {
	m.states[t.From.Value], m.states[t.To.Value] = nil, nil
	if written(t.Send) == written(t.Receive) {
		r.missing(t.Pos, "a transition of "+m.name+" must either send or receive", "give one of send and receive")
		return
	}
	verb, event := sends, t.Send
	if written(t.Receive) {
		verb, event = receives, t.Receive
	}
	lookUp(r, r.events, "event", event)
	on := trigger{t.From.Value, verb, event.Value}
	if _, twice := m.next[on]; twice {
		r.Report(diag.Error, "input.ambiguous", t.Pos, fmt.Sprintf("%s has two ways to %s %s in %s", m.name, verb, on.event, on.state), "keep one, or use two events")
	}
	m.next[on] = t.To.Value
}

func (r *reader) failure(m *machine, pos diag.Position, t failureText) {
	f := failure{rate: r.number(t.Rate, r.Rate), recovery: r.positive(t.Recovery, r.Rate)}
	if written(t.To) && r.isState(m, t.To) {
		f.to = t.To
	}
	if len(t.In) == 0 {
		r.missing(pos, "a failure of "+m.name+" names no state", "list under in the states where it can happen")
	}
	listed := map[string]bool{}
	for _, state := range t.In {
		if listed[state.Value] {
			r.Report(diag.Error, "input.ambiguous", state.Pos, state.Value+" is listed twice", "list it once")
		}
		if listed[state.Value] = true; r.isState(m, state) && f.rate != 0 {
			m.states[state.Value] = append(m.states[state.Value], f)
		}
	}
}

func (r *reader) reportIdleComponents(doc document) {
	for _, c := range doc.Components {
		if !r.machines[c.Key.Value].used {
			r.ignored(c.Key.Pos, c.Key.Value+" takes part in no scenario", "give it a message, or remove it")
		}
	}
}
