package srn

import (
	"math"
	"slices"
)

// Eval is the value of a valid expression. A marking alone does not tell a rate or a deadlock, so those are NaN.
func (e *Expr) Eval(marking []int32, parameters []float64) float64 {
	value := func(arg *Expr) float64 { return arg.Eval(marking, parameters) }
	switch e.Op {
	case OpNumber:
		return e.Value
	case OpTokens:
		return float64(marking[e.Index])
	case OpParameter:
		return parameters[e.Index]
	case OpRate, OpDeadlock:
		return math.NaN()
	case OpIf:
		if value(e.Args[0]) != 0 {
			return value(e.Args[1])
		}
		return value(e.Args[2])
	}
	result := value(e.Args[0])
	if len(e.Args) == 1 {
		return unary(e.Op, result)
	}
	for _, arg := range e.Args[1:] {
		result = binary(e.Op, result, value(arg))
	}
	return result
}

func unary(op Op, x float64) float64 {
	switch op {
	case OpNot:
		return truth(x == 0)
	case OpNeg:
		return -x
	case OpAbs:
		return math.Abs(x)
	case OpFloor:
		return math.Floor(x)
	case OpCeil:
		return math.Ceil(x)
	case OpRound:
		return math.Round(x)
	case OpSqrt:
		return math.Sqrt(x)
	case OpExp:
		return math.Exp(x)
	case OpLog:
		return math.Log(x)
	}
	return math.NaN()
}

func binary(op Op, x, y float64) float64 {
	switch op {
	case OpAdd:
		return x + y
	case OpSub:
		return x - y
	case OpMul:
		return x * y
	case OpDiv:
		return x / y
	case OpMod:
		return math.Mod(x, y)
	case OpPow:
		return math.Pow(x, y)
	case OpMin:
		return min(x, y)
	case OpMax:
		return max(x, y)
	case OpAnd:
		return truth(x != 0 && y != 0)
	case OpOr:
		return truth(x != 0 || y != 0)
	case OpEq:
		return truth(x == y)
	case OpNe:
		return truth(x != y)
	case OpLt:
		return truth(x < y)
	case OpLe:
		return truth(x <= y)
	case OpGt:
		return truth(x > y)
	case OpGe:
		return truth(x >= y)
	}
	return math.NaN()
}

func truth(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// Places lists, in order, the places whose tokens the expression counts. A nil expression counts none.
func (e *Expr) Places() []int { return e.indices(OpTokens) }

// indices lists what the leaves of one kind refer to, in order and without repeats.
func (e *Expr) indices(op Op) []int {
	var found []int
	var visit func(*Expr)
	visit = func(e *Expr) {
		if e == nil {
			return
		}
		if e.Op == op {
			found = append(found, e.Index)
		}
		for _, arg := range e.Args {
			visit(arg)
		}
	}
	visit(e)
	slices.Sort(found)
	return slices.Compact(found)
}
