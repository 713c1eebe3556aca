package xmi

import (
	"slices"
	"strings"
	"unicode"
)

// plainName drops what people vary when they type a name twice.
func plainName(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || strings.ContainsRune("_-–.:", r) {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
}

// joinStubs makes one element of the components, or interfaces, that have the same name in different files.
func (b *builder) joinStubs() {
	if len(b.source.files) < 2 {
		return
	}
	for _, kind := range []string{"Interface", "Component"} {
		for _, group := range groupByName(b.every(kind)) {
			b.joinNamesakes(group)
		}
	}
}

func groupByName(nodes []*node) [][]*node {
	var groups [][]*node
	index := map[string]int{}
	for _, n := range nodes {
		name := plainName(nameOf(n))
		if i, found := index[name]; found && name != "" {
			groups[i] = append(groups[i], n)
		} else {
			index[name] = len(groups)
			groups = append(groups, []*node{n})
		}
	}
	return groups
}

func (b *builder) joinNamesakes(group []*node) {
	files := map[string]bool{}
	for _, n := range group {
		files[n.Pos.File] = true
	}
	if len(files) == 1 {
		return
	}
	if len(files) < len(group) {
		last := group[len(group)-1]
		b.fail(last.Pos, codeAmbiguous, "give different names to those that differ",
			"%s cannot be matched with its namesake at %s, because one file has two of that name", describe(last), group[0].Pos)
		return
	}
	size := func(n *node) int { return len(b.members(n, "Port", "Property", "Connector", "Operation", "Reception")) }
	principal := slices.MaxFunc(group, func(x, y *node) int { return size(x) - size(y) })
	for _, n := range group {
		if n != principal {
			b.join(n, principal)
		}
	}
}

// join lets a stub stand for its principal, and its features for those of the same name.
func (b *builder) join(stub, principal *node) {
	if len(b.members(stub, "Connector")) > 0 && len(b.members(principal, "Connector")) > 0 {
		b.fail(stub.Pos, codeAmbiguous, "keep the connectors in one file, or rename one of the two",
			"%s has connectors both here and at %s", describe(stub), principal.Pos)
	}
	for _, kinds := range [][]string{{"Port"}, {"Property"}, serviceKinds} {
		byName := map[string]*node{}
		for _, feature := range b.members(principal, kinds...) {
			byName[plainName(nameOf(feature))] = feature
		}
		for _, feature := range b.members(stub, kinds...) {
			if same := byName[plainName(nameOf(feature))]; same != nil && nameOf(feature) != "" {
				b.join(feature, same)
			}
		}
	}
	b.principal[stub] = principal
	b.stubs[principal] = append(b.stubs[principal], stub)
}
