package tactic

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/uml"
)

// Tactic is a fault-tolerance tactic for one component.
type Tactic struct {
	// Kind is retry, restart, standby or checkpoint. With an Aspect it serves only to name the tactic in messages.
	Kind string
	// Component names a part, a component or a lone state machine.
	Component string
	Settings  []Setting
	// Aspect, if set, holds the generic aspects to weave. Component is bound to their parameter |Component.
	Aspect *uml.Model
}

// Setting is a value for one of a tactic's parameters.
type Setting struct{ Name, Value string }

// builtIn says what a tactic takes and does.
type builtIn struct {
	required, optional []string
	apply              func(*application, *uml.Component)
	// structural tactics make a composite of one instance.
	structural bool
}

var builtIns = map[string]builtIn{
	"retry":      {required: []string{"time"}, apply: (*application).retry},
	"restart":    {required: []string{"time"}, apply: (*application).restart},
	"standby":    {apply: (*application).addSpare, structural: true},
	"checkpoint": {required: []string{"at"}, optional: []string{"time"}, apply: (*application).addSpare, structural: true},
}

// IsBuiltIn reports whether the tactic needs no Aspect.
func (t Tactic) IsBuiltIn() bool {
	_, known := builtIns[t.Kind]
	return known
}

// Parse reads KIND:COMPONENT[,NAME=VALUE]..., such as "retry:Server,time=5s". A comma that no NAME= follows belongs to
// the name or value before it.
func Parse(text string) (Tactic, error) {
	// The first two characters may be a drive, where the kind is a file.
	at := strings.Index(text[min(2, len(text)):], ":") + min(2, len(text))
	if at < 2 || strings.TrimSpace(text[at+1:]) == "" {
		return Tactic{}, fmt.Errorf("the tactic %q names no component; write it like retry:Server,time=5s", text)
	}
	t := Tactic{Kind: strings.TrimSpace(text[:at])}
	fields := strings.Split(text[at+1:], ",")
	t.Component = fields[0]
	for _, field := range fields[1:] {
		if name, value, named := strings.Cut(field, "="); named {
			t.Settings = append(t.Settings, Setting{strings.TrimPrefix(strings.TrimSpace(name), "|"), strings.TrimSpace(value)})
		} else if len(t.Settings) > 0 {
			t.Settings[len(t.Settings)-1].Value += "," + field
		} else {
			t.Component += "," + field
		}
	}
	t.Component = strings.TrimSpace(t.Component)
	return t, nil
}

// String gives the form that Parse reads.
func (t Tactic) String() string {
	text := t.Kind + ":" + t.Component
	for _, s := range t.Settings {
		text += "," + s.Name + "=" + s.Value
	}
	return text
}

func (t Tactic) values(name string) []string {
	var values []string
	for _, s := range t.Settings {
		if strings.EqualFold(s.Name, name) && s.Value != "" {
			values = append(values, s.Value)
		}
	}
	return values
}

// application is one tactic being applied to a copy of the model.
type application struct {
	Tactic
	model *uml.Model
	found diag.List
}

// Apply returns a copy of a woven model with the tactic in it or, if there are errors, the model itself.
func (t Tactic) Apply(woven *uml.Model) (*uml.Model, diag.List) {
	a := &application{Tactic: t, model: woven.Clone()}
	kind, known := builtIns[t.Kind]
	switch {
	case t.Aspect != nil:
		a.weaveGeneric()
	case !known:
		a.fail(spell.Cure(t.Kind, []string{"retry", "restart", "standby", "checkpoint"}, "use retry, restart, standby, checkpoint or the file of a generic aspect"),
			"there is no such tactic")
	case a.checkSettings(kind.required, kind.optional):
		for _, c := range a.targets(kind.structural) {
			kind.apply(a, c)
		}
	}
	if a.found.HasErrors() {
		return woven, a.found
	}
	return a.model, a.found
}

func (a *application) fail(cure, message string) {
	a.found = append(a.found, diag.Diagnostic{
		Code: "input.tactic", Severity: diag.Error, Element: a.Component, Message: "tactic " + a.String() + ": " + message, Cure: cure,
	})
}

func (a *application) checkSettings(required, optional []string) bool {
	allowed := slices.Concat(required, optional)
	for _, s := range a.Settings {
		if !slices.ContainsFunc(allowed, func(name string) bool { return strings.EqualFold(name, s.Name) }) {
			a.fail(spell.Cure(s.Name, allowed, "leave it out"), "it has no parameter "+s.Name)
		}
	}
	for _, name := range allowed {
		if given := len(a.values(name)); given == 0 && slices.Contains(required, name) {
			a.fail("add ,"+name+"=…", name+" has no value")
		} else if given > 1 && (name != "at" || a.Aspect != nil) {
			a.fail("keep one", name+" is given twice")
		}
	}
	return !a.found.HasErrors()
}

// element makes one whose position says that it comes from the tactic.
func (a *application) element(name string, stereotypes ...*uml.Stereotype) uml.Element {
	return uml.Element{Name: name, Pos: a.position(), Stereotypes: stereotypes}
}

func (a *application) position() diag.Position { return diag.Position{File: "tactic " + a.String()} }

func (a *application) stereotype(name, tag string, values ...string) *uml.Stereotype {
	s := &uml.Stereotype{Name: name, Pos: a.position()}
	for _, value := range values {
		s.Tags = append(s.Tags, uml.Tag{Name: tag, Value: value, Pos: s.Pos})
	}
	return s
}
