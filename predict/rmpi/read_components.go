package rmpi

import (
	"maps"
	"slices"
)

// component is a component as declared. The system is one too, which requires and provides nothing.
type component struct {
	componentEntry
	name               string
	requires, provides []string
	implementations    map[string]*node
}

// system checks all components, used or not. It gives the outermost instance, or nil if that cannot be assembled.
func (r *reader) system(doc document) *instance {
	for _, e := range doc.Components {
		r.components[e.Key.Value] = r.component(e.Key.Value, e.Value)
	}
	before := r.errors
	system := r.component("the system", componentEntry{Instances: doc.System})
	r.checkWiring(system)
	open := map[*component]bool{}
	for _, e := range doc.Components {
		r.checkWiring(r.components[e.Key.Value])
		r.checkNesting(r.components[e.Key.Value], open)
	}
	if r.errors > before {
		return nil
	}
	return newInstance(system, nil, nil)
}

func (r *reader) component(name string, e componentEntry) *component {
	c := &component{componentEntry: e, name: name, requires: r.distinct(e.Requires), implementations: map[string]*node{}}
	var services []text
	for _, service := range e.Provides {
		services = append(services, service.Key)
		c.implementations[service.Key.Value] = r.steps(c, service.Value)
	}
	for _, export := range e.Exports {
		services = append(services, export.Key)
	}
	c.provides = r.distinct(services)
	return c
}

func (r *reader) checkWiring(c *component) {
	for _, export := range c.Exports {
		r.checkProvider(c, export.Value, export.Key)
	}
	for _, e := range c.Instances {
		if e.Key.Value == wordOutside {
			r.fail("input.bad-value", e.Key.Pos, "rename it", "an instance cannot be called %s", wordOutside)
		}
		inner := r.components[e.Value.Component.Value]
		if inner == nil {
			r.find(e.Value.Component, slices.Sorted(maps.Keys(r.components)), "there is no component")
			continue
		}
		for _, connector := range e.Value.Connect {
			switch {
			case r.find(connector.Key, inner.requires, inner.name+" does not require the service") < 0:
			case connector.Value.Value == wordOutside:
				r.find(connector.Key, c.requires, c.name+" does not require the service")
			default:
				r.checkProvider(c, connector.Value, connector.Key)
			}
		}
		for _, service := range inner.requires {
			if !slices.Contains(e.Value.Connect.Keys(), service) {
				r.fail("input.incomplete", e.Key.Pos, "add connect: {"+service+": instance}", "nothing provides %s to %s", service, e.Key.Value)
			}
		}
	}
}

// checkProvider reports whether an instance nested in c provides a service.
func (r *reader) checkProvider(c *component, name, service text) bool {
	i := r.find(name, c.Instances.Keys(), c.name+" has no instance")
	if i < 0 {
		return false
	}
	provider := r.components[c.Instances[i].Value.Component.Value]
	return provider != nil && r.find(service, provider.provides, name.Value+" does not provide the service") >= 0
}

// checkNesting finds components that contain themselves. Those under way are true in open, and those done false.
func (r *reader) checkNesting(c *component, open map[*component]bool) {
	if _, seen := open[c]; seen {
		return
	}
	open[c] = true
	for _, e := range c.Instances {
		if inner := r.components[e.Value.Component.Value]; open[inner] {
			r.fail("input.unsupported", e.Key.Pos, "take the instance out", "%s contains itself, through %s", inner.name, e.Key.Value)
		} else if inner != nil {
			r.checkNesting(inner, open)
		}
	}
	open[c] = false
}
