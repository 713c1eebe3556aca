package xmi1

import (
	"cmp"
	"slices"
	"strings"

	"github.com/beevik/etree"
)

// behavior translates the action under a feature, unless it says nothing.
func (t *translator) behavior(owner *etree.Element, e *element, feature string) {
	action := t.target(e, feature)
	if action == nil {
		refer(owner, feature, e.references(feature))
		return
	}
	if steps := action.children("action"); len(steps) == 1 {
		action = steps[0]
	}
	if text := t.actionText(action); text != "" {
		el := t.define(owner, feature, "OpaqueBehavior", action)
		// Editors show the script, and fill the name with a word such as "anon".
		el.RemoveAttr("name")
		set(el, "body", text)
	}
}

func (t *translator) actionText(action *element) string {
	var steps []string
	for _, step := range action.children("action") {
		if text := t.actionText(step); text != "" {
			steps = append(steps, text)
		}
	}
	called := ""
	if target := t.target(action, "operation", "signal"); target != nil {
		if called = target.name(); target.parent.kind == "Interface" {
			called = target.parent.name() + "." + called
		}
	}
	return cmp.Or(strings.Join(steps, "; "), t.expression(action, "script"), called, action.name())
}

func (t *translator) triggers(el *etree.Element, transition *element) {
	ids := transition.references("trigger")
	for _, event := range t.targets(transition, "trigger") {
		if t.made[event] == nil {
			t.event(event)
		}
		if !slices.Contains(ids, event.id) {
			ids = append(ids, event.id)
		}
	}
	for _, id := range ids {
		set(add(el, "trigger", "Trigger"), "event", id)
	}
}

func (t *translator) event(e *element) {
	when := cmp.Or(t.expression(e, "when"), t.expression(e, "duration"), e.name())
	metaclass := e.kind
	if metaclass == "Event" {
		metaclass = "CallEvent"
		if hasKeyword(when, "after") {
			metaclass = "TimeEvent"
		}
	}
	el := t.define(t.packageOf(e), "packagedElement", metaclass, e)
	refer(el, "operation", t.translated(e, "operation"))
	refer(el, "signal", t.translated(e, "signal"))
	switch metaclass {
	case "TimeEvent":
		// UML 1 tells an absolute time only by how it is written.
		if !hasKeyword(when, "at") && !hasKeyword(when, "when") {
			set(el, "isRelative", "true")
		}
		set(add(add(el, "when", "TimeExpression"), "expr", "LiteralString"), "value", when)
	case "ChangeEvent":
		set(add(el, "changeExpression", "OpaqueExpression"), "body", t.expression(e, "changeExpression"))
	}
}

func hasKeyword(text, keyword string) bool {
	rest, found := strings.CutPrefix(strings.ToLower(text), keyword)
	return found && strings.IndexAny(rest, " (") == 0
}
