package ocl

import "slices"

// iterators give the result from a collection and from the values of the body on its items.
var iterators = map[string]func(c *collection, bodies []value) value{
	"select":   func(c *collection, bodies []value) value { return c.where(bodies, true) },
	"reject":   func(c *collection, bodies []value) value { return c.where(bodies, false) },
	"any":      func(c *collection, bodies []value) value { return c.where(bodies, true).at(1) },
	"exists":   func(c *collection, bodies []value) value { return boolean(len(c.where(bodies, true).items) > 0) },
	"one":      func(c *collection, bodies []value) value { return boolean(len(c.where(bodies, true).items) == 1) },
	"forAll":   func(c *collection, bodies []value) value { return boolean(len(c.where(bodies, false).items) == 0) },
	"collect":  func(_ *collection, bodies []value) value { return flatten(bodies, false) },
	"closure":  func(c *collection, _ []value) value { return c },
	"isUnique": func(_ *collection, bodies []value) value { return boolean(len(distinct(bodies)) == len(bodies)) },
}

// where keeps the items whose body is true, or the others.
func (c *collection) where(bodies []value, wanted bool) *collection {
	kept := &collection{unique: c.unique}
	for i, item := range c.items {
		if (bodies[i] == boolean(true)) == wanted {
			kept.items = append(kept.items, item)
		}
	}
	return kept
}

func (it iteration) eval(e *evaluator) (value, error) {
	source, err := e.eval(it.source)
	if err != nil {
		return nil, err
	}
	c := asCollection(source)
	var bodies []value
	if it.is("closure") {
		c, err = it.reachable(e, c)
	} else {
		bodies, err = it.bodies(e, c.items)
	}
	if err != nil {
		return nil, err
	}
	return iterators[it.text](c, bodies), nil
}

func (it iteration) bodies(e *evaluator, items []value) ([]value, error) {
	var classes []string
	for _, item := range items {
		if item != nil && !slices.Contains(classes, item.class()) {
			classes = append(classes, item.class())
		}
	}
	return mapValues(items, func(item value) (value, error) {
		v, err := e.evalIn(scope{it.variable, item, classes}, it.body)
		if err == nil && !it.is("collect", "closure", "isUnique") {
			err = it.needs(v, booleanKind)
		}
		return v, err
	})
}

// reachable is the collection and all that the body leads to from it, step by step.
func (it iteration) reachable(e *evaluator, c *collection) (*collection, error) {
	reached, seen := &collection{unique: true}, map[value]bool{nil: true}
	for frontier := c; len(frontier.items) > 0; {
		frontier = frontier.filter(func(v value) bool {
			fresh := !seen[v]
			seen[v] = true
			return fresh
		})
		reached.items = append(reached.items, frontier.items...)
		next, err := it.bodies(e, frontier.items)
		if err != nil {
			return nil, err
		}
		frontier = flatten(next, false)
	}
	return reached, nil
}
