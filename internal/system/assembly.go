package system

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/uml"
)

// maxSlots bounds the parts of an assembly, with every multiplicity and level of nesting unfolded.
const maxSlots = 1000

// slot is one occurrence of a component in the tree of parts.
type slot struct {
	name      string
	component *uml.Component
	part      *uml.Part
	parent    *slot
	children  []*slot
	// instance is nil for a composite that has no behaviour of its own.
	instance *Instance
}

func (s *slot) path() string {
	if s.parent == nil || s.parent.parent == nil {
		return s.name
	}
	return s.parent.path() + "." + s.name
}

func (s *slot) within(component *uml.Component) bool {
	return s != nil && (s.component == component || s.parent.within(component))
}

// instantiate adds the instances and returns the roots of their trees.
func (r *resolver) instantiate(root string) []*slot {
	components, machine := r.chooseRoots(root)
	if machine != nil {
		m := r.readMachine(machine, machine.Name)
		r.system.Instances = []*Instance{{Name: machine.Name, Element: &machine.Element, Machine: m, Broken: m.broken}}
		return nil
	}
	var roots []*slot
	budget := maxSlots
	for _, c := range components {
		s := &slot{name: c.Name, component: c}
		r.unfold(s, &budget)
		roots = append(roots, s)
	}
	r.nameInstances()
	if root == "" && len(roots) > 0 {
		r.noteLeftOut()
	}
	return roots
}

// chooseRoots returns the assembly, or else every component that has a behaviour, or else the lone machine.
func (r *resolver) chooseRoots(root string) ([]*uml.Component, *uml.StateMachine) {
	assemblies, active, machines := r.candidates()
	var names []string
	for _, c := range r.model.Components {
		if behaves(c, map[*uml.Component]bool{}) {
			if names = append(names, c.Name); c.Name == root && root != "" {
				return []*uml.Component{c}, nil
			}
		}
	}
	for _, m := range machines {
		if names = append(names, m.Name); m.Name == root && root != "" {
			return nil, m
		}
	}
	about := subject{&r.model.Element, r.model.Name}
	choose := "choose one with --system: " + strings.Join(names, ", ")
	switch {
	case len(names) == 0:
		r.report(diag.Error, "input.no-system", about, "the model has no behavioural state machine", "",
			"give each component a state machine, or name the file that holds them too")
	case root != "":
		r.report(diag.Error, "input.no-system", about, "the model has no assembly, component or machine "+root, "", spell.Cure(root, names, choose))
	case len(assemblies) == 1:
		return assemblies, nil
	case len(assemblies) == 0 && len(active) > 0:
		for _, m := range machines {
			r.warnLeftOut(&m.Element, "it is the behaviour of no component", "make it a component's classifierBehavior, or apply Aspect to it")
		}
		return active, nil
	case len(assemblies) == 0 && len(machines) == 1:
		return nil, machines[0]
	default:
		r.report(diag.Error, "input.no-system", about, "the model holds several systems", "", choose)
	}
	return nil, nil
}

// candidates returns the outermost assemblies, the components with a behaviour, and the machines that nothing uses.
func (r *resolver) candidates() (assemblies, active []*uml.Component, machines []*uml.StateMachine) {
	isPart, inUse := map[*uml.Component]bool{}, map[*uml.StateMachine]bool{}
	for _, c := range r.model.Components {
		inUse[c.Behavior] = true
		for _, part := range c.Parts {
			isPart[part.Type] = isPart[part.Type] || part.Type != c
		}
		for _, port := range c.Ports {
			inUse[port.Protocol] = true
		}
	}
	for _, c := range r.model.Components {
		if !isPart[c] && isAssembly(c) {
			assemblies = append(assemblies, c)
		}
		if c.Behavior != nil && !isPart[c] || c.Manager() != nil {
			active = append(active, c)
		}
	}
	for _, m := range r.model.Machines {
		for _, v := range m.Vertices() {
			inUse[v.Submachine] = true
		}
	}
	for _, m := range r.model.Machines {
		if !inUse[m] && !m.Protocol && len(m.Vertices()) > 0 {
			machines = append(machines, m)
		}
	}
	return assemblies, active, machines
}

func isAssembly(c *uml.Component) bool {
	return c.Manager() == nil && slices.ContainsFunc(c.Parts, func(p *uml.Part) bool { return behaves(p.Type, map[*uml.Component]bool{c: true}) })
}

