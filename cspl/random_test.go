package cspl_test

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"testing"

	"pgregory.net/rapid"

	"github.com/cebam/cebam/cspl"
	"github.com/cebam/cebam/internal/csplcheck"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/reach"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1")
	// Each check runs the compiler.
	_ = flag.Set("rapid.checks", "30")
	os.Exit(m.Run())
}

const places = 4

var anyPlace = rapid.IntRange(0, places-1)

// amount draws a whole number that may be absent, zero or dependent on the marking.
func amount(t *rapid.T) *srn.Expr {
	count := tokens(anyPlace.Draw(t, "counted"))
	return rapid.SampledFrom([]*srn.Expr{
		nil, nil, count, number(2), number(0), srn.Param(0), apply(srn.OpMin, count, number(1)),
	}).Draw(t, "amount")
}

func arcs(t *rapid.T, least, most int) []srn.Arc {
	return rapid.SliceOfN(rapid.Custom(func(t *rapid.T) srn.Arc {
		return srn.Arc{Place: anyPlace.Draw(t, "place"), Multiplicity: amount(t)}
	}), least, most).Draw(t, "arcs")
}

func randomNet(t *rapid.T) *srn.Net {
	net := &srn.Net{Parameters: []srn.Parameter{{Name: "k", Value: number(float64(rapid.IntRange(0, 2).Draw(t, "k")))}}}
	bounded := apply(srn.OpLe, tokens(0, 1, 2, 3), number(5))
	for i := range places {
		net.Places = append(net.Places, srn.Place{Name: fmt.Sprint("p", i), Tokens: number(1)})
	}
	for i := range rapid.IntRange(4, 8).Draw(t, "transitions") {
		net.Transitions = append(net.Transitions, srn.Transition{
			Name: fmt.Sprint("t", i), Immediate: i%3 == 2 || i == 3, Priority: rapid.IntRange(-1, 1).Draw(t, "priority"),
			Rate: amount(t), Guard: bounded, Inputs: arcs(t, 1, 2), Outputs: arcs(t, 1, 2), Inhibitors: arcs(t, 0, 2),
		})
	}
	net.Rewards = []srn.Reward{
		{Name: "empty", Value: apply(srn.OpNot, tokens(0))},
		{Name: "dead", Value: &srn.Expr{Op: srn.OpDeadlock}},
		{Name: "throughput", Value: &srn.Expr{Op: srn.OpRate}},
	}
	return net
}

func TestRandomNetsHaveOurChain(t *testing.T) {
	harness := csplcheck.New(t)
	rapid.Check(t, func(t *rapid.T) {
		net := randomNet(t)
		space, err := reach.Explore(t.Context(), net, reach.Options{})
		if _, trapped := errors.AsType[*reach.TrapError](err); trapped || err == nil && space.Len() < 3 {
			t.Skip("the net has no chain worth comparing")
		}
		opts := cspl.Options{FirstPassage: rapid.SampledFrom([]string{"", "empty", "dead"}).Draw(t, "until")}
		if err := harness.Compare(t.Context(), net, opts); err != nil {
			t.Fatal(err)
		}
	})
}
