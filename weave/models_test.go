package weave_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/uml/xmi"
)

const models = "../testdata/models"

func weaveFile(t *testing.T, name string) (*uml.Model, diag.List) {
	t.Helper()
	paths := []string{filepath.Join(models, name)}
	if name == "vts-deployed.uml" {
		paths = append(paths, filepath.Join(models, "vts-deployed-aspects.uml"))
	}
	m, _, findings := xmi.Read(paths...)
	if findings.HasErrors() {
		t.Fatal(findings)
	}
	return weaveChecked(t, m)
}

func TestSoundAspectsHaveNoFindings(t *testing.T) {
	for name := range strings.FieldsSeq("vts vts-deployed fms fms-deployed brake robot shop fork files batch worker pipeline-3") {
		if _, findings := weaveFile(t, name+".uml"); len(findings) > 0 {
			t.Errorf("%s: %v", name, findings)
		}
	}
}

func TestAspectsGiveTheModelThatIsDrawnWoven(t *testing.T) {
	drawings := func(name string) map[string][]string {
		m, _ := weaveFile(t, name)
		drawn := map[string][]string{}
		for _, machine := range m.Machines {
			drawn[machine.Name] = draw(machine)
		}
		return drawn
	}
	if diff := cmp.Diff(drawings("vts-woven.uml"), drawings("vts.uml")); diff != "" {
		t.Errorf("-want +got\n%s", diff)
	}
}

func TestMisspeltPointcutInAFile(t *testing.T) {
	_, findings := weaveFile(t, "bad-empty-pointcut.uml")
	if len(findings) != 1 || findings[0].Code != "aspect.empty-pointcut" ||
		!strings.Contains(findings[0].Cure, "did you mean self.updateMap?") {
		t.Errorf("got %v", findings)
	}
}
