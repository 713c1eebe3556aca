package ocl

import (
	"maps"
	"slices"
	"strings"

	"github.com/cebam/cebam/internal/spell"
)

// precedence lists the binary operators, loosest first.
var precedence = [][]string{
	{"implies"}, {"xor"}, {"or"}, {"and"}, {"=", "<>"}, {"<", ">", "<=", ">="}, {"+", "-"}, {"*", "/"},
}

type parser struct {
	tokens    []token
	depth     int
	variables []string
	literals  []string
}

func (p *parser) peek() token { return p.tokens[0] }

func (p *parser) next() token {
	t := p.peek()
	if t.kind != endToken {
		p.tokens = p.tokens[1:]
	}
	return t
}

func (t token) is(words ...string) bool {
	return t.kind != stringToken && slices.Contains(words, t.text)
}

func (p *parser) accept(word string) bool {
	found := p.peek().is(word)
	if found {
		p.next()
	}
	return found
}

func (p *parser) expect(word string) error {
	if p.accept(word) {
		return nil
	}
	return p.unexpected("'" + word + "'")
}

func (p *parser) unexpected(wanted string) error {
	t := p.peek()
	if t.kind == endToken {
		return t.errorf("complete the query", "it ends where %s should follow", wanted)
	}
	return t.errorf("correct the query there", "'%s' stands where %s should", t.text, wanted)
}

func (t token) unknown(what string, known []string) error {
	return t.errorf(spell.Cure(t.text, known, "see the manual's page on aspects for what a query can use"),
		"there is no %s named %s", what, t.text)
}

func sortedKeys[V any](m map[string]V) []string { return slices.Sorted(maps.Keys(m)) }

func (p *parser) name() (token, error) {
	if p.peek().kind != nameToken {
		return token{}, p.unexpected("a name")
	}
	return p.next(), nil
}

// nested parses one level further in.
func (p *parser) nested(parse func() (expr, error)) (expr, error) {
	if p.depth == maxDepth {
		return nil, p.peek().errorf("simplify the query", "expressions are nested more than %d deep", maxDepth)
	}
	p.depth++
	defer func() { p.depth-- }()
	return parse()
}

func (p *parser) expression() (expr, error) { return p.binary(0) }

// until parses an expression and the word that ends it.
func (p *parser) until(word string) (expr, error) {
	x, err := p.expression()
	if err != nil {
		return nil, err
	}
	return x, p.expect(word)
}

func (p *parser) binary(level int) (expr, error) {
	if level == len(precedence) {
		return p.nested(p.unary)
	}
	left, err := p.binary(level + 1)
	for err == nil && p.peek().is(precedence[level]...) {
		b := binary{token: p.next(), left: left}
		b.right, err = p.binary(level + 1)
		left = b
	}
	return left, err
}

func (p *parser) unary() (expr, error) {
	if p.peek().is("not", "-") {
		operator := p.next()
		operand, err := p.nested(p.unary)
		return negation{operator, operand}, err
	}
	x, err := p.primary()
	for err == nil && p.peek().is(".", "->") {
		x, err = p.step(x, p.next().is("->"))
	}
	return x, err
}

// step parses what follows a dot or an arrow.
func (p *parser) step(source expr, arrow bool) (expr, error) {
	name, err := p.name()
	switch {
	case err != nil:
		return nil, err
	case arrow && iterators[name.text] != nil:
		return p.iteration(name, source)
	case arrow || p.peek().is("("):
		return p.call(name, source, arrow)
	case !slices.Contains(propertyNames, name.text):
		return nil, name.unknown("property", slices.Concat(p.variables, propertyNames))
	}
	return navigation{name, source}, nil
}

func (p *parser) call(name token, source expr, arrow bool) (expr, error) {
	op, err := findOperation(name, arrow)
	if err != nil {
		return nil, err
	}
	if err := p.expect("("); err != nil {
		return nil, err
	}
	argument := p.expression
	if slices.Contains(op.parameters, typeKind) {
		argument = p.typeLiteral
	}
	arguments, err := p.list(argument, ")")
	if err == nil && len(arguments) != len(op.parameters) {
		err = name.errorf("correct its arguments", "%s takes %d argument(s), not %d", name.text, len(op.parameters), len(arguments))
	}
	return call{name, source, arrow, op, arguments}, err
}

func (p *parser) list(item func() (expr, error), closing string) ([]expr, error) {
	var items []expr
	if p.accept(closing) {
		return nil, nil
	}
	for more := true; more; more = p.accept(",") {
		x, err := item()
		if err != nil {
			return nil, err
		}
		items = append(items, x)
	}
	return items, p.expect(closing)
}

func (p *parser) iteration(name token, source expr) (expr, error) {
	if err := p.expect("("); err != nil {
		return nil, err
	}
	it := iteration{token: name, source: source}
	var err error
	if p.peek().kind == nameToken && p.tokens[1].is("|", ":") {
		if it.variable, err = p.declaration("|"); err != nil {
			return nil, err
		}
	}
	defer p.declare(it.variable)()
	it.body, err = p.until(")")
	return it, err
}

// declaration parses a variable, its optional type and the word after them.
func (p *parser) declaration(then string) (string, error) {
	name, err := p.name()
	if err == nil && p.accept(":") {
		err = p.declaredType()
	}
	if err != nil {
		return "", err
	}
	return name.text, p.expect(then)
}

func (p *parser) declaredType() error {
	inCollection := p.peek().is(collectionTypes...)
	if inCollection {
		p.next()
		if err := p.expect("("); err != nil {
			return err
		}
	}
	if _, err := p.typeLiteral(); err != nil || !inCollection {
		return err
	}
	return p.expect(")")
}

// declare brings a variable into scope until the returned function is called.
func (p *parser) declare(name string) func() {
	p.variables = append(p.variables, name)
	return func() { p.variables = p.variables[:len(p.variables)-1] }
}

// qualifiedName parses a name after an optional UML::.
func (p *parser) qualifiedName() (token, error) {
	name, err := p.name()
	if err == nil && strings.EqualFold(name.text, "uml") && p.accept("::") {
		return p.name()
	}
	return name, err
}

func (p *parser) typeLiteral() (expr, error) {
	name, err := p.qualifiedName()
	if _, known := metaclasses[name.text]; err == nil && !known {
		err = name.unknown("type", sortedKeys(metaclasses))
	}
	return literal{name, typeName(name.text)}, err
}
