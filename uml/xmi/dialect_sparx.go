package xmi

import (
	"encoding/xml"
	"slices"
)

// enterpriseArchitect is the XMI 2 of Sparx Systems' editor.
var enterpriseArchitect = dialect{
	recognises: exportedBy("Enterprise Architect"),
	normalise: func(f *file, _ *reporter) bool {
		for _, t := range descendants(f.root, "Transition") {
			// Every ordinary transition is written as local.
			if value(t, "kind") == "local" {
				setFeature(t, "kind", "external")
			}
			for _, effect := range childrenAs(t, "effect") {
				if value(effect, "body") != "" {
					removeAttrs(effect, func(name xml.Name) bool { return name.Local == "idref" })
				}
			}
		}
		unwrapOperations(f.root)
		joinBehaviors(f.root)
		nameEventsAfterTriggers(f.root)
		standInForMachines(f.root)
		gatherTransitions(f.root)
		return true
	},
}

// unwrapOperations takes the name and the code of a state's behaviour from the operation that it owns.
func unwrapOperations(root *node) {
	for _, n := range descendants(root, "Behavior") {
		operations := childrenAs(n, "ownedOperation")
		if !is(n.Parent, "State") || len(operations) != 1 {
			continue
		}
		retype(n, "OpaqueBehavior")
		if nameOf(n) == "" {
			setFeature(n, "name", nameOf(operations[0]))
		}
		for _, code := range descendants(operations[0], "OpaqueExpression") {
			if code.Parent.Name.Local == "bodyCondition" {
				setFeature(n, "body", value(code, "body"))
			}
		}
	}
}

// nameEventsAfterTriggers gives an event the name that diagrams show, which is its trigger's. A signal's name
// holds only if the signal tells the trigger from others, and is not just the type of them all.
func nameEventsAfterTriggers(root *node) {
	triggers, signals := descendants(root, "Trigger"), define(root, "Signal")
	firstName, shared := map[*node]string{}, map[*node]bool{}
	for _, trigger := range triggers {
		removeChildren(trigger, func(c *node) bool { return is(c, "Event") })
		for _, event := range childrenAs(trigger, "event") {
			if signal, name := signals.target(event, "signal"), nameOf(trigger); signal != nil && name != "" {
				shared[signal] = shared[signal] || firstName[signal] != "" && firstName[signal] != name
				firstName[signal] = name
			}
		}
	}
	for _, trigger := range triggers {
		for _, event := range childrenAs(trigger, "event") {
			if shared[signals.target(event, "signal")] {
				setFeature(event, "signal", "")
			}
			if nameOf(event) == "" && !isReference(event) {
				setFeature(event, "name", nameOf(trigger))
			}
		}
		// A blank trigger is how a transition without one is sometimes drawn.
		if nameOf(trigger) == "" {
			removeChildren(trigger, func(c *node) bool {
				return is(c, "SignalEvent") && nameOf(c) == "" && signals.target(c, "signal") == nil
			})
		}
	}
}

// standInForMachines makes a submachine state where a transition ends at a whole machine.
func standInForMachines(root *node) {
	ends := define(root, slices.Concat(vertexKinds, machineKinds)...)
	for _, t := range descendants(root, "Transition") {
		for _, features := range [][2]string{{"source", "target"}, {"target", "source"}} {
			machine, other := ends.target(t, features[0]), ends.target(t, features[1])
			if !is(machine, machineKinds...) || !is(other, vertexKinds...) || enclosing(other, "Region") == nil {
				continue
			}
			region := enclosing(other, "Region")
			for is(region.Parent, "State") && enclosing(region, "Region") != nil {
				region = enclosing(region, "Region")
			}
			id := idOf(machine) + "." + idOf(region)
			if ends[id] == nil {
				ends[id] = addChild(region, "subvertex", "State", id)
				ends[id].Pos = machine.Pos
				setFeature(ends[id], "name", nameOf(machine))
				setFeature(ends[id], "submachine", idOf(machine))
			}
			setFeature(t, features[0], id)
		}
	}
}
