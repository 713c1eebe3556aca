package xmi_test

import (
	"bytes"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/uml/xmi"
)

func TestEveryModelReadsBackEqual(t *testing.T) {
	paths, err := filepath.Glob("../../testdata/models/*.uml")
	if err != nil || len(paths) == 0 {
		t.Fatal("no models", err)
	}
	inputs := [][]string{everything, threeFiles}
	for _, path := range paths {
		inputs = append(inputs, []string{path})
	}
	for _, input := range inputs {
		t.Run(filepath.Base(input[0]), func(t *testing.T) {
			m, source := read(t, input...)
			roundTrip(t, t.TempDir(), m, source)
			roundTrip(t, t.TempDir(), m, nil)
		})
	}
}

func wantText(t *testing.T, text string, present bool, pieces ...string) {
	t.Helper()
	for _, piece := range pieces {
		if strings.Contains(text, piece) != present {
			t.Errorf("want presence of %s to be %t in\n%s", piece, present, text)
		}
	}
}

func TestKeepsWhatTheModelDoesNotHold(t *testing.T) {
	m, source := read(t, everything...)
	text := write(t, m, source)
	wantText(t, text, true, "Keep this remark", `colour="mauve"`, "Every construct once", `xmi:id="idle"`, `sourceOperation="fill"`,
		`<failure xmi:id="f"`, "pathmap://UML_LIBRARIES/Types.uml#Integer", `xmlns:p="urn:profile"`, `xmi:type="uml:Device"`)
}

func TestRemovesReferencesToWhatIsGone(t *testing.T) {
	m, source := read(t, everything...)
	r := m.Machines[0].Regions[0]
	r.Transitions = r.Transitions[:2]
	text := roundTrip(t, t.TempDir(), m, source)
	wantText(t, text, false, "t2", "DaStep", "TimeEvent")
	wantText(t, text, true, `outgoing="t1"`)
}

func TestMergesFilesWithoutHrefs(t *testing.T) {
	m, source := read(t, withHrefs...)
	wantText(t, write(t, m, source), false, "href")
}

func TestRefusesWhatCannotBeWritten(t *testing.T) {
	for name, m := range map[string]*uml.Model{
		"unlisted machine": {Components: []*uml.Component{{Behavior: &uml.StateMachine{}}}},
		"markup as a name": {Element: uml.Element{Stereotypes: []*uml.Stereotype{{Name: "a><b"}}}},
	} {
		var out bytes.Buffer
		if err := xmi.Write(&out, m, nil); err == nil || out.Len() > 0 {
			t.Errorf("%s: error %v after %d bytes", name, err, out.Len())
		}
	}
}
