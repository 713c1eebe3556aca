package tactic

import (
	"slices"
	"strings"

	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/uml"
)

// addSpare turns a component into a composite behind the same ports: two replicas with its behaviour, and a manager.
func (a *application) addSpare(c *uml.Component) {
	a.checkCheckpoints(c)
	host := hostOf(a.model, c)
	replica := &uml.Component{Element: a.element(c.Name + " Replica"), Behavior: c.Behavior}
	c.Behavior, replica.Behavior.Owner = nil, replica

	failover := a.stereotype(uml.FailoverManager, "checkpoint", a.values("at")...)
	failover.Tags = append(failover.Tags, a.stereotype("", "checkpointTime", a.values("time")...).Tags...)
	manager := &uml.Component{Element: a.element(c.Name+" Manager", failover)}
	a.model.Components = append(a.model.Components, replica, manager)

	primary := &uml.Part{Element: a.element(c.Name + " primary"), Type: replica}
	spare := &uml.Part{Element: a.element(c.Name + " spare"), Type: replica}
	supervisor := &uml.Part{Element: a.element(c.Name + " manager"), Type: manager}
	c.Parts = []*uml.Part{primary, spare, supervisor}
	join := func(name string, from, to uml.ConnectorEnd) {
		c.Connectors = append(c.Connectors, &uml.Connector{Element: a.element(name), Ends: []uml.ConnectorEnd{from, to}})
	}
	for _, outer := range c.Ports {
		replica.Ports = append(replica.Ports, &uml.Port{Element: a.element(outer.Name), Provided: outer.Provided, Required: outer.Required})
	}
	for _, part := range []*uml.Part{primary, spare} {
		for i, outer := range c.Ports {
			join(outer.Name+" to "+part.Name, uml.ConnectorEnd{Port: outer}, uml.ConnectorEnd{Part: part, Port: replica.Ports[i]})
		}
		join("watch "+part.Name, uml.ConnectorEnd{Part: supervisor}, uml.ConnectorEnd{Part: part})
	}
	if host != nil {
		twin := a.twinOf(host)
		host.Parts, twin.Parts = append(host.Parts, primary), append(twin.Parts, spare)
	}
}

func (a *application) checkCheckpoints(c *uml.Component) {
	var names []string
	for _, m := range withSubmachines(c.Behavior) {
		for _, v := range m.Vertices() {
			if v.Kind == uml.State && !v.IsErrorState() && !v.Has(uml.FailureMode) {
				names = append(names, strings.TrimSpace(v.Name))
			}
		}
	}
	for _, name := range a.values("at") {
		if !slices.Contains(names, name) {
			a.fail(spell.Cure(name, names, "choose among "+strings.Join(names, ", ")), c.Name+" has no normal state "+name)
		}
	}
}

// hostOf returns the innermost node on which the one instance of a component runs, or nil.
func hostOf(m *uml.Model, c *uml.Component) *uml.Node {
	for range len(m.Components) {
		parts := partsOfType(m, c)
		for _, hosts := range []func(*uml.Node) bool{
			func(n *uml.Node) bool { return len(parts) > 0 && slices.Contains(n.Parts, parts[0]) },
			func(n *uml.Node) bool { return slices.Contains(n.Components, c) },
		} {
			var host *uml.Node
			for _, n := range m.Nodes {
				if hosts(n) && (host == nil || n.Parent == host) {
					host = n
				}
			}
			if host != nil {
				return host
			}
		}
		if len(parts) == 0 {
			break
		}
		c = m.Components[slices.IndexFunc(m.Components, func(owner *uml.Component) bool { return slices.Contains(owner.Parts, parts[0]) })]
	}
	return nil
}

// twinOf returns a node like the given one, with the same paths, on a twin of what that runs on. The spares of all
// that a node hosts share its twin.
func (a *application) twinOf(node *uml.Node) *uml.Node {
	name := node.Name + " Twin"
	if i := slices.IndexFunc(a.model.Nodes, func(n *uml.Node) bool { return n.Name == name }); i >= 0 {
		return a.model.Nodes[i]
	}
	twin := &uml.Node{Element: copyElement(node.Element)}
	twin.Name, a.model.Nodes = name, append(a.model.Nodes, twin)
	if node.Parent != nil {
		twin.Parent = a.twinOf(node.Parent)
	}
	for _, path := range a.model.Paths {
		if end := slices.Index(path.Ends[:], node); end >= 0 {
			copied := &uml.Path{Element: copyElement(path.Element), Ends: path.Ends}
			copied.Ends[end] = twin
			copied.Name = copied.Ends[0].Name + " - " + copied.Ends[1].Name
			a.model.Paths = append(a.model.Paths, copied)
		}
	}
	return twin
}
