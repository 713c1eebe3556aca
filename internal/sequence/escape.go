package sequence

import (
	"fmt"
	"strings"
	"unicode"
)

// escape puts the text on one line and leaves nothing in it that could be markup.
func (n notation) escape(text string) string {
	words := strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) })
	if len(words) == 0 {
		return fmt.Sprintf(n.character, ' ')
	}
	var b strings.Builder
	var previous rune
	for _, r := range strings.Join(words, " ") {
		if isPlain(previous, r) {
			b.WriteRune(r)
		} else {
			fmt.Fprintf(&b, n.character, r)
		}
		previous = r
	}
	return b.String()
}

// isPlain lets the punctuation of ordinary names stand, so that the source stays readable.
// It is markup only where it is doubled or starts the text.
func isPlain(previous, r rune) bool {
	if strings.ContainsRune(".,_-'()", r) {
		return previous != 0 && previous != r
	}
	return r == ' ' || r > unicode.MaxASCII || unicode.IsLetter(r) || unicode.IsDigit(r)
}
