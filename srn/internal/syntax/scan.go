package syntax

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Kind says what a token or a node is.
type Kind uint8

// The kinds. Those from Place on occur only in trees.
const (
	End Kind = iota
	Number
	Name
	Quoted
	Operator
	Place
	Call
)

// Token is a word of an expression. Its text is without quotes, and its column counts characters from 1.
type Token struct {
	Kind   Kind
	Text   string
	Column int
}

// IsName reports whether the token is a name, in quotes or not.
func (t Token) IsName() bool { return t.Kind == Name || t.Kind == Quoted }

// Is reports whether the token is the given operator or punctuation.
func (t Token) Is(operator string) bool { return t.Kind == Operator && t.Text == operator }

// String describes the token in a message.
func (t Token) String() string {
	if t.Kind == End {
		return "nothing more"
	}
	return fmt.Sprintf("%.60q", t.Text)
}

// Error is a fault at a column.
type Error struct {
	Column        int
	Message, Cure string
}

var numeral = regexp.MustCompile(`^(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?`)

// Scan splits an expression into tokens, the last of which is End.
func Scan(text string) ([]Token, *Error) { return scan(text, false) }

// ScanLine splits a line of a file into tokens, the last of which is End. Two slashes at the start or after a
// space begin a comment.
func ScanLine(text string) ([]Token, *Error) { return scan(text, true) }

func scan(text string, comments bool) ([]Token, *Error) {
	var tokens []Token
	column, afterSpace := 1, true
	for text != "" {
		if comments && afterSpace && strings.HasPrefix(text, "//") {
			break
		}
		r, size := utf8.DecodeRuneInString(text)
		if afterSpace = unicode.IsSpace(r); !afterSpace {
			token := Token{Column: column}
			if token.Kind, token.Text, size = next(text); token.Kind == End {
				return append(tokens, token), &Error{column, "this name in quotes is not closed, or holds a stray backslash",
					`end it with ", and write \" for a quote and \\ for a backslash inside it`}
			}
			tokens = append(tokens, token)
		}
		column += utf8.RuneCountInString(text[:size])
		text = text[size:]
	}
	return append(tokens, Token{Column: column}), nil
}

// next reads the first token of a text, which is End if its quotes are broken.
func next(text string) (kind Kind, value string, size int) {
	if size = plainPrefix(text); size > 0 {
		return Name, text[:size], size
	}
	if text[0] == '"' {
		quoted, _ := strconv.QuotedPrefix(text)
		value, err := strconv.Unquote(quoted)
		if err != nil {
			return End, "", 0
		}
		return Quoted, value, len(quoted)
	}
	if value = numeral.FindString(text); value != "" {
		return Number, value, len(value)
	}
	switch pair := text[:min(2, len(text))]; pair {
	case "&&", "||", "==", "!=", "<=", ">=":
		return Operator, pair, len(pair)
	}
	_, size = utf8.DecodeRuneInString(text)
	return Operator, text[:size], size
}

// plainPrefix is the length of the name without quotes that starts a text.
func plainPrefix(text string) int {
	for i, r := range text {
		if r != '_' && !unicode.IsLetter(r) && (i == 0 || r != '.' && !unicode.IsDigit(r)) {
			return i
		}
	}
	return len(text)
}

// Quote writes a name so that it scans as one token and is not taken for a keyword.
func Quote(name string) string {
	if name == "" || plainPrefix(name) < len(name) || name == "true" || name == "false" || name == "deadlock" {
		return InQuotes(name)
	}
	return name
}

// InQuotes writes a text in quotes. The replacement character is escaped, since in a file it marks a wrong encoding.
func InQuotes(text string) string {
	return strings.ReplaceAll(strconv.Quote(text), string(utf8.RuneError), `\ufffd`)
}
