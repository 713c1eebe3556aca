package propagation

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/cebam/cebam/internal/yamltext"
)

// Write writes a file to edit, with every propagation probability spelt out, below a comment of any number of lines.
// It writes nothing for a model that [Read] would refuse.
func Write(w io.Writer, m *Model, comment string) error {
	if err := m.check(); err != nil {
		return err
	}
	var file bytes.Buffer
	for _, line := range strings.FieldsFunc(comment, func(r rune) bool { return strings.ContainsRune("\n\r\u0085\u2028\u2029", r) }) {
		fmt.Fprintln(&file, "#", strings.Join(strings.FieldsFunc(line, unicode.IsControl), " "))
	}
	file.Write(yamltext.Encode(m.document()))
	if file.Len() > yamltext.MaxSize {
		return fmt.Errorf("the file would have %d bytes, and at most %d can be read", file.Len(), yamltext.MaxSize)
	}
	_, err := file.WriteTo(w)
	return err
}

func (m *Model) document() document {
	doc := document{Start: m.transfersText(m.Start)}
	doc.Method.Value, doc.Name.Value = methodName, m.Name
	for _, c := range m.Components {
		doc.Components.Add(c.Name, componentText{numberText(&c.Failure), numberText(&c.Propagation), m.transfersText(c.Next)})
	}
	for _, w := range m.WhatIfs {
		text := whatIfText{All: w.All.text()}
		for _, i := range slices.Sorted(maps.Keys(w.Components)) {
			text.Components.Add(m.Components[i].Name, w.Components[i].text())
		}
		doc.WhatIf.Add(w.Name, text)
	}
	return doc
}

// transfersText merges transfers to one target, since a key may occur only once.
func (m *Model) transfersText(transfers []Transfer) transfersText {
	sums := map[int]float64{}
	for _, t := range transfers {
		sums[t.To] += t.Probability
	}
	var text transfersText
	for _, to := range slices.Sorted(maps.Keys(sums)) {
		name := endName
		if to != End {
			name = m.Components[to].Name
		}
		text.Add(name, numberText(new(min(1, sums[to]))))
	}
	return text
}

func (c Change) text() changeText {
	return changeText{numberText(c.Failure), numberText(c.Propagation)}
}

func numberText(value *float64) yamltext.Text {
	if value == nil {
		return yamltext.Text{}
	}
	return yamltext.Text{Value: strconv.FormatFloat(*value, 'g', -1, 64)}
}
