package srn

import (
	"math"
	"strconv"
	"strings"

	"github.com/cebam/cebam/srn/internal/syntax"
)

// Format writes a valid expression so that [Net.Parse] gives back one of exactly the same value.
// A nil expression is the empty text.
func (n *Net) Format(e *Expr) string {
	if e == nil {
		return ""
	}
	f := formatter{net: n}
	f.write(e, syntax.Disjunction)
	return f.String()
}

type formatter struct {
	strings.Builder
	net *Net
}

// write adds parentheses if the expression binds more loosely than its position needs.
func (f *formatter) write(e *Expr, needed syntax.Level) {
	level := levelOf(e)
	if level < needed {
		f.WriteByte('(')
		defer f.WriteByte(')')
	}
	spelling := operationOf(e.Op).spelling
	switch {
	case len(e.Args) == 0:
		f.WriteString(f.leaf(e))
	case level == syntax.Atom:
		f.WriteString(spelling + "(")
		f.join(e.Args, ", ", syntax.Disjunction, syntax.Disjunction)
		f.WriteByte(')')
	case level == syntax.Prefix:
		f.WriteString(spelling)
		f.write(e.Args[0], syntax.Prefix)
	case level == syntax.Power:
		f.join(e.Args, spelling, syntax.Atom, syntax.Prefix)
	case level == syntax.Comparison:
		f.join(e.Args, " "+spelling+" ", level+1, level+1)
	default:
		// Rounding makes a + (b + c) differ from a + b + c, so those parentheses stay.
		f.join(e.Args, " "+spelling+" ", level, level+1)
	}
}

func (f *formatter) join(args []*Expr, separator string, first, rest syntax.Level) {
	f.write(args[0], first)
	for _, arg := range args[1:] {
		f.WriteString(separator)
		f.write(arg, rest)
	}
}

func (f *formatter) leaf(e *Expr) string {
	switch e.Op {
	case OpTokens:
		return "#" + syntax.Quote(f.net.Places[e.Index].Name)
	case OpParameter:
		return syntax.Quote(f.net.Parameters[e.Index].Name)
	case OpRate:
		return "rate(" + syntax.Quote(f.net.Transitions[e.Index].Name) + ")"
	case OpDeadlock:
		return "deadlock"
	}
	if e.Value == math.Trunc(e.Value) && math.Abs(e.Value) < 1e9 {
		return strconv.FormatFloat(e.Value, 'f', -1, 64)
	}
	return strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-").Replace(strconv.FormatFloat(e.Value, 'g', -1, 64))
}

func levelOf(e *Expr) syntax.Level {
	if e.Op == OpNot || e.Op == OpNeg || e.Op == OpNumber && math.Signbit(e.Value) {
		return syntax.Prefix
	}
	if level := syntax.LevelOf(operationOf(e.Op).spelling); level != 0 {
		return level
	}
	return syntax.Atom
}
