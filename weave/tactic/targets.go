package tactic

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/uml"
)

func allParts(m *uml.Model) []*uml.Part {
	var parts []*uml.Part
	for _, c := range m.Components {
		parts = append(parts, c.Parts...)
	}
	return slices.DeleteFunc(parts, func(p *uml.Part) bool { return p.Type == nil })
}

func partsOfType(m *uml.Model, c *uml.Component) []*uml.Part {
	return slices.DeleteFunc(allParts(m), func(p *uml.Part) bool { return p.Type != c })
}

func partName(p *uml.Part) string { return cmp.Or(p.Name, p.Type.Name) }

// targets returns the components to change. A part whose type has other uses gets a type of its own, and so does
// each part of a named type if they must be changed one by one.
func (a *application) targets(oneByOne bool) []*uml.Component {
	parts := slices.DeleteFunc(allParts(a.model), func(p *uml.Part) bool { return partName(p) != a.Component })
	var targets []*uml.Component
	if len(parts) == 0 {
		c := a.findComponent()
		if c == nil {
			return nil
		}
		if parts = partsOfType(a.model, c); !oneByOne || len(parts) == 0 {
			targets, parts = append(targets, c), nil
		}
	}
	for _, part := range parts {
		if len(partsOfType(a.model, part.Type)) > 1 && part.Type.Behavior != nil {
			a.retype(part)
		}
		targets = append(targets, part.Type)
	}
	for i, c := range targets {
		if replicas := c.Replicas(); len(replicas) > 0 && oneByOne {
			a.fail("give it one of standby and checkpoint", c.Name+" has a spare already")
		} else if len(replicas) > 0 {
			targets[i] = replicas[0].Type
		} else if c.Behavior == nil || len(c.Parts) > 0 && oneByOne {
			a.fail("name one of its parts", c.Name+" is no single component with a behaviour")
		}
	}
	if a.found.HasErrors() {
		return nil
	}
	return targets
}

// findComponent makes a component of a lone state machine.
func (a *application) findComponent() *uml.Component {
	var names []string
	for _, c := range a.model.Components {
		if c.Name == a.Component {
			return c
		} else if c.Behavior != nil {
			names = append(names, c.Name)
		}
	}
	for _, m := range loneMachines(a.model) {
		if names = append(names, m.Name); m.Name == a.Component {
			m.Owner = &uml.Component{Element: a.element(m.Name), Behavior: m}
			a.model.Components = append(a.model.Components, m.Owner)
			return m.Owner
		}
	}
	for _, p := range allParts(a.model) {
		if p.Type.Behavior != nil && !slices.Contains(names, partName(p)) {
			names = append(names, partName(p))
		}
	}
	a.fail(spell.Cure(a.Component, names, "choose among "+strings.Join(names, ", ")), "the model has no component or part "+a.Component)
	return nil
}

func loneMachines(m *uml.Model) []*uml.StateMachine {
	return slices.DeleteFunc(slices.Clone(m.Machines), func(machine *uml.StateMachine) bool {
		return machine.Protocol || slices.ContainsFunc(m.Components, func(c *uml.Component) bool { return c.Behavior == machine }) ||
			slices.ContainsFunc(m.Machines, func(other *uml.StateMachine) bool { return slices.Contains(withSubmachines(other)[1:], machine) })
	})
}

func withSubmachines(roots ...*uml.StateMachine) []*uml.StateMachine {
	machines := slices.DeleteFunc(slices.Clone(roots), func(m *uml.StateMachine) bool { return m == nil })
	for i := 0; i < len(machines); i++ {
		for _, v := range machines[i].Vertices() {
			if v.Submachine != nil && !slices.Contains(machines, v.Submachine) {
				machines = append(machines, v.Submachine)
			}
		}
	}
	return machines
}

// retype gives a part a copy of its type, connected and deployed as before.
func (a *application) retype(part *uml.Part) {
	old := part.Type
	part.Type = a.copyComponent(old)
	part.Name = cmp.Or(part.Name, old.Name)
	part.Type.Name = old.Name + " of " + part.Name
	for _, owner := range a.model.Components {
		for _, connector := range owner.Connectors {
			for i, end := range connector.Ends {
				if at := slices.Index(old.Ports, end.Port); end.Part == part && at >= 0 {
					connector.Ends[i].Port = part.Type.Ports[at]
				}
			}
		}
	}
	for _, node := range a.model.Nodes {
		if slices.Contains(node.Components, old) {
			node.Components = append(node.Components, part.Type)
		}
	}
}

// copyComponent adds a copy of a component and its machines, which shares the model's interfaces and parts' types.
func (a *application) copyComponent(c *uml.Component) *uml.Component {
	machines := []*uml.StateMachine{c.Behavior}
	for _, port := range c.Ports {
		machines = append(machines, port.Protocol)
	}
	original := &uml.Model{Components: []*uml.Component{c}, Machines: withSubmachines(machines...)}
	copied := original.Clone()
	twin := copied.Components[0]
	for _, e := range copied.Elements() {
		forgetIDs(e)
	}
	for i, port := range c.Ports {
		twin.Ports[i].Provided, twin.Ports[i].Required = port.Provided, port.Required
	}
	for i, part := range c.Parts {
		twin.Parts[i].Type = part.Type
	}
	for i, m := range copied.Machines {
		m.Owner = twin
		for j, t := range original.Machines[i].Transitions() {
			for k, trigger := range t.Triggers {
				m.Transitions()[j].Triggers[k].Event = trigger.Event
			}
		}
	}
	a.model.Components, a.model.Machines = append(a.model.Components, twin), append(a.model.Machines, copied.Machines...)
	return twin
}

func forgetIDs(e *uml.Element) {
	e.ID = ""
	for _, s := range e.Stereotypes {
		s.ID = ""
	}
}

// copyElement returns a new element with the same name and annotations.
func copyElement(e uml.Element) uml.Element {
	copied := (&uml.Model{Element: e}).Clone().Element
	forgetIDs(&copied)
	return copied
}
