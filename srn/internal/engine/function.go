package engine

import (
	"slices"

	"github.com/cebam/cebam/srn"
)

// function is a compiled expression. It has the value that [srn.Expr.Eval] gives.
type function func(*State) float64

func isConstant(e *srn.Expr) bool {
	return e.Op != srn.OpTokens && e.Op != srn.OpRate && e.Op != srn.OpDeadlock &&
		!slices.ContainsFunc(e.Args, func(arg *srn.Expr) bool { return !isConstant(arg) })
}

// constant is the value of an expression that does not depend on the marking.
func (n *Net) constant(e *srn.Expr) float64 { return e.Eval(nil, n.parameters) }

func (n *Net) compile(e *srn.Expr) function {
	if isConstant(e) {
		value := n.constant(e)
		return func(*State) float64 { return value }
	}
	if places, ok := summedPlaces(e); ok {
		return sumOf(places)
	}
	args := make([]function, len(e.Args))
	for i, arg := range e.Args {
		args[i] = n.compile(arg)
	}
	switch e.Op {
	case srn.OpRate:
		return func(s *State) float64 { return s.rate(int32(e.Index)) }
	case srn.OpDeadlock:
		return func(s *State) float64 {
			if enabled, _ := s.Enabled(); len(enabled) > 0 {
				return 0
			}
			return 1
		}
	case srn.OpIf:
		return func(s *State) float64 {
			if args[0](s) != 0 {
				return args[1](s)
			}
			return args[2](s)
		}
	default:
		return operation(e.Op, args)
	}
}

func sumOf(places []int) function {
	return func(s *State) float64 {
		var sum int64
		for _, place := range places {
			sum += s.values[place]
		}
		return float64(sum)
	}
}

// operation applies op to one argument, or to several from the left.
func operation(op srn.Op, args []function) function {
	first, rest := args[0], args[1:]
	if len(rest) == 0 {
		return func(s *State) float64 { return s.calculator.unary(op, first(s)) }
	}
	return func(s *State) float64 {
		result := first(s)
		for _, arg := range rest {
			result = s.calculator.binary(op, result, arg(s))
		}
		return result
	}
}

// calculator is a reusable expression of two numbers. With it package srn alone defines the operations, and
// evaluating them allocates nothing.
type calculator struct {
	node srn.Expr
	x, y srn.Expr
	args [2]*srn.Expr
}

func newCalculator() *calculator {
	c := &calculator{}
	c.args = [2]*srn.Expr{&c.x, &c.y}
	return c
}

func (c *calculator) unary(op srn.Op, x float64) float64 {
	c.node.Op, c.node.Args, c.x.Value = op, c.args[:1], x
	return c.node.Eval(nil, nil)
}

func (c *calculator) binary(op srn.Op, x, y float64) float64 {
	// Most rates are made of these two, so they take a short cut.
	if op == srn.OpMul {
		return x * y
	}
	if op == srn.OpDiv {
		return x / y
	}
	c.node.Op, c.node.Args, c.x.Value, c.y.Value = op, c.args[:], x, y
	return c.node.Eval(nil, nil)
}
