package text

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/plaintext"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/internal/syntax"
)

const (
	version = 1
	header  = "cebam net 1"
)

// Read reads a net from UTF-8, or from UTF-16 with a byte order mark. The net is valid, or else nil with errors.
// A part that states no origin gets its position in this file.
func Read(file string, data []byte) (*srn.Net, diag.List) {
	r := reader{net: &srn.Net{}, declared: map[declaration]declared{}}
	started := false
	for i, text := range lines(data) {
		l := r.scan(file, i+1, text)
		if l.done() {
			continue
		}
		if started {
			r.statement(l)
		} else if started = r.header(l); !started {
			return nil, r.errors
		}
	}
	if !started {
		return nil, append(r.errors, problem(diag.Position{File: file, Line: 1}, "input.syntax", "the file holds no net", headerCure))
	}
	r.link()
	if r.errors.HasErrors() {
		return nil, r.errors.Sorted()
	}
	return r.net, r.errors.Sorted()
}

func lines(data []byte) []string {
	return strings.Split(strings.ToValidUTF8(plaintext.Decode(data), "\uFFFD"), "\n")
}

// reader collects declarations first, and links them once all names are known.
type reader struct {
	net      *srn.Net
	errors   diag.List
	declared map[declaration]declared
	subnet   string
	owner    owner
	// links fill in arcs and expressions; origins wait so that errors point into this file.
	links, origins []func()
	rewards        []source
	parse          func(string) (*srn.Expr, error)
}

func (r *reader) scan(file string, number int, text string) *line {
	tokens, err := syntax.ScanLine(text)
	l := &line{file: file, number: number, text: []rune(text), tokens: tokens, errors: &r.errors}
	if err != nil {
		r.errors = append(r.errors, problem(l.at(err.Column), "input.syntax", err.Message, err.Cure))
		l.failed = true
	}
	for i, c := range l.text[:tokens[len(tokens)-1].Column-1] {
		if c == utf8.RuneError || c == 0 {
			r.errors = append(r.errors, problem(l.at(i+1), "input.encoding", "this character is not UTF-8 text", "save the file as UTF-8"))
			l.failed = true
			break
		}
	}
	return l
}

const headerCure = "start the file with the line: " + header

func (r *reader) header(l *line) bool {
	if l.take().Text != "cebam" || l.take().Text != "net" {
		l.fail(1, "this is not a net in cebam's text format", headerCure)
	}
	column := l.peek().Column
	switch found := l.integer(); {
	case found > version:
		r.errors = append(r.errors, problem(l.at(column), "input.version",
			fmt.Sprintf("the net is in version %d of the format, but this cebam reads only version %d", found, version),
			"install a newer cebam"))
		return false
	case found < 1:
		l.fail(column, fmt.Sprintf("the format has no version %d", found), headerCure)
	case !l.done():
		l.unexpected("the end of the line", headerCure)
	}
	return !l.failed
}
