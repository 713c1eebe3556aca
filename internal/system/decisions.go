package system

import (
	"math"
	"slices"
	"strings"

	"github.com/cebam/cebam/internal/annotation"
	"github.com/cebam/cebam/internal/flatten"
	"github.com/cebam/cebam/uml"
)

// LeastRest is the smallest probability that no guard holds which does not pass for rounding.
const LeastRest = roundingSlack

// Drawn is a state as the modeller drew it, for those who step through a chart of their own.
type Drawn struct {
	Entry, Do, Exit []*Activity
	Decisions       []Decision
}

// Decision is the transitions among which one event chooses in normal behaviour.
type Decision struct {
	Cause   Cause
	Message Message
	Edges   []*flatten.Edge
	// Partial is set if it may be that no guard holds.
	Partial bool
	// Given has the model's probability of each edge and then, if Partial is set, the rest. It is nil if some are missing.
	Given []float64
}

// Drawn describes the nodes of a new chart of the machine, and marks the chart's completions.
func (m *Machine) Drawn(chart *flatten.Chart) map[*flatten.Node]Drawn {
	nodes := slices.DeleteFunc(slices.Clone(chart.Nodes), func(n *flatten.Node) bool { return n.Is(uml.Initial) })
	all := map[*flatten.Node]Drawn{}
	for i, s := range m.drawn {
		d := Drawn{Entry: (&State{Entry: s.Entry}).Activities(), Do: s.work, Exit: (&State{Exit: s.Exit}).Activities()}
		for k, e := range s.node.Out {
			nodes[i].Out[k].Completion = e.Completion
		}
		for _, a := range s.alternatives {
			if slices.Contains([]Cause{Completion, OnRequest, Timeout, Branch}, a.transitions[0].Cause) {
				d.Decisions = append(d.Decisions, a.decision(s, nodes[i]))
			}
		}
		all[nodes[i]] = d
	}
	return all
}

func (a alternatives) decision(s *State, twin *flatten.Node) Decision {
	d := Decision{Cause: a.transitions[0].Cause, Message: a.transitions[0].Message}
	missing, sum, guarded := 0, a.rest, d.Cause != Branch
	for _, t := range a.transitions {
		d.Edges = append(d.Edges, twin.Out[slices.Index(s.node.Out, t.edge)])
		d.Given, sum = append(d.Given, t.Probability), sum+t.Probability
		guarded = guarded && hasGuard(t) && !strings.EqualFold(strings.Trim(t.edge.Transition.Guard, "[] "), "else")
		if annotation.ProbabilityTexts(t.Element) == nil {
			missing++
		}
	}
	given := missing <= 1 && missing < len(d.Edges) && math.Abs(sum-1) <= roundingSlack
	// Rival guards are taken to cover all cases, unless the log can show an event that none of them took.
	if d.Partial = a.rest > 0 || guarded && (len(d.Edges) == 1 || d.Cause == OnRequest && !given); d.Partial {
		d.Given = append(d.Given, a.rest)
	}
	if !given {
		d.Given = nil
	}
	return d
}

// Effects gives the operations of each effect that weaving left on its transition.
func (m *Machine) Effects() map[*uml.Element][]*Activity {
	effects := map[*uml.Element][]*Activity{}
	for _, s := range m.drawn {
		own := map[*uml.Element][]*Activity{}
		for _, a := range s.effects {
			own[a.Element] = append(own[a.Element], a)
			effects[a.Element] = own[a.Element]
		}
	}
	return effects
}
