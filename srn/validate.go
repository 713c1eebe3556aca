package srn

import (
	"fmt"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/srn/internal/syntax"
)

// mostNodes bounds an expression written out in full, since shared parts can double its size at every level.
const mostNodes = 1_000_000

// dependence is the most that an expression may depend on.
type dependence uint8

const (
	ofParameters dependence = iota
	ofMarking
	ofState // the marking, rates and deadlock
)

// slot is a position in a net that holds an expression, or nil.
type slot struct {
	expr    *Expr
	allowed dependence
	// role and name describe the slot, as in "the guard of transition" and "repair".
	role, name string
	origin     Origin
}

// slots lists the expressions of the places, transitions and rewards.
func (n *Net) slots() []slot {
	var slots []slot
	for _, p := range n.Places {
		slots = append(slots, slot{p.Tokens, ofParameters, "the initial marking of place", p.Name, p.Origin})
	}
	for _, t := range n.Transitions {
		slots = append(slots, slot{t.Rate, ofMarking, "the rate or weight of transition", t.Name, t.Origin},
			slot{t.Guard, ofMarking, "the guard of transition", t.Name, t.Origin})
		for _, arc := range t.arcs() {
			slots = append(slots, slot{arc.Multiplicity, ofMarking, "a multiplicity of transition", t.Name, t.Origin})
		}
	}
	for _, r := range n.Rewards {
		slots = append(slots, slot{r.Value, ofState, "reward", r.Name, Origin{}})
	}
	return slots
}

func (t Transition) arcs() []Arc {
	return slices.Concat(t.Inputs, t.Outputs, t.Inhibitors)
}

func (o Origin) problem(code, message, cure string) diag.Diagnostic {
	return diag.Diagnostic{Code: code, Severity: diag.Error, Message: message, Element: o.Element, Position: o.Pos, Cure: cure}
}

// Validate lists what makes the net ill-formed: a name that is missing or used twice, an index that points
// nowhere, or an expression that is malformed, too large, or uses what its position does not allow.
// Parameters and rewards share their names; places and transitions each have their own.
func (n *Net) Validate() diag.List {
	v := validator{net: n}
	v.names()
	for _, p := range n.Parameters {
		v.expression(slot{p.Value, ofParameters, "parameter", p.Name, p.Origin})
	}
	for _, s := range n.slots() {
		v.expression(s)
	}
	for _, t := range n.Transitions {
		for _, arc := range t.arcs() {
			if !within(arc.Place, len(n.Places)) {
				v.fail(t.Origin, "transition "+t.Name+" has an arc to a place that does not exist", "")
			}
		}
	}
	for _, r := range n.Rewards {
		if r.Value == nil {
			v.fail(Origin{}, "reward "+r.Name+" has no value", "give it an expression")
		}
	}
	return v.errors
}

type validator struct {
	net    *Net
	errors diag.List
}

func (v *validator) fail(origin Origin, message, cure string) {
	v.errors = append(v.errors, origin.problem("input.invalid-net", message, cure))
}

func (v *validator) names() {
	s := v.net.scope()
	for i, p := range v.net.Places {
		v.name("place", s.places, i, p.Origin)
	}
	for i, t := range v.net.Transitions {
		v.name("transition", s.transitions, i, t.Origin)
	}
	for i, p := range v.net.Parameters {
		v.name("parameter", s.values, i, p.Origin)
	}
	for i := range v.net.Rewards {
		v.name("parameter or reward", s.values, len(v.net.Parameters)+i, Origin{})
	}
}

func (v *validator) name(kind string, space nameSpace, i int, origin Origin) {
	if name := space.names[i]; name == "" {
		v.fail(origin, "a "+kind+" has no name", "give it one")
	} else if space.index[name] != i {
		v.fail(origin, fmt.Sprintf("more than one %s is named %s", kind, name), "rename one of them")
	}
}

func (v *validator) expression(s slot) {
	if s.expr == nil {
		return
	}
	if fault := v.net.fault(s.expr, s.allowed); fault != "" {
		v.fail(s.origin, s.role+" "+s.name+" "+fault, "")
	}
}

// fault ends a sentence with the first thing that is wrong with an expression, or is empty.
func (n *Net) fault(e *Expr, allowed dependence) string {
	nodes := 0
	var visit func(e *Expr, depth int) string
	visit = func(e *Expr, depth int) string {
		if nodes++; nodes > mostNodes {
			return fmt.Sprintf("has more than %d parts", mostNodes)
		}
		if depth > syntax.MaxDepth {
			return fmt.Sprintf("is nested more than %d deep", syntax.MaxDepth)
		}
		fault := n.nodeFault(e, allowed)
		for i := 0; fault == "" && i < len(e.Args); i++ {
			fault = visit(e.Args[i], depth+1)
		}
		return fault
	}
	return visit(e, 1)
}

func (n *Net) nodeFault(e *Expr, allowed dependence) string {
	switch {
	case e == nil || e.Op > OpIf || !operationOf(e.Op).takes(len(e.Args)):
		return "has an operation that is unknown or has the wrong number of arguments"
	case e.Op == OpNumber && !finite(e.Value):
		return "holds a number that is not finite"
	case e.Op == OpTokens && !within(e.Index, len(n.Places)):
		return "counts a place that does not exist"
	case e.Op == OpParameter && !within(e.Index, len(n.Parameters)):
		return "uses a parameter that does not exist"
	case e.Op == OpRate && (!within(e.Index, len(n.Transitions)) || n.Transitions[e.Index].Immediate):
		return "uses the rate of something that is not a timed transition"
	case e.Op == OpTokens && allowed < ofMarking:
		return "counts the tokens in " + n.Places[e.Index].Name + ", but may use only numbers and parameters"
	case (e.Op == OpRate || e.Op == OpDeadlock) && allowed < ofState:
		return "uses rate or deadlock, which only a reward may do"
	}
	return ""
}

func within(index, length int) bool { return 0 <= index && index < length }
