package flatten

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cebam/cebam/uml"
)

// MaxVertices bounds a machine with its submachines put in place.
const MaxVertices = 20000

// Chart is a state machine with a copy of each submachine in place of the state that refers to it.
type Chart struct {
	// Nodes are the vertices, each before those that it contains.
	Nodes []*Node
	Edges []*Edge
	// Problems grows when a step meets something that has no meaning.
	Problems []Problem

	root  *Node
	count int
}

// Node is one occurrence of a vertex. Regions and the machine itself are nodes too, with no Vertex.
type Node struct {
	Vertex  *uml.Vertex
	In, Out []*Edge
	// Work is the number of operations in the do activity. The caller sets it before the first step.
	Work int

	id              int
	element         *uml.Element
	parent          *Node
	isRegion        bool
	regions, inside []*Node
}

// Edge is one occurrence of a transition.
type Edge struct {
	Transition     *uml.Transition
	Source, Target *Node
	// Completion is for the caller to set before the first step.
	Completion bool

	id int
}

// Problem is a construct that has no meaning. Text completes "the machine has".
type Problem struct {
	Code       string
	Element    *uml.Element
	Text, Cure string
}

// New unfolds a machine. The chart is fit to step through only if it has no problems.
func New(machine *uml.StateMachine) *Chart {
	c := &Chart{root: &Node{element: &machine.Element}}
	c.unfold(c.root, machine, nil)
	if len(c.Problems) == 0 {
		c.check()
	}
	return c
}

func (c *Chart) refuse(code string, element *uml.Element, text, cure string) {
	if p := (Problem{code, element, text, cure}); !slices.Contains(c.Problems, p) {
		c.Problems = append(c.Problems, p)
	}
}

// occurrence maps the vertices of one use of a machine to their nodes.
type occurrence struct {
	nodes    map[*uml.Vertex]*Node
	machines []*uml.StateMachine
}

func (c *Chart) unfold(owner *Node, machine *uml.StateMachine, enclosing []*uml.StateMachine) map[*uml.Vertex]*Node {
	o := occurrence{map[*uml.Vertex]*Node{}, append(slices.Clip(enclosing), machine)}
	c.addContents(owner, machine.Points, machine.Regions, o)
	for _, t := range machine.Transitions() {
		e := &Edge{Transition: t, Source: o.nodes[t.Source], Target: o.nodes[t.Target], id: len(c.Edges)}
		if e.Source != nil && e.Target != nil {
			c.Edges, e.Source.Out, e.Target.In = append(c.Edges, e), append(e.Source.Out, e), append(e.Target.In, e)
		} else if len(c.Problems) == 0 {
			c.refuse("guideline.transition", &t.Element, "a transition that does not join two of its states", "let it end on a state or a choice of the same machine")
		}
	}
	return o.nodes
}

func (c *Chart) newNode(parent *Node, element *uml.Element) *Node {
	c.count++
	return &Node{id: c.count, parent: parent, element: element}
}

func (c *Chart) addContents(owner *Node, points []*uml.Vertex, regions []*uml.Region, o occurrence) {
	for _, v := range points {
		if v.Kind != uml.PointReference {
			c.addVertex(owner, v, o)
		}
	}
	for _, r := range regions {
		region := c.newNode(owner, &r.Element)
		region.isRegion = true
		for _, v := range r.Vertices {
			// Some editors keep the points of a state in its region.
			if v.Kind == uml.EntryPoint || v.Kind == uml.ExitPoint {
				c.addVertex(owner, v, o)
			} else {
				c.addVertex(region, v, o)
			}
		}
		if len(region.inside) > 0 {
			owner.regions = append(owner.regions, region)
		}
	}
}

