package ocl

import (
	"fmt"
	"slices"

	"github.com/cebam/cebam/uml"
)

// The limits of one query.
const (
	maxLength = 20_000    // bytes
	maxDepth  = 100       // nested expressions
	maxWork   = 5_000_000 // steps, items and bytes of one evaluation
)

// Error is what is wrong with a query.
type Error struct {
	// Column counts characters from the start of the query, from 1.
	Column        int
	Message, Cure string
}

// Error implements error.
func (e *Error) Error() string { return fmt.Sprintf("column %d: %s", e.Column, e.Message) }

func (t token) errorf(cure, format string, args ...any) error {
	return &Error{Column: t.column, Message: fmt.Sprintf(format, args...), Cure: cure}
}

// Query is a parsed expression. It may be evaluated by several goroutines at once.
type Query struct {
	root     expr
	literals []string
}

// Parse reads a query and checks its names. The error is an [*Error].
func Parse(source string) (*Query, error) {
	tokens, err := lex(source)
	if err != nil {
		return nil, err
	}
	p := &parser{tokens: tokens, variables: []string{"self"}}
	root, err := p.expression()
	if err != nil {
		return nil, err
	}
	if p.peek().kind != endToken {
		return nil, p.unexpected("the end of the query")
	}
	return &Query{root, p.literals}, nil
}

// Literals lists the query's strings, among which a misspelt name would be.
func (q *Query) Literals() []string { return slices.Clone(q.literals) }

// Match is a selected element. Vertex or Transition is set if it is one.
type Match struct {
	Metaclass, Name string
	Vertex          *uml.Vertex
	Transition      *uml.Transition
}

// Select evaluates the query with self bound to the machine, and returns each element of the result once.
// The error is an [*Error].
func (q *Query) Select(self *uml.StateMachine) ([]Match, error) {
	result, err := q.evaluate(self)
	if err != nil {
		return nil, err
	}
	var matches []Match
	for _, item := range distinct(asCollection(result).items) {
		switch item := item.(type) {
		case nil:
		case *object:
			matches = append(matches, item.Match)
		default:
			return nil, token{column: 1}.errorf("select elements, as in self.allOwnedElements()->selectByKind(State)->select(…)",
				"the result is %s, not a model element", describe(item))
		}
	}
	return matches, nil
}

func (q *Query) evaluate(self *uml.StateMachine) (value, error) {
	root := graph{}.machine(self)
	e := &evaluator{scopes: []scope{{name: "self", value: root}, {value: root, classes: []string{root.Metaclass}}}}
	return e.eval(q.root)
}
