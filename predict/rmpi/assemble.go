package rmpi

import (
	"slices"

	"github.com/cebam/cebam/internal/yamltext"
)

// instance is a component in its place. Nested ones are made when a call first reaches them.
type instance struct {
	component  *component
	parent     *instance
	connectors yamltext.Map[text]
	nested     map[string]*instance
	// services holds nil for one that is being assembled.
	services map[string]*node
}

func newInstance(c *component, parent *instance, connectors yamltext.Map[text]) *instance {
	return &instance{c, parent, connectors, map[string]*instance{}, map[string]*node{}}
}

// lookup gives the value of a key that is known to be there.
func lookup[T any](m yamltext.Map[T], key string) T {
	return m[slices.IndexFunc(m, func(e yamltext.Entry[T]) bool { return e.Key.Value == key })].Value
}

func (r *reader) nested(in *instance, name string) *instance {
	if in.nested[name] == nil {
		e := lookup(in.component.Instances, name)
		in.nested[name] = newInstance(r.components[e.Component.Value], in, e.Connect)
	}
	return in.nested[name]
}

// provided assembles a service of an instance. The text is that of the call, for its position.
func (r *reader) provided(in *instance, service text) *node {
	if n, seen := in.services[service.Value]; seen {
		if n == nil {
			r.fail("input.unsupported", service.Pos, "write the recursion as a loop", "the service %s of %s calls itself", service.Value, in.component.name)
			return &node{kind: sequenceNode}
		}
		return n
	}
	in.services[service.Value] = nil
	if implementation := in.component.implementations[service.Value]; implementation != nil {
		in.services[service.Value] = r.assemble(in, implementation)
	} else {
		in.services[service.Value] = r.provided(r.nested(in, lookup(in.component.Exports, service.Value).Value), service)
	}
	return in.services[service.Value]
}

func (r *reader) required(in *instance, service text) *node {
	provider := lookup(in.connectors, service.Value).Value
	if provider == wordOutside {
		return r.required(in.parent, service)
	}
	return r.provided(r.nested(in.parent, provider), service)
}

// assemble copies an implementation, with what each call is bound to in its place.
func (r *reader) assemble(in *instance, n *node) *node {
	r.nodes++
	switch {
	case r.nodes > maxNodes:
		return &node{kind: sequenceNode}
	case n.kind == callNode && slices.Contains(in.component.requires, n.name.Value):
		return r.required(in, n.name)
	}
	bound := *n
	bound.parts = nil
	for _, part := range n.parts {
		bound.parts = append(bound.parts, r.assemble(in, part))
	}
	return &bound
}
