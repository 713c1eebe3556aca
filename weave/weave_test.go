package weave_test

import (
	"testing"

	"github.com/cebam/cebam/uml"
)

func TestDefaultRefactoring(t *testing.T) {
	annotatedTransition := lines{"A > B @GaStep;prob=0.5;hostDemand=1 @DaStep;failure=2 @GaWorkloadEvent / self.f"}
	twoDemands := lines{"A > B @GaStep;hostDemand=1 / self.f @DaStep;hostDemand=2"}
	twice := lines{"A > A / I.f", "A > Intermediate I.f / I.f"}
	runAll(t, map[string]scenario{
		"demand and failure move to the activity": {
			base: annotatedTransition, removed: annotatedTransition,
			added: lines{
				"A > Intermediate f @GaStep;prob=0.5 @GaWorkloadEvent", "Intermediate f > B",
				"Intermediate f / self.f @GaStep;hostDemand=1 @DaStep;failure=2",
			},
		},
		"the effect's own demand wins, with a warning": {
			base: twoDemands, removed: twoDemands, findings: lines{"ignored: demand"},
			added: lines{"A > Intermediate f", "Intermediate f > B", "Intermediate f / self.f @DaStep;hostDemand=2"},
		},
		"names stay unique": {
			base: twice, removed: twice,
			added: lines{
				"A > Intermediate I.f 2", "Intermediate I.f 2 / I.f", "Intermediate I.f 2 > A",
				"A > Intermediate I.f 3", "Intermediate I.f 3 / I.f", "Intermediate I.f 3 > Intermediate I.f",
			},
		},
		"comes before the erroneous aspects": {
			base: oneEffect, aspects: aspects{faultAspect("Intermediate f")}, removed: oneEffect[:1],
			added: wovenFault("A > Intermediate f", "Intermediate f / self.f", "Intermediate f > B", "Intermediate f > E @LocalFaultActivation"),
		},
		"a Recovery keeps its rate": {
			base: worker, aspects: aspects{append(faultAspect("A"), "T @?B", "E > T @Recovery @DaStep;failure=1 / self.r")},
			added: wovenFault("A > E @LocalFaultActivation",
				"E > Intermediate r @Recovery @DaStep;failure=1", "Intermediate r / self.r", "Intermediate r > B"),
		},
		"not in a protocol":             {port: true, base: oneEffect},
		"not on an internal transition": {base: oneEffect, prepare: func(m *uml.Model) { m.Machines[0].Transitions()[0].Kind = uml.Internal }},
		"not beside another region":     {base: oneEffect, prepare: func(m *uml.Model) { m.Machines[0].Regions = append(m.Machines[0].Regions, &uml.Region{}) }},
		"not beside a fork":             {base: oneEffect, prepare: func(m *uml.Model) { m.Machines[0].Vertices()[1].Kind = uml.Fork }},
	})
}

func TestPaths(t *testing.T) {
	fromBoth := wovenFault("A > E @LocalFaultActivation", "B > E @LocalFaultActivation")
	runAll(t, map[string]scenario{
		"two aspects share a path": {base: worker, aspects: aspects{faultAspect("A"), faultAspect("A|B")}, added: fromBoth},
		"refactor aspects go first": {
			base: oneEffect, aspects: aspects{faultAspect("I"), refactorAspect("self.f", "I")}, removed: oneEffect[:1],
			added: wovenFault("A > I", "I / self.f", "I > B", "I > E @LocalFaultActivation"),
		},
		"a path drawn twice is woven once": {
			base: worker, added: fromBoth,
			aspects: aspects{append(faultAspect("A"), "E#2 @Add @ErrorState @?B", "Base > E#2 @LocalFaultActivation", "E#2 > F @Propagation")},
		},
		"queries do not see the aspect's own states": {base: worker, aspects: aspects{faultAspect("[A-Z]")}, added: fromBoth},
		"a fault starts only where its operation runs": {
			base: worker, aspects: aspects{{"F @Add @FailureMode @?A|B", "Base > F @LocalFaultActivation;sourceOperation=b"}},
			added: lines{"F @FailureMode", "B > F @LocalFaultActivation;sourceOperation=b"},
		},
		"the base may be named": {
			base: worker, aspects: aspects{{"F @Add @FailureMode @?A", "Server > F @LocalFaultActivation"}},
			added: lines{"F @FailureMode", "A > F @LocalFaultActivation"},
		},
		"a broken aspect hides no other": {
			base: worker, aspects: aspects{faultAspect("None"), faultAspect("A|B"), faultAspect("self.a")}, added: fromBoth,
			findings: lines{"empty-pointcut: nothing", "wrong-join-point: not a State"},
		},
	})
}

