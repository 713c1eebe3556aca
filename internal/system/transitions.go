package system

import (
	"fmt"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/flatten"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/uml"
)

func (r *machineReader) aboutTransition(t *Transition) subject { return r.about(t.Element, t.Name) }

func (r *machineReader) addTransition(e *flatten.Edge) {
	source := e.Transition
	t := Transition{Element: &source.Element, Source: r.states[e.Source], Target: r.states[e.Target], Probability: 1, edge: e}
	t.Name = t.Source.Name + " -> " + t.Target.Name
	about := r.aboutTransition(&t)
	r.takesPart(t.Element, about.name)
	r.addEffect(&t)
	switch {
	case e.Source.Is(uml.Initial):
		// It is taken at once, whatever its trigger.
	case e.Source.Forks() && hasGuard(&t), e.Target.Is(uml.Join) && (hasGuard(&t) || r.hasTrigger(&t)):
		r.fail("input.unsupported", about, about.name+" is a branch of a fork or a join, but has a guard or a trigger",
			"all the branches are taken together", "move it to a transition before the fork, or to one into a state before the join")
	case source.Effect != nil && t.Target.node.Erroneous() && source.Has(uml.LocalFaultActivation, uml.ExternalFailurePropagation, uml.Propagation):
		r.fail("input.unsupported", about, about.name+" is on an erroneous path but has an effect",
			"a component runs nothing on its way to an error state or a failure mode", "move the effect to a Recovery")
	case source.Has(uml.LocalFaultActivation):
		r.addInterruption(t, LocalFault)
	case source.Has(uml.ExternalFailurePropagation):
		r.addInterruption(t, OnNotice)
	case source.Has(uml.Propagation):
		r.addErroneous(t, Propagation)
	case source.Has(uml.Recovery):
		r.addErroneous(t, Recovery)
	case t.Source.Kind == Error || t.Source.Kind == Failure:
		r.fail("guideline.erroneous-transition", about, about.name+" leaves an erroneous state without a stereotype",
			"a component takes no event and completes nothing in an error state or a failure mode",
			"apply Propagation or Recovery to it, with a rate")
	case t.Source.Kind == Choice:
		r.addBranch(t)
	default:
		r.addTriggered(t)
	}
}

// addEffect reads an effect that weaving left in place.
func (r *machineReader) addEffect(t *Transition) {
	effect := r.readBehavior(t.edge.Transition.Effect, t.Source, "effect")
	r.effects[t.edge] = effect
	r.intricate = r.intricate || len(effect) > 0 || t.edge.Transition.Kind == uml.Internal
	owner := t.Source
	if t.edge.Source.Is(uml.Initial) {
		owner = t.Target
	}
	owner.effects = append(owner.effects, effect...)
}

func (r *machineReader) hasTrigger(t *Transition) bool {
	return slices.ContainsFunc(t.edge.Transition.Triggers, func(trigger *uml.Trigger) bool { return !r.messages.isDone(trigger) })
}

func (t Transition) add(cause Cause) {
	t.Cause = cause
	t.edge.Completion = t.edge.Completion || cause == Completion
	t.Source.Out = append(t.Source.Out, &t)
}

// addInterruption adds the start of an erroneous path.
func (r *machineReader) addInterruption(t Transition, cause Cause) {
	about := r.aboutTransition(&t)
	if t.Source.Kind != Normal {
		r.report(diag.Warning, "guideline.erroneous-transition", about, about.name+" can never fire",
			"a fault or a failure notice interrupts only a normal state", "remove it, or narrow the pointcut that selects "+t.Source.Name)
		return
	}
	if cause == OnNotice {
		var known bool
		if t.Message, known = r.affectedOperation(&t, uml.ExternalFailurePropagation); !known {
			return
		}
		if t.Message.Name == "" {
			r.fail("guideline.erroneous-transition", about, about.name+" does not say whose failure it takes", "",
				"set affectedOperation to the Interface.operation that fails")
			return
		}
	}
	t.add(cause)
}

