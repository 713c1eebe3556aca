package xmi1

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

const profilePrefix = "UML1"

var notInName = regexp.MustCompile(`^[^A-Za-z_]|[^A-Za-z0-9_]`)

// xmlName makes a tag of a name, without its qualifiers.
func xmlName(name string) string {
	return cmp.Or(notInName.ReplaceAllString(name[strings.LastIndexByte(name, ':')+1:], "_"), "_")
}

// tag is a tagged value. Its owner is the stereotype that defines it, where the file tells.
type tag struct {
	name, value, owner string
	line               int
}

func (t *translator) tag(e *element) tag {
	found := tag{name: e.texts["tag"], value: cmp.Or(e.texts["value"], e.texts["dataValue"]), line: e.line}
	if definition := t.target(e, "type"); definition != nil {
		found.name = definition.name()
		if owner := cmp.Or(t.target(definition, "owner"), definition.parent); owner.kind == "Stereotype" {
			found.owner = owner.name()
		}
	}
	return found
}

func (t *translator) stereotypes() {
	names, tags := map[*element][]string{}, map[*element][]tag{}
	for _, e := range t.all {
		names[e] = append(names[e], t.stereotypeNames(e)...)
		for _, extended := range t.targets(e, "extendedElement") {
			names[extended] = append(names[extended], e.name())
		}
		if e.kind != "TaggedValue" {
			continue
		}
		if found := t.tag(e); found.name != "" && found.name != "documentation" {
			tagged := cmp.Or(t.target(e, "modelElement"), e.parent)
			tags[tagged] = append(tags[tagged], found)
		}
	}
	warned := map[string]bool{}
	for _, e := range t.all {
		switch {
		case t.made[e] == nil || e.parent == nil:
		case len(names[e]) == 0:
			t.warnOfLooseTags(e, tags[e], warned)
		default:
			t.apply(e, slices.Compact(slices.Sorted(slices.Values(names[e]))), tags[e])
		}
	}
}

func (t *translator) stereotypeNames(e *element) []string {
	var names []string
	for _, stereotype := range t.targets(e, "stereotype") {
		names = append(names, stereotype.name())
	}
	if written := e.texts["stereotype"]; names == nil && written != "" {
		return []string{written}
	}
	for _, id := range e.links["stereotype"] {
		if t.byID[id] == nil && t.made[e] != nil && !isArgoUMLStandard(id) {
			t.ignore(e.line, "define the stereotype in the model itself", "a stereotype of %s is left out, because %s is not in this file", e.describe(), id)
		}
	}
	return names
}

func (t *translator) apply(e *element, stereotypes []string, tags []tag) {
	for _, stereotype := range stereotypes {
		el := set(t.root.CreateElement(profilePrefix+":"+xmlName(stereotype)), "base_Element", e.id)
		t.lines[el] = e.line
		for _, found := range tags {
			if found.belongsTo(stereotype, stereotypes) {
				value := el.CreateElement(xmlName(found.name))
				value.SetText(found.value)
				t.lines[value] = found.line
			}
		}
	}
}

// warnOfLooseTags warns once for each name, since editors put their own tags on every element.
func (t *translator) warnOfLooseTags(e *element, tags []tag, warned map[string]bool) {
	for _, found := range tags {
		if !warned[found.name] {
			warned[found.name] = true
			t.ignore(found.line, "apply the stereotype that the tag belongs to",
				"the tagged value %s has no effect on %s, nor on any other element without a stereotype", found.name, e.describe())
		}
	}
}

// belongsTo gives a tag of no known stereotype to all, but to only one of DAM's, whose failure rates would add up.
func (g tag) belongsTo(stereotype string, applied []string) bool {
	if slices.Contains(applied, g.owner) {
		return stereotype == g.owner
	}
	isDAM := func(name string) bool {
		return slices.Contains([]string{"dastep", "dacomponent", "daconnector", "daservice"}, strings.ToLower(xmlName(name)))
	}
	return !isDAM(stereotype) || applied[slices.IndexFunc(applied, isDAM)] == stereotype
}
