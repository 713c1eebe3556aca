package yamltext

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/goccy/go-yaml/ast"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/spell"
)

// maxFindings keeps a file of quite another kind from filling the screen.
const maxFindings = 200

type decoder struct {
	file     string
	findings diag.List
	layouts  layouts
	anchors  anchors
	// inAlias counts the aliases being expanded, and aliased the values that they have given.
	depth, inAlias, aliased int
	stopped                 bool
	// blanks is set below a key whose single values may be left blank.
	blanks bool
}

// Decode reads a file into the struct T. If there are errors, the result holds what could be read.
func Decode[T any](file string, data []byte) (T, diag.List) {
	var result T
	d := &decoder{file: file, layouts: layouts{}, anchors: anchors{map[string]ast.Node{}, map[*ast.AliasNode]ast.Node{}}}
	if root := d.parse(data); root != nil && d.takeHeader(root) {
		ast.Walk(d.anchors, root)
		d.decode(root, reflect.ValueOf(&result).Elem(), slot{key: "the file"})
	}
	return result, d.findings.Sorted()
}

func (d *decoder) report(code string, pos diag.Position, cure, format string, args ...any) {
	if d.stopped {
		return
	}
	if len(d.findings) == maxFindings {
		code, cure, format, args = "input.limit", "mend these and run again", "reading stops after %d errors", []any{maxFindings}
		d.stopped = true
	}
	d.findings = append(d.findings, diag.Diagnostic{Code: code, Severity: diag.Error, Position: pos,
		Message: fmt.Sprintf(format, args...), Cure: cure})
}

// slot is what a value is being read for.
type slot struct {
	key  string
	enum []string
}

func (d *decoder) mismatch(n ast.Node, s slot, wanted, cure string) {
	d.report("input.bad-value", d.position(n), cure, "%s takes %s, but has %s", s.key, wanted, describe(n))
}

// decode follows anchors and aliases within the limits, and fills v.
func (d *decoder) decode(n ast.Node, v reflect.Value, s slot) {
	d.depth++
	defer func() { d.depth-- }()
	if d.inAlias > 0 {
		d.aliased++
	}
	if d.depth > 2*MaxDepth { // A list of one item, or an alias, takes a step without nesting.
		d.tooDeep(d.position(n))
	}
	if d.aliased > MaxAliased {
		d.report("input.limit", d.position(n), "use fewer aliases", "the aliases stand for more than %d values", MaxAliased)
		d.stopped = true
	}
	if d.stopped {
		return
	}
	switch n := n.(type) {
	case *ast.AnchorNode:
		d.decode(n.Value, v, s)
	case *ast.AliasNode:
		d.alias(n, v, s)
	case *ast.TagNode:
		d.report("input.syntax", d.position(n), "remove it, or put the text in quotes", "the YAML tag %s has no meaning here", n.Start.Value)
	default:
		d.fill(n, v, s)
	}
}

func (d *decoder) alias(n *ast.AliasNode, v reflect.Value, s slot) {
	target := d.anchors.targets[n]
	if target == nil {
		d.report("input.reference", d.position(n), "define the anchor first, or put the text in quotes", "the alias %s has no anchor", n)
		return
	}
	d.inAlias++
	d.decode(target, v, s)
	d.inAlias--
}

func (d *decoder) fill(n ast.Node, v reflect.Value, s slot) {
	switch t := v.Type(); {
	case isText(t) && d.blanks && isBlank(n):
	case isText(t):
		v.Set(reflect.ValueOf(d.text(n, s)))
	case isMap(t):
		d.mapping(n, v, s)
	case t.Kind() == reflect.Bool:
		v.SetBool(d.text(n, slot{s.key, []string{"true", "false"}}).Value == "true")
	case t.Kind() == reflect.Pointer:
		v.Set(reflect.New(t.Elem()))
		d.fill(n, v.Elem(), s)
	case t.Kind() == reflect.Slice:
		d.list(n, v, s)
	default:
		d.structure(n, v, s)
	}
}

func (d *decoder) text(n ast.Node, s slot) Text {
	value, ok := scalar(n)
	switch {
	case !ok:
		d.mismatch(n, s, "a single value", "write one value, in quotes if it holds a colon or brackets")
		value = ""
	case s.enum != nil && !slices.Contains(s.enum, value):
		d.report("input.bad-value", d.position(n), spell.Cure(value, s.enum, "use one of: "+strings.Join(s.enum, ", ")), "%s cannot be %q", s.key, value)
	}
	return Text{value, d.position(n)}
}