func (c *Chart) addVertex(parent *Node, v *uml.Vertex, o occurrence) {
	n := c.newNode(parent, &v.Element)
	n.Vertex, o.nodes[v] = v, n
	c.Nodes, parent.inside = append(c.Nodes, n), append(parent.inside, n)
	c.addContents(n, v.Points, v.Regions, o)
	var inner map[*uml.Vertex]*Node
	switch {
	case len(c.Nodes) > MaxVertices:
		c.refuse("input.unsupported", c.root.element, fmt.Sprintf("more than %d vertices, with its submachines", MaxVertices), "split it into several components")
		return
	case v.Submachine == nil:
	case slices.Contains(o.machines, v.Submachine):
		c.refuse("input.unsupported", n.element, "a cycle of submachines through the state "+n.Name(), "let no machine contain itself")
		return
	default:
		inner = c.unfold(n, v.Submachine, o.machines)
	}
	for _, p := range v.Points {
		if p.Kind != uml.PointReference {
			continue
		}
		if o.nodes[p] = inner[p.Refers]; o.nodes[p] == nil {
			c.refuse("guideline.transition", &p.Element, "a connection point on "+n.Name()+" that refers to no point of its submachine", "set its entry or exit")
		}
	}
}

// Name is the vertex's name or, if it has none, its kind.
func (n *Node) Name() string {
	if name := strings.TrimSpace(n.element.Name); name != "" || n.Vertex == nil {
		return name
	}
	return string(n.Vertex.Kind)
}

// Is reports whether the node is a vertex of one of the kinds.
func (n *Node) Is(kinds ...uml.VertexKind) bool {
	return n.Vertex != nil && slices.Contains(kinds, n.Vertex.Kind)
}

// Erroneous reports whether the node is an error state or a failure mode.
func (n *Node) Erroneous() bool {
	return n.Is(uml.State, uml.Final) && n.Vertex.Has(uml.FailureMode, uml.ErrorState, uml.ErroneousState)
}

// Within reports whether the node is the other one or lies inside it.
func (n *Node) Within(other *Node) bool {
	for n != nil && n != other {
		n = n.parent
	}
	return n != nil
}

// Enclosing returns the state around the node, or nil at the top.
func (n *Node) Enclosing() *Node {
	for n = n.parent; n != nil && n.Vertex == nil; {
		n = n.parent
	}
	return n
}

// Forks reports whether all the edges out of the node are taken together.
func (n *Node) Forks() bool {
	return n.Is(uml.Fork) || n.Is(uml.EntryPoint) && len(n.Out) > 1 && concurrent(targets(n.Out))
}

// Flat reports whether the chart has only simple states and choices, in one region.
func (c *Chart) Flat() bool {
	return len(c.root.regions) == 1 && !slices.ContainsFunc(c.Nodes, func(n *Node) bool {
		return len(n.regions) > 0 || !n.Is(uml.State, uml.Final, uml.Initial, uml.Choice, uml.Junction)
	})
}

func (n *Node) find(kinds ...uml.VertexKind) []*Node {
	return slices.DeleteFunc(slices.Clone(n.inside), func(v *Node) bool { return !v.Is(kinds...) })
}

func targets(edges []*Edge) (nodes []*Node) {
	for _, e := range edges {
		nodes = append(nodes, e.Target)
	}
	return nodes
}

func sources(edges []*Edge) (nodes []*Node) {
	for _, e := range edges {
		nodes = append(nodes, e.Source)
	}
	return nodes
}

// common returns the innermost node that both lie within.
func common(a, b *Node) *Node {
	for !b.Within(a) {
		a = a.parent
	}
	return a
}

// toward returns the child of n that the descendant lies within.
func (n *Node) toward(descendant *Node) *Node {
	for descendant.parent != n {
		descendant = descendant.parent
	}
	return descendant
}

// orthogonal reports whether the nodes lie in different regions of one state.
func orthogonal(a, b *Node) bool {
	top := common(a, b)
	return top != a && top != b && top.toward(a).isRegion && top.toward(b).isRegion
}

func concurrent(nodes []*Node) bool {
	for i, a := range nodes {
		if slices.ContainsFunc(nodes[:i], func(b *Node) bool { return !orthogonal(a, b) }) {
			return false
		}
	}
	return true
}