func TestMalformedAspects(t *testing.T) {
	for want, aspect := range map[string]lines{
		"no-base: did you mean Server?":           {"F @Add @FailureMode @?A", "Servre > F @LocalFaultActivation"},
		"malformed: no transition":                {"Base"},
		"bad-query: no query":                     {"F @Add @FailureMode @PointCut", "Base > F @LocalFaultActivation"},
		"missing-stereotype: has no PointCut":     {"F @Add @FailureMode", "Base > F @LocalFaultActivation"},
		"missing-stereotype: neither":             append(faultAspect("A"), "G @Add", "E > G @Propagation"),
		"missing-stereotype: how to weave":        append(faultAspect("A"), "G", "E > G @Recovery"),
		"missing-stereotype: no erroneous":        append(faultAspect("A"), "F > E"),
		"missing-stereotype: not a Recovery":      append(faultAspect("A"), "T @?A", "E > T @Propagation"),
		"wrong-join-point: selects 2 states":      append(faultAspect("A"), "T @?A|B", "E > T @Recovery"),
		"malformed: which state":                  append(faultAspect("A"), "E > Base @Recovery"),
		"malformed: no erroneous path leads to G": append(faultAspect("A"), "G @Add @FailureMode"),
		"malformed: both Add and PointCut":        append(faultAspect("A"), "T @Add @?A", "E > T @Recovery"),
		"conflict: two different states named B":  {"B @Add @FailureMode @?A", "Base > B @LocalFaultActivation"},
		"wrong-join-point: not a Transition":      refactorAspect("self.a", "I"),
	} {
		t.Run(want, scenario{base: worker, aspects: aspects{aspect}, findings: lines{want}}.run)
	}
	otherRate := faultAspect("B")
	otherRate[3] += " @DaStep;failure=9"
	runAll(t, map[string]scenario{
		"a shared path with two rates": {
			base: worker, aspects: aspects{faultAspect("A"), otherRate}, findings: lines{"conflict: other annotations"},
		},
		"no Aspect stereotype": {
			base: worker, aspects: aspects{faultAspect("A")}, findings: lines{"missing-stereotype: not marked Aspect"},
			prepare: func(m *uml.Model) { m.Machines[1].Stereotypes = nil },
		},
		"no completion": {
			base: oneEffect, aspects: aspects{refactorAspect("self.f", "I")[:5]}, findings: lines{"malformed: complete"},
		},
	})
}

func TestOnlyBaseElementsHaveIdentifiers(t *testing.T) {
	woven, _ := weaveChecked(t, scenario{base: worker, aspects: aspects{faultAspect("A")}}.model())
	if len(woven.Machines) != 1 {
		t.Fatalf("%d machines are left", len(woven.Machines))
	}
	var elements []uml.Element
	for _, v := range woven.Machines[0].Vertices() {
		elements = append(elements, v.Element)
	}
	for _, tr := range woven.Machines[0].Transitions() {
		elements = append(elements, tr.Element)
	}
	for _, e := range elements {
		isNew := len(e.Stereotypes) > 0
		if isNew != (e.ID == "") || isNew != (e.Pos.File == "Aspect0") || isNew && e.Stereotypes[0].ID != "" {
			t.Errorf("wrong identifier or position: %+v", e)
		}
	}
}
