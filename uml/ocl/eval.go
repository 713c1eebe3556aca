package ocl

import "slices"

// scope binds a variable. An implicit one has no name, and knows the classes of all the values that it will take.
type scope struct {
	name    string
	value   value
	classes []string
}

type evaluator struct {
	scopes []scope
	work   int
}

func (e *evaluator) eval(x expr) (value, error) {
	v, err := x.eval(e)
	if err != nil {
		return nil, err
	}
	return v, e.charge(x, 1+size(v))
}

func (e *evaluator) charge(at expr, work int) error {
	if e.work += work; e.work > maxWork {
		return at.errorf("simplify the query, or narrow its collections earlier", "the query takes more than %d steps", maxWork)
	}
	return nil
}

func (e *evaluator) evalAll(xs []expr) ([]value, error) {
	return mapValues(xs, e.eval)
}

func (e *evaluator) evalIn(s scope, x expr) (value, error) {
	e.scopes = append(e.scopes, s)
	defer func() { e.scopes = e.scopes[:len(e.scopes)-1] }()
	return e.eval(x)
}

func mapValues[T any](items []T, f func(T) (value, error)) ([]value, error) {
	values := make([]value, len(items))
	for i, item := range items {
		var err error
		if values[i], err = f(item); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// source evaluates what stands before a dot. If nothing does, it is the innermost implicit variable whose collection
// has a class that fits: deciding item by item would let an item that lacks a property borrow that of self.
func (e *evaluator) source(x expr, fits func(class string) bool) (value, error) {
	if x != nil {
		return e.eval(x)
	}
	var implicit []value
	for _, s := range slices.Backward(e.scopes) {
		if s.name != "" {
			continue
		}
		if s.value == nil || slices.ContainsFunc(s.classes, fits) {
			return s.value, nil
		}
		implicit = append(implicit, s.value)
	}
	return implicit[0], nil
}

// each applies f to a value or, as an implicit collect, to the items of a collection.
func (e *evaluator) each(at expr, source value, f func(value) (value, error)) (value, error) {
	c, ok := source.(*collection)
	if !ok {
		return f(source)
	}
	values, err := mapValues(c.items, func(item value) (value, error) {
		v, err := f(item)
		if err != nil {
			return nil, err
		}
		return v, e.charge(at, size(v))
	})
	return flatten(values, false), err
}

func (l literal) eval(*evaluator) (value, error) { return l.value, nil }

func (v variable) eval(e *evaluator) (value, error) {
	i := len(e.scopes) - 1
	for e.scopes[i].name != v.text {
		i--
	}
	return e.scopes[i].value, nil
}

func (c collectionLiteral) eval(e *evaluator) (value, error) {
	items, err := e.evalAll(c.items)
	return flatten(items, c.is("Set", "OrderedSet")), err
}

func (l let) eval(e *evaluator) (value, error) {
	v, err := e.eval(l.value)
	if err != nil {
		return nil, err
	}
	return e.evalIn(scope{name: l.text, value: v}, l.body)
}

func (c conditional) eval(e *evaluator) (value, error) {
	condition, err := e.truth(c.token, c.condition)
	switch {
	case err != nil:
		return nil, err
	case condition == boolean(true):
		return e.eval(c.then)
	}
	return e.eval(c.otherwise)
}

// truth evaluates to true, false or null.
func (e *evaluator) truth(user token, x expr) (value, error) {
	v, err := e.eval(x)
	if err != nil {
		return nil, err
	}
	return v, user.needs(v, booleanKind)
}

// needs lets null pass.
func (t token) needs(v value, class string) error {
	if v == nil || conforms(v, class) {
		return nil
	}
	return t.errorf("give it "+withArticle(class), "%s needs %s, but gets %s", t.text, withArticle(class), describe(v))
}

func (n navigation) eval(e *evaluator) (value, error) {
	source, err := e.source(n.source, func(class string) bool { return hasProperty(class, n.text) })
	if err != nil {
		return nil, err
	}
	return e.each(n, source, func(v value) (value, error) {
		if v == nil {
			return nil, nil
		}
		if o, ok := v.(*object); ok && hasProperty(o.Metaclass, n.text) {
			return o.get(n.text), nil
		}
		return nil, n.errorf("keep only the elements that have it, with selectByKind or oclIsKindOf",
			"%s has no property %s", describe(v), n.text)
	})
}

func (c call) eval(e *evaluator) (value, error) {
	source, err := e.source(c.source, func(class string) bool {
		return c.operation.receiver == anyKind || isKindOf(class, c.operation.receiver)
	})
	if err != nil {
		return nil, err
	}
	arguments, err := e.evalAll(c.arguments)
	if err != nil {
		return nil, err
	}
	apply := func(receiver value) (value, error) { return c.apply(e, receiver, arguments) }
	if c.arrow {
		return apply(asCollection(source))
	}
	return e.each(c, source, apply)
}

func (c call) apply(e *evaluator, receiver value, arguments []value) (value, error) {
	classes := append([]string{c.operation.receiver}, c.operation.parameters...)
	for i, v := range append([]value{receiver}, arguments...) {
		if err := c.needs(v, classes[i]); err != nil {
			return nil, err
		}
		if v == nil && classes[i] != anyKind {
			return nil, nil
		}
		if err := e.charge(c, size(v)); err != nil {
			return nil, err
		}
	}
	return c.operation.apply(invocation{c, e, receiver, arguments})
}
