package ocl

import (
	"cmp"
	"maps"
	"slices"
)

func (n negation) eval(e *evaluator) (value, error) {
	if n.is("-") {
		return binary{n.token, literal{n.token, number(0)}, n.operand}.eval(e)
	}
	v, err := e.truth(n.token, n.operand)
	return not(v), err
}

func not(v value) value {
	if b, ok := v.(boolean); ok {
		return !b
	}
	return nil
}

func (b binary) eval(e *evaluator) (value, error) {
	if b.is("and", "or", "xor", "implies") {
		return b.logic(e)
	}
	operands, err := e.evalAll([]expr{b.left, b.right})
	if err != nil {
		return nil, err
	}
	left, right := operands[0], operands[1]
	if b.is("=", "<>") {
		same, err := b.equal(left, right)
		return boolean(same == b.is("=")), err
	}
	if left == nil || right == nil {
		return nil, nil
	}
	if c, ok := left.(*collection); ok && b.is("-") {
		return c.among(right, false), nil
	}
	return b.arithmetic(left, right)
}

// logic is three-valued, and leaves the right operand alone when the left one decides.
func (b binary) logic(e *evaluator) (value, error) {
	left, err := e.truth(b.token, b.left)
	if b.is("implies") {
		left = not(left)
	}
	decisive := boolean(!b.is("and"))
	if err != nil || left == decisive && !b.is("xor") {
		return left, err
	}
	right, err := e.truth(b.token, b.right)
	switch {
	case err != nil, right == decisive && !b.is("xor"):
		return right, err
	case left == nil || right == nil:
		return nil, nil
	case b.is("xor"):
		return boolean(left != right), nil
	}
	return !decisive, nil
}

// equal refuses values that can never be equal, since <> would then hold for everything.
func (b binary) equal(left, right value) (bool, error) {
	if left == nil || right == nil {
		return left == right, nil
	}
	if family(left) != family(right) {
		return false, b.errorf("compare like with like: a name with a string, a collection through includes or exists",
			"%s is compared with %s", describe(left), describe(right))
	}
	l, ok := left.(*collection)
	if !ok {
		return left == right, nil
	}
	r := asCollection(right)
	return maps.Equal(l.counts(), r.counts()), nil
}

func family(v value) string {
	families := []string{"Element", realKind}
	if i := slices.IndexFunc(families, func(class string) bool { return conforms(v, class) }); i >= 0 {
		return families[i]
	}
	return v.class()
}

func (b binary) arithmetic(left, right value) (value, error) {
	if l, ok := left.(text); ok {
		if r, ok := right.(text); ok && !b.is("-", "*", "/") {
			return addOrCompare(b.text, l, r), nil
		}
	}
	l, leftOK := left.(number)
	r, rightOK := right.(number)
	switch {
	case !leftOK || !rightOK:
		return nil, b.errorf("give it two numbers", "%s does not apply to %s and %s", b.text, describe(left), describe(right))
	case b.is("-"):
		return l - r, nil
	case b.is("*"):
		return l * r, nil
	case b.is("/") && r == 0:
		return nil, b.errorf("test the divisor first", "a number is divided by zero")
	case b.is("/"):
		return l / r, nil
	}
	return addOrCompare(b.text, l, r), nil
}

func addOrCompare[T interface {
	cmp.Ordered
	value
}](operator string, l, r T) value {
	switch operator {
	case "<":
		return boolean(l < r)
	case "<=":
		return boolean(l <= r)
	case ">":
		return boolean(l > r)
	case ">=":
		return boolean(l >= r)
	}
	return l + r
}
