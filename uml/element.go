package uml

import (
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
)

// Element is what every part of a model has.
type Element struct {
	// ID is the identifier in the file that Pos names. It is empty for an element that a transformation made.
	ID   string
	Name string
	// Pos is where the element was written or, for one that a transformation made, where its pattern was.
	Pos         diag.Position
	Stereotypes []*Stereotype
}

// Stereotype is one application of a stereotype.
type Stereotype struct {
	ID string
	// Name is the local name, without prefix or namespace.
	Name string
	Pos  diag.Position
	// Tags are in the order written. A tag with several values occurs several times.
	Tags []Tag
}

// Tag is a tagged value as VSL text. A value written as nested elements reads as a tuple, (name=value,…),
// and a reference to an operation or a behaviour reads as its name.
type Tag struct {
	Name  string
	Value string
	Pos   diag.Position
}

// Stereotype returns the first application that has one of the names, ignoring case, or nil.
func (e *Element) Stereotype(names ...string) *Stereotype {
	for _, s := range e.Stereotypes {
		if s.Is(names...) {
			return s
		}
	}
	return nil
}

// Has reports whether a stereotype with one of the names is applied.
func (e *Element) Has(names ...string) bool { return e.Stereotype(names...) != nil }

// Is reports whether the stereotype has one of the names, ignoring case.
func (s *Stereotype) Is(names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, s.Name) })
}

// Values returns the tags of that name, ignoring case, that are not blank. A nil stereotype has none.
func (s *Stereotype) Values(name string) []Tag {
	if s == nil {
		return nil
	}
	var tags []Tag
	for _, tag := range s.Tags {
		if strings.EqualFold(tag.Name, name) && strings.TrimSpace(tag.Value) != "" {
			tags = append(tags, tag)
		}
	}
	return tags
}

// Value returns the first value of a tag, trimmed, or "".
func (s *Stereotype) Value(name string) string {
	if tags := s.Values(name); len(tags) > 0 {
		return strings.TrimSpace(tags[0].Value)
	}
	return ""
}
