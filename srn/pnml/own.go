package pnml

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/xmltext"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/internal/assemble"
)

// own finds the toolspecific element that cebam wrote in an element, if there is one.
func (r *reader) own(n *xmltext.Node) *xmltext.Node {
	for _, tool := range assemble.Children(n, "toolspecific") {
		if attribute(tool, "tool") != "cebam" {
			continue
		}
		if version := attribute(tool, "version"); version != extensionVersion {
			r.Fail(diag.Position{File: tool.Pos.File}, "input.version",
				fmt.Sprintf("cebam's part of the file is in version %.20q, but this cebam reads only version %s", version, extensionVersion),
				"install a newer cebam")
		}
		return tool
	}
	return nil
}

func (r *reader) declareParameters(own *xmltext.Node) {
	for _, n := range assemble.Children(own, "parameter") {
		r.AddParameter(r.unescaped(n, "name"), false, n.Pos)
	}
}

func (r *reader) readParameters(own *xmltext.Node) {
	for i, n := range assemble.Children(own, "parameter") {
		p := &r.Net.Parameters[i]
		p.Value = r.ownExpression(child(n, "value"), "the value of parameter "+p.Name)
		r.restoreOrigin(n, &p.Origin)
	}
	// Parameters that cannot be evaluated are reported when the net is used.
	r.values, _ = (&srn.Net{Parameters: r.Net.Parameters}).Values()
}

func (r *reader) readRewards(own *xmltext.Node) {
	for _, n := range assemble.Children(own, "reward") {
		name := r.unescaped(n, "name")
		value := r.ownExpression(cmp.Or(child(n, "value"), n), "reward "+name)
		r.Net.Rewards = append(r.Net.Rewards, srn.Reward{Name: name, Value: value})
	}
}

func (r *reader) ownTransition(own *xmltext.Node, t *srn.Transition) {
	kind, speed, other := child(own, "timed"), "rate", "weight"
	immediate := child(own, "immediate")
	if immediate != nil {
		speed, other = other, speed
	}
	if (kind == nil) == (immediate == nil) || child(own, other) != nil {
		r.Fail(own.Pos, "input.ambiguous", "transition "+t.Name+" is neither timed with a rate nor immediate with a weight", "make it one of the two")
	}
	if t.Immediate = immediate != nil; t.Immediate {
		kind = immediate
	}
	t.Priority = r.integerAttribute(kind, "priority")
	t.Rate = r.ownExpression(child(own, speed), "the "+speed+" of transition "+t.Name)
	t.Guard = r.ownExpression(child(own, "guard"), "the guard of transition "+t.Name)
	t.Subnet = r.unescaped(child(own, "subnet"), "path")
	r.restoreOrigin(own, &t.Origin)
}

func (r *reader) ownExpression(n *xmltext.Node, role string) *srn.Expr {
	if n == nil {
		return nil
	}
	return r.Expression(assemble.Source{Text: n.Text, At: n.Pos, Role: role})
}

// ownCount prefers our expression to the standard label, unless another tool has changed the label since.
func (r *reader) ownCount(own, label *xmltext.Node, stated *srn.Expr, role string) *srn.Expr {
	e := r.ownExpression(own, role)
	if e == nil {
		return stated
	}
	number, err := strconv.Atoi(content(label))
	if err != nil || r.values == nil {
		return e
	}
	if value, fixed := fixedValue(e, r.values); fixed && value != float64(number) {
		r.Fail(label.Pos, "input.ambiguous", fmt.Sprintf("%s is %d here, but %v in cebam's toolspecific element", role, number, value),
			"make them agree, or remove the one that is out of date")
	}
	return e
}

func (r *reader) restoreOrigin(own *xmltext.Node, origin *srn.Origin) {
	n := child(own, "origin")
	if n == nil {
		return
	}
	stated := srn.Origin{Element: r.unescaped(n, "element"), ID: r.unescaped(n, "ref"), Pos: diag.Position{
		File: r.unescaped(n, "file"), Line: r.integerAttribute(n, "line"), Column: r.integerAttribute(n, "column"),
	}}
	r.origins = append(r.origins, func() { *origin = stated })
}

func (r *reader) unescaped(n *xmltext.Node, key string) string {
	text, err := strconv.Unquote(`"` + attribute(n, key) + `"`)
	if err != nil {
		r.Fail(n.Pos, "input.bad-value", "the attribute "+key+" holds a stray quote or backslash", `write \" for a quote and \\ for a backslash`)
	}
	return text
}

func (r *reader) integerAttribute(n *xmltext.Node, key string) int {
	if attribute(n, key) == "" {
		return 0
	}
	return r.integer(n, attribute(n, key), "the attribute "+key)
}

func (r *reader) integer(n *xmltext.Node, text, role string) int {
	value, err := strconv.Atoi(text)
	if err != nil {
		r.Fail(n.Pos, "input.bad-value", fmt.Sprintf("%s is %.40q", role, text), "write a whole number")
	}
	return value
}
