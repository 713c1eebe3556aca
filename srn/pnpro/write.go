package pnpro

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/internal/assemble"
)

// Write writes a net as a project with the same Markov chain. Names that GreatSPN does not accept are changed, and
// rewards are only listed in a text box. It writes nothing, and the error is a [diag.List], if the net is not valid
// or the format cannot state it.
func Write(w io.Writer, net *srn.Net) error {
	if err := net.Validate().Err(); err != nil {
		return err
	}
	if _, err := (&srn.Net{Parameters: net.Parameters}).Values(); err != nil {
		return err
	}
	doc := etree.NewDocument()
	doc.CreateProcInst("xml", `version="1.0" encoding="UTF-8"`)
	out := writer{net: withLegalNames(net), sorts: map[int]sort{}, counting: map[int]bool{}}
	out.write(doc.CreateElement("project"))
	if out.problems != nil {
		return out.problems
	}
	doc.Indent(2)
	_, err := doc.WriteTo(w)
	return err
}

type writer struct {
	net          *srn.Net
	nodes, edges *etree.Element
	// sorts and counting are about parameters.
	sorts    map[int]sort
	counting map[int]bool
	// priorities are those of the immediate transitions, in order. GreatSPN's start at 1.
	priorities []int
	tooLarge   bool
	problems   diag.List
}

func (w *writer) refuse(origin srn.Origin, message, cure string) {
	w.problems = append(w.problems, diag.Diagnostic{
		Code: "input.unsupported", Severity: diag.Error, Element: origin.Element, Position: origin.Pos, Message: message, Cure: cure,
	})
}

func (w *writer) write(project *etree.Element) {
	project.CreateAttr("name", w.net.Name)
	project.CreateAttr("version", "121")
	page := project.CreateElement("gspn")
	page.CreateAttr("name", w.net.Name)
	w.nodes, w.edges = page.CreateElement("nodes"), page.CreateElement("edges")
	w.survey()
	for i, p := range w.net.Parameters {
		position(w.parameter(i, p), margin, margin+i*lineStep)
	}
	var places, transitions []*etree.Element
	for _, p := range w.net.Places {
		places = append(places, w.place(p))
	}
	for _, t := range w.net.Transitions {
		transitions = append(transitions, w.transition(t))
	}
	layOut(w.net, places, transitions)
	w.rewards()
	if w.tooLarge {
		w.refuse(srn.Origin{}, "an expression of the net is too large for a PNPRO file", "write the net as .srn or .pnml")
	}
}

func (w *writer) survey() {
	for _, p := range w.net.Places {
		w.markCounting(p.Tokens)
	}
	for _, t := range w.net.Transitions {
		for _, arc := range slices.Concat(t.Inputs, t.Outputs) {
			w.markCounting(arc.Multiplicity)
		}
		if t.Immediate {
			w.priorities = append(w.priorities, t.Priority)
		}
	}
	slices.Sort(w.priorities)
	w.priorities = slices.Compact(w.priorities)
}

func (w *writer) node(tag, name string) *etree.Element {
	element := w.nodes.CreateElement(tag)
	element.CreateAttr("name", name)
	return element
}

func (w *writer) parameter(i int, p srn.Parameter) *etree.Element {
	kind := "REAL"
	if w.sortOf(i) == integer {
		kind = "INTEGER"
	}
	if p.Value == nil {
		template := w.node("template", p.Name)
		template.CreateAttr("type", kind)
		return template
	}
	constant := w.node("constant", p.Name)
	constant.CreateAttr("consttype", kind)
	constant.CreateAttr("value", w.term(p.Value).asNumber().text)
	return constant
}

func (w *writer) place(p srn.Place) *etree.Element {
	place := w.node("place", p.Name)
	if p.Tokens != nil {
		place.CreateAttr("marking", w.count(p.Tokens, p.Origin, "the marking of place "+p.Name))
	}
	return place
}

