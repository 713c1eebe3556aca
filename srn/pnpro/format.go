package pnpro

import (
	"math"
	"strconv"
	"strings"

	"github.com/cebam/cebam/srn"
)

// longestTerm bounds the text of an expression, which triples at every nested rounding.
const longestTerm = 1 << 19

// sort is a type of GreatSPN. It turns an integer into a real by itself, but nothing else.
type sort uint8

const (
	condition sort = iota
	integer
	fractional
)

// term is an expression in GreatSPN's notation.
type term struct {
	text     string
	sort     sort
	compound bool
}

func (t term) operand() string {
	if t.compound {
		return "(" + t.text + ")"
	}
	return t.text
}

func (t term) asNumber() term {
	if t.sort == condition {
		return call("If", integer, t, literal(1), literal(0))
	}
	return t
}

func (t term) asCondition() term {
	switch {
	case t.sort == condition:
		return t
	case t.text == "0":
		return term{text: "False"}
	case t.text == "1":
		return term{text: "True"}
	}
	return infix("!=", condition, t, literal(0))
}

// asReal keeps a division from dropping its remainder.
func (t term) asReal() term {
	if t.sort == fractional {
		return t
	}
	if _, err := strconv.Atoi(t.text); err == nil {
		return term{t.text + ".0", fractional, t.compound}
	}
	return infix("*", fractional, term{text: "1.0"}, t)
}

func literal(value float64) term {
	t := term{strconv.FormatFloat(value, 'f', -1, 64), integer, math.Signbit(value)}
	if value != math.Trunc(value) {
		t.sort = fractional
	} else if math.Abs(value) > math.MaxInt32 {
		t.text, t.sort = t.text+".0", fractional
	}
	return t
}

func infix(sign string, result sort, args ...term) term {
	operands := make([]string, len(args))
	for i, arg := range args {
		operands[i] = arg.operand()
	}
	return term{strings.Join(operands, " "+sign+" "), result, true}
}

func prefix(sign string, arg term) term { return term{sign + arg.operand(), arg.sort, true} }

func call(function string, result sort, args ...term) term {
	texts := make([]string, len(args))
	for i, arg := range args {
		texts[i] = arg.text
	}
	return term{text: function + "[" + strings.Join(texts, ", ") + "]", sort: result}
}

// balanced applies a function of two arguments to any number of them.
func balanced(function string, result sort, args []term) term {
	if len(args) == 1 {
		return args[0]
	}
	half := len(args) / 2
	return call(function, result, balanced(function, result, args[:half]), balanced(function, result, args[half:]))
}

var spellings = map[srn.Op]string{
	srn.OpAdd: "+", srn.OpSub: "-", srn.OpMul: "*", srn.OpAnd: "&&", srn.OpOr: "||",
	srn.OpEq: "==", srn.OpNe: "!=", srn.OpLt: "<", srn.OpLe: "<=", srn.OpGt: ">", srn.OpGe: ">=",
	srn.OpMin: "Min", srn.OpMax: "Max", srn.OpMod: "Mod", srn.OpAbs: "Abs", srn.OpFloor: "Floor", srn.OpCeil: "Ceil",
	srn.OpSqrt: "Sqrt", srn.OpExp: "Exp", srn.OpLog: "Log",
}

// term writes an expression of the marking and the parameters.
func (w *writer) term(e *srn.Expr) term {
	switch e.Op {
	case srn.OpNumber:
		return literal(e.Value)
	case srn.OpTokens:
		return term{text: "#" + w.net.Places[e.Index].Name, sort: integer}
	case srn.OpParameter:
		return term{text: w.net.Parameters[e.Index].Name, sort: w.sortOf(e.Index)}
	}
	args, widest := make([]term, len(e.Args)), condition
	for i, arg := range e.Args {
		if args[i] = w.term(arg); e.Op == srn.OpAnd || e.Op == srn.OpOr || e.Op == srn.OpNot || e.Op == srn.OpIf && i == 0 {
			args[i] = args[i].asCondition()
		} else {
			args[i] = args[i].asNumber()
		}
		widest = max(widest, args[i].sort)
	}
	t := apply(e.Op, widest, args)
	if len(t.text) > longestTerm {
		w.tooLarge = true
		return literal(0)
	}
	return t
}

func apply(op srn.Op, widest sort, args []term) term {
	spelling, x := spellings[op], args[0]
	switch op {
	case srn.OpAdd, srn.OpSub, srn.OpMul:
		return infix(spelling, widest, args...)
	case srn.OpDiv:
		if widest == integer {
			x = x.asReal()
		}
		return infix("/", fractional, x, args[1])
	case srn.OpPow:
		return call("Pow", fractional, x.asReal(), args[1])
	case srn.OpNot:
		return prefix("!", x)
	case srn.OpNeg:
		return prefix("-", x)
	case srn.OpMin, srn.OpMax, srn.OpMod:
		return balanced(spelling, widest, args)
	case srn.OpAbs:
		return call(spelling, widest, x)
	case srn.OpFloor, srn.OpCeil:
		return call(spelling, integer, x)
	case srn.OpRound:
		// GreatSPN rounds a half upwards, and we away from zero.
		negative := prefix("-", call("Round", integer, prefix("-", x)))
		return call("If", integer, infix("<", condition, x, literal(0)), negative, call("Round", integer, x))
	case srn.OpSqrt, srn.OpExp, srn.OpLog:
		return call(spelling, fractional, x)
	case srn.OpIf:
		return call("If", widest, args...)
	}
	return infix(spelling, condition, args...)
}

// sortOf makes a parameter an integer if it counts tokens and its value, if it has one, is an integer.
func (w *writer) sortOf(parameter int) sort {
	if _, known := w.sorts[parameter]; !known {
		result, value := fractional, w.net.Parameters[parameter].Value
		if w.counting[parameter] && (value == nil || w.term(value).sort != fractional) {
			result = integer
		}
		w.sorts[parameter] = result
	}
	return w.sorts[parameter]
}

// markCounting notes the parameters that a count of tokens is made of.
func (w *writer) markCounting(e *srn.Expr) {
	if e == nil {
		return
	}
	switch e.Op {
	case srn.OpParameter:
		if !w.counting[e.Index] {
			w.counting[e.Index] = true
			w.markCounting(w.net.Parameters[e.Index].Value)
		}
	case srn.OpAdd, srn.OpSub, srn.OpMin, srn.OpMax:
		for _, arg := range e.Args {
			w.markCounting(arg)
		}
	}
}
