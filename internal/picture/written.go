package picture

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cebam/cebam/internal/reserved"
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/uml/vsl"
)

// writtenLabel shows a transition's triggers, guard, effect and annotations without evaluating anything.
func writtenLabel(t *uml.Transition) text {
	var label text
	for _, name := range []string{uml.LocalFaultActivation, uml.ExternalFailurePropagation, uml.Propagation, uml.Recovery} {
		if t.Has(name) {
			label = label.label("«" + name + "»")
		}
	}
	for _, trigger := range t.Triggers {
		label = label.label(triggerText(trigger))
	}
	if guard := strings.TrimSpace(t.Guard); guard != "" {
		label = label.label("[" + guard + "]")
	}
	if t.Kind == uml.Internal {
		label = label.label("(internal)")
	}
	return label.tags(&t.Element).behavior("/ ", t.Effect)
}

func triggerText(trigger *uml.Trigger) string {
	switch event := trigger.Event; {
	case event.Kind == uml.TimeEvent && event.Relative:
		return "after " + valueText(event.When)
	case event.Kind == uml.TimeEvent:
		return "at " + valueText(event.When)
	case event.Kind == uml.ChangeEvent:
		return "when " + event.When
	case event.Operation != nil:
		return event.Operation.FullName()
	default:
		return cmp.Or(event.Name, trigger.Name, reserved.UnnamedEvent)
	}
}

func (t text) behavior(prefix string, b *uml.Behavior) text {
	if b == nil {
		return t
	}
	return t.label(prefix + b.Text()).tags(&b.Element)
}

// tags adds the element's tagged values, but for those that only repeat its kind.
func (t text) tags(e *uml.Element) text {
	for _, s := range e.Stereotypes {
		for _, tag := range s.Tags {
			if value := valueText(tag.Value); value != "" && tag.Name != "kind" {
				t = t.with("note", tag.Name+": "+value, labelWidth)
			}
		}
	}
	return t
}

// valueText shortens VSL, such as (value=5,unit=s) to 5 s.
func valueText(written string) string {
	v, err := vsl.Parse(written)
	if err != nil {
		return strings.TrimSpace(written)
	}
	return shortValue(v)
}

func shortValue(v *vsl.Value) string {
	if len(v.Fields) == 0 {
		return v.Text
	}
	var words []string
	for _, f := range v.Fields {
		switch {
		case f.Name == "source" || f.Name == "statQ" && f.Value.Text == "mean":
		case slices.Contains([]string{"", "value", "expr", "unit"}, f.Name):
			words = append(words, shortValue(f.Value))
		case len(words) > 0:
			words[len(words)-1] += ","
			fallthrough
		default:
			words = append(words, f.Name, shortValue(f.Value))
		}
	}
	return strings.Join(words, " ")
}
