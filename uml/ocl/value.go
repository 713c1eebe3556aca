package ocl

import (
	"math"
	"slices"
	"strings"
)

// value is the result of an expression; nil is null. All but collections compare with ==.
type value interface{ class() string }

type (
	boolean   bool
	number    float64
	text      string
	typeName  string
	enumValue struct{ enumeration, literal string }
	// collection holds no collections, and is never changed once made.
	collection struct {
		items  []value
		unique bool
	}
)

// The classes of the values that are no model elements.
const (
	booleanKind    = "Boolean"
	integerKind    = "Integer"
	realKind       = "Real"
	stringKind     = "String"
	typeKind       = "Type"
	collectionKind = "Collection"
	anyKind        = "OclAny"
)

func (boolean) class() string     { return booleanKind }
func (text) class() string        { return stringKind }
func (typeName) class() string    { return typeKind }
func (*collection) class() string { return collectionKind }
func (v enumValue) class() string { return v.enumeration }
func (o *object) class() string   { return o.Metaclass }

func (n number) class() string {
	if float64(n) == math.Trunc(float64(n)) {
		return integerKind
	}
	return realKind
}

func conforms(v value, class string) bool {
	return class == anyKind || v != nil && (v.class() == class || isKindOf(v.class(), class))
}

func describe(v value) string {
	if v == nil {
		return "null"
	}
	if o, ok := v.(*object); ok && o.Name != "" {
		return "the " + o.Metaclass + " " + o.Name
	}
	return withArticle(v.class())
}

func withArticle(noun string) string {
	if strings.IndexAny(noun, "AEIO") == 0 {
		return "an " + noun
	}
	return "a " + noun
}

// asCollection is what an arrow makes of its source.
func asCollection(v value) *collection {
	switch v := v.(type) {
	case nil:
		return &collection{unique: true}
	case *collection:
		return v
	}
	return &collection{items: []value{v}, unique: true}
}

// flatten puts the items of each collection in its place.
func flatten(values []value, unique bool) *collection {
	var items []value
	for _, v := range values {
		if c, ok := v.(*collection); ok {
			items = append(items, c.items...)
		} else {
			items = append(items, v)
		}
	}
	if unique {
		items = distinct(items)
	}
	return &collection{items, unique}
}

func (c *collection) filter(keep func(value) bool) *collection {
	return &collection{slices.DeleteFunc(slices.Clone(c.items), func(v value) bool { return !keep(v) }), c.unique}
}

func (c *collection) counts() map[value]int {
	counts := map[value]int{}
	for _, item := range c.items {
		counts[item]++
	}
	return counts
}

// among keeps the items that are in other, or those that are not.
func (c *collection) among(other value, wanted bool) *collection {
	counts := flatten([]value{other}, false).counts()
	return c.filter(func(v value) bool { return counts[v] > 0 == wanted })
}

// at counts from 1, and gives null outside the collection.
func (c *collection) at(i int) value {
	if i < 1 || i > len(c.items) {
		return nil
	}
	return c.items[i-1]
}

func distinct(items []value) []value {
	seen := map[value]bool{}
	return slices.DeleteFunc(slices.Clone(items), func(v value) bool {
		repeat := seen[v]
		seen[v] = true
		return repeat
	})
}

// size is the work that it takes to make or read a value.
func size(v value) int {
	switch v := v.(type) {
	case text:
		return len(v) / 8
	case *collection:
		total := len(v.items)
		for _, item := range v.items {
			total += size(item)
		}
		return total
	}
	return 0
}
