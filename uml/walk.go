package uml

// Elements lists every element of the model, starting with the model itself. A shared event occurs once for each trigger.
func (m *Model) Elements() []*Element {
	elements := append([]*Element{&m.Element}, m.Others...)
	for _, c := range m.Components {
		elements = append(elements, &c.Element)
		for _, p := range c.Ports {
			elements = append(elements, &p.Element)
		}
		for _, p := range c.Parts {
			elements = append(elements, &p.Element)
		}
		for _, connector := range c.Connectors {
			elements = append(elements, &connector.Element)
		}
	}
	for _, i := range m.Interfaces {
		elements = append(elements, &i.Element)
		for _, op := range i.Operations {
			elements = append(elements, &op.Element)
		}
	}
	for _, machine := range m.Machines {
		elements = append(elements, machine.elements()...)
	}
	for _, n := range m.Nodes {
		elements = append(elements, &n.Element)
	}
	for _, p := range m.Paths {
		elements = append(elements, &p.Element)
	}
	return elements
}

func (m *StateMachine) elements() []*Element {
	elements := []*Element{&m.Element}
	var behaviors []*Behavior
	for _, r := range m.AllRegions() {
		elements = append(elements, &r.Element)
	}
	for _, v := range m.Vertices() {
		elements, behaviors = append(elements, &v.Element), append(behaviors, v.Entry, v.Do, v.Exit)
	}
	for _, t := range m.Transitions() {
		elements, behaviors = append(elements, &t.Element), append(behaviors, t.Effect)
		for _, trigger := range t.Triggers {
			elements = append(elements, &trigger.Element, &trigger.Event.Element)
		}
	}
	for _, b := range behaviors {
		if b != nil {
			elements = append(elements, &b.Element)
		}
	}
	return elements
}

// Values lists the text of every tagged value and every time event: all that may hold a $parameter.
func (m *Model) Values() []string {
	var values []string
	for _, e := range m.Elements() {
		for _, s := range e.Stereotypes {
			for _, tag := range s.Tags {
				values = append(values, tag.Value)
			}
		}
	}
	for _, machine := range m.Machines {
		for _, t := range machine.Transitions() {
			for _, trigger := range t.Triggers {
				if trigger.Event.Kind == TimeEvent {
					values = append(values, trigger.Event.When)
				}
			}
		}
	}
	return values
}
