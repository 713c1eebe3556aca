package pnml

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/xmltext"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/internal/assemble"
)

// Read reads the one net of a file. The net is valid, or else nil with errors. If the file states no timing, every
// transition is timed with a nil Rate, and there is a note with the code input.untimed.
func Read(file string, data []byte) (*srn.Net, diag.List) {
	r := reader{byID: map[string]*xmltext.Node{}, index: map[*xmltext.Node]int{}}
	if root := r.XML(file, data, "pnml"); root != nil {
		if net := r.onlyNet(root); net != nil {
			r.read(net)
		}
	}
	net, problems := r.Finish(file)
	for _, restore := range r.origins {
		restore()
	}
	return net, problems
}

type reader struct {
	assemble.Builder
	places, transitions, arcs, references, definitions []*xmltext.Node
	byID                                               map[string]*xmltext.Node
	// index gives the number of the place or transition that an element is.
	index map[*xmltext.Node]int
	pipe
	// values are those of the parameters of a net that cebam wrote.
	values []float64
	// origins wait until the end, so that errors point into this file.
	origins []func()
}

func (r *reader) onlyNet(root *xmltext.Node) *xmltext.Node {
	nets := assemble.Children(root, "net")
	if len(nets) == 0 {
		r.Fail(root.Pos, "input.incomplete", "the file holds no net", "save it again from the tool that made it")
		return nil
	}
	if len(nets) > 1 {
		r.Fail(nets[1].Pos, "input.ambiguous", fmt.Sprintf("the file holds %d nets", len(nets)), "keep only the net that you mean")
		return nil
	}
	kind := assemble.Word(attribute(nets[0], "type"))
	for _, coloured := range []string{"symmetricnet", "highlevel", "hlpn", "hlcore"} {
		if strings.Contains(kind, coloured) {
			r.Coloured(nets[0].Pos, "the net is of type "+kind)
			return nil
		}
	}
	return nets[0]
}

func (r *reader) read(net *xmltext.Node) {
	r.collect(net)
	r.resolveReferences()
	if len(r.places) == 0 {
		r.Fail(net.Pos, "input.incomplete", "the net has no place", "add its places")
	}
	own := r.own(net)
	r.Net.Name = r.name(net)
	if own == nil {
		r.Net.Name = cmp.Or(r.Net.Name, attribute(net, "id"))
	}
	for i, name := range r.names(r.places) {
		r.Net.Places = append(r.Net.Places, srn.Place{Name: name, Origin: originOf(r.places[i])})
	}
	for i, name := range r.names(r.transitions) {
		r.Net.Transitions = append(r.Net.Transitions, srn.Transition{Name: name, Origin: originOf(r.transitions[i])})
	}
	r.declareParameters(own)
	r.declareDefinitions()
	r.readCapacities()
	r.readParameters(own)
	r.readDefinitions()
	for i, n := range r.places {
		r.place(n, &r.Net.Places[i])
	}
	for _, n := range r.arcs {
		r.arc(n)
	}
	r.readTiming(net)
	r.enforceCapacities()
	r.readRewards(own)
}

func originOf(n *xmltext.Node) srn.Origin { return srn.Origin{ID: attribute(n, "id"), Pos: n.Pos} }

// collect gathers the objects of a net or page and of all pages in it.
func (r *reader) collect(page *xmltext.Node) {
	for _, n := range page.Children {
		switch n.Name.Local {
		case "page":
			r.collect(n)
		case "place":
			r.places = r.add(r.places, n, "initialMarking", "capacity")
		case "transition":
			r.transitions = r.add(r.transitions, n, "rate", "timed", "infiniteServer", "priority", "orientation")
		case "referencePlace", "referenceTransition":
			r.references = r.add(r.references, n)
		case "arc":
			r.checkLabels(n, "inscription", "type", "arctype", "arcpath", "tagged")
			r.arcs = append(r.arcs, n)
		case "definition":
			r.definitions = append(r.definitions, n)
		case "name", "graphics", "toolspecific", "labels", "token", "tokenclass", "stategroup":
		default:
			r.unknown(n)
		}
	}
}

func (r *reader) add(nodes []*xmltext.Node, n *xmltext.Node, labels ...string) []*xmltext.Node {
	r.checkLabels(n, labels...)
	switch id := attribute(n, "id"); {
	case id == "":
		r.Fail(n.Pos, "input.incomplete", "a "+n.Name.Local+" has no id", "give it one")
	case r.byID[id] != nil:
		r.Fail(n.Pos, "input.duplicate-id", fmt.Sprintf("the id %s is already used in line %d", id, r.byID[id].Pos.Line), "change one of them")
	default:
		r.byID[id] = n
	}
	r.index[n] = len(nodes)
	return append(nodes, n)
}

