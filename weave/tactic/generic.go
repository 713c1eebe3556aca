package tactic

import (
	"regexp"
	"slices"
	"strings"

	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/weave"
)

const componentParameter = "Component"

// parameter matches |name, but not the bar of an OCL iterator, which has a variable before it or a space after it.
var parameter = regexp.MustCompile(`(^|[^\pL\pN_\s]\s*|[\pL\pN_]\s+)\|([\pL_][\pL\pN_]*)`)

// iterator matches what comes before the bar in select(s |s.name = 'A').
var iterator = regexp.MustCompile(`\(\s*\w+(\s*:\s*[\w:]+)?\s*\|`)

// weaveGeneric binds the parameters of the aspects and weaves them into each component named.
func (a *application) weaveGeneric() {
	var names []string
	rewrite(a.Aspect.Clone(), func(name string, _ bool) string {
		if !strings.EqualFold(name, componentParameter) && !slices.Contains(names, name) {
			names = append(names, name)
		}
		return name
	})
	if len(a.Aspect.Machines) == 0 {
		a.fail("draw it as a state machine marked Aspect", "the file holds no aspect")
	}
	if !a.checkSettings(names, nil) {
		return
	}
	for _, c := range a.targets(false) {
		bound := a.Aspect.Clone()
		rewrite(bound, func(name string, inQuery bool) string {
			value := c.Name
			if !strings.EqualFold(name, componentParameter) {
				value = a.values(name)[0]
			}
			if inQuery {
				return strings.NewReplacer(`\`, `\\`, `'`, `\'`).Replace(value)
			}
			return value
		})
		for _, e := range bound.Elements() {
			forgetIDs(e)
		}
		a.model.Machines = append(a.model.Machines, bound.Machines...)
	}
	woven, found := weave.Weave(a.model)
	a.model, a.found = woven, append(a.found, found...)
}

// rewrite replaces each parameter in the names, tags and times of a model's machines.
func rewrite(m *uml.Model, value func(name string, inQuery bool) string) {
	bind := func(text *string, inQuery bool) {
		if inQuery {
			*text = iterator.ReplaceAllString(*text, "$0 ")
		}
		*text = parameter.ReplaceAllStringFunc(*text, func(match string) string {
			before, name, _ := strings.Cut(match, "|")
			return before + value(name, inQuery)
		})
	}
	machines := &uml.Model{Machines: m.Machines}
	for _, e := range machines.Elements() {
		bind(&e.Name, false)
		for _, s := range e.Stereotypes {
			for i := range s.Tags {
				bind(&s.Tags[i].Value, strings.EqualFold(s.Tags[i].Name, "oclQuery"))
			}
		}
	}
	for _, machine := range m.Machines {
		for _, t := range machine.Transitions() {
			for _, trigger := range t.Triggers {
				bind(&trigger.Event.When, false)
			}
		}
	}
}
