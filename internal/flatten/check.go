package flatten

import (
	"slices"

	"github.com/cebam/cebam/uml"
)

// check refuses what UML gives no meaning.
func (c *Chart) check() {
	if !slices.ContainsFunc(c.root.regions, runs) {
		c.initial(c.root)
	}
	for _, n := range c.Nodes {
		c.checkNode(n)
	}
	for _, e := range c.Edges {
		c.checkEdge(e)
	}
}

func (c *Chart) checkNode(n *Node) {
	refuse := func(text, cure string) { c.refuse("input.unsupported", n.element, text, cure) }
	switch {
	case n.Erroneous() && len(n.regions) > 0:
		refuse("the erroneous state "+n.Name()+" with states inside it", "apply the stereotype to the inner states instead")
	case n.Is(uml.Fork) && !concurrent(targets(n.Out)):
		refuse("a fork whose targets do not lie in different regions of one state", "give each branch a region of its own")
	case n.Is(uml.Join) && !concurrent(sources(n.In)):
		refuse("a join whose sources do not lie in different regions of one state", "give each branch a region of its own, or use a junction")
	case n.Is(uml.ExitPoint) && len(n.In) > 1 && slices.ContainsFunc(n.In, func(e *Edge) bool { return orthogonal(e.Source, n.In[0].Source) }):
		refuse("the exit point "+n.Name()+", which several regions lead to", "use a join to wait for all of them, or give each an exit point of its own")
	case n.Is(uml.PointReference):
		refuse("a connection point reference outside a submachine state", "move it to the state")
	}
}

func (c *Chart) checkEdge(e *Edge) {
	refuse := func(text, cure string) {
		c.refuse("input.unsupported", &e.Transition.Element, "the transition "+e.Source.Name()+" -> "+e.Target.Name()+", which "+text, cure)
	}
	joins := e.Target.Is(uml.Join) && len(e.Target.In) > 1
	switch {
	case e.Target.Is(uml.Initial):
		c.refuse("guideline.transition", &e.Transition.Element, "a transition into an initial pseudostate", "let it end on a state or a choice")
	case e.Transition.Kind == uml.Internal && e.Source != e.Target:
		refuse("is internal but changes the state", "make it external")
	case e.Transition.Kind == uml.Local && e.Source == e.Target && len(e.Source.regions) > 0:
		refuse("is local but ends where it starts", "make it internal or external, or let it end on an inner state")
	case joins && !e.Source.Is(uml.State):
		refuse("enters a join from no state", "put a state before the join")
	case e.Source.Is(uml.Initial) && !e.Target.Within(e.Source.parent.parent):
		refuse("starts a region but leaves it", "let it end inside the region")
	case orthogonal(e.Source, e.Target) && !e.Source.Erroneous() && !e.Target.Erroneous():
		refuse("leads from one orthogonal region into another", "keep it within one region, or let it leave the state that holds both")
	}
}

// initial returns the initial pseudostate of a region that is entered by default, or nil with a problem.
func (c *Chart) initial(region *Node) *Node {
	var starts []*Edge
	for _, n := range region.find(uml.Initial) {
		starts = append(starts, n.Out...)
	}
	const code, cure = "guideline.initial-state", "draw one initial pseudostate with one transition to the first state"
	element, where := c.root.element, ""
	if owner := region.Enclosing(); owner != nil {
		element, where = owner.element, " in "+owner.Name()
	}
	if region.isRegion && len(region.parent.regions) > 1 {
		element, where = region.element, " in the region of "+region.inside[0].Name()+where
	}
	switch {
	case len(starts) == 0:
		c.refuse(code, element, "no initial state"+where, cure)
	case len(starts) > 1:
		c.refuse(code, &starts[1].Transition.Element, "more than one initial transition"+where, cure)
	default:
		return starts[0].Source
	}
	return nil
}
