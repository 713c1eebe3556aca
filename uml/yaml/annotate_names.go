package yaml

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/uml"
)

// target is an element that can be annotated. An activity has its state as vertex, and an effect its transition.
type target struct {
	name              string
	element           *uml.Element
	machine           *uml.StateMachine
	vertex            *uml.Vertex
	transition        *uml.Transition
	behavior          *uml.Behavior
	isNode, isChannel bool
}

func (t *target) isState() bool { return t.vertex != nil && t.behavior == nil }

func (t *target) isMachine() bool { return t.machine != nil && t.element == &t.machine.Element }

// directory gives each element of a model a qualified name of its own. Namesakes are numbered in the model's order.
type directory struct {
	targets []*target
	byName  map[string]*target
	// byAlias holds looser spellings: any case, and an activity by its operation.
	byAlias map[string][]*target
}

func newDirectory(m *uml.Model) *directory {
	d := &directory{byName: map[string]*target{}, byAlias: map[string][]*target{}}
	names := map[*uml.StateMachine]string{}
	for _, c := range m.Components {
		names[c.Behavior] = c.Name
	}
	for _, machine := range m.Machines {
		if !machine.Protocol && len(machine.Vertices()) > 0 && len(machine.Regions) > 0 {
			d.addMachine(machine, cmp.Or(oneLine(names[machine]), oneLine(machine.Name), "machine"))
		}
	}
	for _, n := range m.Nodes {
		d.add(cmp.Or(oneLine(n.Name), "node"), &target{element: &n.Element, isNode: true})
	}
	for _, p := range m.Paths {
		d.add(oneLine(cmp.Or(p.Name, pathName(p.Ends))), &target{element: &p.Element, isChannel: true})
	}
	for _, c := range m.Components {
		for _, connector := range c.Connectors {
			d.add(oneLine(c.Name+"::"+cmp.Or(connector.Name, "connector")), &target{element: &connector.Element, isChannel: true})
		}
	}
	return d
}

func oneLine(s string) string { return strings.Join(strings.Fields(s), " ") }

func shownName(v *uml.Vertex) string { return cmp.Or(oneLine(v.Name), string(v.Kind)) }

func fold(name string) string { return strings.ToLower(strings.Join(strings.Fields(name), "")) }

func (d *directory) add(name string, t *target, aliases ...string) string {
	t.name = name
	for n := 2; d.byName[t.name] != nil; n++ {
		t.name = fmt.Sprintf("%s #%d", name, n)
	}
	d.targets, d.byName[t.name] = append(d.targets, t), t
	for _, alias := range append(aliases, t.name) {
		if key := fold(alias); !slices.Contains(d.byAlias[key], t) {
			d.byAlias[key] = append(d.byAlias[key], t)
		}
	}
	return t.name
}

func (d *directory) addMachine(m *uml.StateMachine, name string) {
	name = d.add(name, &target{element: &m.Element, machine: m})
	d.addStates(m, m.Regions, name)
	ends := func(t *uml.Transition) string {
		return name + "::" + shownName(t.Source) + " -> " + shownName(t.Target)
	}
	parallel := map[string]int{}
	for _, t := range m.Transitions() {
		parallel[ends(t)]++
	}
	for _, t := range m.Transitions() {
		key := ends(t)
		if event := eventOf(t); parallel[key] > 1 && event != "" {
			key += " on " + event
		}
		key = d.add(key, &target{element: &t.Element, machine: m, transition: t}, ends(t)+" on "+eventOf(t))
		if t.Effect != nil {
			d.add(key+"::effect", &target{element: &t.Effect.Element, machine: m, transition: t, behavior: t.Effect})
		}
	}
}

func eventOf(t *uml.Transition) string {
	if len(t.Triggers) == 0 {
		return ""
	}
	trigger := t.Triggers[0]
	return oneLine(cmp.Or(trigger.Event.Name, trigger.Name, trigger.Event.When))
}

func (d *directory) addStates(m *uml.StateMachine, regions []*uml.Region, outer string) {
	for _, r := range regions {
		for _, v := range r.Vertices {
			if v.Kind != uml.State && v.Kind != uml.Final {
				continue
			}
			name := d.add(outer+"::"+shownName(v), &target{element: &v.Element, machine: m, vertex: v})
			for i, b := range []*uml.Behavior{v.Entry, v.Do, v.Exit} {
				if b != nil {
					d.add(name+"::"+[]string{"entry", "do", "exit"}[i], &target{element: &b.Element, machine: m, vertex: v, behavior: b},
						name+"::"+strings.TrimPrefix(b.Text(), "self."), name+"::"+b.Text())
				}
			}
			d.addStates(m, v.Regions, name)
		}
	}
}

func (d *directory) find(b *builder, name text) *target {
	if t := d.byName[name.Value]; t != nil {
		return t
	}
	switch alike := d.byAlias[fold(name.Value)]; len(alike) {
	case 1:
		return alike[0]
	case 0:
		var names []string
		for _, t := range d.targets[:min(len(d.targets), maxSuggestions)] {
			names = append(names, t.name)
		}
		b.fail("input.reference", name.Pos, spell.Cure(name.Value, names, "see the names that cebam inspect --skeleton writes"), "the model has no element %q", name.Value)
	default:
		b.fail("input.ambiguous", name.Pos, fmt.Sprintf("write %q or %q", alike[0].name, alike[1].name), "more than one element is called %q", name.Value)
	}
	return nil
}
