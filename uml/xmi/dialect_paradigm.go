package xmi

import (
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
)

// visualParadigm keeps the states of a diagram in a package, and the transitions of all diagrams in one machine.
var visualParadigm = dialect{
	recognises: exportedBy("Visual Paradigm"),
	normalise: func(f *file, r *reporter) bool {
		for _, n := range descendants(f.root, "Pseudostate") {
			if value(n, "kind") == "final" {
				retype(n, "FinalState")
			}
		}
		unwrapSubmachines(f.root)
		wrapEvents(f.root)
		nameEvents(f.root)
		houseLooseVertices(f.root)
		gatherTransitions(f.root)
		liftPoints(f.root)
		for _, m := range descendants(f.root, "StateMachine") {
			if nameOf(m) == "" && m.Name.Local == "ownedMember" && len(descendants(m, "State", "Pseudostate", "Transition")) == 0 {
				removeChildren(m.Parent, func(c *node) bool { return c == m })
			}
		}
		warnOfOwnStereotypes(f, r)
		return true
	},
}

// unwrapSubmachines lets a submachine have the regions of the one machine, a diagram's, that it owns.
func unwrapSubmachines(root *node) {
	for _, m := range descendants(root, "StateMachine") {
		inner := childrenAs(m, "ownedBehavior")
		if len(inner) == 1 && is(inner[0], "StateMachine") && len(childrenAs(m, "region")) == 0 {
			relocate(childrenAs(inner[0], "region"), "region", func(*node) *node { return m })
			removeChildren(m, func(c *node) bool { return c == inner[0] })
		}
	}
}

// wrapEvents gives a trigger to each event that is written in place of one.
func wrapEvents(root *node) {
	for _, t := range descendants(root, "Transition") {
		relocate(childrenAs(t, "trigger"), "event", func(event *node) *node {
			if eventKinds[metaclass(event)] == "" {
				return nil
			}
			return addChild(t, "trigger", "Trigger", idOf(event)+".trigger")
		})
	}
}

// houseLooseVertices makes a machine of the states that a package or class holds. The control nodes of
// activities are written as pseudostates too, but no transition ends at them.
func houseLooseVertices(root *node) {
	vertices, isEnd := define(root, vertexKinds...), map[*node]bool{}
	for _, t := range descendants(root, "Transition") {
		isEnd[vertices.target(t, "source")], isEnd[vertices.target(t, "target")] = true, true
	}
	regions := map[*node]*node{}
	relocate(descendants(root, vertexKinds...), "subvertex", func(v *node) *node {
		owner := v.Parent
		if owner == nil || is(owner, "Region", "State") || is(owner, machineKinds...) || !isEnd[v] && !is(v, "State") {
			return nil
		}
		if regions[owner] == nil {
			machine := addChild(owner, "ownedMember", "StateMachine", idOf(owner)+".machine")
			setFeature(machine, "name", nameOf(owner))
			regions[owner] = addChild(machine, "region", "Region", idOf(owner)+".region")
		}
		return regions[owner]
	})
}

// warnOfOwnStereotypes looks at the ids, Metaclass_Name_id, by which the editor applies stereotypes in its own data.
func warnOfOwnStereotypes(f *file, r *reporter) {
	for _, id := range slices.Compact(slices.Sorted(slices.Values(f.editor.stereotypes))) {
		if words := strings.Split(id, "_"); len(words) == 3 && bearsOnAnalysis(words[1]) {
			r.ignore(diag.Position{File: f.path, Line: f.root.Pos.Line}, "give the annotations in a YAML file beside the model",
				"the stereotype %s is left out, because Visual Paradigm applies it only in data of its own", words[1])
		}
	}
}
