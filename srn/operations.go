package srn

import (
	"math"
	"slices"
)

// operation is how an Op with arguments is written, and how many it takes.
type operation struct {
	op           Op
	spelling     string
	fewest, most int
}

const many = math.MaxInt

var (
	infixes = []operation{
		{OpAdd, "+", 2, many}, {OpMul, "*", 2, many}, {OpAnd, "&&", 2, many}, {OpOr, "||", 2, many},
		{OpSub, "-", 2, 2}, {OpDiv, "/", 2, 2}, {OpPow, "^", 2, 2},
		{OpEq, "==", 2, 2}, {OpNe, "!=", 2, 2}, {OpLt, "<", 2, 2}, {OpLe, "<=", 2, 2}, {OpGt, ">", 2, 2}, {OpGe, ">=", 2, 2},
	}
	prefixes  = []operation{{OpNot, "!", 1, 1}, {OpNeg, "-", 1, 1}}
	functions = []operation{
		{OpMin, "min", 2, many}, {OpMax, "max", 2, many}, {OpMod, "mod", 2, 2}, {OpPow, "pow", 2, 2}, {OpIf, "if", 3, 3},
		{OpAbs, "abs", 1, 1}, {OpFloor, "floor", 1, 1}, {OpCeil, "ceil", 1, 1}, {OpRound, "round", 1, 1},
		{OpSqrt, "sqrt", 1, 1}, {OpExp, "exp", 1, 1}, {OpLog, "log", 1, 1},
	}
	operations = slices.Concat(infixes, prefixes, functions)
)

func (o operation) takes(arguments int) bool { return o.fewest <= arguments && arguments <= o.most }

// operationOf describes an Op. One that is not listed takes no arguments.
func operationOf(op Op) operation {
	if i := slices.IndexFunc(operations, func(o operation) bool { return o.op == op }); i >= 0 {
		return operations[i]
	}
	return operation{op: op}
}

func spelt(spelling string, among []operation) (operation, bool) {
	if i := slices.IndexFunc(among, func(o operation) bool { return o.spelling == spelling }); i >= 0 {
		return among[i], true
	}
	return operation{}, false
}
