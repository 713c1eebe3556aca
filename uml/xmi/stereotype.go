package xmi

import (
	"slices"
	"strconv"
	"strings"

	"github.com/cebam/cebam/uml"
)

func (b *builder) readStereotypes() {
	for _, n := range b.applied {
		bases := b.bases(n)
		if len(bases) == 0 {
			continue
		}
		s := uml.Stereotype{ID: idOf(n), Name: n.Name.Local, Pos: n.Pos, Tags: b.tags(n, n)}
		b.stereotypes[n] = &s
		for _, e := range bases {
			own := s
			own.Tags = slices.Clone(s.Tags)
			e.Stereotypes = append(e.Stereotypes, &own)
		}
	}
}

// bases returns the elements that an application extends, except diagrams and the contents of libraries.
func (b *builder) bases(application *node) []*uml.Element {
	var bases []*uml.Element
	for _, feature := range baseFeatures(application) {
		for _, l := range links(application, feature) {
			f := b.source.fileOf(l)
			if f == nil || f.hidden[l.id] && f.ids[l.id] == nil {
				continue
			}
			if f.problems != nil && !bearsOnAnalysis(application.Name.Local) {
				reason, cure := b.whyBroken(l)
				b.ignore(l.at.Pos, cure, "the stereotype %s is left out: its element %s", application.Name.Local, reason)
				continue
			}
			if n := b.follow(l, application, feature); n != nil && enclosing(n, "Profile") == nil && !is(n, "Profile") {
				bases = appendNew(bases, b.elementFor(n))
			}
		}
	}
	return bases
}

func bearsOnAnalysis(stereotype string) bool {
	prefix, _ := profileOf(&uml.Stereotype{Name: stereotype})
	return prefix != otherProfile
}

func (b *builder) elementFor(n *node) *uml.Element {
	if b.elements[n] == nil {
		other := &uml.Element{}
		b.identify(other, n)
		b.model.Others = append(b.model.Others, other)
	}
	return b.elements[n]
}

// tags reads the features of n, which is the application or a value nested in it.
func (b *builder) tags(n, application *node) []uml.Tag {
	var tags []uml.Tag
	for _, a := range n.Attrs {
		if a.Name.Space == "" && a.Name.Local != "xmlns" && !strings.HasPrefix(a.Name.Local, basePrefix) {
			for _, text := range b.attributeValues(n, a.Value, application) {
				tags = append(tags, uml.Tag{Name: a.Name.Local, Value: text, Pos: n.Pos})
			}
		}
	}
	for _, c := range n.Children {
		if !strings.HasPrefix(c.Name.Local, basePrefix) {
			tags = append(tags, uml.Tag{Name: c.Name.Local, Value: b.childValue(c, application), Pos: c.Pos})
		}
	}
	return tags
}

// attributeValues turns a list of ids of operations and behaviours into their names, and leaves other text alone.
// A number is a number, even in a file whose ids are numbers.
func (b *builder) attributeValues(n *node, text string, application *node) []string {
	var targets []*node
	for id := range strings.FieldsSeq(text) {
		target := b.find(attributeLink(n, id))
		if isNumber(id) || !is(target, serviceKinds...) && !is(target, behaviorKinds...) {
			return []string{text}
		}
		targets = append(targets, target)
	}
	if targets == nil {
		return []string{text}
	}
	names := make([]string, len(targets))
	for i, target := range targets {
		names[i] = b.mention(target, application)
	}
	return names
}

func (b *builder) childValue(n, application *node) string {
	if isReference(n) {
		l := childLink(n)
		if target := b.find(l); target != nil {
			return b.mention(target, application)
		}
		if l.library == "" {
			reason, cure := b.whyBroken(l)
			b.ignore(n.Pos, cure, "the %s of %s %s", n.Name.Local, application.Name.Local, reason)
		}
		return l.id
	}
	fields := b.tags(n, application)
	if len(fields) == 0 {
		return strings.Join(b.attributeValues(n, n.Text, application), ",")
	}
	items := make([]string, len(fields))
	for i, field := range fields {
		items[i] = field.Name + "=" + tupleItem(field.Value)
	}
	return "(" + strings.Join(items, ",") + ")"
}

// tupleItem quotes text that would otherwise end its item, or the tuple, too early.
func tupleItem(text string) string {
	text = strings.TrimSpace(text)
	depth := 0
	for _, r := range text {
		switch {
		case strings.ContainsRune("([{", r):
			depth++
		case strings.ContainsRune(")]}", r):
			depth--
		}
		if depth < 0 || depth == 0 && r == ',' {
			depth = -1
			break
		}
	}
	if text == "" || depth != 0 {
		return "'" + strings.ReplaceAll(text, "'", "’") + "'"
	}
	return text
}

// mention is the name by which a tag refers to an element.
func (b *builder) mention(n, application *node) string {
	b.mentions[application] = append(b.mentions[application], n)
	if op := b.operations[n]; op != nil {
		return op.FullName()
	}
	if behavior := b.behaviors[n]; behavior != nil {
		return behavior.Text()
	}
	return nameOf(n)
}

func isNumber(text string) bool {
	_, err := strconv.ParseFloat(text, 64)
	return err == nil
}
