package assemble

import (
	"maps"
	"slices"

	"github.com/cebam/cebam/srn"
)

// IsNumber reports whether an expression is exactly the given number.
func IsNumber(e *srn.Expr, value float64) bool {
	return e != nil && e.Op == srn.OpNumber && e.Value == value
}

// OrNil leaves out an expression that only states its default.
func OrNil(e *srn.Expr, usual float64) *srn.Expr {
	if IsNumber(e, usual) {
		return nil
	}
	return e
}

// Serve multiplies the rate of a transition, whose arcs are complete, by the number of its busy servers.
// Nil stands for infinitely many servers.
func (b *Builder) Serve(t *srn.Transition, servers *srn.Expr) {
	if IsNumber(servers, 1) {
		return
	}
	limits := degrees(t)
	if servers != nil {
		limits = slices.Insert(limits, 0, servers)
	}
	switch {
	case len(limits) == 0:
		b.Fail(t.Origin.Pos, "input.ambiguous",
			"transition "+t.Name+" has infinitely many servers and no input place, so its rate has no bound", "give it one server")
	case t.Rate == nil || IsNumber(t.Rate, 1):
		t.Rate = srn.Apply(srn.OpMin, limits...)
	default:
		t.Rate = srn.Apply(srn.OpMul, t.Rate, srn.Apply(srn.OpMin, limits...))
	}
}

// degrees gives, for each input place, how many firings its tokens allow.
func degrees(t *srn.Transition) []*srn.Expr {
	var limits []*srn.Expr
	inputs := Totals(t.Inputs)
	for _, place := range slices.Sorted(maps.Keys(inputs)) {
		taken := inputs[place]
		quotient := srn.Apply(srn.OpFloor, srn.Apply(srn.OpDiv, srn.Tokens(place), taken))
		switch {
		case IsNumber(taken, 0):
		case IsNumber(taken, 1):
			limits = append(limits, srn.Tokens(place))
		case taken.Op == srn.OpNumber:
			limits = append(limits, quotient)
		default:
			// An arc that takes nothing sets no limit.
			infinity := srn.Apply(srn.OpDiv, srn.Number(1), srn.Number(0))
			limits = append(limits, srn.Apply(srn.OpIf, srn.Apply(srn.OpGt, taken, srn.Number(0)), quotient, infinity))
		}
	}
	return limits
}

// Totals adds up the multiplicities of the arcs of each place.
func Totals(arcs []srn.Arc) map[int]*srn.Expr {
	totals := map[int]*srn.Expr{}
	for _, arc := range arcs {
		term := arc.Multiplicity
		if term == nil {
			term = srn.Number(1)
		}
		switch sum := totals[arc.Place]; {
		case sum == nil:
			totals[arc.Place] = term
		case sum.Op == srn.OpNumber && term.Op == srn.OpNumber:
			totals[arc.Place] = srn.Number(sum.Value + term.Value)
		default:
			totals[arc.Place] = srn.Apply(srn.OpAdd, sum, term)
		}
	}
	return totals
}
