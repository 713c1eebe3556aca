package cspl

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/cebam/cebam/srn"
)

var zero, one = srn.Number(0), srn.Number(1)

func (t *translator) addTransitions() {
	var priorities []int
	for _, tr := range t.net.Transitions {
		if tr.Immediate {
			priorities = append(priorities, tr.Priority)
		}
	}
	slices.Sort(priorities)
	priorities = slices.Compact(priorities)
	for i, tr := range t.net.Transitions {
		name := t.transitionNames[i]
		// Ranks from 1 keep the order, and put every immediate transition above the timed ones.
		calls := t.declaration(tr, name, slices.Index(priorities, tr.Priority)+1)
		if terms := guardTerms(tr); len(terms) > 0 {
			guard := t.addFunction("int", "guard_"+name, t.condition(srn.Apply(srn.OpAnd, terms...)).text, "The guard of "+tr.Name)
			calls = append(calls, call{"guard", []string{guard}})
		}
		calls = slices.Concat(calls,
			t.arcs("iarc", name, merge(tr.Inputs, srn.OpAdd)),
			t.arcs("oarc", name, merge(tr.Outputs, srn.OpAdd)),
			t.arcs("harc", name, fixedInhibitors(tr)))
		t.Transitions = append(t.Transitions, transition{name, describe(tr.Name, tr.Origin), calls})
	}
}

func (t *translator) declaration(tr srn.Transition, name string, rank int) []call {
	var calls []call
	family, noun := "rate", "rate"
	if tr.Immediate {
		calls = []call{{Function: "imm"}, {"priority", []string{strconv.Itoa(rank)}}}
		family, noun = "prob", "weight"
	}
	rate := cmp.Or(tr.Rate, one)
	if isPositive(rate) {
		return append(calls, call{family + "val", []string{t.real(rate).text}})
	}
	if value, ok := t.constant(rate); ok && (value < 0 || !isFinite(value)) {
		t.failf("the %s of %s is %g, but must be finite and not negative", noun, tr.Name, value)
	}
	function := t.addFunction("double", noun+"_"+name, t.real(rate).text, fmt.Sprintf("The %s of %s", noun, tr.Name))
	return append(calls, call{family + "fun", []string{function}})
}

// arcs makes the calls for one kind of arc: iarc, oarc or harc, with m before it for a constant multiplicity
// and v for one that varies.
func (t *translator) arcs(kind, transition string, arcs []srn.Arc) []call {
	var calls []call
	for i, arc := range arcs {
		place := t.place(arc.Place)
		what := fmt.Sprintf("the multiplicity between %s and %s", transition, t.placeNames[arc.Place])
		switch m := arc.Multiplicity; {
		case m.Op != srn.OpNumber:
			function := t.addFunction("int", fmt.Sprintf("%s%d_%s", kind, i+1, transition), t.count(m, what), "Gives "+what)
			calls = append(calls, call{"v" + kind, []string{place, function}})
		case m.Value == 1:
			calls = append(calls, call{kind, []string{place}})
		case m.Value != 0:
			calls = append(calls, call{"m" + kind, []string{place, t.count(m, what)}})
		}
	}
	return calls
}

// addAssertion makes SPNP stop at a computed multiplicity that is no number of tokens, rather than round it.
func (t *translator) addAssertion() {
	var faults []*srn.Expr
	for _, tr := range t.net.Transitions {
		for _, arc := range slices.Concat(tr.Inputs, tr.Outputs) {
			if m := arc.Multiplicity; len(m.Places()) > 0 && m.Op != srn.OpTokens {
				faults = append(faults, srn.Apply(srn.OpAnd, concession(tr), notACount(m)))
			}
		}
	}
	if len(faults) > 0 {
		t.Invalid = t.condition(srn.Apply(srn.OpOr, faults...)).text
	}
}

// merge joins the arcs of each place by a sum or a minimum, and makes every multiplicity explicit.
func merge(arcs []srn.Arc, op srn.Op) []srn.Arc {
	var merged []srn.Arc
	for _, arc := range arcs {
		m := cmp.Or(arc.Multiplicity, one)
		i := slices.IndexFunc(merged, func(a srn.Arc) bool { return a.Place == arc.Place })
		if i < 0 {
			merged = append(merged, srn.Arc{Place: arc.Place, Multiplicity: m})
			continue
		}
		switch first := merged[i].Multiplicity; {
		case first.Op != srn.OpNumber || m.Op != srn.OpNumber:
			m = srn.Apply(op, first, m)
		case op == srn.OpMin:
			m = srn.Number(min(first.Value, m.Value))
		default:
			m = srn.Number(first.Value + m.Value)
		}
		merged[i].Multiplicity = m
	}
	return merged
}

func isPositive(e *srn.Expr) bool { return e.Op == srn.OpNumber && e.Value > 0 }

func varies(arc srn.Arc) bool { return arc.Multiplicity != nil && arc.Multiplicity.Op != srn.OpNumber }

// fixedInhibitors are the inhibitor arcs that are left to SPNP: those of a constant multiplicity other than zero.
func fixedInhibitors(tr srn.Transition) []srn.Arc {
	return merge(slices.DeleteFunc(slices.Clone(tr.Inhibitors), func(arc srn.Arc) bool {
		return varies(arc) || cmp.Or(arc.Multiplicity, one).Value == 0
	}), srn.OpMin)
}

func isBelow(arc srn.Arc) *srn.Expr {
	return srn.Apply(srn.OpLt, srn.Tokens(arc.Place), arc.Multiplicity)
}

// guardTerms are the conditions for firing that the arcs given to SPNP do not express.
func guardTerms(tr srn.Transition) []*srn.Expr {
	var terms []*srn.Expr
	if tr.Guard != nil {
		terms = append(terms, tr.Guard)
	}
	for _, arc := range tr.Inhibitors {
		if varies(arc) {
			terms = append(terms, srn.Apply(srn.OpOr, srn.Apply(srn.OpEq, arc.Multiplicity, zero), isBelow(arc)))
		}
	}
	if tr.Rate != nil && !isPositive(tr.Rate) {
		terms = append(terms, srn.Apply(srn.OpNe, tr.Rate, zero))
	}
	return terms
}

// concession is the whole condition for firing, priorities aside. It takes the place of SPNP's enabled and rate,
// whose answers are not known for a marking that is being built or that the halting condition has stopped.
func concession(tr srn.Transition) *srn.Expr {
	var terms []*srn.Expr
	for _, arc := range merge(tr.Inputs, srn.OpAdd) {
		terms = append(terms, srn.Apply(srn.OpGe, srn.Tokens(arc.Place), arc.Multiplicity))
	}
	for _, arc := range fixedInhibitors(tr) {
		terms = append(terms, isBelow(arc))
	}
	return srn.Apply(srn.OpAnd, append(terms, guardTerms(tr)...)...)
}
