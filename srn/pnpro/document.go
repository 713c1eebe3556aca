package pnpro

import (
	"strings"

	"github.com/antchfx/xmlquery"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/xmltext"
)

// queryable copies a tree for XPath. The file is not parsed by xmlquery itself, which sets no limits on its size.
func queryable(n *xmltext.Node) *xmlquery.Node {
	element := &xmlquery.Node{Type: xmlquery.ElementNode, Data: n.Name.Local, LineNumber: n.Pos.Line}
	for _, a := range n.Attrs {
		element.Attr = append(element.Attr, xmlquery.Attr{Name: a.Name, Value: a.Value})
	}
	for _, child := range n.Children {
		xmlquery.AddChild(element, queryable(child))
	}
	return element
}

func (r *reader) at(n *xmlquery.Node) diag.Position {
	return diag.Position{File: r.file, Line: n.LineNumber}
}

// attribute gives the first of the named attributes that is not blank.
func attribute(n *xmlquery.Node, names ...string) string {
	for _, name := range names {
		if value := strings.TrimSpace(n.SelectAttr(name)); value != "" {
			return value
		}
	}
	return ""
}
