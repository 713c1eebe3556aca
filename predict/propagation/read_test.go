package propagation

import (
	"bytes"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/cebam/cebam/diag"
)

const head = "cebam: 1\nmethod: propagation\nstart: {A: 1}\ncomponents:\n"

func TestFaultsAreLocatedAndFoundInOneRun(t *testing.T) {
	const sound = "  A: {failure: 0, next: {end: 1}}\n"
	for text, want := range map[string][]string{
		"  A: {failure: 2, propagation: -1, next: {end: 0.5}}":                    {"5 2 is not", "5 -1 is not", "5 add up to 0.5"},
		"  A: {failure: 2, next: {A: 1, end: 0}}":                                 {"5 never ends", "5 2 is not"},
		"  A: {failure: 0, next: {B: 1}}\n  end: {failure: 0, next: {A: 1}}":      {"5 no component B", `6 called "end"`},
		"  A: {failure: 0, next: {}}":                                             {"5 add up to 0", "5 never ends"},
		"  A: {failure: 0, propagation: '', next: {end: 1}}":                      {`5 ""`},
		"  A: {failure: 0, propogation: 1, next: {end: 3}}":                       {"5 propogation", "5 3 is not"},
		"  A: {next: {end: 1}}":                                                   {"5 failure"},
		sound + "whatIf:\n  w: {}\n  x: {components: {end: {failure: $missing}}}": {"7 needs a name and a change", "8 no component end", "8 missing"},
	} {
		m, found := Read("f.yaml", []byte(head+text+"\n"), ReadOptions{})
		if m != nil || len(found) != len(want) {
			t.Errorf("%s: got %v", text, found)
		}
		for _, w := range want {
			line, words, _ := strings.Cut(w, " ")
			if !slices.ContainsFunc(found, func(d diag.Diagnostic) bool {
				return fmt.Sprint(d.Line) == line && strings.Contains(d.Message, words)
			}) {
				t.Errorf("%s: want %q in %v", text, w, found)
			}
		}
	}
}

func TestAClosedCycleThatNoRunReachesIsOnlyAWarning(t *testing.T) {
	const text = "  A: {failure: 0.1, next: {end: 1, B: 0}}\n  B: {failure: 0, next: {C: 1}}\n  C: {failure: 0, next: {B: 1}}\n"
	m, found := Read("f.yaml", []byte(head+text), ReadOptions{})
	if m == nil || len(found) != 1 || found[0].Message != "no run reaches B or C" {
		t.Fatal(found)
	}
	near(t, "unreliability", predicted(t, m).Unreliability, 0.1, 1e-15)
}

func rewritten(t rapid.TB, m *Model) *Model {
	var file bytes.Buffer
	if err := Write(&file, m, "two\rlines: [\n"); err != nil {
		t.Fatal(err)
	}
	read, found := Read("f.yaml", file.Bytes(), ReadOptions{})
	if read == nil || strings.Count(file.String(), "propagation:") < len(m.Components) {
		t.Fatal(found, file.String())
	}
	return read
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := randomModel(t)
		m.Components[0].Name = rapid.SampledFrom([]string{"a: b", "#", "null", "007", "x, y", "End", "<<", "é\n"}).Draw(t, "name")
		read := rewritten(t, m)
		near(t, "reliability", predicted(t, read).Reliability, predicted(t, m).Reliability, 1e-13)
		if read.Components[0].Name != m.Components[0].Name {
			t.Errorf("the name became %q", read.Components[0].Name)
		}
	})
	if m := atm(t, "1"); !reflect.DeepEqual(rewritten(t, m).WhatIfs, m.WhatIfs) {
		t.Error("the what-ifs changed")
	}
}
