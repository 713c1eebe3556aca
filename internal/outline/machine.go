package outline

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/cebam/cebam/uml"
)

// machineOutline shows each transition under its source.
type machineOutline map[*uml.Vertex][]*uml.Transition

func machineItem(kind string, m *uml.StateMachine) Item {
	leaving := machineOutline{}
	for _, t := range m.Transitions() {
		leaving[t.Source] = append(leaving[t.Source], t)
	}
	item := newItem(kind, &m.Element)
	item.add(leaving.contents(m.Regions, m.Points)...)
	return item
}

// contents shows regions only where there are several.
func (leaving machineOutline) contents(regions []*uml.Region, points []*uml.Vertex) []Item {
	var items []Item
	for _, point := range points {
		items = append(items, leaving.vertexItem(point))
	}
	for i, r := range regions {
		region := newItem("region", &r.Element)
		region.Name = cmp.Or(region.Name, strconv.Itoa(i+1))
		for _, v := range r.Vertices {
			region.add(leaving.vertexItem(v))
		}
		if len(regions) == 1 {
			return append(items, region.Children...)
		}
		items = append(items, region)
	}
	return items
}

func (leaving machineOutline) vertexItem(v *uml.Vertex) Item {
	item := newItem(string(v.Kind), &v.Element)
	if v.Submachine != nil {
		item.Detail = ": " + v.Submachine.Name
	}
	item.addBehavior("entry", v.Entry)
	item.addBehavior("do", v.Do)
	item.addBehavior("exit", v.Exit)
	item.add(leaving.contents(v.Regions, v.Points)...)
	for _, t := range leaving[v] {
		item.add(transitionItem(t))
	}
	return item
}

func (item *Item) addBehavior(role string, b *uml.Behavior) {
	if b != nil {
		child := newItem(role, &b.Element)
		child.Name = short(b.Text())
		item.add(child)
	}
}

func transitionItem(t *uml.Transition) Item {
	var words []string
	for _, trigger := range t.Triggers {
		switch event := trigger.Event; {
		case event.Kind == uml.TimeEvent:
			words = append(words, "after "+short(event.When))
		case event.Kind == uml.ChangeEvent:
			words = append(words, "when "+short(event.When))
		case event.Operation != nil:
			words = append(words, "on "+event.Operation.FullName())
		default:
			words = append(words, "on "+cmp.Or(event.Name, trigger.Name, "an unnamed event"))
		}
	}
	if strings.TrimSpace(t.Guard) != "" {
		words = append(words, "["+short(t.Guard)+"]")
	}
	if t.Kind == uml.Internal {
		words = append(words, "(internal)")
	}
	item := newItem("to", &t.Element, words...)
	item.Name = cmp.Or(t.Target.Name, string(t.Target.Kind))
	item.addBehavior("effect", t.Effect)
	return item
}
