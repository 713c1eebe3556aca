package nettest

import (
	"pgregory.net/rapid"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/srn"
)

var name = rapid.OneOf(
	rapid.StringMatching(`[A-Za-z_][a-z0-9_.]{0,4}`),
	rapid.SampledFrom([]string{
		"true", "deadlock", "rate", "min", "in", "place", "1e3", "a b", " a ", "a//b", "a/b/c", `"`, `\`, `\N`, "#x", "a,b:c",
		"a\nb", "\r", "\x00", "\xff", "\ufffd", "\ufeff", "<a>&amp;", "]]>", "-->", "*/", "%d", "Größe", "名前", "}",
	}),
	rapid.StringN(1, 6, -1),
)

var optionalName = rapid.OneOf(rapid.Just(""), name)

func names(t *rapid.T, fewest, most int) []string {
	return rapid.SliceOfNDistinct(name, fewest, most, rapid.ID).Draw(t, "names")
}

// Net draws a valid net whose parameters form no cycle, though some may be unset.
func Net(t *rapid.T) *srn.Net {
	net := &srn.Net{Name: optionalName.Draw(t, "name")}
	values := names(t, 0, 5)
	parameters := rapid.IntRange(0, len(values)).Draw(t, "parameters")
	for _, name := range values[:parameters] {
		net.Parameters = append(net.Parameters, srn.Parameter{Name: name, Value: optional(t, constants(net)), Origin: origin(t)})
	}
	for _, name := range names(t, 1, 4) {
		net.Places = append(net.Places, srn.Place{
			Name: name, Subnet: optionalName.Draw(t, "subnet"), Tokens: optional(t, constants(net)), Origin: origin(t),
		})
	}
	for _, name := range names(t, 0, 4) {
		net.Transitions = append(net.Transitions, transition(t, net, name))
	}
	for _, name := range values[parameters:] {
		net.Rewards = append(net.Rewards, srn.Reward{Name: name, Value: expression(t, stateLeaves(net), depth)})
	}
	return net
}

func transition(t *rapid.T, net *srn.Net, name string) srn.Transition {
	leaves := markingLeaves(net)
	return srn.Transition{
		Name: name, Subnet: optionalName.Draw(t, "subnet"), Origin: origin(t),
		Immediate: rapid.Bool().Draw(t, "immediate"), Priority: rapid.IntRange(-1, 3).Draw(t, "priority"),
		Rate: optional(t, leaves), Guard: optional(t, leaves),
		Inputs: arcs(t, net), Outputs: arcs(t, net), Inhibitors: arcs(t, net),
	}
}

func arcs(t *rapid.T, net *srn.Net) []srn.Arc {
	var arcs []srn.Arc
	for range rapid.IntRange(0, 2).Draw(t, "arcs") {
		place := rapid.IntRange(0, len(net.Places)-1).Draw(t, "place")
		arcs = append(arcs, srn.Arc{Place: place, Multiplicity: optional(t, markingLeaves(net))})
	}
	return arcs
}

func origin(t *rapid.T) srn.Origin {
	if rapid.Bool().Draw(t, "no origin") {
		return srn.Origin{}
	}
	number := rapid.IntRange(0, 99)
	return srn.Origin{
		Element: name.Draw(t, "element"), ID: optionalName.Draw(t, "id"),
		Pos: diag.Position{File: optionalName.Draw(t, "file"), Line: number.Draw(t, "line"), Column: number.Draw(t, "column")},
	}
}
