package picture

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/picture/layout"
	"github.com/cebam/cebam/srn"
)

const placeRadius = 13

// Subnets lists the top-level subnets in order of first use. The empty name stands for what is in none.
func Subnets(net *srn.Net) []string {
	var names []string
	seen := map[string]bool{}
	add := func(subnet string) {
		if top := topOf(subnet); !seen[top] {
			seen[top], names = true, append(names, top)
		}
	}
	for _, p := range net.Places {
		add(p.Subnet)
	}
	for _, t := range net.Transitions {
		add(t.Subnet)
	}
	return names
}

func topOf(subnet string) string {
	top, _, _ := strings.Cut(subnet, "/")
	return top
}

// Subnet draws a top-level subnet with those nested in it, and as ghosts the other places that its arcs touch.
// The legend may be nil.
func Subnet(net *srn.Net, l *legend.Legend, subnet string) string {
	return subnetGraph(net, l, subnet).inline("Net of " + cmp.Or(subnet, net.Name))
}

type netDrawer struct {
	graph
	net    *srn.Net
	legend *legend.Legend
	subnet string
	places map[int]int
}

func subnetGraph(net *srn.Net, l *legend.Legend, subnet string) *graph {
	d := netDrawer{net: net, legend: l, subnet: subnet, places: map[int]int{}}
	for i, p := range net.Places {
		if topOf(p.Subnet) == subnet {
			d.place(i)
		}
	}
	for i, t := range net.Transitions {
		if topOf(t.Subnet) == subnet {
			d.addTransition(i)
		}
	}
	return &d.graph
}

// formula is empty if there is no expression.
func (d *netDrawer) formula(prefix string, e *srn.Expr) string {
	if e == nil {
		return ""
	}
	return prefix + d.net.Format(e)
}

// caption names a place or transition and, unless it is the one drawn, its subnet.
func (d *netDrawer) caption(name, subnet string) text {
	caption := text{}.with("", name, captionWidth)
	if subnet != d.subnet && subnet != "" {
		caption = caption.with("note", "in "+strings.TrimPrefix(subnet, d.subnet+"/"), captionWidth)
	}
	return caption
}

// place returns the node of a place, which it adds when first asked.
func (d *netDrawer) place(i int) int {
	if index, drawn := d.places[i]; drawn {
		return index
	}
	p := d.net.Places[i]
	n := node{class: "place", attributes: d.stateOf(i) + attribute("data-name", p.Name)}
	n.title = title(p.Name, d.formula("tokens ", p.Tokens), p.Origin.Element)
	n.shape = markedPlace(d.formula("", p.Tokens), d.caption(p.Name, p.Subnet))
	switch {
	case topOf(p.Subnet) != d.subnet:
		n.class, n.Start = "place ghost", false
	case p.Subnet != d.subnet:
		n.class = "place nested"
	case d.legend != nil:
		n.class += map[legend.Role]string{legend.Erring: " error", legend.Failed: " failure"}[d.legend.Places[i].Role]
	}
	d.places[i] = d.add(n)
	return d.places[i]
}

func markedPlace(tokens string, caption text) shape {
	s := circle(placeRadius, "")
	switch {
	case tokens == "" || tokens == "0":
		return s.captioned(caption)
	case tokens == "1":
		s = dotted(placeRadius, 3.5)
	case textWidth(tokens) < 1.7*placeRadius:
		s = circle(placeRadius, tokens)
	default:
		caption = caption.with("name", "tokens: "+tokens, captionWidth)
	}
	s.Start = true
	return s.captioned(caption)
}

func (d *netDrawer) stateOf(place int) string {
	if d.legend == nil {
		return ""
	}
	return stateAttribute(d.legend.Places[place].Instance, d.legend.Places[place].State)
}

// stateLeft is the attribute of the state from which the arcs take the token.
func (d *netDrawer) stateLeft(inputs []srn.Arc) string {
	for _, arc := range inputs {
		if state := d.stateOf(arc.Place); state != "" {
			return state
		}
	}
	return ""
}

// withoutFlushes takes out the arcs that empty a place, if there are several, and names their places instead.
func (d *netDrawer) withoutFlushes(inputs []srn.Arc) (kept []srn.Arc, emptied []string) {
	for _, arc := range inputs {
		if arc.Flushes() {
			emptied = append(emptied, d.net.Places[arc.Place].Name)
		}
	}
	if len(emptied) < 2 {
		return inputs, nil
	}
	return slices.DeleteFunc(slices.Clone(inputs), srn.Arc.Flushes), emptied
}

func (d *netDrawer) addTransition(i int) {
	t := d.net.Transitions[i]
	inputs, emptied := d.withoutFlushes(t.Inputs)
	n := node{shape: rectangle(layout.Size{Width: 34, Height: 12}, 0), class: "transition timed"}
	details := []string{t.Name, cmp.Or(d.formula("rate ", t.Rate), "rate 1")}
	if t.Immediate {
		n.shape, n.class = bar(), "transition immediate"
		details = []string{t.Name, d.formula("weight ", t.Rate), fmt.Sprint("priority ", t.Priority)}
	}
	caption := d.caption(t.Name, t.Subnet)
	if t.Guard != nil {
		caption, details = caption.with("note", "[guarded]", captionWidth), append(details, d.formula("if ", t.Guard))
	}
	if emptied != nil {
		caption = caption.with("note", fmt.Sprintf("empties %d places", len(emptied)), captionWidth)
		details = append(details, "empties "+strings.Join(emptied, ", "))
	}
	n.shape, n.title = n.captioned(caption), title(append(details, t.Origin.Element)...)
	n.attributes = d.stateLeft(inputs) + attribute("data-name", t.Name)
	index, class := d.add(n), ""
	if d.legend != nil && d.legend.Events[i].IsFault() {
		class = "erroneous"
	}
	for _, arc := range inputs {
		d.arrows = append(d.arrows, arrow{d.place(arc.Place), index, class, filledHead, d.multiplicity(arc)})
	}
	for _, arc := range t.Outputs {
		d.arrows = append(d.arrows, arrow{index, d.place(arc.Place), class, filledHead, d.multiplicity(arc)})
	}
	for _, arc := range t.Inhibitors {
		d.arrows = append(d.arrows, arrow{d.place(arc.Place), index, "", ringHead, d.multiplicity(arc)})
	}
}

func (d *netDrawer) multiplicity(arc srn.Arc) text {
	switch formula := d.formula("", arc.Multiplicity); {
	case arc.Flushes():
		return text{}.label("all")
	case formula == "1":
		return nil
	default:
		return text{}.with("", formula, captionWidth)
	}
}
