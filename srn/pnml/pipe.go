package pnml

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/cebam/cebam/internal/xmltext"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/internal/assemble"
	"github.com/cebam/cebam/srn/internal/syntax"
)

// pipe holds what PIPE and Storm add to a net.
type pipe struct {
	// definition finds a named rate or marking by its id or name.
	definition map[string]*xmltext.Node
	// parameter gives the number of each definition that does not depend on the marking.
	parameter map[*xmltext.Node]int
	// capacities are 0 for a place without one.
	capacities []int
	placeNamed map[string]int
	// colour is the one kind of token that the net uses.
	colour string
}

// pipeAttribute finds an attribute of PIPE's toolspecific elements.
func pipeAttribute(n *xmltext.Node, key string) string {
	for _, tool := range assemble.Children(n, "toolspecific") {
		if value := attribute(tool, key); value != "" {
			return value
		}
	}
	return ""
}

func definitionName(n *xmltext.Node) string { return cmp.Or(attribute(n, "name"), attribute(n, "id")) }

func (r *reader) declareDefinitions() {
	r.definition, r.parameter, r.placeNamed = map[string]*xmltext.Node{}, map[*xmltext.Node]int{}, map[string]int{}
	for i, p := range r.Net.Places {
		r.placeNamed[p.Name] = i
	}
	for _, n := range r.definitions {
		for _, key := range []string{attribute(n, "id"), attribute(n, "name")} {
			if other := r.definition[key]; other != nil && other != n {
				r.Fail(n.Pos, "input.duplicate-id", "more than one definition is called "+key, "rename one of them")
			} else if key != "" {
				r.definition[key] = n
			}
		}
		if !strings.Contains(attribute(n, "expression"), "#") {
			r.parameter[n] = len(r.Net.Parameters)
			r.AddParameter(definitionName(n), false, n.Pos)
		}
	}
}

func (r *reader) readDefinitions() {
	for _, n := range r.definitions {
		if i, found := r.parameter[n]; found {
			r.Net.Parameters[i].Value = r.formula(n, attribute(n, "expression"), "definition "+definitionName(n))
		}
	}
}

// defined gives the value of a definition that an element uses.
func (r *reader) defined(user *xmltext.Node, name, role string) *srn.Expr {
	n := r.definition[name]
	if n == nil {
		r.Fail(user.Pos, "input.reference", role+" is "+name+", which the net does not define", "add the definition, or write a number")
		return nil
	}
	if i, found := r.parameter[n]; found {
		return srn.Param(i)
	}
	return r.formula(n, attribute(n, "expression"), "definition "+definitionName(n))
}

// placeFunction matches #(place), #(place, colour) and cap(place).
var placeFunction = regexp.MustCompile(`(#|\bcap)\s*\(([^(),]*)(?:,([^()]*))?\)`)

// formula reads an expression of PIPE, in which every division is real.
func (r *reader) formula(n *xmltext.Node, text, role string) *srn.Expr {
	if value, err := strconv.ParseUint(text, 10, 31); err == nil {
		return srn.Number(float64(value))
	}
	text = placeFunction.ReplaceAllStringFunc(text, func(call string) string {
		parts := placeFunction.FindStringSubmatch(call)
		place, found := r.placeOf(n, strings.TrimSpace(parts[2]), role)
		r.useColour(n, parts[3], role)
		switch {
		case !found:
			return "1"
		case parts[1] == "cap":
			return strconv.Itoa(r.capacities[place])
		}
		return "#" + syntax.InQuotes(r.Net.Places[place].Name)
	})
	return r.Foreign(assemble.Notation{}, assemble.Source{Text: text, At: n.Pos, Role: role})
}

// placeOf finds a place by its id or its name, since the versions of PIPE differ in which they mean.
func (r *reader) placeOf(n *xmltext.Node, key, role string) (place int, found bool) {
	place, found = r.placeNamed[key]
	switch node := r.byID[key]; {
	case node != nil && node.Name.Local == "place":
		if found && place != r.index[node] {
			r.Fail(n.Pos, "input.ambiguous", fmt.Sprintf("%s uses %s, which is the name of one place and the id of %s", role, key, describe(node)),
				"rename the place, so that no name is the id of another")
		}
		return r.index[node], true
	case !found:
		r.Fail(n.Pos, "input.unknown-place", role+" uses "+key+", which is no place of the net", "name one of its places")
	}
	return place, found
}

func (r *reader) useColour(n *xmltext.Node, colour, role string) {
	colour = strings.TrimSpace(colour)
	if r.colour = cmp.Or(r.colour, colour); colour != "" && colour != r.colour {
		r.Coloured(n.Pos, fmt.Sprintf("%s uses tokens of kind %s beside those of kind %s", role, colour, r.colour))
	}
}

// count reads a label such as "2" or "Default,2". It is nil if the label is absent or empty.
func (r *reader) count(label *xmltext.Node, role string) *srn.Expr {
	if isOpaque(label) {
		r.Fail(label.Pos, "input.unsupported", role+" is not in one text or value element", "write it as <text>2</text>")
	}
	if content(label) == "" {
		return nil
	}
	fields := splitFields(content(label))
	if len(fields) == 1 {
		return r.wholeFormula(label, fields[0], role)
	}
	var terms []*srn.Expr
	for ; len(fields) > 0; fields = fields[2:] {
		if _, err := strconv.Atoi(fields[0]); err == nil || len(fields) == 1 {
			r.Fail(label.Pos, "input.bad-value", fmt.Sprintf("%s is %.40q", role, content(label)), "write a count such as 2 or Default,2")
			return nil
		}
		if term := r.wholeFormula(label, fields[1], role); !assemble.IsNumber(term, 0) {
			r.useColour(label, fields[0], role)
			terms = append(terms, term)
		}
	}
	return srn.Apply(srn.OpAdd, terms...)
}

func (r *reader) wholeFormula(label *xmltext.Node, text, role string) *srn.Expr {
	e := r.formula(label, text, role)
	if e.Op == srn.OpNumber && (e.Value < 0 || e.Value > math.MaxInt32 || e.Value != math.Trunc(e.Value)) {
		r.Fail(label.Pos, "input.bad-value", fmt.Sprintf("%s is %.40s", role, text), fmt.Sprintf("write a whole number from 0 to %d", math.MaxInt32))
	}
	return e
}

// splitFields splits at the commas that are outside parentheses.
func splitFields(text string) []string {
	var fields []string
	depth, start := 0, 0
	for i, c := range text + "," {
		switch {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case c == ',' && depth == 0 || i == len(text):
			fields = append(fields, strings.TrimSpace(text[start:i]))
			start = i + 1
		}
	}
	return fields
}