func (r *reader) checkLabels(n *xmltext.Node, labels ...string) {
	seen := map[string]bool{}
	for _, label := range n.Children {
		switch tag := label.Name.Local; {
		case tag == "name" || tag == "graphics" || tag == "toolspecific" || tag == "arcpath":
		case !slices.Contains(labels, tag):
			r.unknown(label)
		case seen[tag]:
			r.Fail(label.Pos, "input.ambiguous", describe(n)+" has more than one "+tag, "remove all but one")
		default:
			seen[tag] = true
		}
	}
}

func (r *reader) unknown(n *xmltext.Node) {
	what := describe(n.Parent) + " has the element " + n.Name.Local
	switch n.Name.Local {
	case "hlinitialMarking", "hlinscription", "condition", "declaration":
		r.Coloured(n.Pos, what)
	default:
		r.Report(diag.Warning, n.Pos, "input.ignored", what+", which cebam does not know and leaves out",
			"check that the net means the same without it")
	}
}

// resolveReferences makes the id of each reference node lead to its place or transition.
func (r *reader) resolveReferences() {
	for _, reference := range r.references {
		var path []string
		target := reference
		for target != nil && strings.HasPrefix(target.Name.Local, "reference") {
			// Taking the id out ends a cycle.
			path = append(path, attribute(target, "id"))
			delete(r.byID, attribute(target, "id"))
			target = r.byID[attribute(target, "ref")]
		}
		for _, id := range path {
			r.byID[id] = target
		}
		if kind := strings.ToLower(strings.TrimPrefix(reference.Name.Local, "reference")); target == nil || target.Name.Local != kind {
			r.Fail(reference.Pos, "input.reference", describe(reference)+" leads to no "+kind, "correct its ref")
		}
	}
}

func (r *reader) place(n *xmltext.Node, p *srn.Place) {
	role := "the marking of place " + p.Name
	p.Tokens = assemble.OrNil(r.count(child(n, "initialMarking"), role), 0)
	if name := pipeAttribute(n, "markingDefinition"); name != "" {
		p.Tokens = r.defined(n, name, role)
	}
	if own := r.own(n); own != nil {
		p.Tokens = r.ownCount(child(own, "tokens"), child(n, "initialMarking"), p.Tokens, role)
		p.Subnet = r.unescaped(child(own, "subnet"), "path")
		r.restoreOrigin(own, &p.Origin)
	}
}

func (r *reader) arc(n *xmltext.Node) {
	source, target := attribute(n, "source"), attribute(n, "target")
	what := fmt.Sprintf("the arc from %q to %q", source, target)
	place, transition := r.byID[source], r.byID[target]
	if place == nil || transition == nil || place.Name.Local == transition.Name.Local {
		r.Fail(n.Pos, "input.reference", what+" does not join a place and a transition", "give their ids, not their names, as source and target")
		return
	}
	output := place.Name.Local == "transition"
	if output {
		place, transition = transition, place
	}
	arc := srn.Arc{Place: r.index[place], Multiplicity: r.multiplicity(n, "the multiplicity of "+what)}
	t := &r.Net.Transitions[r.index[transition]]
	switch kind := arcKind(n); {
	case kind == "normal" && output:
		t.Outputs = append(t.Outputs, arc)
	case kind == "normal":
		t.Inputs = append(t.Inputs, arc)
	case (kind == "inhibitor" || kind == "inhibition") && !output:
		t.Inhibitors = append(t.Inhibitors, arc)
	default:
		r.Fail(n.Pos, "input.unsupported", fmt.Sprintf("%s is of type %.40q", what, kind),
			"use normal arcs, and inhibitor arcs from a place to a transition")
	}
}

func arcKind(n *xmltext.Node) string {
	if assemble.Word(content(child(n, "tagged"))) == "true" {
		return "tagged"
	}
	label := cmp.Or(child(n, "type"), child(n, "arctype"))
	return assemble.Word(cmp.Or(attribute(label, "value"), content(label), attribute(n, "type"), "normal"))
}

func (r *reader) multiplicity(n *xmltext.Node, role string) *srn.Expr {
	label := child(n, "inscription")
	stated := assemble.OrNil(r.count(label, role), 1)
	if own := r.own(n); own != nil {
		return r.ownCount(child(own, "multiplicity"), label, stated, role)
	}
	return stated
}
