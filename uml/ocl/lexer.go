package ocl

import (
	"slices"
	"strings"
	"unicode"
)

type tokenKind int

const (
	endToken tokenKind = iota
	nameToken
	numberToken
	stringToken
	symbolToken
)

type token struct {
	kind   tokenKind
	text   string
	column int
}

// symbols has the longer before the shorter.
var symbols = strings.Fields("-> :: <> <= >= . , ( ) { } | : = < > + - * /")

// closingQuotes includes what a word processor makes of a quote, since queries are pasted from documents.
var closingQuotes = map[rune]string{'\'': "'", '"': `"`, '‘': "’‘'", '’': "’'", '“': `”“"`, '”': `”"`}

type lexer struct {
	source []rune
	at     int
}

func lex(source string) ([]token, error) {
	if len(source) > maxLength {
		return nil, token{column: 1}.errorf("split it over several pointcuts", "the query is longer than %d bytes", maxLength)
	}
	l := &lexer{source: []rune(source)}
	var tokens []token
	for {
		if err := l.skipBlanks(); err != nil {
			return nil, err
		}
		t, err := l.next()
		tokens = append(tokens, t)
		if err != nil || t.kind == endToken {
			return tokens, err
		}
	}
}

func (l *lexer) done() bool { return l.at == len(l.source) }

func (l *lexer) accept(prefix string) bool {
	runes := []rune(prefix)
	if !slices.Equal(l.source[l.at:min(l.at+len(runes), len(l.source))], runes) {
		return false
	}
	l.at += len(runes)
	return true
}

func (l *lexer) take(wanted func(rune) bool) string {
	start := l.at
	for !l.done() && wanted(l.source[l.at]) {
		l.at++
	}
	return string(l.source[start:l.at])
}

func (l *lexer) skipBlanks() error {
	for {
		l.take(unicode.IsSpace)
		start := token{column: l.at + 1}
		switch {
		case l.accept("--"):
			l.take(func(r rune) bool { return r != '\n' })
		case l.accept("/*"):
			for ; !l.accept("*/"); l.at++ {
				if l.done() {
					return start.errorf("end it with */", "the comment is never closed")
				}
			}
		default:
			return nil
		}
	}
}

func (l *lexer) next() (token, error) {
	t := token{column: l.at + 1}
	if l.done() {
		return t, nil
	}
	first := l.source[l.at]
	switch {
	case closingQuotes[first] != "":
		l.at++
		return l.quoted(t, closingQuotes[first])
	case isDigit(first):
		t.kind, t.text = numberToken, l.take(isDigit)
		if l.at+1 < len(l.source) && isDigit(l.source[l.at+1]) && l.accept(".") {
			t.text += "." + l.take(isDigit)
		}
	case isNamePart(first):
		t.kind, t.text = nameToken, l.take(isNamePart)
	case l.accept("→"):
		t.kind, t.text = symbolToken, "->"
	default:
		i := slices.IndexFunc(symbols, l.accept)
		if i < 0 {
			return t, t.errorf("OCL writes =, <>, and, or and not, and puts names in quotes", "%q has no meaning here", first)
		}
		t.kind, t.text = symbolToken, symbols[i]
	}
	return t, nil
}

// quoted keeps a backslash that escapes neither a quote nor itself, so that '\d' reaches a regular expression.
func (l *lexer) quoted(t token, closing string) (token, error) {
	var content []rune
	for !l.done() {
		r := l.source[l.at]
		l.at++
		if strings.ContainsRune(closing, r) {
			t.kind, t.text = stringToken, string(content)
			return t, nil
		}
		if r == '\\' && !l.done() && strings.ContainsRune(closing+`\`, l.source[l.at]) {
			r = l.source[l.at]
			l.at++
		}
		content = append(content, r)
	}
	return t, t.errorf("end it with a matching quote", "the string is never closed")
}

func isDigit(r rune) bool    { return '0' <= r && r <= '9' }
func isNamePart(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }
