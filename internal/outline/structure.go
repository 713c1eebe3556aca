package outline

import (
	"maps"
	"slices"
	"strings"

	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/uml/vsl"
)

// longestText is where a tagged value or a piece of code is cut short.
const longestText = 100

func short(text string) string {
	if letters := []rune(oneLine(text)); len(letters) > longestText {
		return string(letters[:longestText]) + "…"
	}
	return oneLine(text)
}

func newItem(kind string, e *uml.Element, details ...string) Item {
	item := Item{Kind: kind, Name: e.Name, Position: e.Pos, Detail: oneLine(strings.Join(details, " "))}
	for _, s := range e.Stereotypes {
		words := []string{s.Name}
		for _, tag := range s.Tags {
			if strings.TrimSpace(tag.Value) != "" {
				words = append(words, tag.Name+"="+short(tag.Value))
			}
		}
		item.Annotations = append(item.Annotations, "«"+strings.Join(words, " ")+"»")
	}
	return item
}

func (item *Item) add(children ...Item) { item.Children = append(item.Children, children...) }

func modelItem(m *uml.Model) Item {
	root, shown := newItem("model", &m.Element), map[*uml.StateMachine]bool{}
	for _, i := range m.Interfaces {
		root.add(interfaceItem(i))
	}
	for _, c := range m.Components {
		root.add(componentItem(c, shown))
	}
	for _, machine := range m.Machines {
		if !shown[machine] {
			root.add(machineItem("state machine", machine))
		}
	}
	for _, n := range m.Nodes {
		root.add(nodeItem(n))
	}
	for _, p := range m.Paths {
		root.add(newItem("path", &p.Element, "joins", p.Ends[0].Name, "and", p.Ends[1].Name))
	}
	for _, e := range m.Others {
		if e.Has("GaAnalysisContext") {
			root.add(newItem("context", e))
		}
	}
	return root
}

func interfaceItem(i *uml.Interface) Item {
	item := newItem("interface", &i.Element, listed("extends", i.Generals))
	for _, op := range i.Operations {
		if op.Returns {
			item.add(newItem("operation", &op.Element, "(synchronous)"))
		} else {
			item.add(newItem("operation", &op.Element))
		}
	}
	return item
}

func listed(verb string, interfaces []*uml.Interface) string {
	if len(interfaces) == 0 {
		return ""
	}
	names := make([]string, len(interfaces))
	for i, each := range interfaces {
		names[i] = each.Name
	}
	return verb + " " + strings.Join(names, ", ")
}

func componentItem(c *uml.Component, shown map[*uml.StateMachine]bool) Item {
	item := newItem("component", &c.Element)
	if c.Class {
		item.Kind = "class"
	}
	if c.Behavior != nil {
		item.add(machineItem("behaviour", c.Behavior))
		shown[c.Behavior] = true
	}
	for _, p := range c.Ports {
		port := newItem("port", &p.Element, listed("provides", p.Provided), listed("requires", p.Required))
		if p.Protocol != nil {
			port.add(machineItem("protocol", p.Protocol))
			shown[p.Protocol] = true
		}
		item.add(port)
	}
	for _, p := range c.Parts {
		part := newItem("part", &p.Element)
		if p.Type != nil {
			part.Detail = ": " + p.Type.Name
		}
		if p.Multiplicity != "" {
			part.Detail += " [" + p.Multiplicity + "]"
		}
		item.add(part)
	}
	for _, connector := range c.Connectors {
		item.add(newItem("connector", &connector.Element, "joins", endsOf(connector)))
	}
	return item
}

func endsOf(c *uml.Connector) string {
	var ends []string
	for _, end := range c.Ends {
		var names []string
		if end.Part != nil {
			names = append(names, end.Part.Name)
		}
		if end.Port != nil {
			names = append(names, end.Port.Name)
		}
		ends = append(ends, strings.Join(names, "::"))
	}
	return strings.Join(ends, " and ")
}

func nodeItem(n *uml.Node) Item {
	item := newItem("node", &n.Element)
	if n.Parent != nil {
		item.Detail = "on " + n.Parent.Name
	}
	for _, c := range n.Components {
		item.add(Item{Kind: "hosts", Name: c.Name})
	}
	for _, p := range n.Parts {
		item.add(Item{Kind: "hosts", Name: p.Name})
	}
	return item
}

func (o *Outline) addParameters(m *uml.Model, values map[string]string) {
	for _, name := range vsl.Parameters(strings.Join(m.Values(), " ")) {
		o.Parameters[name] = values[name]
	}
	for _, name := range slices.Sorted(maps.Keys(o.Parameters)) {
		item := Item{Kind: "parameter", Name: name, Detail: "(no value in use)"}
		if value := o.Parameters[name]; value != "" {
			item.Detail = "= " + value
		}
		o.Tree.add(item)
	}
}
