package pipeline

import (
	"slices"

	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/uml/xmi"
	"github.com/cebam/cebam/weave"
)

// Group divides files into the models that they hold. A file with a system of its own starts a model, unless the
// model before refers to it. Any other file belongs to the model before it or, at the start, to the first.
func Group(files []string) [][]string {
	groups := [][]string{nil}
	var previous *uml.Model
	started := false
	for _, file := range files {
		last := len(groups) - 1
		referred := previous != nil && hasMachineFrom(previous, file) && !slices.Contains(groups[last], file)
		if model, whole := readAlone(file); whole && !referred {
			if started {
				groups, last = append(groups, nil), last+1
			}
			previous, started = model, true
		}
		groups[last] = append(groups[last], file)
	}
	return groups
}

// HoldsSystem reports whether a file is more than aspects, annotations or a deployment for a model elsewhere.
// One that cannot be read counts, so that it spoils no other model.
func HoldsSystem(file string) bool {
	_, whole := readAlone(file)
	return whole
}

func readAlone(file string) (model *uml.Model, whole bool) {
	if isYAML(file) {
		var d Design
		found := d.readYAML(file)
		return d.Model, d.Model != nil || found.HasErrors()
	}
	model, _, found := xmi.Read(file)
	if model == nil || found.HasErrors() && len(model.Machines) == 0 {
		return nil, true
	}
	// Weaving takes the aspects out of the machines.
	woven, _ := weave.Weave(model)
	behaves := func(c *uml.Component) bool { return c.Pos.File == file && c.Behavior != nil }
	return model, hasMachineFrom(woven, file) || slices.ContainsFunc(woven.Components, behaves)
}

func hasMachineFrom(model *uml.Model, file string) bool {
	return slices.ContainsFunc(model.Machines, func(m *uml.StateMachine) bool { return m.Pos.File == file })
}
