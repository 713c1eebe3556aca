package text

import (
	"fmt"
	"slices"

	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/internal/syntax"
)

var (
	arcKinds = []string{"in", "out", "inhibit"}
	details  = append([]string{"rate", "weight", "priority", "guard", "origin"}, arcKinds...)
)

// owner is the latest declaration, to which details belong.
type owner struct {
	keyword   string
	given     []string
	setOrigin func(srn.Origin)
}

// misfit says why a detail does not belong here, or is empty.
func (o owner) misfit(detail string) (message, cure string) {
	switch {
	case slices.Contains(o.given, detail):
		return detail + " is given twice", "remove one of the two"
	case detail == "origin" && o.setOrigin == nil:
		return "this origin belongs to nothing", "move it below its parameter, place or transition"
	case detail != "origin" && o.keyword != "timed" && o.keyword != "immediate":
		return fmt.Sprintf("%q belongs to no transition", detail), "move it below a line that starts with timed or immediate"
	case detail == "rate" && o.keyword == "immediate":
		return "an immediate transition has no rate", "write weight, or make the transition timed"
	case detail == "weight" && o.keyword == "timed":
		return "a timed transition has no weight", "write rate, or make the transition immediate"
	}
	return "", ""
}

func (r *reader) detail(l *line, keyword syntax.Token) {
	if message, cure := r.owner.misfit(keyword.Text); message != "" {
		// Below a line that was not understood, that line's error says it all.
		l.failed = l.failed || r.owner.keyword != "" && !slices.Contains(keywords, r.owner.keyword)
		l.fail(keyword.Column, message, cure)
		return
	}
	i := len(r.net.Transitions) - 1
	if slices.Contains(arcKinds, keyword.Text) {
		r.arcs(l, i, keyword.Text)
		return
	}
	r.owner.given = append(r.owner.given, keyword.Text)
	switch keyword.Text {
	case "rate", "weight":
		r.later(l, func(e *srn.Expr) { r.net.Transitions[i].Rate = e })
	case "guard":
		r.later(l, func(e *srn.Expr) { r.net.Transitions[i].Guard = e })
	case "priority":
		r.priority(l, &r.net.Transitions[i])
	case "origin":
		origin, set := l.origin(), r.owner.setOrigin
		r.origins = append(r.origins, func() { set(origin) })
	}
}

func (r *reader) priority(l *line, t *srn.Transition) {
	at := l.at(l.peek().Column)
	if t.Priority = l.integer(); t.Priority != 0 && !t.Immediate {
		r.warn(at, "the priority of timed transition "+syntax.Quote(t.Name)+" has no effect", "use a guard or an inhibitor arc instead")
	}
}

func (r *reader) arcs(l *line, transition int, kind string) {
	for more := true; more; more = l.accept(",") {
		place := l.name()
		var multiplicity *source
		if l.accept(":") {
			multiplicity = new(l.source(true))
		}
		if l.failed {
			return
		}
		r.links = append(r.links, func() {
			arc := srn.Arc{Place: r.placeNamed(place.Text, l.at(place.Column))}
			if multiplicity != nil {
				arc.Multiplicity = r.expression(*multiplicity)
			}
			addArc(&r.net.Transitions[transition], kind, arc)
		})
	}
	if !l.done() {
		l.unexpected("a comma or a colon", `write arcs as in: `+kind+` Up, Spare: 2, "name with spaces"`)
	}
}

func addArc(t *srn.Transition, kind string, arc srn.Arc) {
	switch kind {
	case "in":
		t.Inputs = append(t.Inputs, arc)
	case "out":
		t.Outputs = append(t.Outputs, arc)
	default:
		t.Inhibitors = append(t.Inhibitors, arc)
	}
}

func (l *line) origin() srn.Origin {
	var o srn.Origin
	for !l.done() {
		switch field := l.take(); field.Text {
		case "element":
			o.Element = l.name().Text
		case "id":
			o.ID = l.name().Text
		case "file":
			o.Pos.File = l.name().Text
		case "line":
			o.Pos.Line = l.integer()
		case "column":
			o.Pos.Column = l.integer()
		default:
			l.fail(field.Column, fmt.Sprintf("an origin has no field %s", field), "use element, id, file, line or column")
		}
	}
	return o
}
