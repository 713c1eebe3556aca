package pnpro

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/antchfx/xmlquery"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/internal/assemble"
)

var notation = assemble.Notation{
	Operators:     map[string]string{"[": "(", "]": ")", "=": "==", "when": "when", "ever": "ever"},
	WholeDivision: true,
}

// Read reads the one net of a project. The net is valid, or else nil with errors.
func Read(file string, data []byte) (*srn.Net, diag.List) {
	r := reader{file: file, places: map[string]int{}, transitions: map[string]int{}}
	if project := r.XML(file, data, "project"); project != nil {
		if page := r.page(queryable(project)); page != nil {
			r.read(page)
		}
	}
	return r.Finish(file)
}

type reader struct {
	assemble.Builder
	file                string
	places, transitions map[string]int
	// links read expressions, which may use what is declared after them.
	links []func()
}

func (r *reader) page(project *xmlquery.Node) *xmlquery.Node {
	pages := xmlquery.Find(project, "gspn")
	switch len(pages) {
	case 0:
		r.Fail(r.at(project), "input.incomplete", "the project holds no Petri net", "add a net to it in GreatSPN")
	case 1:
		return pages[0]
	default:
		var names []string
		for _, page := range pages {
			names = append(names, attribute(page, "name"))
		}
		r.Fail(r.at(pages[1]), "input.ambiguous", fmt.Sprintf("the project holds %d nets: %.200s", len(pages), strings.Join(names, ", ")),
			"save a copy of the project with only the net that you mean")
	}
	return nil
}

func (r *reader) read(page *xmlquery.Node) {
	r.Net.Name = attribute(page, "name")
	for _, node := range xmlquery.Find(page, "nodes/*") {
		r.declare(node)
	}
	for _, edge := range xmlquery.Find(page, "edges/*") {
		r.arc(edge)
	}
	for _, link := range r.links {
		link()
	}
	if len(r.Net.Places) == 0 {
		r.Fail(r.at(page), "input.incomplete", "the net has no place", "add its places")
	}
}

func (r *reader) declare(n *xmlquery.Node) {
	name := attribute(n, "name")
	switch tag := n.Data; tag {
	case "place":
		r.place(n, name)
	case "transition":
		i := len(r.Net.Transitions)
		r.transitions[name] = i
		r.Net.Transitions = append(r.Net.Transitions, srn.Transition{Name: name, Origin: srn.Origin{Pos: r.at(n)}})
		r.links = append(r.links, func() { r.transition(n, &r.Net.Transitions[i]) })
	case "constant":
		r.constant(n, name)
	case "template":
		r.template(n, name)
	case "color-class", "color-var":
		r.Coloured(r.at(n), name+" declares colours")
	case "text-box":
	default:
		r.unknown(n)
	}
}

func (r *reader) unknown(n *xmlquery.Node) {
	r.Fail(r.at(n), "input.unsupported", "cebam does not know what the element "+n.Data+" means in a net", "remove it")
}

func (r *reader) place(n *xmlquery.Node, name string) {
	i := len(r.Net.Places)
	r.places[name] = i
	r.Net.Places = append(r.Net.Places, srn.Place{Name: name, Origin: srn.Origin{Pos: r.at(n)}})
	switch kind := attribute(n, "type"); {
	case attribute(n, "domain") != "":
		r.Coloured(r.at(n), "place "+name+" has a colour domain")
	case kind != "" && assemble.Word(kind) != "discrete":
		r.Fail(r.at(n), "input.unsupported", "place "+name+" is of type "+kind+", but cebam counts whole tokens", "make it discrete")
	default:
		r.links = append(r.links, func() {
			r.Net.Places[i].Tokens = r.count(n, attribute(n, "marking"), "the marking of place "+name)
		})
	}
}

// parameter declares a constant or template, and reports whether it is an integer.
func (r *reader) parameter(n *xmlquery.Node, name, kind string) bool {
	integer := assemble.Word(kind) == "integer"
	r.AddParameter(name, integer, r.at(n))
	if attribute(n, "domain") != "" {
		r.Coloured(r.at(n), name+" has a colour domain")
	} else if !integer && assemble.Word(kind) != "real" {
		r.Fail(r.at(n), "input.unsupported", fmt.Sprintf("%s %s is of type %q", n.Data, name, kind), "make it INTEGER or REAL")
	}
	return integer
}

func (r *reader) constant(n *xmlquery.Node, name string) {
	i, integer := len(r.Net.Parameters), r.parameter(n, name, attribute(n, "consttype"))
	source := assemble.Source{Text: attribute(n, "value"), At: r.at(n), Role: "the value of constant " + name, Real: !integer}
	r.links = append(r.links, func() { r.Net.Parameters[i].Value = r.Foreign(notation, source) })
}

func (r *reader) template(n *xmlquery.Node, name string) {
	r.parameter(n, name, attribute(n, "type"))
	if last := attribute(n, "last-binding"); last != "" {
		r.Report(diag.Note, r.at(n), "input.ignored",
			fmt.Sprintf("template %s was last bound to %.40s in GreatSPN, which is a remembered choice and not its value", name, last), "")
	}
}

// count reads an expression of tokens, which is nil if it is left out.
func (r *reader) count(n *xmlquery.Node, text, role string) *srn.Expr {
	if text == "" {
		return nil
	}
	return r.Foreign(notation, assemble.Source{Text: text, At: r.at(n), Role: role})
}

func (r *reader) arc(n *xmlquery.Node) {
	if n.Data != "arc" {
		r.unknown(n)
		return
	}
	tail, head, kind := attribute(n, "tail"), attribute(n, "head"), assemble.Word(attribute(n, "kind", "type"))
	what := fmt.Sprintf("the arc from %s to %s", cmp.Or(tail, "nowhere"), cmp.Or(head, "nowhere"))
	placeName, transitionName := tail, head
	if kind == "output" {
		placeName, transitionName = head, tail
	} else if kind != "input" && kind != "inhibitor" {
		r.Fail(r.at(n), "input.unsupported", fmt.Sprintf("%s is of kind %q", what, kind), "make it INPUT, OUTPUT or INHIBITOR")
		return
	}
	place, isPlace := r.places[placeName]
	transition, isTransition := r.transitions[transitionName]
	if !isPlace || !isTransition {
		r.Fail(r.at(n), "input.reference", fmt.Sprintf("%s is an %s arc, so %q must be a place and %q a transition of the net",
			what, kind, placeName, transitionName), "correct its tail, head or kind")
		return
	}
	t := &r.Net.Transitions[transition]
	arcs := map[string]*[]srn.Arc{"input": &t.Inputs, "output": &t.Outputs, "inhibitor": &t.Inhibitors}[kind]
	multiplicity := r.count(n, attribute(n, "mult", "multiplicity"), "the multiplicity of "+what)
	*arcs = append(*arcs, srn.Arc{Place: place, Multiplicity: assemble.OrNil(multiplicity, 1)})
}
