package cspl

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/cebam/cebam/srn"
)

// code is a C expression. A compound one needs parentheses to be an operand.
type code struct {
	text     string
	compound bool
}

func (c code) operand() string {
	if c.compound {
		return "(" + c.text + ")"
	}
	return c.text
}

var (
	arithmetic  = map[srn.Op]string{srn.OpAdd: "+", srn.OpMul: "*", srn.OpSub: "-", srn.OpDiv: "/"}
	connectives = map[srn.Op]string{srn.OpAnd: "&&", srn.OpOr: "||"}
	comparisons = map[srn.Op]string{
		srn.OpEq: "==", srn.OpNe: "!=", srn.OpLt: "<", srn.OpLe: "<=", srn.OpGt: ">", srn.OpGe: ">=",
	}
	mathFunctions = map[srn.Op]string{
		srn.OpMin: "fmin", srn.OpMax: "fmax", srn.OpMod: "fmod", srn.OpPow: "pow", srn.OpAbs: "fabs",
		srn.OpFloor: "floor", srn.OpCeil: "ceil", srn.OpRound: "round", srn.OpSqrt: "sqrt", srn.OpExp: "exp",
		srn.OpLog: "log",
	}
)

func isCondition(op srn.Op) bool {
	return connectives[op] != "" || comparisons[op] != "" || op == srn.OpNot || op == srn.OpDeadlock
}

// real translates an expression into one of type double, so that no division is between integers.
func (t *translator) real(e *srn.Expr) code {
	if isCondition(e.Op) {
		return code{t.condition(e).operand() + " ? 1.0 : 0.0", true}
	}
	if operator, ok := arithmetic[e.Op]; ok {
		return infix(operator, e.Args, t.real)
	}
	if name, ok := mathFunctions[e.Op]; ok {
		return t.mathCall(name, e.Args)
	}
	switch e.Op {
	case srn.OpNumber:
		return code{double(e.Value), math.Signbit(e.Value)}
	case srn.OpTokens:
		return code{text: "(double) " + t.mark(e.Index)}
	case srn.OpParameter:
		return code{text: t.parameter(e.Index)}
	case srn.OpRate:
		tr := t.net.Transitions[e.Index]
		return t.real(srn.Apply(srn.OpIf, concession(tr), cmp.Or(tr.Rate, one), zero))
	case srn.OpNeg:
		return code{"-" + t.real(e.Args[0]).operand(), true}
	case srn.OpIf:
		return code{t.condition(e.Args[0]).operand() + " ? " + t.real(e.Args[1]).operand() + " : " + t.real(e.Args[2]).operand(), true}
	}
	t.failf("operation %d of the net has no translation into C", e.Op)
	return code{}
}

// condition translates an expression into one of type int that is 1 or 0.
func (t *translator) condition(e *srn.Expr) code {
	if operator, ok := connectives[e.Op]; ok {
		return infix(operator, e.Args, t.condition)
	}
	if operator, ok := comparisons[e.Op]; ok {
		return infix(operator, e.Args, t.comparand)
	}
	switch e.Op {
	case srn.OpNot:
		return code{text: "!" + t.condition(e.Args[0]).operand()}
	case srn.OpDeadlock:
		return code{text: t.deadlock() + "()"}
	}
	return t.condition(srn.Apply(srn.OpNe, e, zero))
}

// comparand spares a token count the cast that a comparison does not need.
func (t *translator) comparand(e *srn.Expr) code {
	if e.Op == srn.OpTokens {
		return code{text: t.mark(e.Index)}
	}
	return t.real(e)
}

// count translates a number of tokens into an expression of type int.
func (t *translator) count(e *srn.Expr, what string) string {
	if n, ok := t.constant(e); ok && (n > math.MaxInt32 || notACount(e).Eval(nil, t.values) != 0) {
		t.failf("%s is %g, which is not a number of tokens", what, n)
	}
	switch e.Op {
	case srn.OpTokens:
		return t.mark(e.Index)
	case srn.OpNumber:
		return strconv.Itoa(int(math.Round(e.Value)))
	}
	return "(int) round(" + t.real(e).text + ")"
}

// notACount holds where a value is negative, or further from a whole number than rounding errors explain.
func notACount(e *srn.Expr) *srn.Expr {
	distance := srn.Apply(srn.OpAbs, srn.Apply(srn.OpSub, e, srn.Apply(srn.OpRound, e)))
	return srn.Apply(srn.OpNot, srn.Apply(srn.OpAnd, srn.Apply(srn.OpGe, e, zero), srn.Apply(srn.OpLe, distance, srn.Number(1e-9))))
}

// constant evaluates an expression that does not depend on the marking.
func (t *translator) constant(e *srn.Expr) (value float64, ok bool) {
	if len(e.Places()) > 0 {
		return 0, false
	}
	return e.Eval(nil, t.values), true
}

// infix gives each operand a line of its own when they would not fit on one.
func infix(operator string, args []*srn.Expr, translate func(*srn.Expr) code) code {
	const lineLength = 100
	operands := make([]string, len(args))
	for i, arg := range args {
		operands[i] = translate(arg).operand()
	}
	text := strings.Join(operands, " "+operator+" ")
	if len(text) > lineLength {
		text = strings.Join(operands, "\n"+operator+" ")
	}
	return code{text, true}
}

// mathCall nests the calls for a minimum or a maximum of more than two.
func (t *translator) mathCall(name string, args []*srn.Expr) code {
	text := t.real(args[0]).text
	if len(args) == 1 {
		return code{text: name + "(" + text + ")"}
	}
	for _, arg := range args[1:] {
		text = name + "(" + text + ", " + t.real(arg).text + ")"
	}
	return code{text: text}
}

// double is the shortest C literal of type double that has exactly this value.
func double(value float64) string {
	text := strconv.FormatFloat(value, 'g', -1, 64)
	if !strings.ContainsAny(text, ".e") {
		text += ".0"
	}
	return text
}

func (t *translator) place(index int) string { return strconv.Quote(t.placeNames[index]) }

func (t *translator) mark(place int) string { return "mark(" + t.place(place) + ")" }

// parameter names the variable of a parameter, and defines it at its first use.
func (t *translator) parameter(index int) string {
	p, name := t.net.Parameters[index], "par_"+t.parameterNames[index]
	if !t.defined[name] {
		t.defined[name] = true
		value := t.real(p.Value).text
		t.Parameters = append(t.Parameters, definition{name, value, describe(p.Name, p.Origin)})
	}
	return name
}

// deadlock names the function that tells a dead marking, and defines it at its first use.
func (t *translator) deadlock() string {
	const name = "is_dead"
	if !t.defined[name] {
		t.defined[name] = true
		concessions := make([]*srn.Expr, len(t.net.Transitions))
		for i, tr := range t.net.Transitions {
			concessions[i] = concession(tr)
		}
		dead := srn.Apply(srn.OpNot, srn.Apply(srn.OpOr, concessions...))
		t.addFunction("int", name, t.condition(dead).text, "Whether no transition is enabled")
	}
	return name
}
