package system

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/annotation"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/uml"
)

// readBehavior makes an activity of each call, and of each stretch of local operations.
func (r *machineReader) readBehavior(b *uml.Behavior, s *State, role string) []*Activity {
	if b == nil {
		return nil
	}
	statements := r.statements(b)
	if len(statements) == 0 {
		statements = []statement{{}}
	}
	about := r.about(&b.Element, s.Name, cmp.Or(statements[0].name, role))
	r.takesPart(about.element, about.name)
	var activities, local []*Activity
	for i, next := range statements {
		if next.remote || i == 0 || statements[i-1].remote {
			activities = append(activities, &Activity{Name: cmp.Or(next.name, role), Element: &b.Element})
		}
		a := activities[len(activities)-1]
		if next.remote {
			r.readCall(a, next, about, role)
		} else if a.operations = append(a.operations, next.name); !slices.Contains(local, a) {
			local = append(local, a)
		}
	}
	if len(local) > 0 {
		r.readDemand(local, about)
	}
	return activities
}

// readDemand shares the demand of a behaviour among its local stretches.
func (r *machineReader) readDemand(local []*Activity, about subject) {
	demand, given := r.annotations.Demand(about.element, about.name)
	if !given {
		demand = standIn(about.element)
		r.report(diag.Error, "guideline.missing-demand", about, about.name+" has no demand",
			"a local activity takes time, and the model does not say how much",
			"apply GaStep to it with a hostDemand such as (value=5,unit=ms)")
	} else if n := len(local); n > 1 {
		share := *demand
		if share.IsRate {
			share.Value *= float64(n)
		} else {
			share.Value /= float64(n)
		}
		demand = &share
		r.report(diag.Note, "guideline.missing-demand", about,
			fmt.Sprintf("the demand of %s is shared equally among the %d local stretches between its calls", about.name, n),
			"", "to share it otherwise, give each stretch a state of its own")
	}
	for _, a := range local {
		a.Demand = demand
	}
}

// standIn takes the place of a missing time, which has no bearing on what can happen.
func standIn(element *uml.Element) *annotation.Quantity {
	return &annotation.Quantity{Value: 1, Pos: element.Pos, Unknown: true}
}

func (r *machineReader) readCall(a *Activity, s statement, about subject, role string) {
	switch {
	case s.obscure != "":
		r.fail("input.unsupported", about, about.name+" cannot be derived", s.obscure,
			"write each call as Interface.operation on a line of its own, and draw a choice for a condition")
	case s.call == nil:
		_, operation, _ := strings.Cut(a.Name, ".")
		r.fail("guideline.unknown-operation", about, fmt.Sprintf("%s calls %s, which no interface has", r.machine.Name, a.Name), "",
			spell.Cure(a.Name, append([]string{"self." + operation}, r.messages.names...), "add the operation to its interface, or write self."+operation+" for a local one"))
	case role == "entry" || role == "exit":
		a.Call = s.call
		r.fail("guideline.remote-entry-exit", about, fmt.Sprintf("%s calls %s in an %s activity", r.machine.Name, s.call.Name, role),
			"entry and exit activities cannot be interrupted, so they must be local",
			"move the call to the do activity of a state")
	default:
		a.Call = s.call
	}
}
