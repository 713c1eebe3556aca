package yaml

import (
	"slices"

	"github.com/cebam/cebam/uml"
)

// isBare reports whether a transition has nothing but its ends, name and stereotypes.
func isBare(t *uml.Transition) bool {
	return t.Kind == uml.External && len(t.Triggers) == 0 && t.Guard == "" && t.Effect == nil
}

// addWayOut writes a transition in the shortest way that holds all of it.
func (w *machineWriter) addWayOut(from *state, t *uml.Transition) {
	to := w.key(&t.Target.Element)
	if !isBare(t) {
		from.Transitions = append(from.Transitions, w.transition(t, to))
	} else if p, ok := passingOf(t, uml.Propagation, to); ok {
		from.Propagation = append(from.Propagation, p)
	} else if p, ok := passingOf(t, uml.Recovery, to); ok && !p.Affects.Given() {
		from.Recovery = append(from.Recovery, p)
	} else if a := faultyActivity(from, t); a != nil {
		a.Fault.To = to
	} else if t.Name == "" && len(t.Stereotypes) == 0 && !from.Next.Given() && from.Transitions == nil {
		from.Next = to
	} else {
		from.Transitions = append(from.Transitions, w.transition(t, to))
	}
}

func passingOf(t *uml.Transition, stereotype string, to text) (passing, bool) {
	rest := remainderOf(&t.Element)
	affects, ok := rest.takePath(stereotype, "outgoing")
	return passing{to, rest.take(afterForm(stereotype)), rest.take(rateForm("DaStep")), affects, rest.details("")}, ok
}

// faultyActivity returns the activity whose fault can stand for the transition, or nil.
func faultyActivity(from *state, t *uml.Transition) *activity {
	rest := remainderOf(&t.Element)
	source, _ := rest.takePath(uml.LocalFaultActivation, "")
	if !source.Given() || !rest.details("").isEmpty() {
		return nil
	}
	for _, a := range []*activity{from.Entry, from.Do, from.Exit} {
		if a != nil && a.Run == source && a.Fault != nil && !a.leadsAway() {
			return a
		}
	}
	return nil
}

func (w *machineWriter) transition(t *uml.Transition, to text) transition {
	rest := remainderOf(&t.Element)
	spec := transition{To: to, Guard: text{Value: t.Guard}, Effect: activityOf(t.Effect), Prob: rest.take(probabilityForm()), Workload: rest.takeWorkload()}
	if t.Kind != uml.External {
		spec.Kind.Value = transitionKinds[t.Kind]
	}
	if len(t.Triggers) == 0 && t.Stereotype(uml.ExternalFailurePropagation).Value("affectedOperation") != "" {
		spec.Notice, _ = rest.takePath(uml.ExternalFailurePropagation, "incoming")
	}
	spec.Direction = rest.take(formOf(uml.PortTransition, "direction"), "incoming", "outgoing")
	spec.Message = rest.take(formOf(uml.PortTransition, "eventType"), "call", "return", "signal", "failure")
	for _, on := range t.Triggers {
		spec.On = append(spec.On, w.trigger(on))
	}
	if len(spec.On) == 1 && spec.On[0].After != nil && spec.On[0].After.Given() && spec.On[0].isEmpty() {
		spec.After, spec.On = *spec.On[0].After, nil
	}
	spec.details = rest.details("")
	return spec
}

func (w *machineWriter) trigger(t *uml.Trigger) trigger {
	spec := trigger{details: remainderOf(&t.Element).details("")}
	name, when := &text{Value: t.Event.Name}, &text{Value: t.Event.When}
	switch event := t.Event; {
	case len(event.Stereotypes) > 0:
		w.refuse(&event.Element, "the stereotypes of the event "+event.Name)
	case event.Operation != nil:
		spec.Call.Value = w.key(&event.Operation.Interface.Element).Value + "." + event.Operation.Name
	case event.Kind == uml.CallEvent:
		spec.Event = name
	case event.Kind == uml.SignalEvent:
		spec.Signal = name
	case event.Kind == uml.TimeEvent && event.Relative:
		spec.After = when
	case event.Kind == uml.TimeEvent:
		spec.At = when
	case event.Kind == uml.ChangeEvent:
		spec.When = when
	default:
		spec.Any = true
	}
	for _, p := range t.Ports {
		if w.owner == nil || !slices.Contains(w.owner.Ports, p) {
			w.refuse(&t.Element, "a trigger on the port "+p.Name+" outside the behaviour of its component")
		}
		spec.Ports = append(spec.Ports, w.key(&p.Element))
	}
	return spec
}
