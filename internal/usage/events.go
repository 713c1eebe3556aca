package usage

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/predict/profile"
)

// The kinds of thing that a log can name.
const (
	states     = "states"
	triggers   = "triggers"
	activities = "activities"
)

var allKinds = []string{states, triggers, activities}

// machine makes a chain of arcs of each move, with one for each label that is logged.
func (w *walker) machine(kinds, silent []string) *profile.Machine {
	m := &profile.Machine{States: len(w.queue) + 1, Decisions: w.all}
	for _, mv := range w.moves {
		arc := profile.Arc{From: mv.from, Outcomes: mv.outcomes, Ends: mv.ends}
		for _, l := range mv.labels {
			if !slices.Contains(kinds, l.kind) || slices.Contains(silent, l.name) {
				continue
			}
			if arc.Event != "" {
				arc.To = m.States
				m.Arcs, arc = append(m.Arcs, arc), profile.Arc{From: m.States}
				m.States++
			}
			arc.Event = l.name
		}
		arc.To = mv.to
		m.Arcs = append(m.Arcs, arc)
	}
	return m
}

// kindsOf finds the fewest kinds that explain the most names of the log.
func (w *walker) kindsOf(traces []profile.Trace) []string {
	names := map[string]bool{}
	for _, trace := range traces {
		for _, e := range trace {
			names[e.Name] = true
		}
	}
	chosen, most := allKinds, 0
	for _, kinds := range [][]string{{states}, {triggers}, {activities}, {states, triggers}, {triggers, activities}, {states, activities}, allKinds} {
		events, known := w.machine(kinds, nil).Events(), 0
		for name := range names {
			if len(spell.Meanings(name, events)) > 0 {
				known++
			}
		}
		if known > most {
			chosen, most = kinds, known
		}
	}
	return chosen
}

// vocabulary settles the kinds that are logged and the full names of the exceptions.
func (w *walker) vocabulary(traces []profile.Trace, opts Options) (kinds, silent []string, err error) {
	for _, kind := range opts.Events {
		if !slices.Contains(allKinds, kind) {
			return nil, nil, fmt.Errorf("--events cannot be %q; choose among %s", kind, strings.Join(allKinds, ", "))
		}
	}
	events := w.machine(allKinds, nil).Events()
	for _, name := range opts.Silent {
		meanings := spell.Meanings(name, events)
		if len(meanings) == 0 {
			return nil, nil, fmt.Errorf("--silent: %s has no step %q; %s", w.owner, name, spell.Cure(name, events, "name a state, a trigger or an activity"))
		}
		silent = append(silent, meanings...)
	}
	if kinds = opts.Events; len(kinds) == 0 {
		kinds = w.kindsOf(traces)
	}
	return kinds, silent, nil
}
