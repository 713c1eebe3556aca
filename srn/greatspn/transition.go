package greatspn

import (
	"fmt"

	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/internal/assemble"
)

const (
	// The kinds of transition that are no priority group.
	exponential = 0
	general     = 127
	// inDefinitions is the rate of a transition whose expression is in the .def file.
	inDefinitions = -510
	// From firstCode on, GreatSPN may use a multiplicity or a number of servers to refer to a parameter.
	firstCode = 20000
)

func (r *reader) transition() {
	l := r.next("a transition", 5)
	t := srn.Transition{Name: l.name(), Origin: srn.Origin{Pos: l.at}}
	rate, servers, kind := r.number(l, 1), r.integer(l, 2), r.integer(l, 3)
	if !r.lost && (kind == general || servers < 0) {
		r.Fail(l.at, "input.unsupported", "transition "+t.Name+" has a deterministic, general or load-dependent delay",
			"make it exponential or immediate")
		// Such a transition may have more lines, so the rest cannot be read.
		r.lost = true
	}
	t.Inputs = r.arcs(l, 4)
	t.Outputs = r.arcs(r.next("the number of output arcs", 1), 0)
	t.Inhibitors = r.arcs(r.next("the number of inhibitor arcs", 1), 0)
	if r.lost {
		return
	}
	if l.hasText() {
		r.Coloured(l.at, "transition "+t.Name+" has a guard, which this format keeps for colours")
	}
	t.Rate = r.rate(l, rate)
	switch {
	case servers >= firstCode || servers != 1 && rate == inDefinitions:
		r.Fail(l.at, "input.ambiguous", fmt.Sprintf("it is not certain what %d in the field for servers means for the rate of transition %s", servers, t.Name),
			"give it one server, or use the PNPRO file")
	case kind == exponential && servers == 0:
		r.Serve(&t, nil)
	case kind == exponential:
		r.Serve(&t, srn.Number(float64(servers)))
	case 0 < kind && kind <= len(r.priorities):
		t.Immediate, t.Priority = true, r.priorities[kind-1]
		r.CheckWeight(&t)
	default:
		r.Fail(l.at, "input.reference", fmt.Sprintf("transition %s is in priority group %d, which the net does not have", t.Name, kind),
			"save the net again from GreatSPN")
	}
	r.Net.Transitions = append(r.Net.Transitions, t)
}

func (r *reader) rate(l line, rate float64) *srn.Expr {
	role := "the rate or weight of transition " + l.name()
	if rate != inDefinitions {
		return r.value(l, rate, r.rates, role)
	}
	source, found := r.formulas[len(r.Net.Transitions)+1]
	if !found {
		r.Fail(l.at, "input.incomplete", role+" should be in the .def file, but is not found", "keep the net's .def file beside it")
		return nil
	}
	source.Role = role
	return r.Foreign(notation, source)
}

func (r *reader) arcs(count line, field int) []srn.Arc {
	var arcs []srn.Arc
	r.repeat(count, field, func() {
		l := r.next("an arc", 3)
		multiplicity, place := r.integer(l, 0), r.integer(l, 1)
		// The sign only says how the arc is drawn.
		multiplicity = max(multiplicity, -multiplicity)
		switch {
		case place < 1 || place > len(r.Net.Places):
			r.lose(l, fmt.Sprintf("this arc joins place %d, which the net does not have", place))
		case l.hasText():
			r.Coloured(l.at, "this arc has a function of colours or of the marking")
		case multiplicity >= firstCode:
			r.Fail(l.at, "input.ambiguous", fmt.Sprintf("the multiplicity %d may be a count or stand for a parameter", multiplicity), "use the PNPRO file")
		}
		arcs = append(arcs, srn.Arc{Place: place - 1, Multiplicity: assemble.OrNil(srn.Number(float64(multiplicity)), 1)})
		r.repeat(l, 2, func() { r.next("a bend of an arc", 2) })
	})
	return arcs
}
