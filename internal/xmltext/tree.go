package xmltext

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"

	"github.com/cebam/cebam/diag"
)

const (
	// MaxDepth is how deeply elements may be nested.
	MaxDepth = 500
	// MaxElements is how many elements a text may have, and MaxAttributes how many attributes.
	MaxElements   = 10_000_000
	MaxAttributes = 40_000_000
)

// Limit says which limit an input is past.
type Limit string

func (l Limit) Error() string { return string(l) }

// Node is an element. The Space of a name is its namespace, or its prefix if that was never declared.
type Node struct {
	Name     xml.Name
	Attrs    []xml.Attr
	Text     string
	Parent   *Node
	Children []*Node
	Pos      diag.Position
	// Index counts the start tags before this one, including those of elements that were left out.
	Index int
}

// Attr returns the value of an attribute that has no prefix.
func (n *Node) Attr(name string) (value string, found bool) {
	for _, a := range n.Attrs {
		if a.Name.Local == name && a.Name.Space == "" {
			return a.Value, true
		}
	}
	return "", false
}

// Error says where and why a text is not XML.
type Error struct {
	Line   int
	Reason string
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Reason) }

// Options select what goes into the tree. The zero value keeps everything.
type Options struct {
	// Skip leaves an element below the root out, with all that it holds.
	Skip func(xml.StartElement) bool
	// Skipped is shown each element that is left out, perhaps twice. Neither function may keep the attributes.
	Skipped func(xml.StartElement)
}

// Parse reads the output of [Decode] and returns the root. Its error is an [*Error] or a [Limit].
func Parse(file string, text []byte, options Options) (*Node, error) {
	if err := checkSize(text); err != nil {
		return nil, err
	}
	if root := scan(file, text, options); root != nil {
		return root, nil
	}
	return parseFully(file, text, options)
}

func parseFully(file string, text []byte, options Options) (*Node, error) {
	decoder := xml.NewDecoder(bytes.NewReader(text))
	decoder.CharsetReader = AlreadyDecoded
	p := parser{options: options}
	for {
		line, _ := decoder.InputPos()
		token, err := decoder.Token()
		var syntax *xml.SyntaxError
		switch {
		case errors.Is(err, io.EOF) && p.root != nil:
			return p.root, nil
		case errors.Is(err, io.EOF):
			return nil, &Error{Line: 1, Reason: "it holds no XML element"}
		case errors.As(err, &syntax):
			return nil, &Error{Line: syntax.Line, Reason: syntax.Msg}
		case err == nil:
			err = p.take(token, diag.Position{File: file, Line: line})
		}
		if p.depth > MaxDepth {
			return nil, Limit(fmt.Sprintf("at line %d its elements are nested more than %d deep", line, MaxDepth))
		}
		if err != nil {
			return nil, &Error{Line: line, Reason: err.Error()}
		}
	}
}

// checkSize counts punctuation, which may count too many but needs no memory.
func checkSize(text []byte) error {
	if bytes.Count(text, []byte("<"))-bytes.Count(text, []byte("</")) > MaxElements {
		return Limit(fmt.Sprintf("it has more than %d elements", MaxElements))
	}
	if bytes.Count(text, []byte("=")) > MaxAttributes {
		return Limit(fmt.Sprintf("it has more than %d attributes", MaxAttributes))
	}
	return nil
}

// AlreadyDecoded is the charset reader for the output of [Decode], whose declaration may still name another encoding.
func AlreadyDecoded(_ string, input io.Reader) (io.Reader, error) { return input, nil }

type parser struct {
	options    Options
	root, open *Node
	text       []byte
	started    int
	depth      int
	// skipping counts the open elements that are left out.
	skipping int
}

func (p *parser) take(token xml.Token, pos diag.Position) error {
	switch t := token.(type) {
	case xml.StartElement:
		return p.start(t, pos)
	case xml.EndElement:
		p.end()
	case xml.CharData:
		if p.skipping == 0 {
			p.text = append(p.text, t...)
		}
	}
	return nil
}

func (p *parser) start(t xml.StartElement, pos diag.Position) error {
	p.started++
	p.depth++
	switch {
	case p.open == nil && p.root != nil:
		return errors.New("it has a second root element")
	case p.skipping > 0 || p.open != nil && p.options.Skip != nil && p.options.Skip(t):
		p.skipping++
		if p.options.Skipped != nil {
			p.options.Skipped(t)
		}
		return nil
	}
	if name := repeatedAttr(t.Attr); name != "" {
		return fmt.Errorf("the attribute %s is given twice", name)
	}
	n := &Node{Name: t.Name, Attrs: append([]xml.Attr(nil), t.Attr...), Parent: p.open, Pos: pos, Index: p.started - 1}
	if p.open == nil {
		p.root = n
	} else {
		p.open.Children = append(p.open.Children, n)
	}
	p.open, p.text = n, p.text[:0]
	return nil
}

func (p *parser) end() {
	p.depth--
	if p.skipping > 0 {
		p.skipping--
		return
	}
	if len(p.open.Children) == 0 {
		p.open.Text = string(p.text)
	}
	p.open, p.text = p.open.Parent, p.text[:0]
}

// repeatedAttr finds a fault that encoding/xml lets through.
func repeatedAttr(attrs []xml.Attr) string {
	seen := map[xml.Name]bool{}
	for _, a := range attrs {
		if seen[a.Name] {
			return a.Name.Local
		}
		seen[a.Name] = true
	}
	return ""
}
