package pnml

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/xmltext"
	"github.com/cebam/cebam/srn/internal/assemble"
)

// child is the first child with a tag. Like the other accessors, it takes nil for an element that is absent.
func child(n *xmltext.Node, tag string) *xmltext.Node {
	if children := assemble.Children(n, tag); len(children) > 0 {
		return children[0]
	}
	return nil
}

func attribute(n *xmltext.Node, name string) string {
	if n == nil {
		return ""
	}
	value, _ := n.Attr(name)
	return value
}

// content is the value of a label, which the standard keeps in text, and PIPE and Storm in value.
func content(label *xmltext.Node) string {
	if label == nil {
		return ""
	}
	return strings.TrimSpace(cmp.Or(child(label, "text"), child(label, "value"), label).Text)
}

// isOpaque reports whether a label holds its value in a form that content does not find.
func isOpaque(label *xmltext.Node) bool {
	if label == nil {
		return false
	}
	for _, n := range label.Children {
		switch tag := n.Name.Local; {
		case tag == "graphics" || tag == "toolspecific":
		case tag != "text" && tag != "value", len(n.Children) > 0, n != child(label, tag):
			return true
		}
	}
	return attribute(label, "value") != ""
}

func describe(n *xmltext.Node) string {
	return strings.TrimSpace(n.Name.Local + " " + cmp.Or(content(child(n, "name")), attribute(n, "id")))
}

func (r *reader) name(n *xmltext.Node) string {
	if exact := child(r.own(n), "exactName"); exact != nil {
		return r.unescaped(exact, "value")
	}
	return content(child(n, "name"))
}

// names gives each node the name that its drawing shows, or its id where that name is missing or shared.
func (r *reader) names(nodes []*xmltext.Node) []string {
	names, uses := make([]string, len(nodes)), map[string]int{}
	for i, n := range nodes {
		names[i] = cmp.Or(r.name(n), attribute(n, "id"))
		uses[names[i]]++
	}
	for i, n := range nodes {
		if shared := names[i]; uses[shared] > 1 {
			names[i] = attribute(n, "id")
			for k := i + 1; uses[names[i]] > 0; k++ {
				names[i] = fmt.Sprintf("%s_%d", attribute(n, "id"), k)
			}
			uses[names[i]] = 1
			r.Report(diag.Note, n.Pos, "input.ambiguous",
				fmt.Sprintf("more than one %s is named %s, so this one is called %s", n.Name.Local, shared, names[i]), "")
		}
	}
	return names
}
