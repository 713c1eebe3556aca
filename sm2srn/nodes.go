package sm2srn

import (
	"slices"

	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/srn"
)

type nodePlaces struct{ up, down int }

func nodeSite(node *system.Node) site {
	return newSite(node.Element, node.Element.Name, node.Element.Name)
}

func (b *builder) addNodePlaces(node *system.Node) {
	name, meaning := node.Element.Name, legend.Place{Role: legend.NodeMode}
	p := nodePlaces{
		up:   b.place(legend.Name("P", name, "up"), nodeSite(node), meaning),
		down: b.place(legend.Name("P", name, "down"), nodeSite(node), meaning),
	}
	b.net.Places[p.up].Tokens = srn.Number(1)
	b.nodes[node] = p
}

func (b *builder) addNode(node *system.Node) {
	p, at, name := b.nodes[node], nodeSite(node), node.Element.Name
	b.timed(legend.Name("T", name, "fail"), at, b.rate(node.Failure, at, "failure", name), legend.Event{Action: legend.NodeFails, Node: node}).
		from(p.up).to(p.down)
	if node.Repair != nil {
		b.timed(legend.Name("T", name, "repair"), at, b.rate(node.Repair, at, "repair", name), legend.Event{Action: legend.NodeReturns, Node: node}).
			from(p.down).to(p.up)
	}
}

// addHostFailure empties the instance's subnet when a node that it needs goes down, and starts it afresh after.
func (c *component) addHostFailure() {
	if len(c.Nodes) == 0 {
		return
	}
	at, down := c.site(c.Element), c.hostIsDown()
	held := c.own(func(p legend.Place) bool {
		return !slices.Contains([]legend.Role{legend.Relay, legend.Off, legend.Lost, legend.Replica}, p.Role)
	})
	stop := c.immediate("t_nodeDown", at, switchOff, legend.Event{}).flushing(held...).to(c.off).when(down, empty(c.off))
	for _, link := range c.system.Links {
		if p := c.links[link]; isCall(link) && link.To.Owner == c.Instance {
			stop.toMany(p.lost, marked(p.pool, p.owed))
		}
	}
	c.immediate("t_nodeUp", at, switchOff, legend.Event{}).from(c.off).to(c.start).when(srn.Apply(srn.OpNot, down))
}

// addResending lets a caller that still waits send again, after the repair, a request that was lost with the node.
func (b *builder) addResending(link *system.Link) {
	caller, provider, p := b.components[link.From.Owner], b.components[link.To.Owner], b.links[link]
	if len(provider.Nodes) == 0 {
		return
	}
	caller.dropUnlessBlocked(p.lost, link.Message)
	b.immediate(legend.Name("t_resend", link.Message.Name), caller.site(caller.Element, link.Message.Name), relay, legend.Event{}).
		flushing(p.lost).to(p.send).when(marked(p.lost), provider.isOn())
}
