package weave

import (
	"slices"
	"strings"

	"github.com/cebam/cebam/uml"
)

const (
	demand  = "demand"
	failure = "failure"
)

// quantity names what a tag states. A demand can be written in several ways, of which one element needs only one.
func quantity(s *uml.Stereotype, tag uml.Tag) string {
	name := strings.ToLower(tag.Name)
	switch {
	case strings.TrimSpace(tag.Value) == "":
		return ""
	case s.Is("GaStep", "DaStep") && (name == "hostdemand" || name == "exectime"):
		return demand
	case s.Is("DaStep") && name == failure:
		return failure
	}
	return strings.ToLower(s.Name) + "." + name
}

// takeTags removes the tags that state one of the quantities, and returns them in applications of their own.
func takeTags(e *uml.Element, quantities ...string) []*uml.Stereotype {
	var kept, taken []*uml.Stereotype
	for _, s := range e.Stereotypes {
		var in, out []uml.Tag
		for _, tag := range s.Tags {
			if slices.Contains(quantities, quantity(s, tag)) {
				out = append(out, tag)
			} else {
				in = append(in, tag)
			}
		}
		if len(out) == 0 {
			kept = append(kept, s)
			continue
		}
		taken = append(taken, withTags(s, out))
		if len(in) > 0 {
			kept = append(kept, withTags(s, in))
		}
	}
	e.Stereotypes = kept
	return taken
}

func quantitiesOf(stereotypes []*uml.Stereotype) []string {
	var quantities []string
	for _, s := range stereotypes {
		for _, tag := range s.Tags {
			if q := quantity(s, tag); q != "" {
				quantities = append(quantities, q)
			}
		}
	}
	return quantities
}

// overlay applies stereotypes to an element. Their values replace those that it has, and its other values stay.
func overlay(e *uml.Element, stereotypes []*uml.Stereotype) {
	takeTags(e, quantitiesOf(stereotypes)...)
	for _, s := range stereotypes {
		if i := slices.IndexFunc(e.Stereotypes, func(old *uml.Stereotype) bool { return old.Is(s.Name) }); i >= 0 {
			e.Stereotypes[i] = withTags(s, slices.Concat(s.Tags, e.Stereotypes[i].Tags))
		} else {
			e.Stereotypes = append(e.Stereotypes, s)
		}
	}
}

// fingerprint is equal for elements whose stereotypes say the same, whatever their order and spacing.
// Given names, it looks at those stereotypes only.
func fingerprint(e *uml.Element, names ...string) string {
	var parts []string
	for _, s := range e.Stereotypes {
		if len(names) > 0 && !s.Is(names...) {
			continue
		}
		parts = append(parts, strings.ToLower(s.Name))
		for _, tag := range s.Tags {
			if q := quantity(s, tag); q != "" {
				parts = append(parts, q+"="+strings.Join(strings.Fields(tag.Value), ""))
			}
		}
	}
	slices.Sort(parts)
	return strings.Join(parts, "\n")
}
