package greatspn

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/internal/assemble"
)

// unbound is the value of a parameter that was a template in the editor.
const unbound = -7134

// Read reads a net from its .net file and its .def file, which may be nil. The net is valid, or else nil with errors.
func Read(file string, net, def []byte) (*srn.Net, diag.List) {
	stem := strings.TrimSuffix(file, filepath.Ext(file))
	r := reader{file: file, lines: splitLines(net), formulas: formulas(stem+".def", def)}
	r.Net.Name = filepath.Base(stem)
	counts := r.header()
	r.repeat(counts, 1, func() { r.markings = append(r.markings, r.parameter("a marking parameter")) })
	r.repeat(counts, 2, r.place)
	r.repeat(counts, 3, func() { r.rates = append(r.rates, r.parameter("a rate parameter")) })
	r.repeat(counts, 5, func() { r.priorities = append(r.priorities, r.integer(r.next("a priority group", 4), 3)) })
	r.repeat(counts, 4, r.transition)
	r.footer(counts)
	if r.lost {
		// What was read of it would only give further errors.
		r.Net = srn.Net{}
	}
	return r.Finish(file)
}

type reader struct {
	assemble.Builder
	file  string
	lines []string
	taken int
	lost  bool
	// markings and rates are the parameters of each kind, and priorities those of the groups.
	markings, rates []*srn.Expr
	priorities      []int
	formulas        map[int]assemble.Source
}

// header skips the comment and gives the line of counts.
func (r *reader) header() line {
	if first := r.next("the line |0|", 1); first.fields[0] != "|0|" {
		r.lose(first, "a GreatSPN net starts with the line |0|")
	}
	for !r.lost && !slices.Equal(r.next("the line | that ends the comment", 1).fields, []string{"|"}) {
	}
	counts := r.next("the line of counts", 6)
	if counts.fields[0] != "f" {
		r.lose(counts, "the line of counts must start with f")
	}
	return counts
}

// footer checks that only the names of the drawing's layers are left, so that no transition is missed.
func (r *reader) footer(counts line) {
	if len(counts.fields) > 7 {
		r.repeat(counts, 7, func() { r.next("the name of a layer", 1) })
	}
	if strings.TrimSpace(strings.Join(r.lines[r.taken:], "")) != "" {
		r.lose(r.next("", 1), "the file goes on after all that its line of counts announces")
	}
	if len(r.Net.Places) == 0 {
		r.lose(counts, "the net has no place")
	}
}

func (r *reader) parameter(what string) *srn.Expr {
	l, i := r.next(what, 2), len(r.Net.Parameters)
	r.AddParameter(l.name(), false, l.at)
	if value := r.number(l, 1); value != unbound {
		r.Net.Parameters[i].Value = srn.Number(value)
	}
	return srn.Param(i)
}

func (r *reader) place() {
	l := r.next("a place", 2)
	p := srn.Place{Name: l.name(), Origin: srn.Origin{Pos: l.at}}
	if tokens := r.integer(l, 1); !r.lost && l.hasText() {
		r.Coloured(l.at, "place "+p.Name+" has a colour domain")
	} else {
		p.Tokens = assemble.OrNil(r.value(l, float64(tokens), r.markings, "the marking of place "+p.Name), 0)
	}
	r.Net.Places = append(r.Net.Places, p)
}

// value reads a number, of which -k stands for the k-th parameter.
func (r *reader) value(l line, number float64, parameters []*srn.Expr, role string) *srn.Expr {
	if number >= 0 {
		return srn.Number(number)
	}
	if number != math.Trunc(number) || -number > float64(len(parameters)) {
		r.Fail(l.at, "input.reference", fmt.Sprintf("%s is %v, which stands for no parameter of the net", role, number),
			"give it a value or a parameter in GreatSPN")
		return nil
	}
	return parameters[int(-number)-1]
}
