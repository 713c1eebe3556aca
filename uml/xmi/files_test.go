package xmi_test

import (
	"bytes"
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/uml/xmi"
)

func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true", "rapid.shrinktime": "2s"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	m.Run()
}

var (
	everything = []string{"testdata/everything.uml"}
	threeFiles = []string{"testdata/architecture.uml", "testdata/behaviors.uml", "testdata/protocols.uml"}
	withHrefs  = []string{"../../testdata/models/vts-deployed-aspects.uml"}
)

func save(t rapid.TB, dir, text string) string {
	t.Helper()
	path := filepath.Join(dir, "model.uml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// inModel wraps members of a model, which start on line 2.
func inModel(members string) string {
	return `<uml:Model xmlns:uml="http://www.omg.org/spec/UML/20131001" xmlns:xmi="http://www.omg.org/spec/XMI/20131001">` +
		"\n" + members + "</uml:Model>"
}

func read(t rapid.TB, paths ...string) (*uml.Model, *xmi.Source) {
	t.Helper()
	m, source, found := xmi.Read(paths...)
	if len(found) > 0 {
		t.Fatal(found)
	}
	return m, source
}

func write(t rapid.TB, m *uml.Model, from *xmi.Source) string {
	t.Helper()
	var out bytes.Buffer
	if err := xmi.Write(&out, m, from); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// roundTrip checks that the model is written the same way twice and reads back equal.
func roundTrip(t rapid.TB, dir string, m *uml.Model, from *xmi.Source) string {
	t.Helper()
	text := write(t, m, from)
	if text != write(t, m, from) {
		t.Fatal("two writes differ")
	}
	back, _ := read(t, save(t, dir, text))
	if diff := cmp.Diff(outline(m), outline(back)); diff != "" {
		t.Fatal(diff)
	}
	return text
}

func wantLines(t *testing.T, m *uml.Model, lines ...string) {
	t.Helper()
	got := outline(m)
	for _, want := range lines {
		if !slices.ContainsFunc(got, func(l string) bool { return strings.Contains(l, want) }) {
			t.Errorf("missing %s in\n%s", want, strings.Join(got, "\n"))
		}
	}
}
