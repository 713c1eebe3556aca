package xmi

import (
	"encoding/xml"
	"slices"
	"strings"
)

// This file has the changes to a tree that dialects share.

// descendants lists the elements of the metaclasses at or below n, in the order written.
func descendants(n *node, metaclasses ...string) []*node {
	var found []*node
	var visit func(*node)
	visit = func(n *node) {
		if is(n, metaclasses...) {
			found = append(found, n)
		}
		for _, c := range n.Children {
			visit(c)
		}
	}
	visit(n)
	return found
}

func childrenAs(n *node, feature string) []*node {
	return slices.DeleteFunc(slices.Clone(n.Children), func(c *node) bool { return c.Name.Local != feature })
}

// definitions finds the elements of the metaclasses by id.
type definitions map[string]*node

func define(root *node, metaclasses ...string) definitions {
	d := definitions{}
	for _, n := range descendants(root, metaclasses...) {
		d[idOf(n)] = n
	}
	return d
}

// target is what a feature of n refers to, or nil.
func (d definitions) target(n *node, feature string) *node {
	for _, l := range links(n, feature) {
		if l.path == "" && l.library == "" {
			return d[l.id]
		}
	}
	return nil
}

func removeChildren(n *node, unwanted func(*node) bool) {
	n.Children = slices.DeleteFunc(n.Children, unwanted)
}

func removeAttrs(n *node, unwanted func(xml.Name) bool) {
	n.Attrs = slices.DeleteFunc(n.Attrs, func(a xml.Attr) bool { return unwanted(a.Name) })
}

// setFeature replaces a feature, however it was written, with an attribute.
func setFeature(n *node, feature, text string) {
	removeChildren(n, func(c *node) bool { return c.Name.Local == feature })
	removeAttrs(n, func(name xml.Name) bool { return name == xml.Name{Local: feature} })
	n.Attrs = append(n.Attrs, xml.Attr{Name: xml.Name{Local: feature}, Value: text})
}

func retype(n *node, metaclass string) {
	removeAttrs(n, func(name xml.Name) bool { return name.Local == "type" && name.Space != "" })
	n.Attrs = append(n.Attrs, xml.Attr{Name: xml.Name{Space: xmiNamespace, Local: "type"}, Value: "uml:" + metaclass})
}

// addChild makes an element that the editor left out.
func addChild(parent *node, feature, metaclass, id string) *node {
	n := &node{Name: xml.Name{Local: feature}, Parent: parent, Pos: parent.Pos}
	n.Attrs = []xml.Attr{{Name: xml.Name{Space: xmiNamespace, Local: "id"}, Value: id}}
	retype(n, metaclass)
	parent.Children = append(parent.Children, n)
	return n
}

// relocate gives elements the parents that place chooses, where it chooses one. It takes linear time.
func relocate(nodes []*node, feature string, place func(*node) *node) {
	left := map[*node]bool{}
	for _, n := range nodes {
		if parent := place(n); parent != nil && parent != n.Parent {
			left[n.Parent] = true
			n.Name, n.Parent = xml.Name{Local: feature}, parent
			parent.Children = append(parent.Children, n)
		}
	}
	for parent := range left {
		removeChildren(parent, func(c *node) bool { return c.Parent != parent })
	}
}

// gatherTransitions moves each transition that lies outside the machine of its source into that machine.
func gatherTransitions(root *node) {
	vertices := define(root, vertexKinds...)
	relocate(descendants(root, "Transition"), "transition", func(t *node) *node {
		source := vertices.target(t, "source")
		if source == nil || is(t.Parent, "Region") && enclosing(t, machineKinds...) == enclosing(source, machineKinds...) {
			return nil
		}
		return enclosing(source, "Region")
	})
}

// liftPoints moves entry and exit points from a region to its owner, and drops a region that held nothing else.
func liftPoints(root *node) {
	lifted := map[*node]bool{}
	relocate(descendants(root, "Pseudostate"), "connectionPoint", func(n *node) *node {
		if kind := value(n, "kind"); !is(n.Parent, "Region") || kind != "entryPoint" && kind != "exitPoint" {
			return nil
		}
		lifted[n.Parent] = true
		return n.Parent.Parent
	})
	for region := range lifted {
		if len(region.Children) == 0 {
			removeChildren(region.Parent, func(c *node) bool { return c == region })
		}
	}
}

// nameEvents is for editors in which AnyReceiveEvent is only the default kind, and the name says what is awaited.
func nameEvents(root *node) {
	for _, n := range descendants(root, "AnyReceiveEvent") {
		if name := strings.ToLower(nameOf(n)); name != "" && name != "all" && name != "*" {
			retype(n, "CallEvent")
		}
	}
}

// joinBehaviors makes one behaviour, with a statement for each, of several that an element has in the same role.
func joinBehaviors(root *node) {
	for _, owner := range descendants(root, "State", "Transition") {
		for _, feature := range []string{"entry", "doActivity", "exit", "effect"} {
			behaviors := childrenAs(owner, feature)
			if len(behaviors) < 2 || slices.ContainsFunc(behaviors, isReference) {
				continue
			}
			statements := make([]string, len(behaviors))
			for i, n := range behaviors {
				if statements[i] = nameOf(n); statements[i] == "" {
					statements[i] = value(n, "body")
				}
			}
			first := behaviors[0]
			retype(first, "OpaqueBehavior")
			setFeature(first, "name", "")
			setFeature(first, "body", strings.Join(statements, "; "))
			removeChildren(owner, func(c *node) bool { return c.Name.Local == feature && c != first })
		}
	}
}
