package terminal

import (
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	"github.com/cebam/cebam/diag"
)

var severityColours = map[diag.Severity]string{diag.Error: "1;31", diag.Warning: "1;33", diag.Note: "1;36"}

// PrintDiagnostics writes the list, in colour on a terminal unless NO_COLOR is set. A long list is cut short.
func PrintDiagnostics(w io.Writer, list diag.List) {
	colour := IsTerminal(w) && os.Getenv("NO_COLOR") == ""
	for _, d := range shorten(list) {
		fmt.Fprintln(w, render(d, colour))
	}
}

// A list of more than longList findings shows mostOfAKind for each code and severity.
const (
	longList    = 50
	mostOfAKind = 10
)

// shorten ends with a count of what it leaves out, so no kind of finding goes unseen.
func shorten(list diag.List) diag.List {
	if len(list) <= longList {
		return list
	}
	type kind struct {
		code     string
		severity diag.Severity
	}
	var (
		shown  diag.List
		cut    []kind
		counts = map[kind]int{}
	)
	for _, d := range list {
		k := kind{d.Code, d.Severity}
		if counts[k]++; counts[k] <= mostOfAKind {
			shown = append(shown, d)
		} else if counts[k] == mostOfAKind+1 {
			cut = append(cut, k)
		}
	}
	for _, k := range cut {
		message := fmt.Sprintf("%d more of this kind; --json lists them all", counts[k]-mostOfAKind)
		shown = append(shown, diag.Diagnostic{Code: k.code, Severity: k.severity, Message: message})
	}
	return shown
}

func render(d diag.Diagnostic, colour bool) string {
	d.Message = strings.ReplaceAll(d.Message, "\n", " ")
	text := Plain(d.String())
	if !colour {
		return text
	}
	paint := func(part, style string) {
		text = strings.Replace(text, part, "\x1b["+style+"m"+part+"\x1b[0m", 1)
	}
	paint(string(d.Severity)+":", severityColours[d.Severity])
	paint("["+d.Code+"]", "2")
	return text
}

// Plain replaces the control characters that could come from a model's names and would steer a terminal.
func Plain(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' {
			return ' '
		}
		return r
	}, text)
}
