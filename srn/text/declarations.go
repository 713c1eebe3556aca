package text

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/internal/syntax"
)

var keywords = []string{"name", "subnet", "parameter", "place", "timed", "immediate", "reward"}

// declaration is a name within its name space.
type declaration struct{ space, name string }

// declared is where a name was declared, and its index in the net.
type declared struct{ line, index int }

const (
	places      = "place"
	transitions = "transition"
	values      = "parameter or reward"
)

func (r *reader) statement(l *line) {
	keyword := l.take()
	if slices.Contains(details, keyword.Text) {
		r.detail(l, keyword)
	} else {
		r.owner = owner{keyword: keyword.Text}
		r.declaration(l, keyword)
	}
	if !l.done() {
		l.unexpected("the end of the line", "write one statement on a line, with = before a value and commas between arcs; "+quoteCure)
	}
}

func (r *reader) declaration(l *line, keyword syntax.Token) {
	switch keyword.Text {
	case "name":
		if r.net.Name != "" {
			l.fail(keyword.Column, "the net already has a name", "remove one of the two")
		}
		r.net.Name = l.name().Text
	case "subnet":
		r.subnet = l.name().Text
	case "parameter":
		r.parameter(l)
	case "place":
		r.place(l)
	case "timed", "immediate":
		r.transition(l, keyword.Text == "immediate")
	case "reward":
		r.reward(l)
	default:
		all := slices.Concat(keywords, details)
		l.fail(keyword.Column, fmt.Sprintf("a line cannot start with %s", keyword),
			spell.Cure(keyword.Text, all, "start it with // for a comment, or with one of "+strings.Join(all, ", ")))
	}
}

// declare reads a new name, and gives it with its position as an origin.
func (r *reader) declare(l *line, space string, index int) (string, srn.Origin) {
	name := l.name()
	key := declaration{space, name.Text}
	if first, found := r.declared[key]; found {
		l.fail(name.Column, fmt.Sprintf("%s %s is already declared on line %d", space, syntax.Quote(name.Text), first.line),
			"rename one of them")
	} else if name.Text == "" {
		l.fail(name.Column, "a name cannot be empty", "give it at least one character")
	} else {
		r.declared[key] = declared{l.number, index}
	}
	return name.Text, srn.Origin{Pos: l.at(name.Column)}
}

func (r *reader) parameter(l *line) {
	i := len(r.net.Parameters)
	name, origin := r.declare(l, values, i)
	r.net.Parameters = append(r.net.Parameters, srn.Parameter{Name: name, Origin: origin})
	r.owner.setOrigin = func(o srn.Origin) { r.net.Parameters[i].Origin = o }
	if l.accept("=") {
		r.later(l, func(e *srn.Expr) { r.net.Parameters[i].Value = e })
	}
}

func (r *reader) place(l *line) {
	i := len(r.net.Places)
	name, origin := r.declare(l, places, i)
	r.net.Places = append(r.net.Places, srn.Place{Name: name, Subnet: r.subnet, Origin: origin})
	r.owner.setOrigin = func(o srn.Origin) { r.net.Places[i].Origin = o }
	if l.accept("=") {
		r.later(l, func(e *srn.Expr) { r.net.Places[i].Tokens = e })
	}
}

func (r *reader) transition(l *line, immediate bool) {
	i := len(r.net.Transitions)
	name, origin := r.declare(l, transitions, i)
	r.net.Transitions = append(r.net.Transitions, srn.Transition{Name: name, Subnet: r.subnet, Immediate: immediate, Origin: origin})
	r.owner.setOrigin = func(o srn.Origin) { r.net.Transitions[i].Origin = o }
}

func (r *reader) reward(l *line) {
	name, _ := r.declare(l, values, len(r.net.Rewards))
	if !l.accept("=") {
		l.unexpected("= and the value of the reward", "write it as in: reward up = #Up > 0")
	}
	value := l.source(false)
	reward := srn.Reward{Name: name}
	if l.failed {
		reward.Value = placeholder
	}
	r.net.Rewards, r.rewards = append(r.net.Rewards, reward), append(r.rewards, value)
}
