package yaml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cebam/cebam/uml"
)

// transitionKinds are in the order of uml.TransitionKind.
var transitionKinds = []string{"external", "internal", "local"}

// lead adds a transition, whose target is found later. A name means first of all a vertex beside the source.
func (b *machineBuilder) lead(source *uml.Vertex, t *uml.Transition, to text) {
	home := b.homes[source]
	t.Source, home.Transitions = source, append(home.Transitions, t)
	b.later(func() {
		beside := slices.DeleteFunc(slices.Clone(b.vertices[to.Value]), func(v *uml.Vertex) bool { return b.homes[v] != home })
		if len(beside) == 1 {
			t.Target = beside[0]
		} else {
			t.Target = b.vertices.find(b.builder, to, "state")
		}
	})
}

func (b *machineBuilder) addWaysOut(v *uml.Vertex, spec state) {
	if spec.Next.Pos.Line > 0 {
		b.lead(v, &uml.Transition{Element: uml.Element{Pos: spec.Next.Pos}}, spec.Next)
	}
	for _, t := range spec.Transitions {
		b.addTransition(v, t)
	}
	for _, p := range spec.Propagation {
		b.addPassing(v, p, uml.Propagation)
	}
	for _, p := range spec.Recovery {
		if p.Affects.Given() {
			b.fail("input.unsupported", p.Affects.Pos, "move affects to a propagation", "a recovery sends no failure notice")
		}
		b.addPassing(v, p, uml.Recovery)
	}
}

// afterForm is the mean time of a Propagation or a Recovery.
func afterForm(stereotype string) form {
	if stereotype == uml.Recovery {
		return mttrForm("DaStep")
	}
	return mttfForm("DaStep")
}

func (b *machineBuilder) addPassing(v *uml.Vertex, spec passing, stereotype string) {
	t := &uml.Transition{Element: spec.element(text{})}
	markPath(&t.Element, stereotype, spec.Affects)
	b.either(spec.After, spec.Rate, "after and rate")
	afterForm(stereotype).put(&t.Element, spec.After)
	rateForm("DaStep").put(&t.Element, spec.Rate)
	b.lead(v, t, spec.To)
}

func (b *machineBuilder) addTransition(v *uml.Vertex, spec transition) {
	t := &uml.Transition{Element: spec.element(text{}), Guard: spec.Guard.Value}
	t.Kind = uml.TransitionKind(max(0, slices.Index(transitionKinds, spec.Kind.Value)))
	probabilityForm().put(&t.Element, spec.Prob)
	formOf(uml.PortTransition, "direction").put(&t.Element, spec.Direction)
	formOf(uml.PortTransition, "eventType").put(&t.Element, spec.Message)
	if spec.Workload != nil && !spec.Workload.put(&t.Element) {
		b.fail("input.incomplete", t.Pos, "give population and think, or rate, or every", "the workload is neither closed nor open")
	}
	if spec.Notice.Pos.Line > 0 {
		markPath(&t.Element, uml.ExternalFailurePropagation, spec.Notice)
		if len(spec.On) > 0 || spec.After.Given() {
			b.fail("input.ambiguous", spec.Notice.Pos, "write a transition for each", "a transition that takes a notice can have no other trigger")
		}
	}
	if spec.After.Pos.Line > 0 {
		spec.On = append(spec.On, trigger{After: &spec.After, details: details{Pos: spec.After.Pos}})
	}
	for _, on := range spec.On {
		t.Triggers = append(t.Triggers, b.trigger(on, spec.Workload != nil || t.Has("GaWorkloadEvent")))
	}
	if spec.Effect.leadsAway() {
		b.addFaultyEffect(v, t, spec)
		return
	}
	t.Effect = b.activity(spec.Effect)
	b.lead(v, t, spec.To)
}

// addFaultyEffect gives an effect the state that weaving would, since its fault needs one to start from.
func (b *machineBuilder) addFaultyEffect(v *uml.Vertex, t *uml.Transition, spec transition) {
	home := b.homes[v]
	between := b.pseudostate(home, uml.State, "Intermediate "+strings.TrimPrefix(spec.Effect.Run.Value, "self."), spec.Effect.Pos)
	between.Do = b.stateActivity(between, spec.Effect)
	t.Source, t.Target, home.Transitions = v, between, append(home.Transitions, t)
	onward := &uml.Transition{Element: uml.Element{Pos: t.Pos}}
	b.lead(between, onward, spec.To)
	b.later(func() {
		if onward.Target != nil && (t.Kind != uml.External || !slices.Contains(home.Vertices, v) || !slices.Contains(home.Vertices, onward.Target)) {
			b.fail("input.unsupported", between.Pos, "make it the do activity of a state of its own",
				"an effect can have a fault only on an external transition within one region")
		}
	})
}

func (b *machineBuilder) trigger(spec trigger, driven bool) *uml.Trigger {
	event := &uml.Event{Element: uml.Element{Pos: spec.Pos}, Kind: uml.CallEvent}
	t := &uml.Trigger{Element: spec.element(text{}), Event: event}
	switch {
	case countTrue(spec.Call.Given(), spec.Event != nil, spec.Signal != nil, spec.After != nil, spec.At != nil, spec.When != nil, spec.Any) != 1:
		b.fail("input.ambiguous", t.Pos, "give one of call, event, signal, after, at, when and any", "the trigger does not name exactly one event")
	case spec.Call.Given():
		b.resolveCall(event, spec.Call, driven)
	case spec.Event != nil:
		event.Name = spec.Event.Value
	case spec.Signal != nil:
		event.Kind, event.Name = uml.SignalEvent, spec.Signal.Value
	case spec.When != nil:
		event.Kind, event.When = uml.ChangeEvent, spec.When.Value
	case spec.Any:
		event.Kind = uml.AnyReceiveEvent
	default:
		event.Kind, event.When, event.Relative = uml.TimeEvent, cmp.Or(spec.After, spec.At).Value, spec.After != nil
	}
	b.later(func() { t.Ports = b.ports[b.owner].findAll(b.builder, spec.Ports, "port") })
	return t
}

// resolveCall accepts an operation, the event of one of the machine's workloads, or done.
func (b *machineBuilder) resolveCall(event *uml.Event, name text, driven bool) {
	event.Name = name.Value
	if driven && !strings.Contains(name.Value, ".") {
		b.arrivals[name.Value] = true
	}
	b.later(func() {
		if b.operations[name.Value] == nil && (b.arrivals[name.Value] || name.Value == "done") {
			return
		}
		if event.Operation = b.operations.find(b.builder, name, "operation"); event.Operation != nil {
			event.Name = event.Operation.FullName()
		}
	})
}
