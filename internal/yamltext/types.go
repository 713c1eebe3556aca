package yamltext

import (
	"reflect"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
)

// Text is a scalar as it was written, so that "no", "007" and "1e-3" are not taken for anything else.
type Text struct {
	Value string
	Pos   diag.Position
}

// Given reports whether the text is there and not empty.
func (t Text) Given() bool { return t.Value != "" }

// Entry is a key of a [Map] with its value.
type Entry[T any] struct {
	Key   Text
	Value T
}

// Map is a mapping whose keys are the user's own, in the order written. No key occurs twice.
type Map[T any] []Entry[T]

// Add appends an entry that has no position.
func (m *Map[T]) Add(key string, value T) { *m = append(*m, Entry[T]{Text{Value: key}, value}) }

// Keys lists the keys in order.
func (m *Map[T]) Keys() []string {
	keys := make([]string, len(*m))
	for i, entry := range *m {
		keys[i] = entry.Key.Value
	}
	return keys
}

func (*Map[T]) isMap() {}

// The fields of an Entry, for reflection.
const (
	entryKey = iota
	entryValue
)

func isMap(t reflect.Type) bool {
	return t.Kind() == reflect.Slice && reflect.PointerTo(t).Implements(reflect.TypeFor[interface{ isMap() }]())
}

func isText(t reflect.Type) bool { return t == reflect.TypeFor[Text]() }

// field is a key of a struct.
type field struct {
	key, doc string
	index    []int
	required bool
	blanks   bool
	enum     []string
}

// layout is what the tags of a struct say.
type layout struct {
	fields   []field
	keys     []string
	short    *field
	position []int
}

// layouts remembers the structs seen in one run.
type layouts map[reflect.Type]*layout

func (known layouts) of(t reflect.Type) *layout {
	if l := known[t]; l != nil {
		return l
	}
	l := &layout{}
	for _, f := range reflect.VisibleFields(t) {
		tag, tagged := f.Tag.Lookup("yaml")
		if !tagged {
			if f.IsExported() && f.Type == reflect.TypeFor[diag.Position]() {
				l.position = f.Index
			}
			continue
		}
		words := strings.Split(tag, ",")
		next := field{key: words[0], doc: f.Tag.Get("doc"), index: f.Index, required: slices.Contains(words[1:], "required"), blanks: slices.Contains(words[1:], "blanks")}
		if enum := f.Tag.Get("enum"); enum != "" {
			next.enum = strings.Split(enum, ",")
		}
		if slices.Contains(words[1:], "short") {
			l.short = &next
		}
		l.fields, l.keys = append(l.fields, next), append(l.keys, next.key)
	}
	known[t] = l
	return l
}
