package cspl_test

import (
	"math"
	"strings"
	"testing"

	"github.com/cebam/cebam/cspl"
	"github.com/cebam/cebam/internal/csplcheck"
	"github.com/cebam/cebam/srn"
)

var (
	number = srn.Number
	tokens = srn.Tokens
	apply  = srn.Apply
)

func arc(place int, multiplicity *srn.Expr) []srn.Arc {
	return []srn.Arc{{Place: place, Multiplicity: multiplicity}}
}

// coverage has units that fail and are repaired. A failure that is not covered takes all the others with it.
func coverage() *srn.Net {
	const up, failed, repair = 0, 1, 2
	return &srn.Net{
		Name: "coverage",
		Parameters: []srn.Parameter{
			{Name: "uncovered", Value: apply(srn.OpSub, number(1), srn.Param(1))},
			{Name: "covered", Value: number(0.95)},
			{Name: "units", Value: number(3)},
			{Name: "unused"},
		},
		Places: []srn.Place{{Name: "Up", Tokens: srn.Param(2)}, {Name: "Failed"}, {Name: "Repair"}},
		Transitions: []srn.Transition{
			{Name: "fail", Rate: apply(srn.OpDiv, tokens(up), number(60)), Inputs: arc(up, nil), Outputs: arc(failed, nil)},
			{Name: "cover", Immediate: true, Priority: -4, Rate: srn.Param(1), Inputs: arc(failed, nil), Outputs: arc(repair, nil)},
			{
				Name: "crash", Immediate: true, Priority: -4, Rate: srn.Param(0),
				Inputs: append(arc(failed, nil), arc(up, tokens(up))...), Outputs: append(arc(repair, nil), arc(repair, tokens(up))...),
			},
			{Name: "ponder", Immediate: true, Priority: -4, Inputs: arc(failed, nil), Outputs: arc(failed, nil)},
			{Name: "never", Immediate: true, Priority: 9, Rate: number(0), Inputs: arc(failed, nil)},
			{Name: "mend", Rate: number(2), Inputs: arc(repair, nil), Outputs: arc(up, nil), Inhibitors: arc(repair, number(0))},
		},
		Rewards: []srn.Reward{
			{Name: "down", Value: apply(srn.OpEq, tokens(up), number(0))},
			{Name: "failures", Value: &srn.Expr{Op: srn.OpRate}},
		},
	}
}

// withEveryOperation adds a reward for each operation, on arguments of both signs.
func withEveryOperation() *srn.Net {
	net := coverage()
	x, y := apply(srn.OpSub, tokens(0), number(1.5)), apply(srn.OpAdd, tokens(2), number(2))
	for op := srn.OpAdd; op <= srn.OpIf; op++ {
		args := []*srn.Expr{x, y}
		switch {
		case op <= srn.OpMax || op == srn.OpIf:
			args = []*srn.Expr{tokens(0), x, number(-1)}
		case op == srn.OpSqrt || op == srn.OpLog:
			args = args[1:]
		case op >= srn.OpNot:
			args = args[:1]
		}
		net.Rewards = append(net.Rewards, srn.Reward{Name: strings.Repeat("r", int(op)), Value: apply(op, args...)})
	}
	quotient := apply(srn.OpDiv, apply(srn.OpGe, x, x), apply(srn.OpAdd, tokens(0), tokens(2)))
	net.Rewards = append(net.Rewards, srn.Reward{Name: "no integer division", Value: apply(srn.OpNeg, apply(srn.OpNeg, quotient))})
	return net
}

func withAwkwardNames() *srn.Net {
	net := coverage()
	names := []string{"a */ b /* c", "line\nend *\\\n/", "??/", "\"%s\\", "état \u202e状態", "int", "1st", "\xff\x00"}
	for i := range net.Transitions {
		net.Transitions[i].Name, net.Transitions[i].Origin.Element = names[i], names[i+1]
	}
	for i := range net.Places {
		net.Places[i].Name = names[i]
	}
	for i := range net.Parameters {
		net.Parameters[i].Name = names[len(names)-1-i]
	}
	net.Name, net.Rewards[0].Name = names[0], names[3]
	return net
}

func TestCompiledNetsHaveOurChain(t *testing.T) {
	harness := csplcheck.New(t)
	for name, c := range map[string]struct {
		net  *srn.Net
		opts cspl.Options
	}{
		"coverage":        {coverage(), cspl.Options{SPNP: cspl.Settings{"fop_precision": "1e-9", "IOP_MC": "ctmc"}}},
		"first passage":   {coverage(), cspl.Options{FirstPassage: "down", Times: []float64{1, 2}, Steady: true}},
		"every operation": {withEveryOperation(), cspl.Options{}},
		"awkward names":   {withAwkwardNames(), cspl.Options{}},
		"one place":       {&srn.Net{Places: []srn.Place{{Name: "p"}}}, cspl.Options{}},
	} {
		if err := harness.Compare(t.Context(), c.net, c.opts); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestAFractionOfATokenStopsTheRun(t *testing.T) {
	net := coverage()
	net.Transitions[0].Inputs = arc(0, apply(srn.OpDiv, tokens(0), number(2)))
	if err := csplcheck.New(t).Compare(t.Context(), net, cspl.Options{}); err == nil || !strings.Contains(err.Error(), "assert refuses") {
		t.Errorf("got %v", err)
	}
}

func TestOptionsAndMeasures(t *testing.T) {
	var text strings.Builder
	opts := cspl.Options{Times: []float64{3600}, Steady: true, FirstPassage: "down", SPNP: cspl.Settings{"IOP_SSMETHOD": "gasei"}}
	if err := cspl.Write(&text, coverage(), opts); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		"iopt(IOP_SSMETHOD, VAL_GASEI);", "iopt(IOP_OK_ABSMARK, VAL_YES);", "halting_condition(goes_on);",
		"solve(3600.0);", "solve(INFINITY);", `pr_expected("down", reward_down);`, "pr_mtta(",
	} {
		if !strings.Contains(text.String(), want) {
			t.Errorf("the file lacks %s", want)
		}
	}
}

func TestFaultsWriteNothing(t *testing.T) {
	for want, spoil := range map[string]func(*srn.Net, *cspl.Options){
		"units has no value":           func(n *srn.Net, _ *cspl.Options) { n.Parameters[2].Value = nil },
		"initial marking of Up is 2.5": func(n *srn.Net, _ *cspl.Options) { n.Parameters[2].Value = number(2.5) },
		"weight of crash is -1":        func(n *srn.Net, _ *cspl.Options) { n.Parameters[1].Value = number(2) },
		"place that does not exist":    func(n *srn.Net, _ *cspl.Options) { n.Transitions[0].Inputs = arc(9, nil) },
		"no reward named":              func(_ *srn.Net, o *cspl.Options) { o.FirstPassage = "up" },
		"time NaN":                     func(_ *srn.Net, o *cspl.Options) { o.Times = []float64{math.NaN()} },
		"IOP_MC cannot be":             func(_ *srn.Net, o *cspl.Options) { o.SPNP = cspl.Settings{"IOP_MC": "1);"} },
	} {
		net, opts := coverage(), cspl.Options{}
		spoil(net, &opts)
		var text strings.Builder
		if err := cspl.Write(&text, net, opts); err == nil || !strings.Contains(err.Error(), want) || text.Len() > 0 {
			t.Errorf("got %v and %d bytes; want an error with %q", err, text.Len(), want)
		}
	}
}
