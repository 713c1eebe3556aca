package assemble

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cebam/cebam/srn/internal/syntax"
)

// longestTerm bounds a translation, which can triple at every nested division.
const longestTerm = 1 << 20

// term is an expression in our notation, with what is known of its value.
type term struct {
	text              string
	integer, unsigned bool
}

// translator writes a tree of another tool's expression in our notation.
type translator struct {
	wholeDivision bool
	integers      map[string]bool
	truncates     bool
	fault         string
}

func (t *translator) translate(node *syntax.Node) term {
	switch {
	case node.Kind == syntax.Number:
		return term{node.Text, !strings.ContainsAny(node.Text, ".eE"), true}
	case node.Kind == syntax.Place:
		return term{"#" + syntax.Quote(node.Text), true, true}
	case node.Kind == syntax.Name && (node.Text == "True" || node.Text == "False"):
		return term{strings.ToLower(node.Text), true, true}
	case node.IsName():
		return term{text: syntax.Quote(node.Text), integer: t.integers[node.Text]}
	}
	result := term{integer: true, unsigned: true}
	args := make([]string, len(node.Args))
	for i, child := range node.Args {
		arg := t.translate(child)
		if t.fault != "" {
			return term{}
		}
		args[i] = arg.text
		result.integer = result.integer && arg.integer
		result.unsigned = result.unsigned && arg.unsigned
	}
	if node.Kind == syntax.Call {
		result = t.call(node.Text, args, result)
	} else {
		result = t.operator(node.Text, args, result)
	}
	if len(result.text) > longestTerm {
		t.fault = "it is too large"
	}
	return result
}

// operator and call are given what holds for all their arguments.
func (t *translator) operator(sign string, args []string, all term) term {
	text := "(" + strings.Join(args, " "+sign+" ") + ")"
	if len(args) == 1 {
		text = "(" + sign + args[0] + ")"
	}
	switch sign {
	case "+", "*":
		return term{text, all.integer, all.unsigned}
	case "-":
		return term{text: text, integer: all.integer}
	case "^":
		t.fault = "the meaning of ^ is not certain"
	case "/":
		if !t.wholeDivision || !all.integer {
			return term{text: text, unsigned: all.unsigned}
		}
		t.truncates = true
		if all.unsigned {
			return term{"floor" + text, true, true}
		}
		return term{text: fmt.Sprintf("if(%[1]s < 0, ceil%[1]s, floor%[1]s)", text), integer: true}
	}
	return term{text, true, true}
}

func (t *translator) call(function string, args []string, all term) term {
	name := strings.ToLower(function)
	text := name + "(" + strings.Join(args, ", ") + ")"
	switch {
	case name == "round" && !all.unsigned && len(args) == 1:
		// These tools round a half upwards, and we away from zero.
		return term{text: "floor(" + args[0] + " + 0.5)", integer: true}
	case slices.Contains([]string{"floor", "ceil", "round"}, name):
		return term{text, true, all.unsigned}
	case slices.Contains([]string{"min", "max", "mod", "pow", "abs", "if"}, name):
		return term{text, all.integer, all.unsigned}
	case !slices.Contains([]string{"sqrt", "exp", "log"}, name):
		t.fault = "cebam has no function " + function
	}
	return term{text: text}
}
