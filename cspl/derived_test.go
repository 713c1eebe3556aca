package cspl_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/cebam/cebam/cspl"
	"github.com/cebam/cebam/internal/csplcheck"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/uml/xmi"
	"github.com/cebam/cebam/weave"
)

func derive(t *testing.T, files string, set map[string]string) *srn.Net {
	t.Helper()
	var paths []string
	for name := range strings.FieldsSeq(files) {
		paths = append(paths, filepath.Join("..", "testdata", "models", name+".uml"))
	}
	model, _, problems := xmi.Read(paths...)
	if problems.HasErrors() {
		t.Fatal(problems)
	}
	woven, problems := weave.Weave(model)
	if problems.HasErrors() {
		t.Fatal(problems)
	}
	derivation, problems := sm2srn.Derive(woven, sm2srn.Options{Set: set})
	if problems.HasErrors() {
		t.Fatal(problems)
	}
	return derivation.Net
}

func TestDerivedNetsHaveOurChain(t *testing.T) {
	const deployed = "vts-deployed vts-deployed-aspects"
	harness := csplcheck.New(t)
	for _, c := range []struct {
		model, firstPassage string
		set                 map[string]string
	}{
		{model: "vts"}, {model: deployed}, {model: "batch"}, {model: "brake"}, {model: "files"},
		{model: "fork"}, {model: "robot"}, {model: "shop"}, {model: "worker"},
		{model: deployed, firstPassage: sm2srn.DownReward},
		{model: "fms", firstPassage: sm2srn.DownReward, set: map[string]string{"requests": "2", "think": "20"}},
	} {
		t.Run(c.model+" "+c.firstPassage, func(t *testing.T) {
			t.Parallel()
			if err := harness.Compare(t.Context(), derive(t, c.model, c.set), cspl.Options{FirstPassage: c.firstPassage}); err != nil {
				t.Error(err)
			}
		})
	}
}