// addErroneous adds a transition out of an error state or a failure mode.
func (r *machineReader) addErroneous(t Transition, cause Cause) {
	about := r.aboutTransition(&t)
	if t.Source.Kind != Error && t.Source.Kind != Failure {
		r.fail("guideline.erroneous-transition", about, about.name+" is a Propagation or Recovery out of a normal state", "",
			"apply ErrorState or FailureMode to "+t.Source.Name+", or make the transition a LocalFaultActivation")
		return
	}
	var given bool
	if t.Delay, given = r.annotations.Failure(t.Element, about.name); !given {
		t.Delay, given = r.annotations.Repair(t.Element, about.name)
	}
	if !given {
		t.Delay, given = r.annotations.Demand(t.Element, about.name)
	}
	if !given {
		t.Delay = standIn(t.Element)
		r.report(diag.Error, "guideline.missing-rate", about, about.name+" has no rate",
			"a Propagation or Recovery takes time, and the model does not say how much",
			"apply DaStep to it with a failure such as (occurrenceRate=(value=10,unit=s))")
	}
	if cause == Propagation {
		t.Message, _ = r.affectedOperation(&t, uml.Propagation)
		if t.Message.Name != "" && t.Target.Kind != Failure {
			r.report(diag.Warning, "guideline.erroneous-transition", about, about.name+" sends no notice for "+t.Message.Name,
				"only a Propagation into a failure mode does", "apply FailureMode to "+t.Target.Name+", or remove affectedOperation")
		}
	}
	t.add(cause)
}

// affectedOperation gives the zero message, and true, if the tag is absent.
func (r *machineReader) affectedOperation(t *Transition, stereotype string) (Message, bool) {
	application, about := t.Element.Stereotype(stereotype), r.aboutTransition(t)
	if len(application.Values("affectedOperation")) > 1 {
		r.fail("input.unsupported", about, about.name+" names several affected operations", "", "name one operation on each transition")
		return Message{}, false
	}
	name := application.Value("affectedOperation")
	if name == "" {
		return Message{}, true
	}
	message, known := r.messages.operation(name)
	if !known {
		r.fail("guideline.unknown-operation", about, fmt.Sprintf("%s affects %s, which no interface has", about.name, name), "",
			spell.Cure(message.Name, r.messages.names, "write it as Interface.operation"))
		return Message{}, false
	}
	return message, true
}

func (r *machineReader) addBranch(t Transition) {
	if about := r.aboutTransition(&t); r.hasTrigger(&t) {
		r.fail("guideline.transition", about, about.name+" leaves a pseudostate but has a trigger",
			"a choice, like any pseudostate, is left at once", "move the trigger to the transition that enters it")
	}
	t.add(Branch)
}

func (r *machineReader) addTriggered(t Transition) {
	about := r.aboutTransition(&t)
	workload, driven := r.annotations.Workload(t.Element, about.name)
	triggers := t.edge.Transition.Triggers
	requests := 0
	for _, trigger := range triggers {
		t := t
		switch event := trigger.Event; {
		case r.messages.isDone(trigger):
			t.add(Completion)
		case r.messages.isNamed(trigger):
			t.Message, t.workload, t.ports = r.messages.event(trigger), workload, trigger.Ports
			requests++
			t.add(OnRequest)
		case driven && (event.Kind != uml.TimeEvent || !event.Relative):
			t.Message, t.workload = Message{Name: "event of " + t.Name}, workload
			requests++
			t.add(OnRequest)
		default:
			r.addTimed(t, event)
		}
	}
	switch {
	case len(triggers) == 0 && driven:
		t.Message, t.workload = Message{Name: "workload of " + t.Source.Name}, workload
		t.add(OnRequest)
	case len(triggers) == 0:
		t.add(Completion)
	case driven && requests != 1:
		r.fail("guideline.transition", about, "the workload on "+about.name+" has no single event to send", "",
			"give the transition exactly one call or signal trigger")
	}
}

// addTimed takes the delay from the transition's demand or else from a relative time event.
func (r *machineReader) addTimed(t Transition, event *uml.Event) {
	about := r.aboutTransition(&t)
	var given bool
	switch t.Delay, given = r.annotations.Demand(t.Element, about.name); {
	case given:
	case event.Kind == uml.TimeEvent && event.Relative:
		t.Delay = r.annotations.Time(event.When, event.Pos, about.name)
	default:
		r.fail("input.unsupported", about, fmt.Sprintf("%s waits for %s, which cannot be derived", about.name, describeEvent(event)),
			"", "use a call, a signal or a relative time event, or give the transition a workload or, as its mean delay, a hostDemand")
		return
	}
	t.add(Timeout)
}

func describeEvent(event *uml.Event) string {
	switch event.Kind {
	case uml.TimeEvent:
		return "an absolute time (isRelative is not set)"
	case uml.ChangeEvent:
		return "a change of data"
	case uml.AnyReceiveEvent:
		return "any event"
	}
	return "a trigger with no event"
}
