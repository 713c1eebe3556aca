package usage

import (
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/reserved"
	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/predict/profile"
	"github.com/cebam/cebam/uml"
)

// decisions are what is to be learnt: first the design's own, which have transitions, and then the races.
type decisions struct {
	owner       string
	all         []profile.Decision
	transitions [][]*uml.Transition
	found       diag.List
}

func isIntermediate(v *uml.Vertex) bool { return strings.HasPrefix(v.Name, "Intermediate ") }

func (ds *decisions) of(t *uml.Transition) int {
	return slices.IndexFunc(ds.transitions, func(group []*uml.Transition) bool { return slices.Contains(group, t) })
}

// register adds a decision once, however many triggers or uses of a submachine share its transitions.
func (ds *decisions) register(d system.Decision) {
	source := d.Edges[0].Source
	decision := profile.Decision{Name: ds.owner + "::" + source.Name(), Position: source.Vertex.Pos, Prior: d.Given}
	if d.Message.Name != "" {
		decision.Name += " on " + d.Message.Name
	}
	var group []*uml.Transition
	for _, e := range d.Edges {
		name := e.Target.Name()
		if guard := strings.Join(strings.Fields(e.Transition.Guard), " "); guard != "" {
			name += " [" + guard + "]"
		}
		group, decision.Branches = append(group, e.Transition), append(decision.Branches, name)
	}
	if d.Partial {
		decision.Branches = append(decision.Branches, reserved.NoBranch)
	}
	shared := slices.IndexFunc(group, func(t *uml.Transition) bool { return ds.of(t) >= 0 })
	switch {
	case shared < 0:
		decision.Incidental = len(decision.Branches) == 1
		ds.all, ds.transitions = append(ds.all, decision), append(ds.transitions, group)
	case !slices.Equal(group, ds.transitions[ds.of(group[shared])]):
		ds.found = append(ds.found, diag.Diagnostic{
			Code: "input.unsupported", Severity: diag.Error, Position: group[shared].Pos, Cure: "draw a transition for each trigger",
			Message: "a transition out of " + source.Name() + " has several triggers with different rivals, but only one probability",
		})
	}
}

func (ds *decisions) firings(d system.Decision) []firing {
	i := ds.of(d.Edges[0].Transition)
	if i < 0 {
		return nil
	}
	var firings []firing
	for b := range d.Edges {
		firings = append(firings, firing{d.Edges[b : b+1], []profile.Outcome{{Decision: i, Branch: b}}})
	}
	if d.Partial {
		firings = append(firings, firing{outcomes: []profile.Outcome{{Decision: i, Branch: len(d.Edges)}}})
	}
	return firings
}

// race returns the outcomes that each of several ways needs in order to be first.
func (ds *decisions) race(ways int) [][]profile.Outcome {
	outcomes := make([][]profile.Outcome, ways)
	if ways > 1 {
		for b := range outcomes {
			outcomes[b] = []profile.Outcome{{Decision: len(ds.all), Branch: b}}
		}
		ds.all = append(ds.all, profile.Decision{Branches: make([]string, ways), Incidental: true})
	}
	return outcomes
}
