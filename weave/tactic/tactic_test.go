package tactic

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cebam/cebam/uml/xmi"
	"github.com/cebam/cebam/weave"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]Tactic{
		"standby:Job":                     {Kind: "standby", Component: "Job"},
		"retry: A, B ,time=1,5 s":         {Kind: "retry", Component: "A, B", Settings: []Setting{{"time", "1,5 s"}}},
		`C:\my.uml:Job,|at=S,at=Outer::T`: {Kind: `C:\my.uml`, Component: "Job", Settings: []Setting{{"at", "S"}, {"at", "Outer::T"}}},
	} {
		if got, err := Parse(text); err != nil || !cmp.Equal(got, want) {
			t.Errorf("Parse(%q) = %+v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "standby", "standby:", "a"} {
		if _, err := Parse(text); err == nil {
			t.Errorf("Parse(%q) gives no error", text)
		}
	}
}

func TestCandidatesApplyAndLeaveTheModelAlone(t *testing.T) {
	model, _, _ := xmi.Read("../../testdata/models/batch.uml")
	woven, _ := weave.Weave(model)
	before := len(woven.Elements())
	var specs []string
	for _, c := range Candidates(woven) {
		specs = append(specs, c.Spec)
	}
	want := []string{
		"restart:Scheduler,time=1min", "standby:Scheduler",
		"retry:Job,time=1s", "restart:Job,time=1min", "standby:Job", "checkpoint:Job,at=Transform,at=Load",
	}
	if diff := cmp.Diff(want, specs); diff != "" || len(woven.Elements()) != before {
		t.Errorf("%d elements, from %d; %s", len(woven.Elements()), before, diff)
	}
}
