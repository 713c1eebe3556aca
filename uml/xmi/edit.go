package xmi

import (
	"slices"
	"strings"

	"github.com/beevik/etree"
)

// In the document being written, the prefixes xmi and uml are fixed.
const (
	idAttr    = "xmi:id"
	idrefAttr = "xmi:idref"
	typeAttr  = "xmi:type"
)

// attr is exact about the prefix: to etree, "type" also matches xmi:type.
func attr(el *etree.Element, key string) string {
	for _, a := range el.Attr {
		if a.FullKey() == key {
			return a.Value
		}
	}
	return ""
}

func walk(el *etree.Element, visit func(*etree.Element)) {
	visit(el)
	for _, child := range el.ChildElements() {
		walk(child, visit)
	}
}

func detach(el *etree.Element) {
	if parent := el.Parent(); parent != nil {
		parent.RemoveChild(el)
	}
}

// move makes el a feature of parent, unless it is a child already.
func move(el, parent *etree.Element, feature string) {
	if el.Parent() != parent || el.Tag == "" {
		moveAs(el, parent, feature)
	}
}

func moveAs(el, parent *etree.Element, feature string) {
	el.Space, el.Tag = "", feature
	if el.Parent() != parent {
		parent.AddChild(el)
	}
}

// arrange puts siblings in the order given.
func arrange(els []*etree.Element) {
	if !slices.IsSortedFunc(els, func(a, b *etree.Element) int { return a.Index() - b.Index() }) {
		for _, el := range els {
			el.Parent().AddChild(el)
		}
	}
}

// setValue replaces a feature, however it was written, with an attribute. An empty text unsets it.
func setValue(el *etree.Element, feature, text string) {
	for _, child := range el.SelectElements(feature) {
		detach(child)
	}
	if text == "" {
		el.RemoveAttr(feature)
	} else {
		el.CreateAttr(feature, text)
	}
}

func setFlag(el *etree.Element, feature string, on bool) {
	if on {
		setValue(el, feature, "true")
	} else {
		setValue(el, feature, "")
	}
}

func setMetaclass(el *etree.Element, metaclass string) {
	el.RemoveAttr("xsi:type")
	el.CreateAttr(typeAttr, "uml:"+metaclass)
}

// referredIDs lists the local references of a feature.
func referredIDs(el *etree.Element, feature string) []string {
	ids := strings.Fields(attr(el, feature))
	for _, child := range el.SelectElements(feature) {
		if id := attr(child, idrefAttr); id != "" {
			ids = append(ids, id)
		}
	}
	return ids
}

// setReferences makes a feature refer to the targets that are not nil, and leaves it alone if it does.
func setReferences(el *etree.Element, feature string, targets ...*etree.Element) {
	var ids []string
	for _, target := range targets {
		if target != nil {
			ids = append(ids, attr(target, idAttr))
		}
	}
	if !slices.Equal(ids, referredIDs(el, feature)) {
		setValue(el, feature, strings.Join(ids, " "))
	}
}

// dropReferences unsets a feature but for the children that define an element.
func dropReferences(el *etree.Element, feature string) {
	el.RemoveAttr(feature)
	for _, child := range el.SelectElements(feature) {
		if attr(child, idrefAttr) != "" {
			detach(child)
		}
	}
}

// textFeatures hold no references, even if their text happens to be an id.
var textFeatures = []string{
	"name", "body", "value", "symbol", "language", "kind", "direction", "visibility", "aggregation", "href",
	"lower", "upper", "key", "URI", "fileName",
}

func mayRefer(a etree.Attr) bool {
	return a.FullKey() == idrefAttr || a.Space == "" && !slices.Contains(textFeatures, a.Key)
}
