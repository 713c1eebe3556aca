package xmi

import (
	"cmp"

	"github.com/cebam/cebam/internal/reserved"
	"github.com/cebam/cebam/uml"
)

// eventKinds includes the two metaclasses that UML had for received messages until version 2.3.
var eventKinds = map[string]uml.EventKind{
	"CallEvent": uml.CallEvent, "ReceiveOperationEvent": uml.CallEvent,
	"SignalEvent": uml.SignalEvent, "ReceiveSignalEvent": uml.SignalEvent,
	"TimeEvent": uml.TimeEvent, "ChangeEvent": uml.ChangeEvent, "AnyReceiveEvent": uml.AnyReceiveEvent,
}

func isBlank(trigger *node) bool { return nameOf(trigger) == "" && len(links(trigger, "event")) == 0 }

// trigger returns nil for one whose event is broken. A trigger with only a name is a call of that name.
func (b *builder) trigger(n *node) *uml.Trigger {
	t := &uml.Trigger{}
	b.identify(&t.Element, n)
	for _, port := range b.all(n, "port", "Port") {
		t.Ports = appendNew(t.Ports, b.ports[port])
	}
	call := func(name string) *uml.Event {
		return &uml.Event{Element: uml.Element{Name: name, Pos: t.Pos}, Kind: uml.CallEvent}
	}
	switch events := links(n, "event"); {
	case isBlank(n):
		t.Event = call(reserved.UnnamedEvent)
		b.ignore(n.Pos, "set its event, delete the trigger, or say in an annotation file when it fires", "%s has no event", describe(n))
	case len(events) == 0:
		t.Event = call(t.Name)
	case len(events) == 1 && events[0].library != "":
		t.Event = call(cmp.Or(events[0].name, t.Name, events[0].id, reserved.UnnamedEvent))
		b.ignore(n.Pos, "use an event of the model, such as a time event",
			"the event of %s lies in a library, and is read as a call of %q", describe(n), t.Event.Name)
	default:
		if event := b.one(n, "event"); event != nil {
			t.Event = b.event(event)
		}
	}
	if t.Event == nil {
		return nil
	}
	return t
}

func (b *builder) event(n *node) *uml.Event {
	if e := b.events[n]; e != nil {
		return e
	}
	e := &uml.Event{Kind: eventKinds[metaclass(n)]}
	var namesake *node
	switch e.Kind {
	case uml.CallEvent:
		operation := b.one(n, "operation", serviceKinds...)
		if e.Operation = b.operations[operation]; e.Operation == nil {
			namesake = operation
		}
	case uml.SignalEvent:
		namesake = b.one(n, "signal")
	case uml.TimeEvent:
		e.When, e.Relative = b.text(b.one(n, "when")), flag(n, "isRelative")
	case uml.ChangeEvent:
		e.When = b.text(b.one(n, "changeExpression"))
	case uml.AnyReceiveEvent:
	default:
		b.fail(n.Pos, codeUnsupported, "use a call, signal, time or change event", "%s cannot trigger a transition", describe(n))
		return nil
	}
	b.identify(&e.Element, n)
	if namesake != nil {
		e.Name = cmp.Or(nameOf(namesake), e.Name)
	}
	b.events[n] = e
	return e
}

// text is what a constraint or a value specification says.
func (b *builder) text(n *node) string {
	if n == nil {
		return ""
	}
	for _, c := range n.Children {
		if c.Name.Local == "specification" || c.Name.Local == "expr" {
			if text := b.text(c); text != "" {
				return text
			}
		}
	}
	text := cmp.Or(value(n, "body"), value(n, "value"), value(n, "symbol"), value(n, "specification"))
	switch {
	case text != "":
		return text
	case is(n, "LiteralBoolean"):
		return "false"
	case is(n, "LiteralInteger", "LiteralReal", "LiteralUnlimitedNatural"):
		return "0"
	case is(n, "Constraint", "TimeExpression", "Duration"):
		return nameOf(n)
	}
	return ""
}
