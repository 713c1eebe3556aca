package ocl

import (
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode/utf8"
)

// operation is applied only to a receiver and arguments that conform to the classes it names.
type operation struct {
	receiver   string
	parameters []string
	apply      func(invocation) (value, error)
}

type invocation struct {
	call
	evaluator *evaluator
	receiver  value
	arguments []value
}

func findOperation(name token, arrow bool) (operation, error) {
	_, onCollections := collectionOperations[name.text]
	op, found := valueOperations[name.text]
	switch {
	case arrow && onCollections:
		return collectionOperations[name.text], nil
	case arrow && found:
		return op, name.errorf("write ."+name.text, "%s does not follow an arrow", name.text)
	case arrow:
		return op, name.unknown("collection operation", slices.Concat(sortedKeys(collectionOperations), sortedKeys(iterators)))
	case found:
		return op, nil
	case onCollections || iterators[name.text] != nil:
		return op, name.errorf("write ->"+name.text, "%s applies to a collection", name.text)
	}
	return op, name.unknown("operation", sortedKeys(valueOperations))
}

// nullary and unary make an operation of a function that cannot fail.
func nullary[R value](receiver string, f func(R) value) operation {
	return operation{receiver, nil, func(in invocation) (value, error) {
		r, _ := in.receiver.(R)
		return f(r), nil
	}}
}

func unary[R, A value](receiver, parameter string, f func(R, A) value) operation {
	return operation{receiver, []string{parameter}, func(in invocation) (value, error) {
		r, _ := in.receiver.(R)
		a, _ := in.arguments[0].(A)
		return f(r, a), nil
	}}
}

func textMap(f func(string) string) operation {
	return nullary(stringKind, func(s text) value { return text(f(string(s))) })
}

func textTest(f func(string, string) bool) operation {
	return unary(stringKind, stringKind, func(s, t text) value { return boolean(f(string(s), string(t))) })
}

// valueOperations follow a dot.
var valueOperations = map[string]operation{
	"oclIsKindOf":    unary(anyKind, typeKind, func(v value, t typeName) value { return boolean(t.includes(v)) }),
	"oclIsTypeOf":    unary(anyKind, typeKind, func(v value, t typeName) value { return boolean(t.isTypeOf(v)) }),
	"oclAsType":      {anyKind, []string{typeKind}, cast},
	"oclIsUndefined": nullary(anyKind, func(v value) value { return boolean(v == nil) }),
	"oclAsSet":       nullary(anyKind, func(v value) value { return asCollection(v) }),

	"allOwnedElements":       nullary("Element", func(o *object) value { return &collection{o.appendOwned(nil), true} }),
	"containingStateMachine": nullary("Element", (*object).containingMachine),
	"getAppliedStereotypes":  nullary("Element", (*object).appliedStereotypes),
	"getAppliedStereotype":   unary("Element", stringKind, (*object).appliedStereotype),

	"size":             nullary(stringKind, func(s text) value { return number(utf8.RuneCountInString(string(s))) }),
	"concat":           unary(stringKind, stringKind, func(s, t text) value { return s + t }),
	"indexOf":          unary(stringKind, stringKind, indexOf),
	"substring":        {stringKind, []string{integerKind, integerKind}, substring},
	"matches":          {stringKind, []string{stringKind}, matches},
	"toUpperCase":      textMap(strings.ToUpper),
	"toUpper":          textMap(strings.ToUpper),
	"toLowerCase":      textMap(strings.ToLower),
	"toLower":          textMap(strings.ToLower),
	"trim":             textMap(strings.TrimSpace),
	"startsWith":       textTest(strings.HasPrefix),
	"endsWith":         textTest(strings.HasSuffix),
	"contains":         textTest(strings.Contains),
	"equalsIgnoreCase": textTest(strings.EqualFold),
}

func ofCollection(f func(*collection) value) operation { return nullary(collectionKind, f) }

func withValue(f func(*collection, value) value) operation { return unary(collectionKind, anyKind, f) }

func asKind(unique bool) operation {
	return ofCollection(func(c *collection) value { return flatten(c.items, unique) })
}

