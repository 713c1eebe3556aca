package text

import (
	"fmt"
	"strconv"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/srn/internal/syntax"
)

// line is a statement that is being read. After its first error it has no more tokens and reports nothing more.
type line struct {
	file   string
	number int
	text   []rune
	tokens []syntax.Token
	failed bool
	errors *diag.List
}

func (l *line) at(column int) diag.Position {
	return diag.Position{File: l.file, Line: l.number, Column: column}
}

func (l *line) fail(column int, message, cure string) {
	if !l.failed {
		*l.errors = append(*l.errors, problem(l.at(column), "input.syntax", message, cure))
	}
	l.failed, l.tokens = true, l.tokens[len(l.tokens)-1:]
}

func problem(at diag.Position, code, message, cure string) diag.Diagnostic {
	return diag.Diagnostic{Code: code, Severity: diag.Error, Message: message, Position: at, Cure: cure}
}

func (l *line) unexpected(wanted, cure string) {
	l.fail(l.peek().Column, fmt.Sprintf("expected %s, but found %s", wanted, l.peek()), cure)
}

func (l *line) peek() syntax.Token { return l.tokens[0] }

func (l *line) done() bool { return l.peek().Kind == syntax.End }

func (l *line) take() syntax.Token {
	token := l.peek()
	if !l.done() {
		l.tokens = l.tokens[1:]
	}
	return token
}

func (l *line) accept(operator string) bool {
	found := l.peek().Is(operator)
	if found {
		l.take()
	}
	return found
}

const quoteCure = "put a name in double quotes unless it is a letter followed by letters, digits, _ and ."

func (l *line) name() syntax.Token {
	if !l.peek().IsName() {
		l.unexpected("a name", quoteCure)
	}
	return l.take()
}

func (l *line) integer() int {
	sign := ""
	if l.accept("-") {
		sign = "-"
	}
	value, err := strconv.Atoi(sign + l.peek().Text)
	if err != nil {
		l.unexpected("a whole number", "write it in digits")
	}
	l.take()
	return value
}

// source is an expression that waits until all names are known.
type source struct {
	text string
	at   diag.Position
}

// source takes the rest of the line or, in a list, all up to the next comma outside parentheses.
func (l *line) source(inList bool) source {
	from, depth := l.peek().Column, 0
	for !l.done() && (!inList || depth > 0 || !l.peek().Is(",")) {
		if token := l.take(); token.Is("(") {
			depth++
		} else if token.Is(")") {
			depth--
		}
	}
	return source{string(l.text[from-1 : l.peek().Column-1]), l.at(from)}
}
