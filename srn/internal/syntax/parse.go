package syntax

import "fmt"

// MaxDepth is the greatest depth of an expression. A sum or product of any length has depth two.
const MaxDepth = 10_000

// Level is how tightly an operator binds.
type Level uint8

// The levels, loosest first.
const (
	Disjunction Level = iota + 1
	Conjunction
	Comparison
	Sum
	Product
	Prefix
	Power
	Atom
)

var levels = map[string]Level{
	"||": Disjunction, "&&": Conjunction,
	"==": Comparison, "!=": Comparison, "<": Comparison, "<=": Comparison, ">": Comparison, ">=": Comparison,
	"+": Sum, "-": Sum, "*": Product, "/": Product, "^": Power,
}

// LevelOf is the level of an infix operator, and 0 for anything else.
func LevelOf(operator string) Level { return levels[operator] }

// Chains reports whether a run of an operator makes one node with many arguments.
func Chains(operator string) bool {
	return operator == "+" || operator == "*" || operator == "&&" || operator == "||"
}

// Node is a part of an expression. An Operator with one argument is a prefix.
type Node struct {
	Token
	Args  []*Node
	depth int
}

// Names lists the names that stand for values, and so not those of places, functions or transitions.
func (n *Node) Names() []string {
	if n.IsName() {
		return []string{n.Text}
	}
	var names []string
	if n.Kind != Call || n.Text != "rate" {
		for _, arg := range n.Args {
			names = append(names, arg.Names()...)
		}
	}
	return names
}

// Parse reads a whole text as one expression.
func Parse(text string) (*Node, *Error) {
	tokens, err := Scan(text)
	if err != nil {
		return nil, err
	}
	return (&parser{tokens: tokens, negated: Prefix}).whole()
}

// ParseTyped reads tokens, the last of which is End, in a notation where only a condition can be negated, so that
// !a == b means !(a == b).
func ParseTyped(tokens []Token) (*Node, *Error) {
	return (&parser{tokens: tokens, negated: Comparison}).whole()
}

func (p *parser) whole() (*Node, *Error) {
	node := p.expression(Disjunction)
	if p.peek().Kind != End {
		p.unexpected("an operator")
	}
	if p.err != nil {
		return nil, p.err
	}
	return node, nil
}

// parser sees only End after its first error, which ends every loop.
type parser struct {
	tokens []Token
	// negated is the loosest level that ! takes in.
	negated Level
	nesting int
	err     *Error
}

func (p *parser) peek() Token { return p.tokens[0] }

func (p *parser) take() Token {
	token := p.peek()
	if token.Kind != End {
		p.tokens = p.tokens[1:]
	}
	return token
}

func (p *parser) accept(operator string) bool {
	found := p.peek().Is(operator)
	if found {
		p.take()
	}
	return found
}

func (p *parser) fail(message, cure string) {
	if p.err == nil {
		p.err = &Error{p.peek().Column, message, cure}
		p.tokens = p.tokens[len(p.tokens)-1:]
	}
}

var habits = map[string]string{
	"=": "write == to compare", "&": "write && for and", "and": "write && for and", "|": "write || for or",
	"or": "write || for or", "%": "write mod(a, b) for a remainder", "?": "write if(condition, a, b)",
	",": "write a decimal point, not a comma", "'": `put a name in double quotes, as in #"my place"`,
}

func (p *parser) unexpected(wanted string) {
	cure, known := habits[p.peek().Text]
	if !known {
		cure = `write an expression such as 2 * #Up + #"name with spaces", with numbers that have no unit`
	}
	p.fail(fmt.Sprintf("expected %s, but found %s", wanted, p.peek()), cure)
}

func (p *parser) tooDeep() {
	p.fail(fmt.Sprintf("the expression is nested more than %d deep", MaxDepth), "write it with fewer levels")
}

func (p *parser) adopt(parent *Node, args ...*Node) *Node {
	for _, arg := range args {
		parent.Args = append(parent.Args, arg)
		parent.depth = max(parent.depth, arg.depth+1)
	}
	if parent.depth > MaxDepth {
		p.tooDeep()
	}
	return parent
}

func (p *parser) expression(loosest Level) *Node {
	p.nesting++
	defer func() { p.nesting-- }()
	// A level of the tree can take two here: one for the operator and one for its parentheses.
	if p.nesting > 2*MaxDepth+1 {
		p.tooDeep()
	}
	left := p.operand()
	previous := ""
	for p.peek().Kind == Operator && LevelOf(p.peek().Text) >= loosest {
		level := LevelOf(p.peek().Text)
		if level == Comparison && LevelOf(previous) == Comparison {
			p.fail("comparisons cannot be chained", "write a < b && b < c")
		}
		operator := p.take()
		if operator.Text != previous || !Chains(previous) {
			left = p.adopt(&Node{Token: operator}, left)
		}
		left = p.adopt(left, p.expression(min(level+1, Power)))
		previous = operator.Text
	}
	return left
}

func (p *parser) operand() *Node {
	switch token := p.peek(); {
	case token.Is("!"):
		return p.adopt(&Node{Token: p.take()}, p.expression(p.negated))
	case token.Is("-"):
		return p.adopt(&Node{Token: p.take()}, p.expression(Prefix))
	case p.accept("("):
		inner := p.expression(Disjunction)
		p.closeParenthesis()
		return inner
	case p.accept("#"):
		if !p.peek().IsName() {
			p.unexpected("the name of a place")
		}
		return &Node{Token: Token{Place, p.take().Text, token.Column}}
	case token.Kind == Name && p.tokens[1].Is("("):
		return p.call()
	case token.Kind != Number && !token.IsName():
		p.unexpected("a value")
	}
	return &Node{Token: p.take()}
}

func (p *parser) call() *Node {
	node := &Node{Token: p.take()}
	node.Kind = Call
	for more := p.accept("("); more; more = p.accept(",") {
		p.adopt(node, p.expression(Disjunction))
	}
	p.closeParenthesis()
	return node
}

func (p *parser) closeParenthesis() {
	if !p.accept(")") {
		p.unexpected("a closing parenthesis")
	}
}
