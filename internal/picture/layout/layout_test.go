package layout

import (
	"errors"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/cebam/cebam/internal/nettest"
)

func TestMain(m *testing.M) { nettest.Main(m) }

const slack = 1e-6

type rectangle struct {
	Point
	Size
}

func (r rectangle) overlaps(o rectangle) bool {
	return r.X+slack < o.X+o.Width && o.X+slack < r.X+r.Width && r.Y+slack < o.Y+o.Height && o.Y+slack < r.Y+r.Height
}

func (r rectangle) holds(o rectangle) bool {
	return r.X-slack <= o.X && o.X+o.Width <= r.X+r.Width+slack && r.Y-slack <= o.Y && o.Y+o.Height <= r.Y+r.Height+slack
}

func randomGraph(t *rapid.T) ([]Node, []Edge) {
	size := rapid.Custom(func(t *rapid.T) Size {
		return Size{float64(rapid.IntRange(5, 200).Draw(t, "width")), float64(rapid.IntRange(5, 90).Draw(t, "height"))}
	})
	optional := rapid.OneOf(rapid.Just(Size{}), size)
	nodes := make([]Node, rapid.IntRange(1, 20).Draw(t, "nodes"))
	for i := range nodes {
		nodes[i] = Node{size.Draw(t, "size"), optional.Draw(t, "caption"), rapid.Bool().Draw(t, "round"), rapid.Bool().Draw(t, "start")}
	}
	edges, end := make([]Edge, rapid.IntRange(0, 40).Draw(t, "edges")), rapid.IntRange(0, len(nodes)-1)
	for i := range edges {
		edges[i] = Edge{end.Draw(t, "from"), end.Draw(t, "to"), optional.Draw(t, "label")}
	}
	return nodes, edges
}

// boxes lists the shapes first, then the captions and labels.
func boxes(nodes []Node, edges []Edge, d Drawing) []rectangle {
	var shapes, texts []rectangle
	for i, n := range nodes {
		at := d.Nodes[i]
		shapes = append(shapes, rectangle{at, n.Size})
		if n.Caption != (Size{}) {
			texts = append(texts, rectangle{Point{at.X + n.Width, at.Y + (n.Height-n.Caption.Height)/2}, n.Caption})
		}
	}
	for i, e := range edges {
		if e.Label != (Size{}) {
			texts = append(texts, rectangle{d.Routes[i].Label, e.Label})
		}
	}
	return append(shapes, texts...)
}

func samples(curve []Point) []Point {
	var points []Point
	for ; len(curve) > 1; curve = curve[3:] {
		for s := 0.0; s <= 1; s += 0.125 {
			var p Point
			for i, w := range []float64{(1 - s) * (1 - s) * (1 - s), 3 * (1 - s) * (1 - s) * s, 3 * (1 - s) * s * s, s * s * s} {
				p.X, p.Y = p.X+w*curve[i].X, p.Y+w*curve[i].Y
			}
			points = append(points, p)
		}
	}
	return points
}

func TestBoxesStayApartAndInside(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes, edges := randomGraph(t)
		d, err := Arrange(nodes, edges)
		if again, _ := Arrange(nodes, edges); err != nil || !reflect.DeepEqual(d, again) {
			t.Fatalf("two layouts differ, or failed: %v", err)
		}
		all := boxes(nodes, edges, d)
		for i, box := range all {
			if !(rectangle{Size: d.Size}).holds(box) {
				t.Fatalf("%v is outside %v", box, d.Size)
			}
			for _, other := range all[:i] {
				if box.overlaps(other) {
					t.Fatalf("%v overlaps %v", box, other)
				}
			}
		}
	})
}

func TestEdgesJoinTheirEndsAndAvoidOtherBoxes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes, edges := randomGraph(t)
		d, _ := Arrange(nodes, edges)
		all := boxes(nodes, edges, d)
		for i, e := range edges {
			points := samples(d.Routes[i].Curve)
			if !all[e.From].holds(rectangle{Point: points[0]}) || !all[e.To].holds(rectangle{Point: points[len(points)-1]}) {
				t.Fatalf("edge %d misses an end", i)
			}
			avoided := all
			if e.From == e.To {
				avoided = all[:len(nodes)] // a loop passes over its node's caption
			}
			for j, box := range avoided {
				for _, p := range points {
					if j != e.From && j != e.To && box.overlaps(rectangle{Point: p}) {
						t.Fatalf("edge %d crosses %v", i, box)
					}
				}
			}
		}
	})
}

func TestChainIsVerticalAndRunsDown(t *testing.T) {
	nodes := []Node{{Size: Size{40, 20}}, {Size: Size{200, 20}}, {Size: Size{80, 20}}}
	d, _ := Arrange(nodes, []Edge{{From: 2, To: 0}, {From: 0, To: 1}})
	for i, n := range nodes {
		if off := d.Nodes[i].X + n.Width/2 - 100; off < -0.01 || off > 0.01 {
			t.Errorf("node %d is %g off the axis", i, off)
		}
	}
	if d.Nodes[2].Y >= d.Nodes[0].Y || d.Nodes[0].Y >= d.Nodes[1].Y {
		t.Errorf("the nodes are at %v", d.Nodes)
	}
}

func TestLongEdgesAreRefused(t *testing.T) {
	var edges []Edge
	for i := 1; i < MaxNodes; i++ {
		edges = append(edges, Edge{From: i - 1, To: i}, Edge{From: i, To: 0})
	}
	if _, err := Arrange(make([]Node, MaxNodes), edges); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}
