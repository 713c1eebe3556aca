package ocl

import (
	"slices"
	"strconv"
)

var (
	constants       = map[string]value{"true": boolean(true), "false": boolean(false), "null": nil}
	collectionTypes = []string{"Set", "OrderedSet", "Bag", "Sequence", "Collection"}
)

// primary parses an expression that holds no operator at its top.
func (p *parser) primary() (expr, error) {
	t := p.peek()
	switch {
	case t.kind == stringToken:
		p.literals = append(p.literals, t.text)
		return literal{p.next(), text(t.text)}, nil
	case t.kind == numberToken:
		n, err := strconv.ParseFloat(t.text, 64)
		if err != nil {
			return nil, t.errorf("use a smaller one", "the number is too large")
		}
		return literal{p.next(), number(n)}, nil
	case p.accept("("):
		return p.until(")")
	case t.kind != nameToken:
		return nil, p.unexpected("an expression")
	case p.accept("let"):
		return p.let()
	case p.accept("if"):
		return p.conditional(t)
	case t.is("true", "false", "null"):
		return literal{p.next(), constants[t.text]}, nil
	case t.is(collectionTypes...):
		return p.collectionLiteral()
	case p.atAllInstances():
		return p.allInstances()
	case p.tokens[1].is("::"):
		return p.enumLiteral()
	case slices.Contains(p.variables, t.text) && !p.tokens[1].is("("):
		return variable{p.next()}, nil
	}
	return p.step(nil, false)
}

// atAllInstances looks ahead for T.allInstances, where T may be UML::T.
func (p *parser) atAllInstances() bool {
	rest := p.tokens[1:]
	if len(rest) > 2 && rest[0].is("::") {
		rest = rest[2:]
	}
	return len(rest) > 1 && rest[0].is(".") && rest[1].is("allInstances")
}

// allInstances ranges over self and what it owns, since no join point lies elsewhere.
func (p *parser) allInstances() (expr, error) {
	class, err := p.typeLiteral()
	if err != nil {
		return nil, err
	}
	p.next()
	name := p.next()
	if err := p.expect("("); err != nil {
		return nil, err
	}
	selfToken := name
	selfToken.text = "self"
	self := variable{selfToken}
	owned := call{name, self, false, valueOperations["allOwnedElements"], nil}
	all := call{name, owned, true, collectionOperations["including"], []expr{self}}
	return call{name, all, true, collectionOperations["selectByKind"], []expr{class}}, p.expect(")")
}

func (p *parser) let() (expr, error) {
	l := let{token: p.peek()}
	name, err := p.declaration("=")
	if err != nil {
		return nil, err
	}
	if l.value, err = p.expression(); err != nil {
		return nil, err
	}
	defer p.declare(name)()
	switch {
	case p.accept(","):
		l.body, err = p.nested(p.let)
	case p.accept("in"):
		l.body, err = p.expression()
	default:
		err = p.unexpected("'in'")
	}
	return l, err
}

func (p *parser) conditional(keyword token) (expr, error) {
	c := conditional{token: keyword}
	var err error
	if c.condition, err = p.until("then"); err != nil {
		return nil, err
	}
	if c.then, err = p.until("else"); err != nil {
		return nil, err
	}
	c.otherwise, err = p.until("endif")
	return c, err
}

func (p *parser) collectionLiteral() (expr, error) {
	name := p.next()
	if err := p.expect("{"); err != nil {
		return nil, err
	}
	items, err := p.list(p.expression, "}")
	return collectionLiteral{name, items}, err
}

func (p *parser) enumLiteral() (expr, error) {
	enum, err := p.qualifiedName()
	if err != nil {
		return nil, err
	}
	known := enumerations[enum.text]
	if known == nil {
		return nil, enum.unknown("enumeration", sortedKeys(enumerations))
	}
	if err := p.expect("::"); err != nil {
		return nil, err
	}
	name, err := p.name()
	if err == nil && !slices.Contains(known, name.text) {
		err = name.unknown(enum.text, known)
	}
	return literal{name, enumValue{enum.text, name.text}}, err
}
