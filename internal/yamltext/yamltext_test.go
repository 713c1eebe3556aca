package yamltext

import (
	"encoding/binary"
	"flag"
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"

	"pgregory.net/rapid"
)

type tree struct {
	Label  Text      `yaml:"label,short"`
	Colour Text      `yaml:"colour" enum:"red,green"`
	Notes  []Text    `yaml:"notes"`
	Kids   Map[tree] `yaml:"kids"`
}

func TestScalarsStayAsWritten(t *testing.T) {
	for _, want := range []string{"on", "no", "1e-3", "007", "0x1F", "1_000", "1,5 s", "null", "1.50", "Größe"} {
		source := "cebam: 1\r\nlabel: " + want + "\r\n"
		wide, _ := binary.Append(nil, binary.LittleEndian, utf16.Encode([]rune("\ufeff"+source)))
		for _, data := range [][]byte{[]byte(source), []byte("\ufeff" + source), wide} {
			got, found := Decode[tree]("f", data)
			if found != nil || got.Label.Value != want || got.Label.Pos.String() != "f:2:8" {
				t.Errorf("%q: got %+v, %v", data, got.Label, found)
			}
		}
	}
}

func TestErrors(t *testing.T) {
	bomb := "cebam: 1\nkids:\n  k0: &a0 x\n"
	for i := range 30 {
		bomb += fmt.Sprintf("  k%d: &a%[1]d {kids: {a: *a%d, b: *a%[2]d}}\n", i+1, i)
	}
	for source, want := range map[string]string{
		"":                                   "the file is empty",
		"cebam: 1\nkids: {a: 0,5}":           `"5" is cut off`,
		"label: x":                           "does not say which version",
		"cebam: 2\nnew: x":                   "use a newer cebam",
		"cebam: 1\nlable: x":                 "did you mean label?",
		"cebam: 1\ncolour: gren":             "did you mean green?",
		"cebam: 1\nlabel: a\nlabel: b":       `f:3:1: error: the file has the key "label" twice`,
		"cebam: 1\nlabel:":                   "but has nothing",
		"cebam: 1\nkids:\n\ta: b":            "f:3:1: error: the line is indented with a tab",
		"cebam: 1\nlabel: \xe9":              "f:2:8: error: the file is not UTF-8",
		"cebam: 1\n---\nlabel: x":            "second YAML document",
		"cebam: 1\nlabel: *x":                "has no anchor",
		"cebam: 1\nkids: &x {a: {kids: *x}}": "nested more than",
		strings.Repeat("[", 9999):            "nested more than",
		strings.Repeat("- ", 9999):           "nested more than",
		bomb:                                 "aliases stand for more",
	} {
		if _, found := Decode[tree]("f", []byte(source)); len(found) != 1 || !strings.Contains(found.Error(), want) {
			t.Errorf("%.40q: want %q, got %v", source, want, found)
		}
	}
}

func TestAnyTextSurvivesEncoding(t *testing.T) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "500", "rapid.nofailfile": "true", "rapid.shrinktime": "2s"} {
		if err := flag.Set(name, value); err != nil {
			t.Fatal(err)
		}
	}
	texts := rapid.OneOf(rapid.String(), rapid.StringOf(rapid.SampledFrom([]rune("a1 -:#,[]{}'\"\\\n\t*&<.="))))
	rapid.Check(t, func(t *rapid.T) {
		text := Text{Value: texts.Draw(t, "text")}
		inner := Map[tree]{{text, tree{Notes: []Text{text, text}}}}
		data := Encode(tree{Kids: Map[tree]{{text, tree{Kids: inner}}}})
		got, found := Decode[tree]("f", data)
		if found != nil {
			t.Fatalf("%v\n%s", found, data)
		}
		leaf := got.Kids[0].Value.Kids[0]
		if got.Kids[0].Key.Value != text.Value || leaf.Key.Value != text.Value || leaf.Value.Notes[1].Value != text.Value {
			t.Fatalf("got %+v from\n%s", got, data)
		}
	})
}

func TestLongMapsKeepTheirOrderAndNesting(t *testing.T) {
	const entries = 3 * pieceLength
	source := "cebam: 1\nkids:\n"
	for i := range entries {
		source += fmt.Sprintf("  k%d: # remark\n    notes:\n    - a\n    - |\n      b: c\n    kids:\n", i)
		for j := range i {
			source += fmt.Sprintf("      j%d:\n", j)
		}
	}
	got, found := Decode[tree]("f", []byte(source+"label: end\n"))
	if found != nil || len(got.Kids) != entries || got.Label.Value != "end" {
		t.Fatalf("%d entries, label %q, %v", len(got.Kids), got.Label.Value, found)
	}
	for i, kid := range got.Kids {
		if kid.Key.Value != fmt.Sprint("k", i) || len(kid.Value.Kids) != i || len(kid.Value.Notes) != 2 {
			t.Fatalf("entry %d is %+v", i, kid)
		}
	}
}

func BenchmarkDecode(b *testing.B) {
	for _, entries := range []int{10_000, 100_000} {
		data := []byte("cebam: 1\nkids:\n")
		for i := range entries {
			data = fmt.Appendf(data, "  k%d: {label: x, colour: red}\n", i)
		}
		b.Run(fmt.Sprint(entries), func(b *testing.B) {
			for b.Loop() {
				if _, found := Decode[tree]("f", data); found != nil {
					b.Fatal(found)
				}
			}
		})
	}
}
