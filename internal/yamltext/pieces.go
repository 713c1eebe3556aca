package yamltext

import (
	"errors"
	"fmt"

	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/token"
)

// pieceLength is the most entries of a block map that the parser sees at once. Its time grows with their square.
const pieceLength = 64

// piece is a run of entries that was cut from a long map.
type piece struct {
	tokens token.Tokens
	// firstKey is the first key of the whole map.
	firstKey *token.Token
}

// openMap is a block map whose end has not been reached.
type openMap struct {
	firstKey *token.Token
	entries  int
	current  *piece
}

// nesting is how a token changes the number of open brackets.
func nesting(t *token.Token) int {
	switch t.Type {
	case token.SequenceStartType, token.MappingStartType:
		return 1
	case token.SequenceEndType, token.MappingEndType:
		return -1
	}
	return 0
}

func isKey(t *token.Token) bool { return t.NextType() == token.MappingValueType }

// cut returns the file without the later entries of its long maps, and then those entries.
func cut(tokens token.Tokens) []*piece {
	pieces := []*piece{{}}
	open := []openMap{{firstKey: &token.Token{Position: &token.Position{}}, current: pieces[0]}}
	top := func() *openMap { return &open[len(open)-1] }
	brackets := 0
	for _, t := range tokens {
		if t.Type == token.DocumentHeaderType || t.Type == token.DocumentEndType {
			open = open[:1]
		}
		if brackets == 0 && t.Type != token.CommentType && (isKey(t) || t.Type == token.SequenceEntryType) {
			for len(open) > 1 && top().firstKey.Position.Column > t.Position.Column {
				open = open[:len(open)-1]
			}
			switch m := top(); {
			case !isKey(t):
			case m.firstKey.Position.Column < t.Position.Column:
				open = append(open, openMap{t, 1, m.current})
			case m.entries == pieceLength:
				m.entries, m.current = 1, &piece{firstKey: m.firstKey}
				pieces = append(pieces, m.current)
			default:
				m.entries++
			}
		}
		brackets = max(0, brackets+nesting(t))
		top().current.tokens = append(top().current.tokens, t)
	}
	return pieces
}

// mapsByFirstKey collects the maps of a tree.
type mapsByFirstKey map[*token.Token]*ast.MappingNode

func (maps mapsByFirstKey) Visit(n ast.Node) ast.Visitor {
	if m, ok := n.(*ast.MappingNode); ok && !m.IsFlowStyle && len(m.Values) > 0 {
		maps[m.Values[0].Key.GetToken()] = m
	}
	return maps
}

// parseTokens parses a file piece by piece. A panic of the library becomes an error.
func parseTokens(tokens token.Tokens) (whole *ast.File, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
	}()
	maps := mapsByFirstKey{}
	for _, p := range cut(tokens) {
		file, err := parser.Parse(p.tokens, 0, parser.AllowDuplicateMapKey())
		if err != nil {
			return nil, err
		}
		for _, document := range file.Docs {
			if document.Body != nil {
				ast.Walk(maps, document.Body)
			}
		}
		if p.firstKey == nil {
			whole = file
			continue
		}
		start, rest := maps[p.firstKey], maps[p.tokens[0]]
		if start == nil || rest == nil || len(file.Docs) != 1 {
			return nil, errors.New("a long map has a key that is not a plain text")
		}
		start.Values = append(start.Values, rest.Values...)
	}
	return whole, nil
}
