package reach

import (
	"reflect"
	"slices"

	"github.com/cebam/cebam/srn"
)

// Alike reports whether two nets differ at most in their rewards and in constant, positive factors of their rates.
// They then have the same markings and firings.
func Alike(a, b *srn.Net) bool {
	var units [2]*srn.Net
	for i, net := range []*srn.Net{a, b} {
		values, err := net.Values()
		if err != nil {
			return false
		}
		units[i], _ = withUnitRates(net, values)
	}
	return reflect.DeepEqual(units[0], units[1])
}

// withUnitRates returns a net without parameters or rewards, and the constant factor taken out of each timed
// transition's rate. A factor of 0 stays in, since it decides what is reachable.
func withUnitRates(net *srn.Net, values []float64) (unit *srn.Net, factors []float64) {
	unit = &srn.Net{Name: net.Name, Places: slices.Clone(net.Places), Transitions: slices.Clone(net.Transitions)}
	for i := range unit.Places {
		unit.Places[i].Tokens = bind(unit.Places[i].Tokens, values)
	}
	factors = make([]float64, len(unit.Transitions))
	for i := range unit.Transitions {
		t := &unit.Transitions[i]
		t.Guard, t.Rate, factors[i] = bind(t.Guard, values), bind(t.Rate, values), 1
		t.Inputs, t.Outputs, t.Inhibitors = bindArcs(t.Inputs, values), bindArcs(t.Outputs, values), bindArcs(t.Inhibitors, values)
		if t.Immediate || t.Rate == nil {
			continue
		}
		if factor, rest := split(t.Rate); isRate(factor) {
			factors[i], t.Rate = factor, rest
		}
	}
	return unit, factors
}

// split writes an expression without parameters as a constant times the rest.
func split(e *srn.Expr) (factor float64, rest *srn.Expr) {
	switch {
	case len(e.Places()) == 0:
		return e.Eval(nil, nil), srn.Number(1)
	case e.Op != srn.OpMul && e.Op != srn.OpDiv:
		return 1, e
	}
	factor, rest = 1, &srn.Expr{Op: e.Op}
	for i, arg := range e.Args {
		constant, varying := split(arg)
		if rest.Args = append(rest.Args, varying); e.Op == srn.OpDiv && i == 1 {
			factor /= constant
		} else {
			factor *= constant
		}
	}
	return factor, rest
}

// bind puts the values in place of the parameters.
func bind(e *srn.Expr, values []float64) *srn.Expr {
	switch {
	case e == nil:
		return nil
	case e.Op == srn.OpParameter:
		return srn.Number(values[e.Index])
	}
	bound := &srn.Expr{Op: e.Op, Value: e.Value, Index: e.Index}
	for _, arg := range e.Args {
		bound.Args = append(bound.Args, bind(arg, values))
	}
	return bound
}

func bindArcs(arcs []srn.Arc, values []float64) []srn.Arc {
	arcs = slices.Clone(arcs)
	for i := range arcs {
		arcs[i].Multiplicity = bind(arcs[i].Multiplicity, values)
	}
	return arcs
}

func usesRates(e *srn.Expr) bool {
	return e != nil && (e.Op == srn.OpRate || slices.ContainsFunc(e.Args, usesRates))
}
