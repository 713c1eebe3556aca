package srn

// Op is the operation at a node of an expression.
type Op uint8

// The operations. All values are real numbers: a truth value is 1 or 0, and whatever is not 0 is true.
const (
	OpNumber    Op = iota // Value
	OpTokens              // the tokens in place Index
	OpParameter           // parameter Index
	OpRate                // the rate of timed transition Index, or 0 where it is disabled; in rewards only
	OpDeadlock            // whether no transition is enabled; in rewards only

	// Two or more arguments.
	OpAdd
	OpMul
	OpAnd
	OpOr
	OpMin
	OpMax

	// Two arguments.
	OpSub
	OpDiv
	OpMod
	OpPow
	OpEq
	OpNe
	OpLt
	OpLe
	OpGt
	OpGe

	// One argument.
	OpNot
	OpNeg
	OpAbs
	OpFloor
	OpCeil
	OpRound
	OpSqrt
	OpExp
	OpLog

	// OpIf takes a condition and two values, and evaluates only the chosen one.
	OpIf
)

// Expr is a function of a net's marking and parameters. It is never changed once built, so it can be shared.
type Expr struct {
	Op    Op
	Value float64
	Index int
	Args  []*Expr
}

// Number is a constant.
func Number(value float64) *Expr { return &Expr{Op: OpNumber, Value: value} }

// Tokens is the number of tokens in all the given places together.
func Tokens(places ...int) *Expr {
	terms := make([]*Expr, len(places))
	for i, place := range places {
		terms[i] = &Expr{Op: OpTokens, Index: place}
	}
	return Apply(OpAdd, terms...)
}

// Param is the value of a parameter.
func Param(parameter int) *Expr { return &Expr{Op: OpParameter, Index: parameter} }

// Apply applies an operation to its arguments. A sum, product, conjunction or disjunction may have any number of
// them: of none it is the neutral element, and a sum or product of one is that argument.
func Apply(op Op, args ...*Expr) *Expr {
	switch {
	case len(args) == 0 && (op == OpAdd || op == OpOr):
		return Number(0)
	case len(args) == 0 && (op == OpMul || op == OpAnd):
		return Number(1)
	case len(args) == 1 && (op == OpAdd || op == OpMul || op == OpMin || op == OpMax):
		return args[0]
	case len(args) == 1 && (op == OpAnd || op == OpOr):
		if args[0].isCondition() {
			return args[0]
		}
		return Apply(OpNe, args[0], Number(0))
	}
	return &Expr{Op: op, Args: args}
}

func (e *Expr) isCondition() bool {
	return e.Op == OpAnd || e.Op == OpOr || e.Op == OpNot || e.Op == OpDeadlock || OpEq <= e.Op && e.Op <= OpGe
}
