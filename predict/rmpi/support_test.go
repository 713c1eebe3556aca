package rmpi_test

import (
	"flag"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/cebam/cebam/examples"
	"github.com/cebam/cebam/predict/rmpi"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1")
	_ = flag.Set("rapid.checks", "60")
	_ = flag.Set("rapid.nofailfile", "true")
	os.Exit(m.Run())
}

type set = map[string]string

// fataler is what testing.T and rapid.T have in common.
type fataler interface {
	Helper()
	Fatalf(format string, args ...any)
}

// example gives a shipped example after pairs of replacements.
func example(t fataler, name string, replacements ...string) string {
	content, err := examples.Read(name + ".yaml")
	if err != nil {
		t.Fatalf("%v", err)
	}
	for i := 0; i < len(replacements); i += 2 {
		if !strings.Contains(string(content), replacements[i]) {
			t.Fatalf("%s lacks %q", name, replacements[i])
		}
	}
	return strings.NewReplacer(replacements...).Replace(string(content))
}

// single is a system of one service.
func single(declarations, steps, usage string) string {
	return fmt.Sprintf("cebam: 1\nmethod: rmpi\n%s\ncomponents:\n  C:\n    provides:\n      s: %s\nsystem: {c: C}\nusage:\n  all: {call: c.s, %s}\n", declarations, steps, usage)
}

func read(t fataler, content string, values set) *rmpi.Model {
	t.Helper()
	m, found := rmpi.Read("f.yaml", []byte(content), rmpi.ReadOptions{Set: values})
	if m == nil {
		t.Fatalf("%v\n%s", found, content)
	}
	return m
}

func predict(t *testing.T, content string, values set) *rmpi.Result {
	t.Helper()
	p, err := read(t, content, values).Predict(t.Context(), rmpi.Options{Sensitivities: true})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func near(t fataler, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Fatalf("%s is %.15g, want %.15g within %g", what, got, want, tolerance)
	}
}
