package yamltext

import (
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/token"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/plaintext"
)

// The limits on a file.
const (
	// MaxSize is the most bytes that a file may have.
	MaxSize = 16 << 20
	// MaxDepth is how deeply maps and lists may be nested.
	MaxDepth = 200
	// MaxAliased is how many values the aliases of a file may stand for in all.
	MaxAliased = 1_000_000
)

const syntaxCure = "check the indentation and the brackets, and put quotes around a text that holds any of : # [ ] { } , or starts with * & ! @"

// parse returns the one document of a file, or nil after reporting why there is none.
func (d *decoder) parse(data []byte) ast.Node {
	if len(data) > MaxSize {
		d.report("input.limit", diag.Position{File: d.file}, "split it into several files", "the file is larger than %d MiB", MaxSize>>20)
		return nil
	}
	text := plaintext.Decode(data)
	if !d.checkCharacters(text) {
		return nil
	}
	tokens := lexer.Tokenize(text)
	if !d.checkDepth(tokens) {
		return nil
	}
	file, err := parseTokens(tokens)
	if err != nil {
		d.syntaxError(err, text)
		return nil
	}
	return d.onlyDocument(file)
}

func (d *decoder) checkCharacters(text string) bool {
	pos := diag.Position{File: d.file, Line: 1}
	for i, r := range text {
		pos.Column++
		switch {
		case r == '\n':
			pos.Line, pos.Column = pos.Line+1, 0
		case r == utf8.RuneError && !strings.HasPrefix(text[i:], "\ufffd"), unicode.IsControl(r) && r != '\t':
			d.report("input.encoding", pos, "save it as UTF-8", "the file is not UTF-8 or UTF-16 text")
			return false
		case r == '\u00a0' && pos.Column <= 2*MaxDepth && strings.Trim(text[strings.LastIndexByte(text[:i], '\n')+1:i], " ") == "":
			d.report("input.syntax", pos, "indent with ordinary spaces", "the line is indented with a no-break space")
			return false
		}
	}
	return true
}

// checkDepth runs before the parser, whose memory grows with the square of the depth.
func (d *decoder) checkDepth(tokens token.Tokens) bool {
	var indents []int
	brackets := 0
	for _, t := range tokens {
		brackets = max(0, brackets+nesting(t))
		if brackets == 0 && (t.Type == token.SequenceEntryType || t.Type == token.MappingKeyType || isKey(t)) {
			for len(indents) > 0 && indents[len(indents)-1] >= t.Position.Column {
				indents = indents[:len(indents)-1]
			}
			indents = append(indents, t.Position.Column)
		}
		if brackets+len(indents) > MaxDepth {
			d.tooDeep(d.at(t))
			return false
		}
	}
	return true
}

func (d *decoder) tooDeep(pos diag.Position) {
	d.report("input.limit", pos, "nest less deeply", "maps and lists are nested more than %d deep", MaxDepth)
	d.stopped = true
}

func (d *decoder) syntaxError(err error, text string) {
	pos, reason := diag.Position{File: d.file}, err.Error()
	var located interface {
		GetToken() *token.Token
		GetMessage() string
	}
	if errors.As(err, &located) {
		pos, reason = d.at(located.GetToken()), located.GetMessage()
	}
	for i, line := range strings.Split(text, "\n") {
		indent := line[:len(line)-len(strings.TrimLeft(line, " \t"))]
		if tab := strings.IndexByte(indent, '\t'); tab >= 0 && indent != line && i <= pos.Line {
			d.report("input.syntax", diag.Position{File: d.file, Line: i + 1, Column: tab + 1}, "indent with spaces",
				"the line is indented with a tab, which YAML does not allow")
			return
		}
	}
	d.report("input.syntax", pos, syntaxCure, "this is not YAML: %s", reason)
}

func (d *decoder) onlyDocument(file *ast.File) ast.Node {
	var body ast.Node
	for _, document := range file.Docs {
		if document.Body == nil || document.Body.Type() == ast.DirectiveType {
			continue
		}
		if body != nil {
			d.report("input.syntax", d.position(document.Body), "remove the line of dashes, or use two files", "the file holds a second YAML document")
			return nil
		}
		body = document.Body
	}
	if body == nil {
		d.report("input.version", diag.Position{File: d.file, Line: 1, Column: 1}, headerCure, "the file is empty")
	}
	return body
}
