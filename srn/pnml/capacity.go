package pnml

import (
	"fmt"
	"maps"
	"slices"

	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/internal/assemble"
)

func (r *reader) readCapacities() {
	r.capacities = make([]int, len(r.places))
	for i, n := range r.places {
		role := "the capacity of " + describe(n)
		capacity := r.count(child(n, "capacity"), role)
		if text := pipeAttribute(n, "capacity"); capacity == nil && text != "" {
			capacity = r.wholeFormula(n, text, role)
		}
		if capacity != nil && capacity.Op == srn.OpNumber {
			r.capacities[i] = int(capacity.Value)
		} else if capacity != nil {
			r.Fail(n.Pos, "input.bad-value", role+" is not a number", "write a whole number, or 0 for no limit")
		}
	}
}

// enforceCapacities disables each transition where its firing would overfill a place.
func (r *reader) enforceCapacities() {
	for i, p := range r.Net.Places {
		if capacity := r.capacities[i]; capacity > 0 && p.Tokens != nil && p.Tokens.Value > float64(capacity) {
			r.Fail(p.Origin.Pos, "input.bad-marking",
				fmt.Sprintf("place %s starts with %v tokens, but its capacity is %d", p.Name, p.Tokens.Value, capacity), "raise the capacity")
		}
	}
	for i := range r.Net.Transitions {
		t := &r.Net.Transitions[i]
		var conditions []*srn.Expr
		taken, given := assemble.Totals(t.Inputs), assemble.Totals(t.Outputs)
		for _, place := range slices.Sorted(maps.Keys(given)) {
			if r.capacities[place] > 0 {
				conditions = append(conditions, room(place, float64(r.capacities[place]), taken[place], given[place]))
			}
		}
		if len(conditions) > 0 && t.Guard != nil {
			conditions = append(conditions, t.Guard)
		}
		if len(conditions) > 0 {
			t.Guard = srn.Apply(srn.OpAnd, conditions...)
		}
	}
}

// room is the condition that a place is within its capacity after a firing.
func room(place int, capacity float64, taken, given *srn.Expr) *srn.Expr {
	if taken == nil {
		taken = srn.Number(0)
	}
	if taken.Op == srn.OpNumber && given.Op == srn.OpNumber {
		return srn.Apply(srn.OpLe, srn.Tokens(place), srn.Number(capacity+taken.Value-given.Value))
	}
	after := srn.Apply(srn.OpSub, srn.Apply(srn.OpAdd, srn.Tokens(place), given), taken)
	return srn.Apply(srn.OpLe, after, srn.Number(capacity))
}
