package nettest

import (
	"math"

	"pgregory.net/rapid"

	"github.com/cebam/cebam/srn"
)

const depth = 3

var number = rapid.OneOf(
	rapid.SampledFrom([]float64{0, 1, 2, 3, -1, 0.1, 1e-9, 1e21, math.Copysign(0, -1)}),
	rapid.Float64Range(-math.MaxFloat64, math.MaxFloat64),
)

// Expr draws an expression of the net's marking and parameters.
func Expr(t *rapid.T, net *srn.Net) *srn.Expr { return expression(t, markingLeaves(net), depth) }

func constants(net *srn.Net) []*srn.Expr {
	var leaves []*srn.Expr
	for i := range net.Parameters {
		leaves = append(leaves, srn.Param(i))
	}
	return leaves
}

func markingLeaves(net *srn.Net) []*srn.Expr {
	leaves := constants(net)
	for i := range net.Places {
		leaves = append(leaves, srn.Tokens(i))
	}
	return leaves
}

func stateLeaves(net *srn.Net) []*srn.Expr {
	leaves := append(markingLeaves(net), &srn.Expr{Op: srn.OpDeadlock})
	for i, t := range net.Transitions {
		if !t.Immediate {
			leaves = append(leaves, &srn.Expr{Op: srn.OpRate, Index: i})
		}
	}
	return leaves
}

func optional(t *rapid.T, leaves []*srn.Expr) *srn.Expr {
	if rapid.Bool().Draw(t, "absent") {
		return nil
	}
	return expression(t, leaves, depth)
}

func expression(t *rapid.T, leaves []*srn.Expr, depth int) *srn.Expr {
	if depth == 0 || rapid.IntRange(0, 2).Draw(t, "shape") == 0 {
		if len(leaves) > 0 && rapid.Bool().Draw(t, "named") {
			return rapid.SampledFrom(leaves).Draw(t, "leaf")
		}
		return srn.Number(number.Draw(t, "number"))
	}
	op := srn.Op(rapid.IntRange(int(srn.OpAdd), int(srn.OpIf)).Draw(t, "op"))
	args := make([]*srn.Expr, arity(t, op))
	for i := range args {
		args[i] = expression(t, leaves, depth-1)
	}
	return srn.Apply(op, args...)
}

func arity(t *rapid.T, op srn.Op) int {
	switch {
	case op < srn.OpSub:
		return rapid.IntRange(2, 3).Draw(t, "arity")
	case op < srn.OpNot:
		return 2
	case op < srn.OpIf:
		return 1
	}
	return 3
}
