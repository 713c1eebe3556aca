package xmi1

import (
	"fmt"
	"strings"

	"github.com/cebam/cebam/internal/xmltext"
)

// element is an element of UML 1, whichever way its features were written.
type element struct {
	kind, id string
	line     int
	parent   *element
	// texts are the attributes and the features that hold text.
	texts map[string]string
	// owned are the elements defined within it, and links the ids that it refers to, by feature.
	owned map[string][]*element
	links map[string][]string
}

// source is all the elements of a file.
type source struct {
	all  []*element
	byID map[string]*element
}

// lastName drops the qualifiers of Foundation.Core.Class or of Transition.source.
func lastName(n *xmltext.Node) string {
	return n.Name.Local[strings.LastIndexByte(n.Name.Local, '.')+1:]
}

// withoutBlanks makes an id such as Umbrello's "Logical View" fit into a list of ids.
func withoutBlanks(id string) string { return strings.Join(strings.Fields(id), "_") }

func (s *source) read(n *xmltext.Node, parent *element) *element {
	e := &element{
		kind: lastName(n), line: n.Pos.Line, parent: parent,
		texts: map[string]string{}, owned: map[string][]*element{}, links: map[string][]string{},
	}
	for _, a := range n.Attrs {
		e.texts[a.Name.Local] = strings.TrimSpace(a.Value)
	}
	if e.id = withoutBlanks(e.texts["xmi.id"]); e.id != "" && s.byID[e.id] == nil {
		s.byID[e.id] = e
	}
	s.all = append(s.all, e)
	for _, feature := range n.Children {
		s.readFeature(e, feature)
	}
	return e
}

func (s *source) readFeature(e *element, feature *xmltext.Node) {
	name := lastName(feature)
	if text, found := feature.Attr("xmi.value"); found {
		e.texts[name] = text
	} else if text := strings.TrimSpace(feature.Text); text != "" {
		e.texts[name] = strings.TrimSpace(e.texts[name] + "\n" + text)
	}
	for _, n := range feature.Children {
		if id, found := n.Attr("xmi.idref"); found {
			e.links[name] = append(e.links[name], withoutBlanks(id))
		} else if href, found := n.Attr("href"); found {
			e.links[name] = append(e.links[name], href)
		} else {
			e.owned[name] = append(e.owned[name], s.read(n, e))
		}
	}
}

func (e *element) name() string { return e.texts["name"] }

func (e *element) describe() string {
	if e.name() == "" {
		return "the " + e.kind
	}
	return fmt.Sprintf("%s %q", e.kind, e.name())
}

// children returns the elements that are defined under the features.
func (e *element) children(features ...string) []*element {
	var found []*element
	for _, feature := range features {
		found = append(found, e.owned[feature]...)
	}
	return found
}

// references returns the ids that the features refer to, whether or not the file defines them.
func (e *element) references(features ...string) []string {
	var ids []string
	for _, feature := range features {
		ids = append(append(ids, e.links[feature]...), strings.Fields(e.texts[feature])...)
	}
	return ids
}

// targets returns the elements that the features define or refer to.
func (s *source) targets(e *element, features ...string) []*element {
	found := e.children(features...)
	for _, id := range e.references(features...) {
		if target := s.byID[id]; target != nil {
			found = append(found, target)
		}
	}
	return found
}

// target returns the first of the targets, or nil.
func (s *source) target(e *element, features ...string) *element {
	if found := s.targets(e, features...); len(found) > 0 {
		return found[0]
	}
	return nil
}

// expression returns the body of a feature such as a guard's expression.
func (s *source) expression(e *element, feature string) string {
	if inner := s.target(e, feature); inner != nil {
		return inner.texts["body"]
	}
	return e.texts[feature]
}
