package srn

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/srn/internal/syntax"
)

// Parse reads an expression in the net's names, such as "#Up >= 2 && rate(repair) > 0". The name of a reward
// stands for its value. The error is a [diag.List] whose columns count in the text.
func (n *Net) Parse(text string) (*Expr, error) { return n.Parser()(text) }

// Parser returns a function like [Net.Parse] that indexes the net's names only once, for reading many
// expressions. The names must not change while it is in use.
func (n *Net) Parser() func(text string) (*Expr, error) {
	names := n.scope()
	return func(text string) (*Expr, error) {
		r := resolver{scope: names, net: n, text: text}
		tree, err := syntax.Parse(text)
		if err != nil {
			r.fail(err.Column, err.Message, err.Cure)
			return nil, r.errors
		}
		e := r.resolve(tree)
		if r.errors == nil {
			if fault := n.fault(e, ofState); fault != "" {
				r.fail(1, "the expression "+fault, "")
			}
		}
		if r.errors != nil {
			return nil, r.errors
		}
		return e, nil
	}
}

// resolver gives meaning to the names in a syntax tree.
type resolver struct {
	*scope
	net    *Net
	text   string
	errors diag.List
}

func (r *resolver) fail(column int, message, cure string) *Expr {
	r.errors = append(r.errors, diag.Diagnostic{
		Code: "input.expression", Severity: diag.Error, Message: message, Position: diag.Position{Column: column},
		Cause: fmt.Sprintf("at column %d of the expression %.200s", column, r.text), Cure: cure,
	})
	return Number(0)
}

func (r *resolver) resolve(node *syntax.Node) *Expr {
	switch node.Kind {
	case syntax.Number:
		return r.number(node)
	case syntax.Place:
		if place, found := r.places.index[node.Text]; found {
			return Tokens(place)
		}
		return r.fail(node.Column, "the net has no place "+syntax.Quote(node.Text),
			r.cure(node.Text, r.places, "name one of its places"))
	case syntax.Call:
		return r.call(node)
	case syntax.Operator:
		return r.operator(node)
	}
	return r.name(node)
}

func (r *resolver) arguments(node *syntax.Node) []*Expr {
	args := make([]*Expr, len(node.Args))
	for i, arg := range node.Args {
		args[i] = r.resolve(arg)
	}
	return args
}

func (r *resolver) number(node *syntax.Node) *Expr {
	value, err := strconv.ParseFloat(node.Text, 64)
	digits, _, _ := strings.Cut(strings.ToLower(node.Text), "e")
	if err != nil || value == 0 && strings.ContainsAny(digits, "123456789") {
		return r.fail(node.Column, fmt.Sprintf("the number %s is out of range", node.Token), "keep it between 1e-308 and 1e308")
	}
	return Number(value)
}

func (r *resolver) operator(node *syntax.Node) *Expr {
	args, among := r.arguments(node), infixes
	if len(args) == 1 {
		among = prefixes
	}
	o, _ := spelt(node.Text, among)
	if o.op == OpNeg && args[0].Op == OpNumber {
		return Number(-args[0].Value)
	}
	return Apply(o.op, args...)
}

func (r *resolver) name(node *syntax.Node) *Expr {
	if node.Kind == syntax.Name {
		switch node.Text {
		case "true", "false":
			return Number(truth(node.Text == "true"))
		case "deadlock":
			return &Expr{Op: OpDeadlock}
		}
	}
	name := syntax.Quote(node.Text)
	i, found := r.values.index[node.Text]
	if !found {
		return r.fail(node.Column, "the net has no parameter or reward "+name, r.cureForName(node.Text))
	}
	if i < len(r.net.Parameters) {
		return Param(i)
	}
	if value := r.net.Rewards[i-len(r.net.Parameters)].Value; value != nil {
		return value
	}
	return r.fail(node.Column, "reward "+name+" has no value here",
		"only a reward may use another, and none may depend on itself")
}

func (r *resolver) cureForName(name string) string {
	if _, found := r.places.index[name]; found {
		return "write #" + syntax.Quote(name) + " for the tokens in that place"
	}
	if _, found := r.transitions.index[name]; found {
		return "write rate(" + syntax.Quote(name) + ") for the rate of that transition"
	}
	return r.cure(name, r.values, "write a parameter, a reward, #Place, rate(Transition), deadlock, true or false")
}

func (r *resolver) call(node *syntax.Node) *Expr {
	if node.Text == "rate" {
		return r.rate(node)
	}
	args := r.arguments(node)
	o, found := spelt(node.Text, functions)
	if !found {
		known := append(namesOf(functions, func(o operation) string { return o.spelling }), "rate")
		slices.Sort(known)
		return r.fail(node.Column, "there is no function "+node.Text,
			spell.Cure(node.Text, known, "use one of "+strings.Join(known, ", ")))
	}
	if !o.takes(len(args)) {
		wanted := strconv.Itoa(o.fewest)
		if o.most == many {
			wanted += " or more"
		}
		return r.fail(node.Column, node.Text+" has the wrong number of arguments", "give it "+wanted)
	}
	return Apply(o.op, args...)
}

func (r *resolver) rate(node *syntax.Node) *Expr {
	arg := node.Args[0]
	if len(node.Args) > 1 || !arg.IsName() {
		return r.fail(node.Column, "rate takes the name of one transition", `write rate(repair) or rate("name with spaces")`)
	}
	transition, found := r.transitions.index[arg.Text]
	if !found {
		return r.fail(arg.Column, "the net has no transition "+syntax.Quote(arg.Text),
			r.cure(arg.Text, r.transitions, "name one of its timed transitions"))
	}
	if r.net.Transitions[transition].Immediate {
		return r.fail(arg.Column, "transition "+syntax.Quote(arg.Text)+" is immediate, so it has no rate", "name a timed transition")
	}
	return &Expr{Op: OpRate, Index: transition}
}
