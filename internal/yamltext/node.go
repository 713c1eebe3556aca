package yamltext

import (
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/token"

	"github.com/cebam/cebam/diag"
)

func (d *decoder) at(t *token.Token) diag.Position {
	if t == nil || t.Position == nil {
		return diag.Position{File: d.file}
	}
	return diag.Position{File: d.file, Line: t.Position.Line, Column: t.Position.Column}
}

// position is where a node starts. The library places a block map at its first colon.
func (d *decoder) position(n ast.Node) diag.Position {
	if m, ok := n.(*ast.MappingNode); ok && !m.IsFlowStyle && len(m.Values) > 0 {
		n = m.Values[0].Key
	}
	return d.at(n.GetToken())
}

// isBlank reports whether nothing at all was written.
func isBlank(n ast.Node) bool {
	return n.Type() == ast.NullType && n.GetToken().Type == token.ImplicitNullType
}

// scalar returns the text of a node that is neither a map, a list nor blank.
func scalar(n ast.Node) (string, bool) {
	switch n := n.(type) {
	case *ast.StringNode:
		return n.Value, true
	case *ast.LiteralNode:
		return n.Value.Value, true
	case *ast.IntegerNode, *ast.FloatNode, *ast.BoolNode, *ast.InfinityNode, *ast.NanNode, *ast.NullNode:
		return n.GetToken().Value, !isBlank(n)
	}
	return "", false
}

// isDecimals reports whether an entry looks like what follows a decimal comma.
func isDecimals(pair *ast.MappingValueNode) bool {
	key, _ := scalar(pair.Key)
	return isBlank(pair.Value) && key != "" && '0' <= key[0] && key[0] <= '9' && !isKey(pair.Key.GetToken())
}

func describe(n ast.Node) string {
	switch {
	case n.Type() == ast.MappingType:
		return "keys with values"
	case n.Type() == ast.SequenceType:
		return "a list"
	case isBlank(n):
		return "nothing"
	}
	return "a single value"
}

// anchors binds each alias to the latest anchor of its name before it.
type anchors struct {
	named   map[string]ast.Node
	targets map[*ast.AliasNode]ast.Node
}

func (a anchors) Visit(n ast.Node) ast.Visitor {
	switch n := n.(type) {
	case *ast.AnchorNode:
		a.named[n.Name.GetToken().Value] = n.Value
	case *ast.AliasNode:
		a.targets[n] = a.named[n.Value.GetToken().Value]
	}
	return a
}
