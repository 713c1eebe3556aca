package pnml

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/xmltext"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/internal/assemble"
)

func hasTiming(n *xmltext.Node) bool { return child(n, "rate") != nil || child(n, "timed") != nil }

// readTiming completes the transitions, which have their arcs.
func (r *reader) readTiming(net *xmltext.Node) {
	stochastic := slices.ContainsFunc(r.transitions, hasTiming)
	ours := slices.ContainsFunc(r.transitions, func(n *xmltext.Node) bool { return r.own(n) != nil })
	if !stochastic && !ours && len(r.transitions) > 0 {
		r.Report(diag.Note, net.Pos, "input.untimed", "the net states no rates, so it has markings but no measures",
			"convert it to a .srn file and give each transition its rate there")
	}
	for i, n := range r.transitions {
		switch t, own := &r.Net.Transitions[i], r.own(n); {
		case own != nil:
			r.ownTransition(own, t)
		case ours && !hasTiming(n):
			r.Fail(n.Pos, "input.incomplete", "transition "+t.Name+" has no timing, though others have", "give it a toolspecific element like theirs")
		case stochastic:
			r.timing(n, t)
		}
	}
	r.checkPriorities()
}

func (r *reader) timing(n *xmltext.Node, t *srn.Transition) {
	t.Immediate = !r.flag(n, "timed")
	t.Rate = r.rate(n, t)
	if t.Immediate {
		t.Priority, _ = r.priority(n)
		r.CheckWeight(t)
	} else if r.flag(n, "infiniteServer") {
		r.Serve(t, nil)
	}
}

func (r *reader) rate(n *xmltext.Node, t *srn.Transition) *srn.Expr {
	label, role := child(n, "rate"), "the rate or weight of transition "+t.Name
	text := content(label)
	switch name := pipeAttribute(n, "rateDefinition"); {
	case name != "" || r.definition[text] != nil:
		return r.defined(n, cmp.Or(name, text), role)
	case text != "":
		return r.formula(label, text, role)
	case t.Immediate && !isOpaque(label):
		r.Report(diag.Warning, n.Pos, "input.incomplete", "transition "+t.Name+" states no rate, and is taken as immediate with weight 1",
			"give it the labels timed and rate")
	default:
		r.Fail(n.Pos, "input.incomplete", "transition "+t.Name+" has no rate", "give it one")
	}
	return nil
}

// flag reads a label that is false if it is absent.
func (r *reader) flag(n *xmltext.Node, tag string) bool {
	label := child(n, tag)
	text := assemble.Word(content(label))
	if label != nil && text != "true" && text != "false" {
		r.Fail(label.Pos, "input.bad-value", fmt.Sprintf("the label %s of %s is %.40q", tag, describe(n), text), "write true or false")
	}
	return text == "true"
}

func (r *reader) priority(n *xmltext.Node) (priority int, stated bool) {
	label := child(n, "priority")
	if label == nil {
		return 0, false
	}
	return r.integer(label, content(label), "the priority of "+describe(n)), true
}

// checkPriorities refuses priorities that would order transitions which race here.
func (r *reader) checkPriorities() {
	var first *xmltext.Node
	var level int
	for i, n := range r.transitions {
		if r.Net.Transitions[i].Immediate {
			continue
		}
		switch priority, stated := r.priority(n); {
		case stated && first == nil:
			first, level = n, priority
		case stated && priority != level:
			r.Fail(n.Pos, "input.unsupported",
				fmt.Sprintf("%s has priority %d and %s has %d, but only immediate transitions can have priorities", describe(n), priority, describe(first), level),
				"give all timed transitions one priority, and order them with inhibitor arcs")
		}
	}
}
