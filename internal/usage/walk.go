package usage

import (
	"slices"

	"github.com/cebam/cebam/internal/flatten"
	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/predict/profile"
	"github.com/cebam/cebam/uml"
)

// mostMoves bounds the walk. Learning refuses a machine of this size.
const mostMoves = 20000

// label is something that a log may show.
type label struct{ kind, name string }

// move leads from one configuration to the next.
type move struct {
	from, to int
	labels   []label
	outcomes []profile.Outcome
	ends     bool
}

// firing is one way in which an event can turn out.
type firing struct {
	edges    []*flatten.Edge
	outcomes []profile.Outcome
}

// event is what may happen next in a configuration.
type event struct {
	trigger string
	from    flatten.Configuration
	firings []firing
}

// walker lists the moves of a machine's normal behaviour. Configuration 0 is that before the start.
type walker struct {
	decisions
	chart   *flatten.Chart
	drawn   map[*flatten.Node]system.Drawn
	effects map[*uml.Element][]*system.Activity
	index   map[string]int
	queue   []flatten.Configuration
	moves   []move
}

func walk(m *system.Machine, source *uml.StateMachine) *walker {
	w := &walker{decisions: decisions{owner: m.Name}, chart: flatten.New(source), effects: m.Effects(), index: map[string]int{}}
	w.drawn = m.Drawn(w.chart)
	for _, n := range w.chart.Nodes {
		for _, d := range w.drawn[n].Decisions {
			w.register(d)
		}
		announce(n)
	}
	w.follow(move{}, w.chart.Start())
	for i := 0; i < len(w.queue) && len(w.moves) <= mostMoves; i++ {
		w.leave(i+1, w.queue[i])
	}
	return w
}

// announce makes steps list the entry of a state, which they do only for one with an entry activity.
func announce(n *flatten.Node) {
	if n.Is(uml.State) && n.Vertex.Entry == nil {
		state := *n.Vertex
		state.Entry = &uml.Behavior{}
		n.Vertex = &state
	}
}

func (w *walker) follow(m move, step flatten.Step) {
	for _, action := range step.Actions {
		m.labels = append(m.labels, w.labels(action)...)
	}
	key := step.Next.Key()
	if w.index[key] == 0 {
		w.queue = append(w.queue, step.Next)
		w.index[key] = len(w.queue)
	}
	m.to = w.index[key]
	if halt := step.Next.Halt; halt != nil && halt.Erroneous() {
		m.labels = append(m.labels, label{states, halt.Name()})
	}
	w.moves = append(w.moves, m)
}

func (w *walker) labels(action flatten.Action) []label {
	var labels []label
	drawn := w.drawn[action.State]
	run := drawn.Exit
	switch v := action.State.Vertex; {
	case action.Effect != nil:
		run = w.effects[&action.Effect.Transition.Effect.Element]
	case !action.Exit:
		run = slices.Concat(drawn.Entry, drawn.Do)
		// A state that weaving made, or that has no name, is unknown to whoever wrote the log.
		if v.Kind == uml.State && v.Name != "" && !isIntermediate(v) {
			labels = append(labels, label{states, v.Name})
		}
	}
	for _, a := range run {
		labels = append(labels, label{activities, a.Name})
	}
	return labels
}

// leave adds the moves out of a configuration. Which event comes first is a decision too, though not the design's.
func (w *walker) leave(from int, c flatten.Configuration) {
	events, rests := w.events(c)
	ways := len(events)
	if rests {
		ways++
	}
	race := w.race(ways)
	for i, e := range events {
		for _, f := range e.firings {
			m, step := move{from: from, outcomes: slices.Concat(race[i], f.outcomes)}, flatten.Step{Next: e.from}
			if e.trigger != "" {
				m.labels = []label{{triggers, e.trigger}}
			}
			if f.edges != nil {
				step = w.chart.Fire(e.from, f.edges...)
			}
			w.follow(m, step)
		}
	}
	if rests {
		w.moves = append(w.moves, move{from: from, to: from, outcomes: race[ways-1], ends: true})
	}
}

// events also reports whether the machine is at rest, so that a trace can end.
func (w *walker) events(c flatten.Configuration) (events []event, rests bool) {
	if c.Halt != nil {
		return nil, true
	}
	if choice := c.Choice(); choice != nil {
		for _, d := range w.drawn[choice].Decisions {
			events = append(events, event{from: c, firings: w.firings(d)})
		}
		return events, false
	}
	var completions []event
	working := false
	for _, n := range c.Active {
		working = working || slices.ContainsFunc(w.drawn[n].Do, func(a *system.Activity) bool { return a.Call == nil })
		for _, d := range w.drawn[n].Decisions {
			switch first := d.Edges[0]; {
			case d.Cause == system.Completion && c.Completes(first):
				completions = append(completions, event{from: c.Spend(first), firings: w.firings(d)})
			case d.Cause == system.Timeout && !c.Spent(first):
				events = append(events, event{from: c.Spend(first), firings: w.firings(d)})
			case d.Cause == system.OnRequest && !slices.ContainsFunc(events, func(e event) bool { return e.trigger == d.Message.Name }):
				events = append(events, event{d.Message.Name, c, w.offer(c, nil, d.Message)})
			}
		}
	}
	if completions != nil && !working {
		return completions[:1], false
	}
	return append(events, completions...), completions == nil
}

// offer gives a request to the regions of a state and, where none of them takes it, to the state itself.
func (w *walker) offer(c flatten.Configuration, state *flatten.Node, message system.Message) []firing {
	all := []firing{{}}
	for _, inner := range c.Inside(state) {
		all = combine(all, w.offer(c, inner, message))
	}
	own := w.drawn[state].Decisions
	i := slices.IndexFunc(own, func(d system.Decision) bool { return d.Cause == system.OnRequest && d.Message == message })
	untaken := slices.IndexFunc(all, func(f firing) bool { return f.edges == nil })
	if i < 0 || untaken < 0 {
		return all
	}
	return slices.Concat(all[:untaken], all[untaken+1:], combine(all[untaken:untaken+1], w.firings(own[i])))
}

func combine(these, those []firing) []firing {
	var both []firing
	for _, a := range these {
		for _, b := range those {
			if len(both) <= mostMoves {
				both = append(both, firing{slices.Concat(a.edges, b.edges), slices.Concat(a.outcomes, b.outcomes)})
			}
		}
	}
	return both
}
