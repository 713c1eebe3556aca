package xmltext

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html/charset"
)

var declaredEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']*)["']`)

// Decode turns the bytes of an XML file into UTF-8 without a byte-order mark, with \n ending every line.
// Editors mislabel their output, so bytes that are valid UTF-8 are taken as that whatever is declared.
// No other encoding is guessed.
func Decode(data []byte) ([]byte, error) {
	if label := encodingOf(data); label != "" {
		encoding, _ := charset.Lookup(label)
		if encoding == nil {
			return nil, &Error{Line: 1, Reason: fmt.Sprintf("its encoding %q is unknown", label)}
		}
		var err error
		if data, err = encoding.NewDecoder().Bytes(data); err != nil {
			return nil, &Error{Line: 1, Reason: fmt.Sprintf("it is not valid %s", label)}
		}
	}
	data = bytes.TrimPrefix(data, []byte("\uFEFF"))
	if bytes.IndexByte(data, '\r') >= 0 {
		data = bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	}
	if line := firstInvalidLine(data); line > 0 {
		return nil, &Error{Line: line, Reason: "this line is not UTF-8, and no other encoding is declared"}
	}
	return data, nil
}

func firstInvalidLine(data []byte) int {
	number := 0
	for line := range bytes.Lines(data) {
		if number++; !utf8.Valid(line) {
			return number
		}
	}
	return 0
}

// encodingOf names the encoding of the data, or gives "" for UTF-8.
func encodingOf(data []byte) string {
	switch string(data[:min(2, len(data))]) {
	case "\xff\xfe", "<\x00":
		return "utf-16le"
	case "\xfe\xff", "\x00<":
		return "utf-16be"
	}
	if utf8.Valid(data) {
		return ""
	}
	if match := declaredEncoding.FindSubmatch(data); match != nil {
		if label := strings.ToLower(string(match[1])); !strings.HasPrefix(label, "utf") {
			return label
		}
	}
	return ""
}
