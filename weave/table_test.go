package weave_test

import "testing"

type (
	lines   = []string
	aspects = [][]string
)

var (
	oneEffect  = lines{"A > B / self.f", "B > A"}
	twoEffects = lines{"A > B / self.f", "B > A / self.g"}
	worker     = lines{"A / self.a", "B / self.b", "A > B", "B > A"}
	protocol   = lines{"Up @Operational", "Start > Up"}
)

func refactorAspect(effects, state string) lines {
	return lines{"Base", "S @?A", "T @?B", state + " @Add", "S > " + state + " @Refactor @!" + effects, state + " > T @Add"}
}

func faultAspect(states string) lines {
	return lines{"E @Add @ErrorState @?" + states, "F @Add @FailureMode", "Base > E @LocalFaultActivation", "E > F @Propagation"}
}

func wovenFault(more ...string) lines {
	return append(lines{"E @ErrorState", "F @FailureMode", "E > F @Propagation"}, more...)
}

// The three tests below are the rows of Table 7.1 in Alzahrani's thesis.

func TestBsmRefactorComposition(t *testing.T) {
	runAll(t, map[string]scenario{
		"single refactor aspect to single join point": {
			base: oneEffect, aspects: aspects{refactorAspect("self.f", "I")},
			removed: oneEffect[:1], added: lines{"A > I", "I / self.f", "I > B"},
		},
		"multiple refactor aspects to different join points": {
			base: twoEffects, aspects: aspects{refactorAspect("self.f", "I"), refactorAspect("self.g", "J")},
			removed: twoEffects, added: lines{"A > I", "I / self.f", "I > B", "B > J", "J / self.g", "J > A"},
		},
		"one refactor aspect to multiple join points": {
			base: twoEffects, aspects: aspects{refactorAspect("self.[fg]", "I")},
			removed: twoEffects, added: lines{"A > I", "I / self.f", "I > B", "B > I 2", "I 2 / self.g", "I 2 > A"},
		},
		"stereotypes on the newly added elements": {
			base: lines{"A > A / self.f @GaStep;hostDemand=1 @DaStep;failure=2"},
			aspects: aspects{{
				"Base", "S @?A", "I @Add @Mine / self.f @GaStep;execTime=3", "S > I @Refactor @!self.f @Yours", "I > S @Add @Done",
			}},
			removed: lines{"A > A / self.f @GaStep;hostDemand=1 @DaStep;failure=2"},
			added:   lines{"A > I @Yours", "I @Mine / self.f @DaStep;failure=2 @GaStep;execTime=3", "I > A @Done"},
		},
		"wrong PointCut query": {
			base: oneEffect, aspects: aspects{refactorAspect("self.ff", "I"), refactorAspect("'", "J")},
			findings: lines{"empty-pointcut: did you mean self.f?", "bad-query: column"},
		},
		"aspect that does not conform to the guidelines": {
			base: oneEffect, aspects: aspects{{"Base", "S @?A", "I @Add", "S > I", "I > S"}},
			findings: lines{"missing-stereotype: Refactor and PointCut"},
		},
	})
}

func TestBsmErroneousComposition(t *testing.T) {
	runAll(t, map[string]scenario{
		"single erroneous aspect to single join point": {
			base: worker, aspects: aspects{faultAspect("B")}, added: wovenFault("B > E @LocalFaultActivation"),
		},
		"single erroneous aspect to multiple join points": {
			base: worker, aspects: aspects{faultAspect("A|B")},
			added: wovenFault("A > E @LocalFaultActivation", "B > E @LocalFaultActivation"),
		},
		"multiple erroneous paths to different join points": {
			base: worker, aspects: aspects{append(faultAspect("A"), "S @?B", "G @Add @FailureMode", "S > G @ExternalFailurePropagation")},
			added: wovenFault("A > E @LocalFaultActivation", "G @FailureMode", "B > G @ExternalFailurePropagation"),
		},
		"multiple erroneous states": {
			base: worker, aspects: aspects{append(faultAspect("A"), "D @Add @ErroneousState", "E > D @Propagation", "D > F @Propagation")},
			added: wovenFault("A > E @LocalFaultActivation", "D @ErroneousState", "E > D @Propagation", "D > F @Propagation"),
		},
		"stereotypes on the new woven elements": {
			base: worker, aspects: aspects{append(faultAspect("A"), "T @!self.b", "E > T @Add @Recovery @DaStep;failure=4")},
			added: wovenFault("A > E @LocalFaultActivation", "E > B @Recovery @DaStep;failure=4"),
		},
		"aspect that does not conform to the guidelines": {
			base: worker, aspects: aspects{{"F @Add @FailureMode @?A", "Base > F"}},
			findings: lines{"missing-stereotype: LocalFaultActivation or ExternalFailurePropagation"},
		},
		"wrong PointCut query": {
			base: worker, aspects: aspects{faultAspect("Nowhere")}, findings: lines{"empty-pointcut: selects nothing in Behavior"},
		},
	})
}

func TestPsmErroneousComposition(t *testing.T) {
	port := func(aspect, added lines, findings ...string) scenario {
		return scenario{port: true, base: protocol, aspects: aspects{aspect}, added: added, findings: findings}
	}
	runAll(t, map[string]scenario{
		"aspect that does not conform to the guidelines": port(
			lines{"E @Add @ErrorState @?Up", "F @Add @FailureMode @?Start", "Base > E @Propagation", "Base > F @Propagation"}, nil,
			"malformed: E is not a failure mode", "wrong-join-point: Operational"),
		"wrong PointCut query": port(
			lines{"F @Add @FailureMode @?Upp", "Base > F @Propagation"}, nil, "empty-pointcut: did you mean Up?"),
		"single failure mode state": port(
			lines{"F @Add @FailureMode @?Up", "Base > F @Propagation"}, lines{"F @FailureMode", "Up > F @Propagation"}),
		"multiple failure mode states": port(
			lines{"F @Add @FailureMode @?Up", "G @Add @FailureMode @?Up", "Base > F @Propagation", "Base > G @ExternalFailurePropagation"},
			lines{"F @FailureMode", "G @FailureMode", "Up > F @Propagation", "Up > G @ExternalFailurePropagation"}),
		"stereotypes on the new woven elements": port(
			lines{"F @Add @FailureMode @?Up", "Base > F @Add @Propagation;direction=outgoing @PortTransition;eventType=failure"},
			lines{"F @FailureMode", "Up > F @Propagation;direction=outgoing @PortTransition;eventType=failure"}),
	})
}
