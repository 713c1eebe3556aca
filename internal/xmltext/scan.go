package xmltext

import (
	"encoding/xml"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/cebam/cebam/diag"
)

// scanner reads the plain XML that editors write without copying names and values, on which encoding/xml spends
// most of its time. It gives up on all else, so that encoding/xml decides what is wrong and how to say it.
type scanner struct {
	parser
	rest string
	pos  diag.Position
	tags []openTag
	// scope has the namespaces by prefix, and shadowed what each declaration in force replaced.
	scope    map[string]string
	shadowed []xml.Attr
	attrs    []xml.Attr
}

type openTag struct {
	name     string
	shadowed int
}

// scan returns nil if it gives up.
func scan(file string, text []byte, options Options) *Node {
	for _, c := range text {
		if c < ' ' && c != '\n' && c != '\t' {
			return nil
		}
	}
	s := scanner{
		parser: parser{options: options}, rest: string(text), pos: diag.Position{File: file, Line: 1},
		scope: map[string]string{"xml": "http://www.w3.org/XML/1998/namespace"},
	}
	for s.rest != "" {
		before := s.rest
		if !s.next() || s.depth > MaxDepth {
			return nil
		}
		s.pos.Line += strings.Count(before[:len(before)-len(s.rest)], "\n")
	}
	if len(s.tags) > 0 {
		return nil
	}
	return s.root
}

func (s *scanner) next() bool {
	switch {
	case s.rest[0] != '<':
		raw, _, _ := strings.Cut(s.rest, "<")
		s.rest = s.rest[len(raw):]
		text, ok := unescape(raw)
		s.addText(text)
		return ok && !strings.Contains(raw, "]]>")
	case s.accept("</"):
		return s.closeTag(s.name()) && s.acceptAfterSpace(">")
	case s.accept("<!--"):
		_, ok := s.until("--")
		return ok && s.accept(">")
	case s.accept("<![CDATA["):
		text, ok := s.until("]]>")
		s.addText(text)
		return ok
	case s.accept("<?"):
		_, ok := s.until("?>")
		return ok
	}
	return s.accept("<") && s.startTag()
}

func (s *scanner) addText(text string) {
	if s.skipping == 0 {
		s.text = append(s.text, text...)
	}
}

func (s *scanner) accept(prefix string) (found bool) {
	s.rest, found = strings.CutPrefix(s.rest, prefix)
	return found
}

func (s *scanner) acceptAfterSpace(prefix string) bool {
	for s.rest != "" && s.rest[0] <= ' ' {
		s.rest = s.rest[1:]
	}
	return s.accept(prefix)
}

func (s *scanner) until(end string) (text string, found bool) {
	text, s.rest, found = strings.Cut(s.rest, end)
	return text, found
}

// name gives "" where none begins.
func (s *scanner) name() (name string) {
	n := 0
	for ; n < len(s.rest); n++ {
		c := s.rest[n]
		isLetter := 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || c == '_' || c >= utf8.RuneSelf
		if !isLetter && (n == 0 || (c < '0' || c > '9') && c != ':' && c != '.' && c != '-') {
			break
		}
	}
	if name = s.rest[:n]; strings.HasSuffix(name, ":") || strings.Count(name, ":") > 1 {
		return ""
	}
	s.rest = s.rest[n:]
	return name
}

func (s *scanner) startTag() bool {
	name := s.name()
	s.tags, s.attrs = append(s.tags, openTag{name, len(s.shadowed)}), s.attrs[:0]
	empty := false
	for !s.acceptAfterSpace(">") {
		if empty = s.accept("/>"); empty {
			break
		}
		if !s.attribute() {
			return false
		}
	}
	for i, a := range s.attrs {
		if a.Name.Space != "" && a.Name.Space != "xmlns" {
			s.attrs[i].Name = s.resolve(a.Name)
		}
	}
	element := xml.StartElement{Name: s.resolve(split(name)), Attr: s.attrs}
	return name != "" && s.start(element, s.pos) == nil && s.depth <= MaxDepth && (!empty || s.closeTag(name))
}

func (s *scanner) attribute() bool {
	name := split(s.name())
	if name.Local == "" || !s.acceptAfterSpace("=") {
		return false
	}
	quote := `"`
	if !s.acceptAfterSpace(quote) {
		if quote = "'"; !s.accept(quote) {
			return false
		}
	}
	raw, closed := s.until(quote)
	value, ok := unescape(raw)
	s.attrs = append(s.attrs, xml.Attr{Name: name, Value: value})
	if name.Space == "xmlns" {
		s.declare(name.Local, value)
	} else if name == (xml.Name{Local: "xmlns"}) {
		s.declare("", value)
	}
	return closed && ok && !strings.Contains(raw, "<")
}

func (s *scanner) declare(prefix, namespace string) {
	s.shadowed = append(s.shadowed, xml.Attr{Name: xml.Name{Local: prefix}, Value: s.resolve(xml.Name{Space: prefix}).Space})
	s.scope[prefix] = namespace
}

func (s *scanner) resolve(name xml.Name) xml.Name {
	if namespace, declared := s.scope[name.Space]; declared {
		name.Space = namespace
	}
	return name
}

func (s *scanner) closeTag(name string) bool {
	last := len(s.tags) - 1
	if last < 0 || s.tags[last].name != name {
		return false
	}
	for i := len(s.shadowed) - 1; i >= s.tags[last].shadowed; i-- {
		s.scope[s.shadowed[i].Name.Local] = s.shadowed[i].Value
	}
	s.tags, s.shadowed = s.tags[:last], s.shadowed[:s.tags[last].shadowed]
	s.end()
	return true
}

func split(name string) xml.Name {
	if prefix, local, found := strings.Cut(name, ":"); found {
		return xml.Name{Space: prefix, Local: local}
	}
	return xml.Name{Local: name}
}

var entities = map[string]rune{"lt": '<', "gt": '>', "amp": '&', "quot": '"', "apos": '\''}

func unescape(raw string) (text string, ok bool) {
	if !strings.Contains(raw, "&") {
		return raw, true
	}
	var out strings.Builder
	for {
		plain, rest, found := strings.Cut(raw, "&")
		out.WriteString(plain)
		if !found {
			return out.String(), true
		}
		var entity string
		entity, raw, found = strings.Cut(rest, ";")
		r := character(entity)
		if !found || r < ' ' && r != '\t' && r != '\n' && r != '\r' || !utf8.ValidRune(r) || r == 0xFFFE || r == 0xFFFF {
			return "", false
		}
		out.WriteRune(r)
	}
}

// character gives 0 for an entity that is unknown.
func character(entity string) rune {
	digits, isNumber := strings.CutPrefix(entity, "#")
	if !isNumber {
		return entities[entity]
	}
	base := 10
	if hex, isHex := strings.CutPrefix(digits, "x"); isHex {
		digits, base = hex, 16
	}
	code, err := strconv.ParseUint(digits, base, 21)
	if err != nil {
		return 0
	}
	return rune(code)
}
