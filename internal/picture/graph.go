package picture

import (
	"fmt"
	"math"
	"strings"

	"github.com/cebam/cebam/internal/picture/layout"
)

// head is the end of an arrow, drawn with its tip at the origin and pointing right.
type head string

const (
	openHead   head = `<path class="head" d="M-8 -4L0 0L-8 4"/>`
	filledHead head = `<path class="head filled" d="M-8 -3.2L-1 0L-8 3.2Z"/>`
	ringHead   head = `<circle class="head ring" cx="-4" r="3.5"/>`
)

type node struct {
	shape
	class string
	// attributes and title are markup.
	attributes, title string
}

type arrow struct {
	from, to int
	class    string
	head     head
	label    text
}

// graph is what every picture is made from.
type graph struct {
	nodes  []node
	arrows []arrow
}

func (g *graph) add(n node) int {
	g.nodes = append(g.nodes, n)
	return len(g.nodes) - 1
}

func attribute(name, value string) string { return " " + name + `="` + escape(value) + `"` }

func (g *graph) draw() (figure, error) {
	nodes, edges := make([]layout.Node, len(g.nodes)), make([]layout.Edge, len(g.arrows))
	for i, n := range g.nodes {
		nodes[i] = n.Node
	}
	for i, a := range g.arrows {
		edges[i] = layout.Edge{From: a.from, To: a.to, Label: a.label.size()}
	}
	drawing, err := layout.Arrange(nodes, edges)
	if err != nil {
		return figure{}, fmt.Errorf("%w: a picture holds at most %d nodes and %d edges, and fewer if the edges are long",
			err, layout.MaxNodes, layout.MaxEdges)
	}
	var b strings.Builder
	for i, n := range g.nodes {
		at := drawing.Nodes[i]
		fmt.Fprintf(&b, `<g class="%s"%s transform="translate(%.1f %.1f)">%s%s</g>`+"\n", strings.TrimSpace(n.class), n.attributes, at.X, at.Y, n.title, n.markup)
	}
	for i, a := range g.arrows {
		a.draw(&b, drawing.Routes[i])
	}
	return figure{drawing.Size, b.String()}, nil
}

func (a arrow) draw(b *strings.Builder, route layout.Route) {
	curve := route.Curve
	fmt.Fprintf(b, `<g class="%s"><path class="line" d="M%.1f %.1fC`, strings.TrimSpace("edge "+a.class), curve[0].X, curve[0].Y)
	for _, p := range curve[1:] {
		fmt.Fprintf(b, " %.1f %.1f", p.X, p.Y)
	}
	tip, before := curve[len(curve)-1], curve[len(curve)-2]
	degrees := math.Atan2(tip.Y-before.Y, tip.X-before.X) * 180 / math.Pi
	fmt.Fprintf(b, `"/><g transform="translate(%.1f %.1f) rotate(%.0f)">%s</g>%s</g>`+"\n",
		tip.X, tip.Y, degrees, a.head, a.label.draw(route.Label.X, route.Label.Y, "start"))
}

// inline is the graph as an element of a page, or the reason why it is not drawn.
func (g *graph) inline(name string) string {
	f, err := g.draw()
	if err != nil {
		f = sentence("This is " + err.Error() + ".")
	}
	return f.element(name)
}

func sentence(words string) figure {
	t := text{}.with("note", words, 2*labelWidth)
	return figure{t.size(), t.draw(0, 0, "start")}
}

func (f figure) element(name string) string {
	const margin = 16
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" class="picture" role="group"%s width="%.0[2]f" height="%.0[3]f" viewBox="%[4]d %[4]d %.0[2]f %.0[3]f">`+"\n%[5]s</svg>",
		attribute("aria-label", name), f.Width+2*margin, f.Height+2*margin, -margin, f.markup)
}