func (d *decoder) list(n ast.Node, v reflect.Value, s slot) {
	if isBlank(n) {
		return
	}
	items := []ast.Node{n}
	if sequence, ok := n.(*ast.SequenceNode); ok {
		items = sequence.Values
	}
	v.Set(reflect.MakeSlice(v.Type(), len(items), len(items)))
	for i, item := range items {
		d.decode(item, v.Index(i), s)
	}
}

// pairs returns the entries of a map, without those whose key is a repeat or no text.
func (d *decoder) pairs(n ast.Node, s slot) Map[ast.Node] {
	mapping, ok := n.(*ast.MappingNode)
	if !ok {
		if !isBlank(n) {
			d.mismatch(n, s, "keys with values", `write "key: value", with a space after the colon and no dash before the key`)
		}
		return nil
	}
	pairs := make(Map[ast.Node], 0, len(mapping.Values))
	lines := make(map[string]int, len(mapping.Values))
	for i, pair := range mapping.Values {
		key, ok := scalar(pair.Key)
		pos := d.position(pair.Key)
		switch line, repeated := lines[key]; {
		case !ok:
			d.report("input.syntax", pos, "write the keys out; << and keys that are not text are not read", "this key of %s is not a plain text", s.key)
		case repeated:
			d.report("input.ambiguous", pos, "join the two, or rename one", "%s has the key %q twice, first on line %d", s.key, key, line)
		case i > 0 && mapping.IsFlowStyle && isDecimals(pair):
			d.report("input.syntax", pos, "put the whole value in quotes", "between braces a comma ends a value, so %q is cut off", key)
		default:
			lines[key] = pos.Line
			pairs = append(pairs, Entry[ast.Node]{Text{key, pos}, pair.Value})
		}
	}
	return pairs
}

func (d *decoder) mapping(n ast.Node, v reflect.Value, s slot) {
	pairs := d.pairs(n, s)
	v.Set(reflect.MakeSlice(v.Type(), len(pairs), len(pairs)))
	for i, pair := range pairs {
		v.Index(i).Field(entryKey).Set(reflect.ValueOf(pair.Key))
		d.decode(pair.Value, v.Index(i).Field(entryValue), slot{pair.Key.Value, s.enum})
	}
}

func (d *decoder) structure(n ast.Node, v reflect.Value, s slot) {
	l := d.layouts.of(v.Type())
	if l.position != nil {
		v.FieldByIndex(l.position).Set(reflect.ValueOf(d.position(n)))
	}
	keyed := n.Type() == ast.MappingType || isBlank(n)
	var pairs Map[ast.Node]
	if !keyed && l.short != nil {
		pairs.Add(l.short.key, n)
	} else if pairs = d.pairs(n, s); !keyed {
		return
	}
	for _, pair := range pairs {
		if i := slices.Index(l.keys, pair.Key.Value); i >= 0 {
			outer := d.blanks
			d.blanks = outer || l.fields[i].blanks
			d.decode(pair.Value, v.FieldByIndex(l.fields[i].index), slot{pair.Key.Value, l.fields[i].enum})
			d.blanks = outer
		} else {
			d.unknownKey(pair, l, s)
		}
	}
	for _, f := range l.fields {
		given := slices.ContainsFunc(pairs, func(pair Entry[ast.Node]) bool { return pair.Key.Value == f.key && (!d.blanks || !isBlank(pair.Value)) })
		if f.required && !given {
			d.report("input.incomplete", d.position(n), "add it", "%s lacks the key %q", s.key, f.key)
		}
	}
}

func (d *decoder) unknownKey(pair Entry[ast.Node], l *layout, s slot) {
	cure := spell.Cure(pair.Key.Value, l.keys, "use one of: "+strings.Join(l.keys, ", "))
	if isBlank(pair.Value) && strings.ContainsAny(pair.Key.Value, "0123456789=:)") {
		cure = "between braces a comma ends a value, so put a value with a comma in quotes; a colon needs a space after it"
	} else if isBlank(pair.Value) {
		cure += "; if it belongs to a list, put that between [ and ]"
	}
	d.report("input.unknown-key", pair.Key.Pos, cure, "%q is not a key of %s", pair.Key.Value, s.key)
}
