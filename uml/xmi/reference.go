package xmi

import (
	"cmp"
	"fmt"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
)

// link is one reference as it was written.
type link struct {
	// at is the element that holds the reference, or is it.
	at *node
	// path is the local file that is referred to, if it is not the same one.
	path string
	// library is an address outside the local files, which is never fetched.
	library string
	id      string
	// name is the element's own, if the href gives it.
	name string
	// inline is set where the element is defined in place of a reference.
	inline bool
}

// links returns a feature's references, whether they are ids in an attribute, idrefs, hrefs or definitions.
func links(n *node, feature string) []link {
	var all []link
	ids, _ := n.Attr(feature)
	for id := range strings.FieldsSeq(ids) {
		all = append(all, attributeLink(n, id))
	}
	for _, c := range n.Children {
		if c.Name.Local == feature {
			all = append(all, childLink(c))
		}
	}
	return all
}

func attributeLink(n *node, id string) link { return link{at: n, id: strings.TrimPrefix(id, "#")} }

func childLink(n *node) link {
	href, isHref := n.Attr("href")
	if !isHref {
		id := xmiAttr(n.Attrs, "idref")
		return link{at: n, id: id, inline: id == ""}
	}
	address, fragment, _ := strings.Cut(href, "#")
	id, qualifiedName, _ := strings.Cut(fragment, "?")
	l := link{at: n, id: id}
	l.name, _ = url.PathUnescape(strings.TrimSuffix(qualifiedName[strings.LastIndexByte(qualifiedName, '/')+1:], "?"))
	if address != "" {
		if l.path = localPath(n.Pos.File, address); l.path == "" {
			l.library = address
		}
	}
	return l
}

// localPath finds the file that an address means, or gives "" for a library.
func localPath(from, address string) string {
	if unescaped, err := url.PathUnescape(address); err == nil {
		address = unescaped
	}
	address = strings.ReplaceAll(address, `\`, "/")
	if inWorkspace, found := strings.CutPrefix(address, "platform:/resource/"); found {
		return workspacePath(from, inWorkspace)
	}
	address = strings.TrimPrefix(strings.TrimPrefix(address, "file://"), "file:")
	const driveLetter = 1
	if strings.IndexByte(address, ':') > driveLetter || strings.HasPrefix(address, "//") {
		return ""
	}
	if filepath.IsAbs(address) {
		return filepath.Clean(address)
	}
	return filepath.Join(filepath.Dir(from), address)
}

// workspacePath finds Project/file of an Eclipse workspace, in which from lies too; failing that, beside from.
func workspacePath(from, inWorkspace string) string {
	project, _, _ := strings.Cut(inWorkspace, "/")
	for dir := filepath.Dir(realPath(from)); dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if filepath.Base(dir) == project {
			return filepath.Join(filepath.Dir(dir), inWorkspace)
		}
	}
	return filepath.Join(filepath.Dir(from), filepath.Base(inWorkspace))
}

// fileOf returns the file that a link leads to, or nil for a library.
func (s *Source) fileOf(l link) *file {
	switch {
	case l.library != "":
		return nil
	case l.path != "":
		return s.byPath[l.path]
	}
	return s.byPath[l.at.Pos.File]
}

// find returns what a link leads to, or nil.
func (b *builder) find(l link) *node {
	if l.inline {
		return l.at
	}
	l, _ = b.source.resolve(l)
	f := b.source.fileOf(l)
	if f == nil {
		return nil
	}
	target := f.ids[l.id]
	return cmp.Or(b.principal[target], target)
}

// whyBroken explains a link that leads nowhere.
func (b *builder) whyBroken(l link) (reason, cure string) {
	f := b.source.fileOf(l)
	switch {
	case f == nil && l.library == "":
		return fmt.Sprintf("lies in %s, which is not part of the model", l.path), "name that file too"
	case f == nil:
		return fmt.Sprintf("lies in %s, which is not a local file", l.library), "copy the element into the model"
	case f.problems != nil:
		return fmt.Sprintf("lies in %s, but %s", f.path, f.problems[0].Message), "put that file where the href expects it"
	}
	return fmt.Sprintf("is %q, but no element of %s has that id", l.id, f.path), "set it again in the editor, and export anew"
}

// follow is find for a link that has to lead to exactly one element.
func (b *builder) follow(l link, owner *node, feature string) *node {
	target := b.find(l)
	if target == nil {
		reason, cure := b.whyBroken(l)
		b.fail(l.at.Pos, codeReference, cure, "the %s of %s %s", feature, describe(owner), reason)
	} else if !l.inline {
		b.checkUnique(b.source.fileOf(l), l.id)
	}
	return target
}

func (b *builder) checkUnique(f *file, id string) {
	if second := f.repeated[id]; second != nil {
		b.fail(second.Pos, codeDuplicateID, "give each element an id of its own", "%s has the id %q, as has %s on line %d",
			describe(second), id, describe(f.ids[id]), f.ids[id].Pos.Line)
	}
}

// links returns the references of an element and of its stubs.
func (b *builder) links(n *node, feature string) []link {
	all := links(n, feature)
	for _, stub := range b.stubs[n] {
		all = append(all, links(stub, feature)...)
	}
	return all
}

// all resolves a feature and reports what is broken or, if any are given, has none of the metaclasses.
func (b *builder) all(n *node, feature string, metaclasses ...string) []*node {
	var targets []*node
	for _, l := range b.links(n, feature) {
		switch target := b.follow(l, n, feature); {
		case target == nil:
		case len(metaclasses) > 0 && !is(target, metaclasses...):
			b.fail(l.at.Pos, codeReference, "make it refer to a "+metaclasses[0], "the %s of %s is %s, which is no %s",
				feature, describe(n), describe(target), metaclasses[0])
		default:
			targets = appendNew(targets, target)
		}
	}
	return targets
}

// one is all for a feature that has at most one value.
func (b *builder) one(n *node, feature string, metaclasses ...string) *node {
	targets := b.all(n, feature, metaclasses...)
	if len(targets) == 0 {
		return nil
	}
	if len(targets) > 1 {
		b.fail(n.Pos, codeAmbiguous, "keep one of them", "the %s of %s is both %s (%s) and %s (%s)",
			feature, describe(n), describe(targets[0]), targets[0].Pos, describe(targets[1]), targets[1].Pos)
	}
	return targets[0]
}

// required is one for a feature that must be set.
func (b *builder) required(n *node, feature string, metaclasses ...string) *node {
	if len(b.links(n, feature)) == 0 {
		b.fail(n.Pos, codeIncomplete, "set it, or delete the element", "%s has no %s", describe(n), feature)
	}
	return b.one(n, feature, metaclasses...)
}

// present resolves features whose broken links cannot matter.
func (b *builder) present(n *node, features ...string) []*node {
	var targets []*node
	for _, feature := range features {
		for _, l := range b.links(n, feature) {
			targets = appendNew(targets, b.find(l))
		}
	}
	return targets
}

// appendNew appends the items that are neither nil nor in the list.
func appendNew[T any](list []*T, items ...*T) []*T {
	for _, item := range items {
		if item != nil && !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}
