package ocl

// expr is a node of the syntax tree. Its token names it and places its errors.
type expr interface {
	eval(*evaluator) (value, error)
	errorf(cure, format string, args ...any) error
}

type literal struct {
	token
	value value
}

type variable struct{ token }

type collectionLiteral struct {
	token
	items []expr
}

type let struct {
	token
	value, body expr
}

type conditional struct {
	token
	condition, then, otherwise expr
}

type negation struct {
	token
	operand expr
}

type binary struct {
	token
	left, right expr
}

// navigation reads a property. A nil source stands for an implicit iterator variable, or self.
type navigation struct {
	token
	source expr
}

// call applies an operation to a value or, after an arrow, to a collection. Its source may be nil too.
type call struct {
	token
	source    expr
	arrow     bool
	operation operation
	arguments []expr
}

// iteration runs over a collection. A variable is "" if it is implicit.
type iteration struct {
	token
	source, body expr
	variable     string
}
