package xmltext

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html/charset"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode/utf32"
)

var declaredEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']*)["']`)

// Decode turns the bytes of an XML file into UTF-8 without a byte-order mark, with \n ending every line.
// Editors mislabel their output, so bytes that are valid UTF-8 are taken as that whatever is declared.
// No other encoding is guessed.
func Decode(data []byte) ([]byte, error) {
	return DecodeAs(data, encodingOf(data))
}

// NotUTF8 is the reason of an [Error] for text whose encoding cannot be told.
const NotUTF8 = "this line is not UTF-8, and no other encoding is declared"

// DecodeAs is [Decode] for a given encoding; "" means UTF-8.
func DecodeAs(data []byte, label string) ([]byte, error) {
	if label != "" {
		encoding := lookup(label)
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
		return nil, &Error{Line: line, Reason: NotUTF8}
	}
	return data, nil
}

// HasMultibyte tells damaged UTF-8, which has such characters besides the invalid bytes, from a one-byte encoding.
func HasMultibyte(data []byte) bool {
	return utf8.RuneCount(data) < len(data)
}

func lookup(label string) encoding.Encoding {
	switch label {
	case "utf-32le":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case "utf-32be":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	}
	if found, _ := charset.Lookup(label); found != nil {
		return found
	}
	found, _ := ianaindex.IANA.Encoding(label)
	return found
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
	switch string(data[:min(4, len(data))]) {
	case "\xff\xfe\x00\x00", "<\x00\x00\x00":
		return "utf-32le"
	case "\x00\x00\xfe\xff", "\x00\x00\x00<":
		return "utf-32be"
	}
	switch string(data[:min(2, len(data))]) {
	case "\xff\xfe", "<\x00":
		return "utf-16le"
	case "\xfe\xff", "\x00<":
		return "utf-16be"
	}
	// ISO 2022 is all ASCII, but has escapes, which XML does not allow.
	if utf8.Valid(data) && bytes.IndexByte(data, 0x1b) < 0 {
		return ""
	}
	if match := declaredEncoding.FindSubmatch(data); match != nil {
		if label := strings.ToLower(string(match[1])); !strings.HasPrefix(label, "utf") {
			return label
		}
	}
	return ""
}
