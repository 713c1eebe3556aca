package yaml_test

import (
	"bytes"
	"context"
	"flag"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/systemgen"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/uml/xmi"
	"github.com/cebam/cebam/uml/yaml"
	"github.com/cebam/cebam/verify"
	"github.com/cebam/cebam/weave"
)

// outcome is what a user learns of a model. One too large for a quick test is known by the size of its net.
type outcome struct {
	Codes               []string
	Places, Transitions int
	Unreliability       []float64
	FailureModes        map[string][]float64
}

func outcomeOf(t rapid.TB, m *uml.Model) outcome {
	woven, found := weave.Weave(m)
	d, more := sm2srn.Derive(woven, sm2srn.Options{})
	search, err := verify.Behavior(context.Background(), d, verify.Options{MaxStates: 5000})
	if err != nil {
		t.Fatal(err)
	}
	if search.Complete { // What a partial search finds depends on the order of the places.
		more = append(more, search.Findings...)
	}
	var o outcome
	for _, finding := range slices.Concat(found, more, verify.Structure(d)) {
		if finding.Severity != diag.Note {
			o.Codes = append(o.Codes, finding.Code)
		}
	}
	slices.Sort(o.Codes)
	if d.Net != nil {
		o.Places, o.Transitions = len(d.Net.Places), len(d.Net.Transitions)
		if r, _, err := measure.Analyze(context.Background(), d, measure.Options{Times: []float64{60}, Limits: measure.Limits{MaxStates: 5000}}); err == nil {
			o.Unreliability, o.FailureModes = r.Unreliability, r.FailureModes
		}
	}
	return o
}

func wantSame(t rapid.TB, want, got outcome) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(1e-7, 1e-12)); diff != "" {
		t.Fatalf("(-want +got):\n%s", diff)
	}
}

func parsed(t rapid.TB, data []byte) *uml.Model {
	t.Helper()
	f, found := yaml.Read("model.yaml", data)
	if len(found) > 0 {
		t.Fatalf("%v\n%s", found, data)
	}
	return f.Model()
}

func written(t rapid.TB, m *uml.Model) []byte {
	t.Helper()
	woven, _ := weave.Weave(m)
	var b bytes.Buffer
	if found, err := yaml.Write(&b, woven); err != nil || len(found) > 0 {
		t.Fatal(found, err)
	}
	return b.Bytes()
}

func contentOf(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func fromXMI(t *testing.T, paths ...string) *uml.Model {
	t.Helper()
	m, _, found := xmi.Read(paths...)
	if found.HasErrors() {
		t.Fatal(found)
	}
	return m
}

func throughXMI(t *testing.T, m *uml.Model) *uml.Model {
	t.Helper()
	var b bytes.Buffer
	if err := xmi.Write(&b, m, nil); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "model.uml")
	if err := os.WriteFile(path, b.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	return fromXMI(t, path)
}

func TestModelsSurviveBothConversions(t *testing.T) {
	paths, _ := filepath.Glob("../../testdata/models/*.uml")
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			files := []string{path}
			if filepath.Base(path) == "vts-deployed-aspects.uml" {
				files = append(files, filepath.Join(filepath.Dir(path), "vts-deployed.uml"))
			}
			woven, found := weave.Weave(fromXMI(t, files...))
			if found.HasErrors() {
				var b bytes.Buffer
				if refused, _ := yaml.Write(&b, woven); !refused.HasErrors() || b.Len() > 0 {
					t.Fatal("a model that could not be woven was written")
				}
				return
			}
			want, back := outcomeOf(t, woven), parsed(t, written(t, woven))
			wantSame(t, want, outcomeOf(t, back))
			wantSame(t, want, outcomeOf(t, throughXMI(t, back)))
		})
	}
}

func TestRandomSystemsSurviveWriting(t *testing.T) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "40", "rapid.nofailfile": "true", "rapid.shrinktime": "2s"} {
		if err := flag.Set(name, value); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		m := systemgen.Generator(systemgen.Options{}).Draw(t, "system").Model()
		wantSame(t, outcomeOf(t, m), outcomeOf(t, parsed(t, written(t, m))))
	})
}

func TestVehicleTrackingAgreesWithItsXMI(t *testing.T) {
	want := outcomeOf(t, fromXMI(t, "../../examples/vts.uml"))
	got := outcomeOf(t, parsed(t, contentOf(t, "../../examples/vts.yaml")))
	if got.Unreliability == nil {
		t.Fatalf("not solved: %v", got.Codes)
	}
	got.Places, got.Transitions = want.Places, want.Transitions // Implied protocols have no failure modes of their own.
	wantSame(t, want, got)
}
