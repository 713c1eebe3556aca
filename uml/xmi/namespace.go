package xmi

import (
	"maps"
	"strconv"
	"strings"

	"github.com/beevik/etree"
)

const (
	xmiNamespace = "http://www.omg.org/spec/XMI/20131001"
	umlNamespace = "http://www.eclipse.org/uml2/5.0.0/UML"
)

// declare returns a prefix for the namespace, declared on the root: the wanted one unless that means another.
// All versions of XMI share one prefix, and so do those of UML.
func (d *document) declare(wanted, namespace string) string {
	fixed := true
	switch {
	case isXMI(namespace):
		wanted = "xmi"
	case isUML(namespace):
		wanted = "uml"
	case isSchemaInstance(namespace):
		wanted = "xsi"
	default:
		fixed = false
	}
	for prefix, i := wanted, 2; ; prefix, i = wanted+strconv.Itoa(i), i+1 {
		if !fixed && (prefix == "xmi" || prefix == "uml" || prefix == "xsi") {
			continue
		}
		if declared := attr(d.root, "xmlns:"+prefix); declared == "" {
			d.root.CreateAttr("xmlns:"+prefix, namespace)
			return prefix
		} else if fixed || declared == namespace {
			return prefix
		}
	}
}

// hoistNamespaces moves the declarations of prefixes to the root, so that elements can move freely.
// renamed leads from the prefixes in scope to those of the root.
func (d *document) hoistNamespaces(el *etree.Element, renamed map[string]string) {
	var kept []etree.Attr
	for _, a := range el.Attr {
		if a.Space == "xmlns" {
			renamed = maps.Clone(renamed)
			renamed[a.Key] = d.declare(a.Key, a.Value)
		} else {
			kept = append(kept, a)
		}
	}
	el.Attr = kept
	rename := func(prefix string) string {
		if to, found := renamed[prefix]; found {
			return to
		}
		return prefix
	}
	el.Space = rename(el.Space)
	for i := range el.Attr {
		a := &el.Attr[i]
		a.Space = rename(a.Space)
		if prefix, local, found := strings.Cut(a.Value, ":"); found && a.Key == "type" && a.Space != "" {
			a.Value = rename(prefix) + ":" + local
		}
	}
	for _, child := range el.ChildElements() {
		d.hoistNamespaces(child, renamed)
	}
}
