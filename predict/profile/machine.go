package profile

import (
	"slices"

	"github.com/cebam/cebam/diag"
)

// Machine is what can happen, without the probabilities. Its states are numbered from 0, where every trace starts.
type Machine struct {
	States    int
	Arcs      []Arc
	Decisions []Decision
}

// Arc is a step. The arcs out of a state must have probabilities that add up to at most 1.
type Arc struct {
	From, To int
	// Event is what the log shows, or empty for a silent step.
	Event string
	// Ends marks the step with which a trace stops.
	Ends bool
	// Outcomes must all occur for the step to be taken.
	Outcomes []Outcome
}

// Outcome is one branch of one decision, by their indices.
type Outcome struct{ Decision, Branch int }

// Decision is a choice among branches whose probabilities add up to 1.
type Decision struct {
	Name     string
	Position diag.Position
	Branches []string
	// Prior has an expert's probability for each branch, or is nil.
	Prior []float64
	// Incidental marks a decision that is learnt only for the sake of the others, and draws no warning.
	Incidental bool
}

// Events lists what a log can show, in order of name.
func (m *Machine) Events() []string {
	var events []string
	for _, a := range m.Arcs {
		if a.Event != "" {
			events = append(events, a.Event)
		}
	}
	slices.Sort(events)
	return slices.Compact(events)
}

// reach lists the states that can be reached from the given ones, which come first.
func reach(next [][]int, from ...int) []int {
	seen := make([]bool, len(next))
	var found []int
	visit := func(states []int) {
		for _, s := range states {
			if !seen[s] {
				seen[s], found = true, append(found, s)
			}
		}
	}
	visit(from)
	for i := 0; i < len(found); i++ {
		visit(next[found[i]])
	}
	return found
}
