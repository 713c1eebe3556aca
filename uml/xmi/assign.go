package xmi

import (
	"slices"

	"github.com/cebam/cebam/uml"
)

// What may follow the name of a component or a port in the name of its machine, in plain form.
var (
	behaviorSuffixes = []string{"", "behavior", "behaviour", "internalbehavior", "internalbehaviour", "bsm", "sm", "statemachine"}
	protocolSuffixes = []string{"", "protocol", "psm", "protocolbehavior", "protocolbehaviour", "protocolstatemachine"}
)

// assignMachines gives components their behaviours and ports their protocols: by reference where there is one,
// otherwise by ownership, otherwise by name.
func (b *builder) assignMachines() {
	for _, n := range b.defined {
		if c := b.components[n]; c != nil {
			c.Behavior = b.classifierBehavior(n)
		} else if p := b.ports[n]; p != nil {
			p.Protocol = b.machines[b.one(n, "protocol", machineKinds...)]
		}
	}
	free := b.freeMachines()
	b.assignOwned(free)
	behaviors, protocols := b.vacancies()
	for _, n := range free {
		if m := b.machines[n]; m.Protocol {
			b.assignByName(n, protocols)
		} else if m.Owner == nil {
			b.assignByName(n, behaviors)
		}
	}
}

func (b *builder) classifierBehavior(component *node) *uml.StateMachine {
	n := b.one(component, "classifierBehavior", behaviorKinds...)
	if n != nil && b.machines[n] == nil {
		b.ignore(n.Pos, "describe it with a state machine", "the behaviour of %s is left out, because it is %s", describe(component), describe(n))
	}
	return b.machines[n]
}

// freeMachines are those that are no aspects and have no use yet. That an aspect names a machine is not a use.
func (b *builder) freeMachines() []*node {
	used := map[*uml.StateMachine]bool{}
	for _, c := range b.model.Components {
		used[c.Behavior] = true
		for _, p := range c.Ports {
			used[p.Protocol] = true
		}
	}
	for _, m := range b.model.Machines {
		if m.Has(uml.Aspect) {
			used[m] = true
			continue
		}
		for _, v := range m.Vertices() {
			used[v.Submachine] = true
		}
	}
	return slices.DeleteFunc(b.every(machineKinds...), func(n *node) bool { return used[b.machines[n]] })
}

func (b *builder) assignOwned(free []*node) {
	owned := map[*uml.Component][]*uml.StateMachine{}
	for _, n := range free {
		if m := b.machines[n]; !m.Protocol {
			owned[m.Owner] = append(owned[m.Owner], m)
		}
	}
	for _, c := range b.model.Components {
		switch machines := owned[c]; {
		case c.Behavior != nil || len(machines) == 0:
		case len(machines) == 1:
			c.Behavior = machines[0]
		default:
			b.ignore(c.Pos, "make one of them its classifierBehavior",
				"%q has no behaviour, because it could be %q as well as %q", c.Name, machines[0].Name, machines[1].Name)
		}
	}
}

// vacancy is a component without a behaviour, or a port without a protocol.
type vacancy struct {
	name      string
	component *uml.Component
	machine   **uml.StateMachine
}

// vacancies indexes them by each name that their machine may have.
func (b *builder) vacancies() (behaviors, protocols map[string][]*vacancy) {
	behaviors, protocols = map[string][]*vacancy{}, map[string][]*vacancy{}
	offer := func(index map[string][]*vacancy, v *vacancy, name string, suffixes []string) {
		for _, suffix := range suffixes {
			index[plainName(name)+suffix] = appendNew(index[plainName(name)+suffix], v)
		}
	}
	for _, c := range b.model.Components {
		if c.Behavior == nil && c.Name != "" {
			offer(behaviors, &vacancy{c.Name, c, &c.Behavior}, c.Name, behaviorSuffixes)
		}
		for _, p := range c.Ports {
			if p.Protocol == nil && p.Name != "" {
				v := &vacancy{c.Name + "." + p.Name, c, &p.Protocol}
				offer(protocols, v, c.Name+p.Name, protocolSuffixes)
				offer(protocols, v, p.Name, protocolSuffixes)
			}
		}
	}
	return behaviors, protocols
}

func (b *builder) assignByName(n *node, index map[string][]*vacancy) {
	const cure = "name each machine after one Component or Component-Port, or set classifierBehavior or protocol"
	m := b.machines[n]
	switch matches := b.matches(n, index); {
	case len(matches) == 0:
	case len(matches) > 1:
		b.fail(n.Pos, codeAmbiguous, cure, "by its name, %s belongs to both %s and %s", describe(n), matches[0].name, matches[1].name)
	case *matches[0].machine != nil:
		other := *matches[0].machine
		b.fail(n.Pos, codeAmbiguous, cure, "by their names, both %s and %q (%s) belong to %s", describe(n), other.Name, other.Pos, matches[0].name)
	default:
		*matches[0].machine, m.Owner = m, matches[0].component
	}
}

// matches tries the machine's name within its package's, then alone, then the same for each package around it.
func (b *builder) matches(machine *node, index map[string][]*vacancy) []*vacancy {
	owner := b.machines[machine].Owner
	for n := machine; n != nil; n = enclosing(n, packageKinds...) {
		names := []string{nameOf(n)}
		if outer := enclosing(n, packageKinds...); outer != nil && nameOf(n) != "" {
			names = []string{nameOf(outer) + nameOf(n), nameOf(n)}
		}
		for _, name := range names {
			found := slices.DeleteFunc(slices.Clone(index[plainName(name)]), func(v *vacancy) bool {
				// A model is often named after its outermost component, whose behaviour its machines are not.
				return owner != nil && v.component != owner || n != machine && b.elements[n] == &b.model.Element && len(v.component.Parts) > 0
			})
			if len(found) > 0 {
				return found
			}
		}
	}
	return nil
}
