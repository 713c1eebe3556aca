package tactic

import (
	"slices"
	"strings"

	"github.com/cebam/cebam/uml"
)

// Candidate is a tactic worth trying, with what was assumed to make it complete.
type Candidate struct {
	// Spec is in the form that Parse reads.
	Spec       string
	Assumption string
}

// Candidates lists each built-in tactic that applies to each component of a woven model that can fail.
func Candidates(woven *uml.Model) []Candidate {
	var candidates []Candidate
	propose := func(name string, behavior *uml.StateMachine, host *uml.Node) {
		for _, c := range candidatesFor(name, behavior, host) {
			t, err := Parse(c.Spec)
			if _, found := t.Apply(woven); err == nil && !found.HasErrors() && !slices.Contains(candidates, c) {
				candidates = append(candidates, c)
			}
		}
	}
	parts := allParts(woven)
	for _, p := range parts {
		isReplica := slices.ContainsFunc(woven.Components, func(c *uml.Component) bool { return slices.Contains(c.Replicas(), p) })
		if p.Type.Behavior != nil && !isReplica {
			propose(partName(p), p.Type.Behavior, hostOfPart(woven, p))
		}
	}
	for _, c := range woven.Components {
		if len(parts) == 0 && c.Behavior != nil {
			propose(c.Name, c.Behavior, hostOf(woven, c))
		}
	}
	for _, m := range loneMachines(woven) {
		if len(woven.Components) == 0 {
			propose(m.Name, m, nil)
		}
	}
	return candidates
}

func hostOfPart(m *uml.Model, p *uml.Part) *uml.Node {
	if i := slices.IndexFunc(m.Nodes, func(n *uml.Node) bool { return slices.Contains(n.Parts, p) }); i >= 0 {
		return m.Nodes[i]
	}
	return hostOf(m, p.Type)
}

func candidatesFor(name string, behavior *uml.StateMachine, host *uml.Node) []Candidate {
	candidates := []Candidate{
		{"retry:" + name + ",time=1s", "a retry takes 1 s"},
		{"restart:" + name + ",time=1min", "a restart takes 1 min"},
	}
	hostFails := false
	for depth := 0; host != nil && depth < maxNesting; host, depth = host.Parent, depth+1 {
		hostFails = hostFails || host.Has("DaComponent")
	}
	if !hostFails && len(failureModes(withSubmachines(behavior)...)) == 0 {
		return candidates
	}
	candidates = append(candidates, Candidate{"standby:" + name, "the spare takes over at once"})
	if states := laterStages(behavior); len(states) > 0 {
		candidates = append(candidates, Candidate{"checkpoint:" + name + ",at=" + strings.Join(states, ",at="), "checkpoints and the takeover take no time"})
	}
	return candidates
}

// maxNesting ends the walk up a cycle of nodes.
const maxNesting = 100

// laterStages names the states with local work that follow other local work, where a checkpoint saves something.
func laterStages(m *uml.StateMachine) []string {
	works := func(v *uml.Vertex) bool {
		return slices.ContainsFunc([]*uml.Behavior{v.Entry, v.Do}, func(b *uml.Behavior) bool { return b != nil && b.Has("GaStep", "DaStep") })
	}
	var names []string
	for _, t := range m.Transitions() {
		if t.Source != t.Target && works(t.Source) && works(t.Target) && !slices.Contains(names, t.Target.Name) {
			names = append(names, t.Target.Name)
		}
	}
	return names
}
