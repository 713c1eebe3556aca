package weave

import (
	"slices"

	"github.com/cebam/cebam/uml"
)

// copyElement makes a new element after a pattern, without the stereotypes that only direct the weaving.
func copyElement(pattern *uml.Element) uml.Element {
	e := uml.Element{Name: pattern.Name, Pos: pattern.Pos}
	for _, s := range pattern.Stereotypes {
		if !s.Is(uml.Aspect, uml.PointCut, uml.Add, uml.Refactor) {
			e.Stereotypes = append(e.Stereotypes, withTags(s, slices.Clone(s.Tags)))
		}
	}
	return e
}

func withTags(pattern *uml.Stereotype, tags []uml.Tag) *uml.Stereotype {
	return &uml.Stereotype{Name: pattern.Name, Pos: pattern.Pos, Tags: tags}
}

func copyBehavior(pattern *uml.Behavior) *uml.Behavior {
	if pattern == nil {
		return nil
	}
	return &uml.Behavior{Element: copyElement(&pattern.Element), Metaclass: pattern.Metaclass, Body: pattern.Body}
}

func copyVertex(pattern *uml.Vertex) *uml.Vertex {
	return &uml.Vertex{
		Element: copyElement(&pattern.Element), Kind: pattern.Kind,
		Entry: copyBehavior(pattern.Entry), Do: copyBehavior(pattern.Do), Exit: copyBehavior(pattern.Exit),
	}
}

// copyTransition shares the pattern's events, which belong to the model and not to the aspect.
func copyTransition(pattern *uml.Transition, source, target *uml.Vertex) *uml.Transition {
	t := &uml.Transition{
		Element: copyElement(&pattern.Element), Kind: pattern.Kind, Source: source, Target: target,
		Guard: pattern.Guard, Effect: copyBehavior(pattern.Effect),
	}
	for _, trigger := range pattern.Triggers {
		t.Triggers = append(t.Triggers,
			&uml.Trigger{Element: copyElement(&trigger.Element), Event: trigger.Event, Ports: slices.Clone(trigger.Ports)})
	}
	return t
}
