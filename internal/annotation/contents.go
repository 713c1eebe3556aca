package annotation

import (
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/uml/vsl"
)

// contents lists every element of a model, and the texts of its time events.
func contents(m *uml.Model) (elements []*uml.Element, times []string) {
	elements = append([]*uml.Element{&m.Element}, m.Others...)
	for _, c := range m.Components {
		elements = append(elements, componentContents(c)...)
	}
	for _, i := range m.Interfaces {
		elements = append(elements, &i.Element)
		for _, o := range i.Operations {
			elements = append(elements, &o.Element)
		}
	}
	for _, n := range m.Nodes {
		elements = append(elements, &n.Element)
	}
	for _, p := range m.Paths {
		elements = append(elements, &p.Element)
	}
	for _, machine := range m.Machines {
		inner, innerTimes := machineContents(machine)
		elements, times = append(elements, inner...), append(times, innerTimes...)
	}
	return elements, times
}

func componentContents(c *uml.Component) []*uml.Element {
	elements := []*uml.Element{&c.Element}
	for _, p := range c.Ports {
		elements = append(elements, &p.Element)
	}
	for _, p := range c.Parts {
		elements = append(elements, &p.Element)
	}
	for _, connector := range c.Connectors {
		elements = append(elements, &connector.Element)
	}
	return elements
}

func machineContents(m *uml.StateMachine) (elements []*uml.Element, times []string) {
	elements = []*uml.Element{&m.Element}
	for _, r := range m.AllRegions() {
		elements = append(elements, &r.Element)
	}
	var behaviors []*uml.Behavior
	for _, v := range m.Vertices() {
		elements, behaviors = append(elements, &v.Element), append(behaviors, v.Entry, v.Do, v.Exit)
	}
	for _, t := range m.Transitions() {
		elements, behaviors = append(elements, &t.Element), append(behaviors, t.Effect)
		for _, trigger := range t.Triggers {
			elements, times = append(elements, &trigger.Element, &trigger.Event.Element), append(times, trigger.Event.When)
		}
	}
	for _, b := range behaviors {
		if b != nil {
			elements = append(elements, &b.Element)
		}
	}
	return elements, times
}

// mentions lists the $names in the tags of the elements and in the texts.
func mentions(elements []*uml.Element, texts []string) []string {
	var names []string
	for _, text := range texts {
		names = append(names, vsl.Parameters(text)...)
	}
	for _, e := range elements {
		for _, s := range e.Stereotypes {
			for _, tag := range s.Tags {
				names = append(names, vsl.Parameters(tag.Value)...)
			}
		}
	}
	return names
}
