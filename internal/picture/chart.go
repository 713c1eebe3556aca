package picture

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/uml"
)

// chart draws a machine as the modeller wrote it. Each region is laid out by itself, so a transition that crosses
// the border of a composite state ends at that border, and its label names the state inside.
type chart struct {
	graphs map[*uml.Region]*graph
	homes  map[*uml.Vertex]home
}

// home is where a vertex is drawn: at an index in a region of its parent, which is nil at the top.
type home struct {
	parent *uml.Vertex
	region *uml.Region
	index  int
}

func drawChart(m *uml.StateMachine) (figure, error) {
	c := chart{map[*uml.Region]*graph{}, map[*uml.Vertex]home{}}
	c.house(nil, m.Regions, m.Points)
	for _, t := range m.Transitions() {
		c.connect(t)
	}
	regions, err := c.drawRegions(m.Regions, m.Points)
	return sideBySide(regions), err
}

// members puts entry and exit points in the first region of their owner.
func members(regions []*uml.Region, i int, points []*uml.Vertex) []*uml.Vertex {
	if i > 0 {
		return regions[i].Vertices
	}
	return slices.Concat(regions[i].Vertices, points)
}

func (c chart) house(parent *uml.Vertex, regions []*uml.Region, points []*uml.Vertex) {
	for i, region := range regions {
		c.graphs[region] = &graph{}
		for index, v := range members(regions, i, points) {
			c.homes[v] = home{parent, region, index}
			for _, point := range v.Points {
				// This stands unless the state has a region to draw the point in.
				c.homes[point] = home{parent: v}
			}
			c.house(v, v.Regions, v.Points)
		}
	}
}

// connect draws a transition in the innermost region that holds both of its ends or, failing that, as a loop.
func (c chart) connect(t *uml.Transition) {
	for from := t.Source; from != nil; from = c.homes[from].parent {
		for to := t.Target; to != nil; to = c.homes[to].parent {
			if region := c.homes[from].region; region != nil && region == c.homes[to].region {
				c.addArrow(t, from, to)
				return
			}
		}
	}
	if c.homes[t.Source].region != nil {
		c.addArrow(t, t.Source, t.Source)
	}
}

func (c chart) addArrow(t *uml.Transition, from, to *uml.Vertex) {
	a := arrow{from: c.homes[from].index, to: c.homes[to].index, head: openHead, label: writtenLabel(t)}
	switch {
	case t.Has(uml.Recovery):
		a.class = "recovery"
	case t.Has(uml.LocalFaultActivation, uml.ExternalFailurePropagation, uml.Propagation):
		a.class = "erroneous"
	}
	if from != t.Source {
		a.label = a.label.label("(from " + vertexName(t.Source) + ")")
	}
	if to != t.Target {
		a.label = a.label.label("(to " + vertexName(t.Target) + ")")
	}
	g := c.graphs[c.homes[from].region]
	g.arrows = append(g.arrows, a)
}

func vertexName(v *uml.Vertex) string { return cmp.Or(strings.TrimSpace(v.Name), string(v.Kind)) }

func (c chart) drawRegions(regions []*uml.Region, points []*uml.Vertex) ([]figure, error) {
	var figures []figure
	for i, region := range regions {
		g := c.graphs[region]
		for _, v := range members(regions, i, points) {
			inner, err := c.drawRegions(v.Regions, v.Points)
			if err != nil {
				return nil, err
			}
			g.add(vertexNode(v, inner))
		}
		f, err := g.draw()
		if err != nil {
			return nil, err
		}
		figures = append(figures, f)
	}
	return figures, nil
}

var pseudostateMarks = map[uml.VertexKind]string{uml.ShallowHistory: "H", uml.DeepHistory: "H*", uml.ExitPoint: "×", uml.Terminate: "×"}

func vertexNode(v *uml.Vertex, regions []figure) node {
	n := node{class: "pseudostate", title: title(vertexName(v))}
	switch v.Kind {
	case uml.State:
		return writtenState(v, regions)
	case uml.Initial:
		n.shape = initialDot()
		return n
	case uml.Final:
		n.shape, n.class = finalDot(), "state "+kindClasses[writtenKind(v)]
	case uml.Choice:
		n.shape = diamond()
	case uml.Junction:
		n.shape = dotted(5, 5)
	case uml.Fork, uml.Join:
		n.shape, n.class = bar(), "pseudostate immediate"
	default:
		n.shape = circle(11, pseudostateMarks[v.Kind])
	}
	n.shape = n.captioned(text{}.with("note", v.Name, captionWidth))
	return n
}

func writtenKind(v *uml.Vertex) system.StateKind {
	switch {
	case v.Has(uml.FailureMode):
		return system.Failure
	case v.IsErrorState():
		return system.Error
	}
	return system.Normal
}

func writtenState(v *uml.Vertex, regions []figure) node {
	name, kind := v.Name, writtenKind(v)
	if v.Submachine != nil {
		name += " : " + v.Submachine.Name
	}
	class := "state " + kindClasses[kind]
	if len(regions) > 0 {
		class += " composite"
	}
	body := text{}.behavior("entry / ", v.Entry).behavior("do / ", v.Do).behavior("exit / ", v.Exit).tags(&v.Element)
	return node{shape: box(stateHead(name, kind), body, stateRadius, regions...), class: class}
}
