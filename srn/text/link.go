package text

import (
	"errors"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/internal/syntax"
)

// mostSuggestions keeps a large net with many unknown places from taking quadratic time.
const mostSuggestions = 50

// placeholder stands for an expression whose error is already reported.
var placeholder = srn.Number(0)

// later reads the rest of a line as an expression, once all names are known.
func (r *reader) later(l *line, set func(*srn.Expr)) {
	if s := l.source(false); !l.failed {
		r.links = append(r.links, func() { set(r.expression(s)) })
	}
}

func (r *reader) link() {
	r.parse = r.net.Parser()
	// Rewards still have no value here, which keeps other expressions from using them.
	for _, link := range r.links {
		link()
	}
	visited := make([]bool, len(r.rewards))
	for i := range r.rewards {
		r.linkReward(i, visited)
	}
	r.validate()
	for _, set := range r.origins {
		set()
	}
}

// linkReward reads a reward after the rewards that it names.
func (r *reader) linkReward(i int, visited []bool) {
	if visited[i] || r.net.Rewards[i].Value != nil {
		return
	}
	visited[i] = true
	if tree, err := syntax.Parse(r.rewards[i].text); err == nil {
		for _, name := range tree.Names() {
			d, found := r.declared[declaration{values, name}]
			if found && d.index < len(r.rewards) && r.net.Rewards[d.index].Name == name {
				r.linkReward(d.index, visited)
			}
		}
	}
	r.net.Rewards[i].Value = r.expression(r.rewards[i])
}

// validate adds the net's own checks, but for the lines that already have an error.
func (r *reader) validate() {
	faulty := map[int]bool{}
	for _, d := range r.errors {
		faulty[d.Line] = faulty[d.Line] || d.Severity == diag.Error
	}
	// A finding without a line is about a reward, and those were checked as they were read.
	faulty[0] = r.errors.HasErrors()
	r.errors = append(r.errors, slices.DeleteFunc(r.net.Validate(), func(d diag.Diagnostic) bool { return faulty[d.Line] })...)
}

func (r *reader) expression(s source) *srn.Expr {
	e, err := r.parse(s.text)
	faults, failed := errors.AsType[diag.List](err)
	if !failed {
		return e
	}
	for _, d := range faults {
		at := s.at
		at.Column += d.Column - 1
		r.errors = append(r.errors, problem(at, d.Code, d.Message, d.Cure))
	}
	return placeholder
}

func (r *reader) placeNamed(name string, at diag.Position) int {
	if d, found := r.declared[declaration{places, name}]; found {
		return d.index
	}
	var candidates []string
	if len(r.errors) < mostSuggestions {
		for _, p := range r.net.Places {
			candidates = append(candidates, p.Name)
		}
	}
	r.errors = append(r.errors, problem(at, "input.unknown-place", "the net has no place "+syntax.Quote(name),
		spell.Cure(name, candidates, "declare it with the line: place "+syntax.Quote(name))))
	return 0
}

func (r *reader) warn(at diag.Position, message, cure string) {
	d := problem(at, "input.ignored", message, cure)
	d.Severity = diag.Warning
	r.errors = append(r.errors, d)
}
