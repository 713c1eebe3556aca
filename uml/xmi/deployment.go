package xmi

import (
	"cmp"
	"slices"

	"github.com/cebam/cebam/uml"
)

func (b *builder) readDeployment() {
	hosts := slices.DeleteFunc(b.every(append([]string{"InstanceSpecification"}, nodeKinds...)...), func(n *node) bool {
		return is(n, "InstanceSpecification") && b.nodeType(n) == nil
	})
	for _, n := range hosts {
		host := &uml.Node{}
		b.identify(&host.Element, n)
		b.hosts[n] = host
		b.model.Nodes = append(b.model.Nodes, host)
	}
	for _, n := range hosts {
		b.hosts[n].Parent = cmp.Or(b.hosts[n.Parent], b.hosts[enclosing(n, nodeKinds...)])
		for _, nested := range n.Children {
			if is(nested, "Component", "Class", "Artifact", "Property") {
				b.deployBy(nested, b.hosts[n], nested)
			}
		}
	}
	for _, n := range b.every("Deployment") {
		b.deployment(n)
	}
	for _, n := range b.every("CommunicationPath", "InstanceSpecification") {
		b.path(n)
	}
}

// nodeType is the node that an instance specification is an instance of, or nil.
func (b *builder) nodeType(instance *node) *node {
	for _, classifier := range b.present(instance, "classifier") {
		if is(classifier, nodeKinds...) {
			return classifier
		}
	}
	return nil
}

func (b *builder) deployment(n *node) {
	locations := slices.Concat(b.all(n, "location"), b.all(n, "client"))
	deployed := slices.Concat(b.all(n, "deployedArtifact"), b.all(n, "supplier"))
	if len(locations) == 0 {
		locations = []*node{n.Parent}
	}
	for _, location := range locations {
		if b.hosts[location] == nil {
			b.ignore(n.Pos, "deploy on a node", "a deployment is left out, because its target, %s, is no node", describe(location))
			continue
		}
		b.deployBy(n, b.hosts[location], deployed...)
	}
}

func (b *builder) deployBy(placement *node, host *uml.Node, deployed ...*node) {
	b.placements[host] = append(b.placements[host], placement)
	for _, n := range deployed {
		b.deploy(host, n, map[*node]bool{})
	}
}

// deploy puts the components and parts that n stands for on a node.
func (b *builder) deploy(host *uml.Node, n *node, seen map[*node]bool) {
	if principal := b.principal[n]; principal != nil {
		n = principal
	}
	if seen[n] {
		return
	}
	seen[n] = true
	host.Components = appendNew(host.Components, b.components[n])
	host.Parts = appendNew(host.Parts, b.parts[n])
	var next []*node
	switch {
	case is(n, "Artifact"):
		next = b.members(n, "Artifact")
		for _, manifestation := range b.supplies[n] {
			next = slices.Concat(next, b.all(manifestation, "utilizedElement"), b.all(manifestation, "supplier"))
		}
	case is(n, "InstanceSpecification"):
		next = b.all(n, "classifier")
	case is(n, "Property") && b.parts[n] == nil:
		next = b.present(n, "type")
	}
	for _, inner := range next {
		b.deploy(host, inner, seen)
	}
}

// path reads a communication path, or an instance of one whose slots name two instances of nodes.
func (b *builder) path(n *node) {
	var ends []*uml.Node
	if is(n, "CommunicationPath") {
		for _, end := range appendNew(b.all(n, "memberEnd"), b.members(n, "Property")...) {
			ends = append(ends, b.hosts[b.one(end, "type")])
		}
	} else if ends = b.linkedHosts(n); len(ends) != 2 {
		return
	}
	if len(ends) != 2 || slices.Contains(ends, nil) {
		b.ignore(n.Pos, "draw it between two nodes", "%s is left out, because it does not join two nodes", describe(n))
		return
	}
	p := &uml.Path{Ends: [2]*uml.Node(ends)}
	b.identify(&p.Element, n)
	b.paths[n] = p
	b.model.Paths = append(b.model.Paths, p)
}

func (b *builder) linkedHosts(instance *node) []*uml.Node {
	if !slices.ContainsFunc(b.present(instance, "classifier"), func(n *node) bool { return is(n, "CommunicationPath") }) {
		return nil
	}
	var hosts []*uml.Node
	for _, slot := range b.present(instance, "slot") {
		for _, v := range b.present(slot, "value") {
			hosts = appendNew(hosts, b.hosts[b.one(v, "instance")])
		}
	}
	return hosts
}
