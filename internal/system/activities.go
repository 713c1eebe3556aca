package system

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/annotation"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/uml"
)

var (
	qualifiedName     = regexp.MustCompile(`^[\pL\pN_ ]+\.[\pL_][\pL\pN_]*$`)
	severalOperations = regexp.MustCompile(`[;\n]\s*\S|\)\s*,?\s*[\pL_]`)
)

// activityText prefers the name, unless only the body names an operation.
func activityText(b *uml.Behavior) string {
	if !qualifiedName.MatchString(operationName(b.Text())) && qualifiedName.MatchString(operationName(b.Body)) {
		return strings.TrimSpace(b.Body)
	}
	return b.Text()
}

// localName gives the name of a local operation, with or without "self." before it.
func localName(text string) string { return strings.TrimPrefix(operationName(text), "self.") }

func (r *machineReader) readActivity(b *uml.Behavior, s *State, role string) *Activity {
	if b == nil {
		return nil
	}
	text := activityText(b)
	a := &Activity{Name: localName(text), Element: &b.Element}
	if a.Name == "" {
		a.Name = role
	}
	about := r.about(a.Element, s.Name, a.Name)
	r.takesPart(a.Element, about.name)
	name := operationName(text)
	switch {
	case severalOperations.MatchString(text):
		r.fail("input.unsupported", about, fmt.Sprintf("the %s activity of %s::%s holds several operations", role, r.machine.Name, s.Name),
			"", "give each operation a state of its own")
	case strings.HasPrefix(name, "self.") || !qualifiedName.MatchString(name):
		r.readDemand(a, about)
	default:
		r.readCall(a, about, role)
	}
	return a
}

func (r *machineReader) readDemand(a *Activity, about subject) {
	var given bool
	if a.Demand, given = r.annotations.Demand(a.Element, about.name); !given {
		a.Demand = standIn(a.Element)
		r.report(diag.Error, "guideline.missing-demand", about, about.name+" has no demand",
			"a local activity takes time, and the model does not say how much",
			"apply GaStep to it with a hostDemand such as (value=5,unit=ms)")
	}
}

// standIn takes the place of a missing time, which has no bearing on what can happen.
func standIn(element *uml.Element) *annotation.Quantity {
	return &annotation.Quantity{Value: 1, Pos: element.Pos}
}

func (r *machineReader) readCall(a *Activity, about subject, role string) {
	message, known := r.messages.operation(a.Name)
	if !known {
		_, operation, _ := strings.Cut(a.Name, ".")
		r.fail("guideline.unknown-operation", about, fmt.Sprintf("%s calls %s, which no interface has", r.machine.Name, a.Name), "",
			spell.Cure(a.Name, append([]string{"self." + operation}, r.messages.names...), "add the operation to its interface, or write self."+operation+" for a local one"))
		return
	}
	a.Call = &message
	if role != "do" {
		r.fail("guideline.remote-entry-exit", about, fmt.Sprintf("%s calls %s in an %s activity", r.machine.Name, message.Name, role),
			"entry and exit activities cannot be interrupted, so they must be local",
			"move the call to the do activity of a state")
	}
}
