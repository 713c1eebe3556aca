package system

import (
	"fmt"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/uml"
)

// deploy finds each instance's host, and the nodes whose failure stops it.
func (r *resolver) deploy() {
	failing := map[*uml.Node]*Node{}
	deployed := false
	for _, instance := range r.system.Instances {
		hosts := r.hostsOf(instance)
		instance.Host, deployed = hosts[0], deployed || hosts[0] != nil
		for i, host := range hosts {
			nodes := r.failingNodes(host, failing)
			if instance.Nodes = append(instance.Nodes, nodes...); instance.Spare != nil {
				instance.Spare.Nodes[i] = nodes
			}
		}
	}
	for _, instance := range r.system.Instances {
		if deployed && instance.Host == nil {
			r.report(diag.Warning, "guideline.deployment", subject{instance.Element, instance.Name}, instance.Name+" is deployed on no node",
				"no node failure stops it, and its messages take no time", "deploy an artifact that manifests it")
		}
	}
	for _, node := range r.model.Nodes {
		if _, hosts := failing[node]; !hosts && node.Has("DaComponent") {
			r.warnLeftOut(&node.Element, "the node hosts no component, so its failure does not count", "deploy an artifact that manifests a component on it")
		}
	}
}

// failingNodes returns those of a host and the nodes around it that can fail. It reads each node once.
func (r *resolver) failingNodes(host *uml.Node, read map[*uml.Node]*Node) []*Node {
	var nodes []*Node
	for _, source := range enclosing(host) {
		if _, known := read[source]; !known {
			read[source] = r.readNode(source)
		}
		if node := read[source]; node != nil {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

// enclosing lists a node and those that it is nested in, innermost first.
func enclosing(node *uml.Node) []*uml.Node {
	var nodes []*uml.Node
	for ; node != nil && !slices.Contains(nodes, node); node = node.Parent {
		nodes = append(nodes, node)
	}
	return nodes
}

// hostOf prefers the deployment of a part to that of its type, and either to that of an enclosing composite.
func (r *resolver) hostOf(instance *Instance, innermost *slot) *uml.Node {
	for s := innermost; s != nil; s = s.parent {
		hosts := r.nodesWhere(func(n *uml.Node) bool { return s.part != nil && slices.Contains(n.Parts, s.part) })
		if len(hosts) == 0 {
			hosts = r.nodesWhere(func(n *uml.Node) bool { return slices.Contains(n.Components, s.component) })
		}
		if len(hosts) > 1 {
			r.report(diag.Error, "guideline.deployment", subject{instance.Element, instance.Name},
				fmt.Sprintf("%s is deployed on both %s and %s", instance.Name, hosts[0].Name, hosts[1].Name),
				"an instance runs on one node", "let each artifact manifest a part rather than its type, and deploy it once")
		}
		if len(hosts) > 0 {
			return hosts[0]
		}
	}
	return nil
}

// nodesWhere leaves out a node if one nested in it also qualifies.
func (r *resolver) nodesWhere(qualifies func(*uml.Node) bool) []*uml.Node {
	all := slices.DeleteFunc(slices.Clone(r.model.Nodes), func(n *uml.Node) bool { return !qualifies(n) })
	return slices.DeleteFunc(slices.Clone(all), func(outer *uml.Node) bool {
		return slices.ContainsFunc(all, func(inner *uml.Node) bool { return slices.Contains(enclosing(inner)[1:], outer) })
	})
}

// readNode returns nil for a node that never fails.
func (r *resolver) readNode(source *uml.Node) *Node {
	about := r.takesPart(&source.Element, source.Name)
	failure, fails := r.annotations.Failure(about.element, about.name)
	if !fails {
		return nil
	}
	node := &Node{Element: about.element, Failure: failure}
	var repaired bool
	if node.Repair, repaired = r.annotations.Repair(about.element, about.name); !repaired {
		node.Repair = nil
		r.report(diag.Note, "guideline.deployment", about, "node "+about.name+" has no repair time, so it stays down once it fails", "",
			"give its DaComponent a repair such as (MTTR=(value=5,unit=min))")
	}
	r.system.Nodes = append(r.system.Nodes, node)
	return node
}

// addDelay gives a link between two nodes the delay and loss of its connector or, failing that, of the path.
func (r *resolver) addDelay(link *Link, connectors []*uml.Connector, sized ...*uml.Element) {
	link.Channel = link.From.Element
	var channels []*uml.Element
	for _, connector := range connectors {
		channels = append(channels, &connector.Element)
		link.Channel = &connector.Element
	}
	from, to := link.From.Owner.Host, link.To.Owner.Host
	if from == nil || to == nil || from == to {
		return
	}
	path := r.pathBetween(from, to)
	if path != nil {
		channels = append(channels, r.takesPart(&path.Element, path.Name).element)
	}
	for _, channel := range channels {
		if link.Delay == nil {
			if delay, given := r.annotations.Transfer(channel, channel.Name, slices.Concat(sized, channels)...); given {
				link.Delay, link.Channel = delay, channel
			}
		}
		if link.Loss == nil {
			if loss, given := r.annotations.Failure(channel, channel.Name); given {
				link.Loss = loss
			}
		}
	}
	r.checkSparePath(link, path, sized)
	sameMachine := slices.ContainsFunc(enclosing(from), func(n *uml.Node) bool { return slices.Contains(enclosing(to), n) })
	if link.Delay == nil && !sameMachine {
		names := []string{from.Name, to.Name}
		slices.Sort(names)
		r.report(diag.Warning, "guideline.deployment", subject{link.Channel, link.Channel.Name},
			fmt.Sprintf("messages between %s and %s are taken to arrive at once", names[0], names[1]),
			"no communication path or connector between them gives a delay", "join the nodes by a path, and apply GaCommHost to it with a packetT")
	}
}

// pathBetween returns the innermost path that joins two hosts or nodes that they are nested in.
func (r *resolver) pathBetween(from, to *uml.Node) *uml.Path {
	for _, a := range enclosing(from) {
		for _, b := range enclosing(to) {
			paths := slices.DeleteFunc(slices.Clone(r.model.Paths), func(p *uml.Path) bool {
				return a == b || p.Ends != [2]*uml.Node{a, b} && p.Ends != [2]*uml.Node{b, a}
			})
			if len(paths) > 1 {
				r.report(diag.Error, "guideline.deployment", subject{&paths[1].Element, paths[1].Name},
					fmt.Sprintf("two paths join %s and %s", paths[0].Ends[0].Name, paths[0].Ends[1].Name),
					"it is not clear which one a message takes", "keep one of them")
			}
			if len(paths) > 0 {
				return paths[0]
			}
		}
	}
	return nil
}
