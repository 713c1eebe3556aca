package yamltext

import (
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// lineWidth is the width up to which a map or a list is written on one line.
const lineWidth = 120

// Encode writes a struct, with the header, so that [Decode] gives it back. Fields that are empty are left out.
func Encode[T any](value T) []byte {
	var b strings.Builder
	b.WriteString(header + "\n")
	for _, entry := range (layouts{}).keyed(reflect.ValueOf(value)).children {
		entry.writeEntry(&b, "", "")
	}
	return []byte(b.String())
}

// output is a scalar, a list or a map on its way out.
type output struct {
	key string
	// brackets is "[]" for a list, "{}" for a map and empty for a scalar.
	brackets, text string
	children       []output
}

func (known layouts) output(v reflect.Value) output {
	switch t := v.Type(); {
	case isText(t):
		return output{text: quote(v.Interface().(Text).Value)}
	case isMap(t):
		out := output{brackets: "{}"}
		for i := range v.Len() {
			child := known.output(v.Index(i).Field(entryValue))
			child.key = known.output(v.Index(i).Field(entryKey)).text
			out.children = append(out.children, child)
		}
		return out
	case t.Kind() == reflect.Bool:
		return output{text: strconv.FormatBool(v.Bool())}
	case t.Kind() == reflect.Pointer:
		return known.output(v.Elem())
	case t.Kind() == reflect.Slice:
		out := output{brackets: "[]"}
		for i := range v.Len() {
			out.children = append(out.children, known.output(v.Index(i)))
		}
		if len(out.children) == 1 && out.children[0].brackets != "[]" {
			return out.children[0]
		}
		return out
	}
	out := known.keyed(v)
	if short := known.of(v.Type()).short; short != nil && len(out.children) == 1 {
		if only := out.children[0]; only.key == short.key && only.brackets != "{}" {
			only.key = ""
			return only
		}
	}
	return out
}

func (known layouts) keyed(v reflect.Value) output {
	out := output{brackets: "{}"}
	for _, f := range known.of(v.Type()).fields {
		value := v.FieldByIndex(f.index)
		if f.required || !value.IsZero() && (value.Kind() != reflect.Slice || value.Len() > 0) {
			child := known.output(value)
			child.key = f.key
			out.children = append(out.children, child)
		}
	}
	return out
}

// flow gives the value on one line, if it fits the width and nests no more than the given levels.
func (o output) flow(width, levels int) (string, bool) {
	if len(o.children) == 0 {
		return o.text + o.brackets, true
	}
	if levels == 0 || len(o.children) > width {
		return "", false
	}
	items := make([]string, len(o.children))
	for i, child := range o.children {
		item, fits := child.flow(width, levels-1)
		if !fits {
			return "", false
		}
		if items[i] = item; child.key != "" {
			items[i] = child.key + ": " + item
		}
	}
	line := o.brackets[:1] + strings.Join(items, ", ") + o.brackets[1:]
	return line, len(line) <= width
}

// writeEntry writes an entry of a map or a list. Its first line starts with lead, and the others with indent.
func (o output) writeEntry(b *strings.Builder, lead, indent string) {
	label := "-"
	if o.key != "" {
		label = o.key + ":"
	}
	if line, fits := o.flow(lineWidth-len(indent)-len(label)-1, min(2, 1+len(indent))); fits {
		b.WriteString(lead + label + " " + line + "\n")
		return
	}
	indent += "  "
	if o.key == "" {
		lead += "- "
	} else {
		b.WriteString(lead + label + "\n")
		lead = indent
	}
	for _, child := range o.children {
		child.writeEntry(b, lead, indent)
		lead = indent
	}
}

// quote leaves a text bare only if it is safe as a key and between brackets.
func quote(text string) string {
	unsafe := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(" _.-+/*$()=^", r)
	}
	if text == "" || strings.ContainsFunc(text, unsafe) || strings.ContainsAny(text[:1], " -*.=") || strings.HasSuffix(text, " ") ||
		slices.Contains([]string{"null", "true", "false"}, strings.ToLower(text)) {
		return strconv.Quote(text)
	}
	return text
}