// collectionOperations follow an arrow.
var collectionOperations = map[string]operation{
	"selectByKind": unary(collectionKind, typeKind, func(c *collection, t typeName) value { return c.filter(t.includes) }),
	"selectByType": unary(collectionKind, typeKind, func(c *collection, t typeName) value { return c.filter(t.isTypeOf) }),
	"at":           unary(collectionKind, integerKind, func(c *collection, i number) value { return c.at(int(i)) }),

	"size":         ofCollection(func(c *collection) value { return number(len(c.items)) }),
	"isEmpty":      ofCollection(func(c *collection) value { return boolean(len(c.items) == 0) }),
	"notEmpty":     ofCollection(func(c *collection) value { return boolean(len(c.items) > 0) }),
	"first":        ofCollection(func(c *collection) value { return c.at(1) }),
	"last":         ofCollection(func(c *collection) value { return c.at(len(c.items)) }),
	"flatten":      ofCollection(func(c *collection) value { return c }),
	"asSet":        asKind(true),
	"asOrderedSet": asKind(true),
	"asBag":        asKind(false),
	"asSequence":   asKind(false),

	"union": withValue(func(c *collection, v value) value {
		return flatten([]value{c, asCollection(v)}, c.unique && asCollection(v).unique)
	}),
	"intersection": withValue(func(c *collection, v value) value { return flatten(c.among(v, true).items, true) }),
	"including":    withValue(func(c *collection, v value) value { return flatten([]value{c, v}, c.unique) }),
	"excluding":    withValue(func(c *collection, v value) value { return c.among(v, false) }),
	"count":        withValue(func(c *collection, v value) value { return number(c.counts()[v]) }),
	"includes":     withValue(func(c *collection, v value) value { return boolean(slices.Contains(c.items, v)) }),
	"excludes":     withValue(func(c *collection, v value) value { return boolean(!slices.Contains(c.items, v)) }),
	"includesAll":  withValue(func(c *collection, v value) value { return boolean(len(asCollection(v).among(c, false).items) == 0) }),
	"excludesAll":  withValue(func(c *collection, v value) value { return boolean(len(asCollection(v).among(c, true).items) == 0) }),
}

func (t typeName) includes(v value) bool { return v != nil && conforms(v, string(t)) }
func (t typeName) isTypeOf(v value) bool { return v != nil && v.class() == string(t) }

func cast(in invocation) (value, error) {
	t := in.arguments[0].(typeName)
	if in.receiver != nil && !t.includes(in.receiver) {
		return nil, in.errorf("test with oclIsKindOf first, or use selectByKind", "%s is not %s", describe(in.receiver), withArticle(string(t)))
	}
	return in.receiver, nil
}

func (o *object) appendOwned(all []value) []value {
	for _, child := range o.properties["ownedElement"] {
		all = child.(*object).appendOwned(append(all, child))
	}
	return all
}

func (o *object) containingMachine() value {
	owner, owned := o.get("owner").(*object)
	switch {
	case !owned:
		return nil
	case conforms(owner, "StateMachine"):
		return owner
	}
	return owner.containingMachine()
}

func (o *object) appliedStereotypes() value { return &collection{o.stereotypes, true} }

// appliedStereotype goes by the local name and ignores case, as the rest of the tool does.
func (o *object) appliedStereotype(qualified text) value {
	name := string(qualified[strings.LastIndex(string(qualified), ":")+1:])
	for _, s := range o.stereotypes {
		if strings.EqualFold(s.(*object).Name, name) {
			return s
		}
	}
	return nil
}

func indexOf(s, part text) value {
	before, _, found := strings.Cut(string(s), string(part))
	if !found {
		return number(0)
	}
	return number(utf8.RuneCountInString(before) + 1)
}

// substring is null past the end, so that a test of a prefix passes over shorter names.
func substring(in invocation) (value, error) {
	runes, from, to := []rune(in.receiver.(text)), in.arguments[0].(number), in.arguments[1].(number)
	if from < 1 || to < from {
		return nil, in.errorf("give the first and the last character, counting from 1", "there is no substring from %v to %v", from, to)
	}
	if to > number(len(runes)) {
		return nil, nil
	}
	return text(runes[int(from)-1 : int(to)]), nil
}

func matches(in invocation) (value, error) {
	s, pattern := string(in.receiver.(text)), string(in.arguments[0].(text))
	if err := in.evaluator.charge(in.call, len(pattern)*len(pattern)/8); err != nil {
		return nil, err
	}
	re, err := regexp.Compile(pattern)
	if err != nil {
		return nil, in.errorf("correct the regular expression", "%v", err)
	}
	if err := in.evaluator.charge(in.call, programSize(pattern)*(1+len(s)/8)); err != nil {
		return nil, err
	}
	re.Longest()
	return boolean(slices.Equal(re.FindStringIndex(s), []int{0, len(s)})), nil
}

// programSize bounds the cost per character of a match. Counted repeats make it far larger than the pattern.
func programSize(pattern string) int {
	tree, err := syntax.Parse(pattern, syntax.Perl)
	if err != nil {
		return maxWork
	}
	program, err := syntax.Compile(tree.Simplify())
	if err != nil {
		return maxWork
	}
	return len(program.Inst)
}
