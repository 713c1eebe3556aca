package srn_test

import (
	"math"
	"testing"

	"github.com/cebam/cebam/srn"
)

func TestValidate(t *testing.T) {
	if problems := sample().Validate(); problems != nil {
		t.Fatal(problems)
	}
	for want, spoil := range map[string]func(*srn.Net){
		"more than one place is named Up":  func(n *srn.Net) { n.Places[1].Name = "Up" },
		"or reward is named lambda":        func(n *srn.Net) { n.Rewards[0].Name = "lambda" },
		"a transition has no name":         func(n *srn.Net) { n.Transitions[0].Name = "" },
		"an arc to a place that does not":  func(n *srn.Net) { n.Transitions[0].Inhibitors = []srn.Arc{{Place: 2}} },
		"counts a place that does not":     func(n *srn.Net) { n.Rewards[0].Value = srn.Tokens(-1) },
		"uses a parameter that does not":   func(n *srn.Net) { n.Places[0].Tokens = srn.Param(1) },
		"only numbers and parameters":      func(n *srn.Net) { n.Places[0].Tokens = srn.Tokens(1) },
		"only a reward may":                func(n *srn.Net) { n.Transitions[0].Guard = &srn.Expr{Op: srn.OpDeadlock} },
		"not a timed transition":           func(n *srn.Net) { n.Rewards[0].Value = &srn.Expr{Op: srn.OpRate, Index: 1} },
		"wrong number of arguments":        func(n *srn.Net) { n.Rewards[0].Value = srn.Apply(srn.OpSub, srn.Number(1)) },
		"not finite":                       func(n *srn.Net) { n.Parameters[0].Value = srn.Number(math.Inf(1)) },
		"reward total has no value":        func(n *srn.Net) { n.Rewards[0].Value = nil },
		"reward total is nested more than": func(n *srn.Net) { n.Rewards[0].Value.Args[0] = n.Rewards[0].Value },
		"has more than 1000000 parts": func(n *srn.Net) {
			for range 100 {
				n.Rewards[0].Value = srn.Apply(srn.OpAdd, n.Rewards[0].Value, n.Rewards[0].Value)
			}
		},
	} {
		net := sample()
		spoil(net)
		wantError(t, net.Validate().Err(), want)
	}
}
