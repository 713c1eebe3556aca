package tactic_test

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/systemgen"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/uml/xmi"
	"github.com/cebam/cebam/verify"
	"github.com/cebam/cebam/weave"
	"github.com/cebam/cebam/weave/tactic"
)

// mttf returns NaN for a system too large for a quick test.
func mttf(t *testing.T, what string, model *uml.Model) float64 {
	t.Helper()
	d, found := sm2srn.Derive(model, sm2srn.Options{Capacity: 2})
	search, err := verify.Behavior(t.Context(), d, verify.Options{MaxStates: 5000})
	if found = append(append(found, verify.Structure(d)...), search.Findings...); err != nil || found.HasErrors() {
		t.Fatalf("%s: %v\n%v", what, err, found)
	}
	result, _, err := measure.Analyze(t.Context(), d, measure.Options{Only: []measure.Name{measure.MTTF}, Limits: measure.Limits{MaxStates: 1000}})
	if err != nil {
		return math.NaN()
	}
	return float64(*result.MTTF)
}

// Every candidate gives a sound design that survives XMI, and a restart cannot change when the first failure comes.
func TestCandidatesOnRandomSystems(t *testing.T) {
	file, compared := filepath.Join(t.TempDir(), "model.uml"), 0
	for seed := range uint64(25) {
		woven, _ := weave.Weave(systemgen.New(seed, systemgen.Options{Instances: 2, Capacity: 2}).Model())
		base := mttf(t, "base", woven)
		for _, candidate := range tactic.Candidates(woven) {
			parsed, _ := tactic.Parse(candidate.Spec)
			changed, _ := parsed.Apply(woven)
			var written bytes.Buffer
			if err := xmi.Write(&written, changed, nil); err != nil {
				t.Fatalf("seed %d, %s: %v", seed, candidate.Spec, err)
			}
			if err := os.WriteFile(file, written.Bytes(), 0o644); err != nil {
				t.Fatal(err)
			}
			reread, _, _ := xmi.Read(file)
			direct, again := mttf(t, candidate.Spec, changed), mttf(t, candidate.Spec, reread)
			if math.Abs(direct/again-1) > 1e-7 || strings.HasPrefix(candidate.Spec, "restart") && math.Abs(direct/base-1) > 1e-7 {
				t.Errorf("seed %d, %s: MTTF %g, %g when read back, %g without", seed, candidate.Spec, direct, again, base)
			}
			if !math.IsNaN(direct / again) {
				compared++
			}
		}
	}
	if compared < 25 {
		t.Errorf("only %d designs were compared", compared)
	}
}
