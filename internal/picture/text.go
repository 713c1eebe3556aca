package picture

import (
	"fmt"
	"html"
	"strings"
	"unicode"

	"github.com/cebam/cebam/internal/picture/layout"
)

const (
	lineHeight = 15
	// longestText is in characters, and the widths at which text wraps are in pixels.
	longestText  = 160
	longestTitle = 2000
	labelWidth   = 280
	captionWidth = 185
)

// escape leaves nothing that is markup, or that XML forbids.
func escape(s string) string {
	return html.EscapeString(strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return ' '
	}, s))
}

func clip(s string, most int) string {
	if runes := []rune(s); len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return s
}

// title is a tooltip of the lines that are not empty.
func title(lines ...string) string {
	var escaped []string
	for _, l := range lines {
		if l != "" {
			escaped = append(escaped, escape(clip(l, longestTitle)))
		}
	}
	return "<title>" + strings.Join(escaped, "\n") + "</title>"
}

// textWidth is a generous guess, since the reader's font is not known.
func textWidth(s string) float64 {
	width := 0.0
	for _, r := range s {
		switch {
		case strings.ContainsRune("ijlI.,:;'|! ", r):
			width += 3.8
		case strings.ContainsRune("ftr()[]/-", r):
			width += 4.8
		case strings.ContainsRune("mwMW@%…→", r) || r >= '⺀':
			width += 12
		case unicode.IsUpper(r):
			width += 8.7
		default:
			width += 7.5
		}
	}
	return width
}

type line struct{ class, text string }

// text is a block of lines.
type text []line

// with adds a paragraph, unless it is empty, broken after separators where it is wider than width.
func (t text) with(class, paragraph string, width float64) text {
	rest := []rune(clip(strings.Join(strings.Fields(paragraph), " "), longestText))
	for len(rest) > 0 {
		end, separator := 1, 0
		for ; end < len(rest) && textWidth(string(rest[:end+1])) <= width; end++ {
			if strings.ContainsRune(" _", rest[end]) || rest[end] == '.' && !unicode.IsDigit(rest[end-1]) ||
				end+1 < len(rest) && separator < end/3 && unicode.IsUpper(rest[end+1]) {
				separator = end + 1
			}
		}
		if end < len(rest) && separator > 0 {
			end = separator
		}
		t, rest = append(t, line{class, strings.TrimSpace(string(rest[:end]))}), rest[end:]
	}
	return t
}

func (t text) label(paragraph string) text { return t.with("", paragraph, labelWidth) }

func (t text) size() layout.Size {
	const bold = 1.14
	size := layout.Size{Height: float64(len(t)) * lineHeight}
	for _, l := range t {
		width := textWidth(l.text)
		if l.class == "name" {
			width *= bold
		}
		size.Width = max(size.Width, width)
	}
	return size
}

// draw puts the top of the block at y, and its start or middle, as anchor says, at x.
func (t text) draw(x, y float64, anchor string) string {
	const ascent = 11.5
	var b strings.Builder
	for i, l := range t {
		fmt.Fprintf(&b, `<text class="%s" x="%.1f" y="%.1f" text-anchor="%s">%s</text>`, l.class, x, y+ascent+float64(i)*lineHeight, anchor, escape(l.text))
	}
	return b.String()
}