// behaves reports whether the component or any part within it has a behaviour.
func behaves(c *uml.Component, seen map[*uml.Component]bool) bool {
	if c == nil || seen[c] {
		return false
	}
	seen[c] = true
	return c.Behavior != nil || slices.ContainsFunc(c.Parts, func(p *uml.Part) bool { return behaves(p.Type, seen) })
}

func (r *resolver) unfold(s *slot, budget *int) {
	c, element := s.component, &s.component.Element
	r.takesPart(element, c.Name)
	if s.part != nil {
		element = r.takesPart(&s.part.Element, s.path()).element
	}
	if c.Behavior != nil || !isAssembly(c) {
		s.instance = &Instance{Name: s.name, Element: element, Component: c, slot: s}
		r.addBehavior(s.instance)
		r.system.Instances = append(r.system.Instances, s.instance)
	}
	if !isAssembly(c) {
		return
	}
	for _, part := range c.Parts {
		if part.Type == nil || !behaves(part.Type, map[*uml.Component]bool{}) && !isConnected(c, part) {
			r.takesPart(&part.Element, c.Name+"::"+part.Name)
			continue
		}
		names := r.partNames(s, part, budget)
		r.system.Miswired = r.system.Miswired || len(names) == 0
		for _, name := range names {
			child := &slot{name: name, component: part.Type, part: part, parent: s}
			s.children = append(s.children, child)
			r.unfold(child, budget)
		}
	}
}

func isConnected(c *uml.Component, part *uml.Part) bool {
	return slices.ContainsFunc(c.Connectors, func(connector *uml.Connector) bool {
		return slices.ContainsFunc(connector.Ends, func(end uml.ConnectorEnd) bool { return end.Part == part })
	})
}

func (r *resolver) addBehavior(instance *Instance) {
	c := instance.Component
	if c.Manager() != nil {
		r.addReplicated(instance)
		return
	}
	if c.Behavior == nil {
		instance.Broken = true
		r.report(diag.Error, "guideline.missing-behavior", subject{&c.Element, c.Name}, c.Name+" is connected but has no behaviour", "",
			"give it a state machine as its classifierBehavior")
		return
	}
	instance.Machine = r.readMachine(c.Behavior, c.Name)
	instance.Broken = instance.Machine.broken
}

// partNames gives one name for each instance of a part, or none if it cannot be unfolded.
func (r *resolver) partNames(owner *slot, part *uml.Part, budget *int) []string {
	name := strings.TrimSpace(part.Name)
	if name == "" {
		name = part.Type.Name
	}
	about := subject{&part.Element, owner.component.Name + "::" + name}
	count, err := 1, error(nil)
	if part.Multiplicity != "" {
		count, err = strconv.Atoi(part.Multiplicity)
	}
	switch {
	case owner.within(part.Type):
		r.report(diag.Error, "input.unsupported", about, part.Type.Name+" is a part of itself", "", "break the cycle of parts")
		return nil
	case err != nil || count < 0:
		r.report(diag.Error, "input.unsupported", about, about.name+" has no fixed number of instances", "", "give its multiplicity as a number")
		return nil
	case count > *budget:
		r.report(diag.Error, "input.limit", about, fmt.Sprintf("the assembly has more than %d parts", maxSlots), "", "analyse one subsystem with --system")
		return nil
	}
	*budget -= count
	if count == 1 {
		return []string{name}
	}
	names := make([]string, count)
	for i := range names {
		names[i] = fmt.Sprintf("%s[%d]", name, i+1)
	}
	return names
}

// nameInstances keeps a part's own name where it is unique, and qualifies it with the enclosing parts otherwise.
func (r *resolver) nameInstances() {
	uses, taken := map[string]int{}, map[string]int{}
	for _, instance := range r.system.Instances {
		uses[instance.Name]++
	}
	for _, instance := range r.system.Instances {
		if uses[instance.Name] > 1 {
			instance.Name = instance.slot.path()
		}
		if taken[instance.Name]++; taken[instance.Name] > 1 {
			instance.Name = fmt.Sprintf("%s#%d", instance.Name, taken[instance.Name])
		}
	}
}

func (r *resolver) noteLeftOut() {
	for _, c := range r.model.Components {
		if c.Behavior != nil && r.machines[c.Behavior] == nil {
			r.warnLeftOut(&c.Element, "it is no part of the assembly", "add a part of this type if it belongs to the system")
		}
	}
}

func (r *resolver) warnLeftOut(element *uml.Element, cause, cure string) {
	r.report(diag.Warning, "guideline.left-out", subject{element, element.Name}, element.Name+" is left out of the analysis", cause, cure)
}
