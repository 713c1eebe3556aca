package xmi1

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// nodeKinds gives the kinds of pseudostate by their tag ea_ntype.
var nodeKinds = map[string]string{
	"3": "initial", "4": "final", "5": "shallowHistory", "10": "junction", "11": "choice", "12": "terminate",
	"13": "entryPoint", "14": "exitPoint", "15": "deepHistory",
}

// bookkeeping matches the editor's own tags of a transition, which stand among the modeller's.
var bookkeeping = regexp.MustCompile(`^(?:ea_.*|src_.*|dst_.*|private.*|line.*|head.*|style.*|seqno|virtualInheritance|[lmr][tb]|stereotype|\$.*)$`)

// repairEnterpriseArchitect makes state machines of the one flat ActivityModel that each package has.
func (t *translator) repairEnterpriseArchitect() {
	var states, transitions []*element
	notes := map[*element]map[string]string{}
	for _, e := range t.all {
		if notes[e] = takeBookkeeping(e); e.parent == nil {
			continue
		}
		switch own := notes[e]; {
		case e.kind == "TaggedValue":
			e.texts["value"], _, _ = strings.Cut(e.texts["value"], "#NOTES#")
		case e.kind == "Transition" && e.parent.kind == "ActivityModel" && own["ea_type"] != "ControlFlow" && own["ea_type"] != "ObjectFlow":
			transitions = append(transitions, e)
		case isStateVertex(e, own):
			e.texts["kind"] = cmp.Or(e.texts["kind"], nodeKinds[own["ea_ntype"]])
			states = append(states, e)
		}
	}
	t.groupMachines(states, transitions, func(e *element) *element { return t.byID[notes[e]["owner"]] })
}

func isStateVertex(e *element, notes map[string]string) bool {
	const activityNodeDigits = 3
	inActivityModel := e.parent.parent != nil && e.parent.parent.kind == "ActivityModel"
	return inActivityModel && len(notes["ea_ntype"]) < activityNodeDigits &&
		slices.Contains([]string{"State", "StateNode", "Synchronization"}, notes["ea_stype"])
}

// takeBookkeeping withdraws the editor's own tagged values from an element that it wrote, and returns them.
func takeBookkeeping(e *element) map[string]string {
	tags := e.children("taggedValue")
	if !slices.ContainsFunc(tags, func(g *element) bool { return strings.HasPrefix(g.texts["tag"], "ea_") }) {
		return nil
	}
	notes := map[string]string{}
	for _, g := range tags {
		name, value := g.texts["tag"], g.texts["value"]
		if e.kind != "Transition" || bookkeeping.MatchString(name) || name == "direction" && strings.Contains(value, "->") {
			notes[name], g.kind = value, ""
		}
	}
	e.texts["stereotype"] = cmp.Or(e.texts["stereotype"], notes["stereotype"])
	return notes
}

// groupMachines nests states in their owners, and makes one machine of all that nesting or transitions join.
func (t *translator) groupMachines(states, transitions []*element, owner func(*element) *element) {
	leaders := map[*element]*element{}
	for _, e := range states {
		leaders[e] = e
	}
	leader := func(e *element) *element {
		for leaders[e] != e {
			leaders[e] = leaders[leaders[e]]
			e = leaders[e]
		}
		return e
	}
	nested := map[*element]bool{}
	for _, e := range states {
		if outer := owner(e); leaders[outer] != nil && leader(outer) != leader(e) {
			leaders[leader(e)], nested[e] = leader(outer), true
			outer.owned["subvertex"] = append(outer.owned["subvertex"], e)
		}
	}
	for _, e := range transitions {
		if from, to := t.target(e, "source"), t.target(e, "target"); leaders[from] != nil && leaders[to] != nil {
			leaders[leader(from)] = leader(to)
		}
	}
	machines := map[*element]*element{}
	for _, e := range states {
		if nested[e] {
			continue
		}
		if machines[leader(e)] == nil {
			machines[leader(e)] = t.inventMachine(e, owner(e))
		}
		top := machines[leader(e)].owned["top"][0]
		top.owned["subvertex"] = append(top.owned["subvertex"], e)
	}
	for _, e := range transitions {
		if from := t.target(e, "source"); leaders[from] != nil {
			e.parent = machines[leader(from)]
		} else {
			t.ignore(e.line, "export the package that holds its source too", "a transition is left out, because it starts at no state of this file")
		}
	}
}

// inventMachine makes the machine around a state, named after the state's owner or else its package.
func (t *translator) inventMachine(state, owner *element) *element {
	context := cmp.Or(owner, state.parent.parent.parent)
	top := &element{kind: "CompositeState", line: state.line, owned: map[string][]*element{}}
	machine := &element{
		kind: "StateMachine", line: state.line, parent: context,
		texts: map[string]string{"name": context.name()}, owned: map[string][]*element{"top": {top}},
	}
	t.all = append(t.all, machine)
	return machine
}
