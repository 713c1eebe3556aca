package assemble

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/internal/syntax"
)

// Notation is how another tool's expressions differ from ours.
type Notation struct {
	// Operators gives our spelling of the tool's words and signs.
	Operators map[string]string
	// WholeDivision says that the quotient of two integers drops its remainder.
	WholeDivision bool
}

// Source is the text of an expression in a file.
type Source struct {
	Text string
	At   diag.Position
	// Role says what the expression is, as in "the rate of transition repair".
	Role string
	// Real marks a rate or the like, where a whole division is seldom meant.
	Real bool
}

// Expression reads an expression in our own notation. After an error it gives 1.
func (b *Builder) Expression(s Source) *srn.Expr { return b.parsed(s, s.Text) }

// Foreign reads an expression in another tool's notation. After an error it gives 1.
func (b *Builder) Foreign(notation Notation, s Source) *srn.Expr {
	tokens, err := syntax.Scan(s.Text)
	if err != nil {
		return b.unreadable(s, err.Message, foreignCure)
	}
	tree, err := syntax.ParseTyped(withoutCases(notation.respell(tokens)))
	if err != nil {
		return b.unreadable(s, err.Message, foreignCure)
	}
	t := translator{wholeDivision: notation.WholeDivision, integers: b.integers}
	result := t.translate(tree)
	if t.fault != "" {
		return b.unreadable(s, t.fault, foreignCure)
	}
	if t.truncates && s.Real {
		b.Report(diag.Warning, s.At, "input.ambiguous",
			fmt.Sprintf("%s, %.80q, divides two integers, which drops the remainder as it does in GreatSPN", s.Role, s.Text),
			"write 1.0*a/b to keep the remainder, or Floor[1.0*a/b] to drop it")
	}
	return b.parsed(s, result.text)
}

const foreignCure = "write it with numbers, parameters, tokens, arithmetic, comparisons and the functions in docs/nets.md"

func (b *Builder) parsed(s Source, text string) *srn.Expr {
	if b.parse == nil {
		b.parse = b.Net.Parser()
	}
	e, err := b.parse(text)
	faults, _ := errors.AsType[diag.List](err)
	for _, d := range faults {
		e = b.unreadable(s, d.Message, d.Cure)
	}
	return e
}

func (b *Builder) unreadable(s Source, reason, cure string) *srn.Expr {
	b.Fail(s.At, "input.expression", fmt.Sprintf("%s, %.80q, cannot be read: %s", s.Role, s.Text, reason), cure)
	return srn.Number(1)
}

// respell replaces the tool's operators, which may have been scanned as two tokens, by ours.
func (n Notation) respell(tokens []syntax.Token) []syntax.Token {
	var ours []syntax.Token
	for i := 0; i < len(tokens); i++ {
		token := tokens[i]
		if token.Kind == syntax.Operator && tokens[i+1].Kind == syntax.Operator && n.Operators[token.Text+tokens[i+1].Text] != "" {
			i++
			token.Text += tokens[i].Text
		}
		isPlace := i > 0 && tokens[i-1].Is("#")
		if spelling, found := n.Operators[token.Text]; found && !isPlace && token.Kind != syntax.Quoted {
			token.Kind, token.Text = syntax.Operator, spelling
		}
		ours = append(ours, token)
	}
	return ours
}

// withoutCases turns GreatSPN's "when c : a; ever b;" into if(c, a, b).
func withoutCases(tokens []syntax.Token) []syntax.Token {
	if !tokens[0].Is("when") && !tokens[0].Is("ever") {
		return tokens
	}
	sign := func(text string) syntax.Token { return syntax.Token{Kind: syntax.Operator, Text: text} }
	var calls, closing []syntax.Token
	for i, token := range tokens[:len(tokens)-1] {
		startsCase := i == 0 || tokens[i-1].Is(";")
		switch next := tokens[i+1]; {
		case token.Is("when") && startsCase:
			calls = append(calls, syntax.Token{Kind: syntax.Name, Text: "if"}, sign("("))
			closing = append(closing, sign(")"))
		case token.Is("ever") && startsCase, token.Is(";") && next.Kind == syntax.End:
		case token.Is(":"), token.Is(";") && (next.Is("when") || next.Is("ever")):
			calls = append(calls, sign(","))
		default:
			calls = append(calls, token)
		}
	}
	return slices.Concat(calls, closing, tokens[len(tokens)-1:])
}

// Word is the text in lower case without surrounding space, for comparing keywords.
func Word(text string) string { return strings.ToLower(strings.TrimSpace(text)) }