// count writes a number of tokens. Rounding gives it GreatSPN's integer type, and changes no value that is a count.
func (w *writer) count(e *srn.Expr, origin srn.Origin, role string) string {
	t := w.term(e).asNumber()
	if e.Op == srn.OpNumber && (t.sort != integer || e.Value < 0) {
		w.refuse(origin, fmt.Sprintf("%s is %v, which is no count of tokens", role, e.Value), "make it a whole number from 0")
	}
	if t.sort != integer {
		t = call("Round", integer, t)
	}
	return t.text
}

func (w *writer) transition(t srn.Transition) *etree.Element {
	element := w.node("transition", t.Name)
	w.flows(t, "INPUT", t.Inputs)
	w.flows(t, "OUTPUT", t.Outputs)
	conditions := w.inhibitors(t)
	if t.Guard != nil {
		conditions = append(conditions, t.Guard)
	}
	speed := w.term(cmp.Or(t.Rate, srn.Number(1))).asNumber()
	if strings.Trim(speed.text, "-()") == "0" {
		// Other tools refuse a rate of zero, or take such a weight for an open choice.
		speed, conditions = literal(1), []*srn.Expr{srn.Number(0)}
	}
	if t.Immediate {
		rank, _ := slices.BinarySearch(w.priorities, t.Priority)
		element.CreateAttr("type", "IMM")
		element.CreateAttr("weight", speed.text)
		element.CreateAttr("priority", strconv.Itoa(rank+1))
	} else {
		element.CreateAttr("type", "EXP")
		element.CreateAttr("delay", speed.text)
		element.CreateAttr("nservers", "1")
	}
	if len(conditions) > 0 {
		element.CreateAttr("guard", w.term(srn.Apply(srn.OpAnd, conditions...)).text)
	}
	return element
}

// flows merges parallel arcs, which the editor does not allow.
func (w *writer) flows(t srn.Transition, kind string, arcs []srn.Arc) {
	totals := assemble.Totals(arcs)
	for _, place := range slices.Sorted(maps.Keys(totals)) {
		if !assemble.IsNumber(totals[place], 0) {
			w.arc(t, kind, place, totals[place])
		}
	}
}

// inhibitors gives conditions for the arcs that are parallel or might have multiplicity 0, and writes the others.
func (w *writer) inhibitors(t srn.Transition) []*srn.Expr {
	var conditions []*srn.Expr
	drawn := map[int]bool{}
	for _, arc := range t.Inhibitors {
		limit := cmp.Or(arc.Multiplicity, srn.Number(1))
		if limit.Op == srn.OpNumber && limit.Value != 0 && !drawn[arc.Place] {
			drawn[arc.Place] = true
			w.arc(t, "INHIBITOR", arc.Place, limit)
			continue
		}
		below := srn.Apply(srn.OpLt, srn.Tokens(arc.Place), limit)
		conditions = append(conditions, srn.Apply(srn.OpOr, srn.Apply(srn.OpEq, limit, srn.Number(0)), below))
	}
	return conditions
}

func (w *writer) arc(t srn.Transition, kind string, place int, multiplicity *srn.Expr) {
	tail, head := w.net.Places[place].Name, t.Name
	if kind == "OUTPUT" {
		tail, head = head, tail
	}
	arc := w.edges.CreateElement("arc")
	arc.CreateAttr("tail", tail)
	arc.CreateAttr("head", head)
	arc.CreateAttr("kind", kind)
	if !assemble.IsNumber(multiplicity, 1) {
		arc.CreateAttr("mult", w.count(multiplicity, t.Origin, "a multiplicity of transition "+t.Name))
	}
}

// rewards keeps the rewards for a person to read, since they are no part of a net in GreatSPN.
func (w *writer) rewards() {
	if len(w.net.Rewards) == 0 {
		return
	}
	lines := []string{"Rewards, in the notation of cebam:"}
	for _, reward := range w.net.Rewards {
		lines = append(lines, legal(reward.Name)+" = "+w.net.Format(reward.Value))
	}
	box := w.node("text-box", "__rewards")
	position(box, margin, margin+len(w.net.Parameters)*lineStep)
	box.CreateAttr("width", strconv.Itoa(2*columnStep-margin))
	box.CreateAttr("height", strconv.Itoa(len(lines)*lineStep))
	box.SetText(strings.Join(lines, "\n"))
}
