package rmpi_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/cebam/cebam/predict/rmpi"
)

const twoErrors = `failures: {propagating: [P1, P2], stopping: [S1, S2]}
activities:
  A:
    correct: {P1: .02, P2: .01, P1+P2: .01, S1: .04, S2: .02}
    P1: {P1: .6, P2: .05, P1+P2: .05, S1: .15, S2: .05}
    P2: {P2: .5, P1+P2: .1, S1: .1, S2: .1}
    P2 + P1: {P1: .1, P2: .1, same: .5, S1: .2, S2: .1}
  spoil: {correct: {P1: 1}, otherwise: {same: 1}}
  repair: {correct: {}, otherwise: {}}
  stop1: {correct: {S1: 1}, otherwise: {S1: 1}}
  stop2: {correct: {S2: 1}, otherwise: {S2: 1}}`

func TestEachStructure(t *testing.T) {
	const version = "{do: A, late: {P1: 0, otherwise: 1}}"
	const usage = "branches: {half: .5}, loops: {never: 0, twice: 2, some: {distribution: {1: .5, 3: .5}}}"
	alone, spoilt := []float64{.9, .02, .01, .01, .04, .02}, []float64{0, 1, 0, 0, 0, 0}
	for steps, want := range map[string][]float64{
		"[A, A]":                                       {.814, .031, .016, .016, .082, .041},
		"{parallel: [A, A]}":                           {.81, .0364, .0181, .0191, .0776, .0388},
		"{parallelLoop: {over: twice, do: A}}":         {.81, .0364, .0181, .0191, .0776, .0388},
		"{loop: {over: some, do: A}}":                  {.81945, .02824, .014645, .014645, .082005, .041015},
		"{retry: {count: 2, on: S2, do: A}}":           {.91836, .020408, .010204, .010204, .040816, .000008},
		"{try: [A, {on: S1, do: A}, {on: S2, do: A}]}": {.95472, .021216, .010608, .010608, .002432, .000416},
		fmt.Sprintf("{vote: {versions: [%s, %[1]s, %[1]s], maxIncomplete: 1, majority: 2, agreement: {2: .5, 3: .8}, output: P1, signal: S1}}", version): {.972, .0005944, 0, 0, .0274056, 0},

		"{retry: {count: 0, on: S2, do: A}}":  alone,
		"{retry: {count: 3, on: [], do: A}}":  alone,
		"{try: [A, {on: [], do: repair}]}":    alone,
		"[spoil, repair]":                     {1, 0, 0, 0, 0, 0},
		"{parallel: [spoil, stop2, stop1]}":   {0, 0, 0, 0, 0, 1},
		"[spoil, branch: {half: [], else: }]": spoilt,

		"[spoil, loop: {over: never, do: repair}]":                     spoilt,
		"[spoil, parallelLoop: {over: never, do: repair}]":             spoilt,
		"{retry: {count: 5, on: [S1, S2], do: spoil}}":                 spoilt,
		"{try: [do: [spoil, stop1], {on: S1, do: []}]}":                {1, 0, 0, 0, 0, 0},
		"{try: [stop2, {on: S1, do: repair}, {on: S2, do: stop1}]}":    {0, 0, 0, 0, 1, 0},
		"{loop: {over: twice, do: {branch: {half: spoil, else: []}}}}": {.25, .75, 0, 0, 0, 0},
	} {
		for outcome, got := range predict(t, single(twoErrors, steps, usage), nil).Matrix[0] {
			near(t, fmt.Sprint("outcome ", outcome, " of ", steps), got, want[outcome], 1e-14)
		}
	}
}

func TestPropagatingTypesOverlap(t *testing.T) {
	p := predict(t, single(twoErrors, "A", ""), nil)
	near(t, "P1", p.Failures[0].Probability, .03, 1e-15)
	near(t, "P2", p.Failures[1].Probability, .02, 1e-15)
	near(t, "unreliability", p.Unreliability, .1, 1e-15)
}

func TestTinyProbabilitiesKeepTheirDigits(t *testing.T) {
	const declarations = "failures: {stopping: S, propagating: P}\nactivities: {A: {correct: {S: $p}, P: {}}}"
	const rounds = 1 << 30
	for _, p := range []float64{1e-40, 1e-17, 3e-16, 1e-12, 1e-9} {
		for steps, want := range map[string]float64{
			"{loop: {over: n, do: A}}":          -math.Expm1(rounds * math.Log1p(-p)),
			"{parallelLoop: {over: n, do: A}}":  -math.Expm1(rounds * math.Log1p(-p)),
			"{retry: {count: 2, on: S, do: A}}": p * p * p,
			"{vote: {versions: [A, A, A], maxIncomplete: 1, majority: 2, agreement: {2: 1, 3: 1}, output: P, signal: S}}": 3*p*p - 2*p*p*p,
		} {
			got := predict(t, single(declarations, steps, fmt.Sprintf("loops: {n: %d}", rounds)), set{"p": fmt.Sprint(p)})
			near(t, steps, got.Unreliability, want, 1e-13*want)
		}
	}
}

func TestNestedWiringAndWeightedUsage(t *testing.T) {
	p := predict(t, `cebam: 1
method: rmpi
failures: {stopping: S}
activities: {good: {correct: {S: .1}}, bad: {correct: {S: .5}}}
components:
  Good: {provides: {store: good}}
  Bad: {provides: {store: bad}}
  Front: {requires: store, provides: {ask: {loop: {over: n, do: {call: store}}}}}
  Box: {requires: store, instances: {front: {component: Front, connect: {store: outside}}}, exports: {ask: front}}
system: {good: Good, bad: Bad, a: {component: Box, connect: {store: good}}, b: {component: Box, connect: {store: bad}}}
usage:
  staff: {weight: 3/4, call: a.ask, loops: {n: 2}}
  guests: {weight: 1/4, call: b.ask, loops: {n: 3}}
`, nil)
	near(t, "staff", p.Parts[0].Reliability, .81, 1e-15)
	near(t, "guests", p.Parts[1].Reliability, .125, 1e-15)
	near(t, "all", p.Reliability, .75*.81+.25*.125, 1e-15)
	near(t, "the slope of good", p.Sensitivities[0].Derivative, -.75*2*.9, 1e-15)
	near(t, "the slope of bad", p.Sensitivities[1].Derivative, -.25*3*.25, 1e-15)
}

func TestLongWorkStops(t *testing.T) {
	m := read(t, single(twoErrors, "{loop: {over: n, do: {loop: {over: n, do: repair}}}}", "loops: {n: 1e9}"), nil)
	if _, err := m.Simulate(t.Context(), rmpi.SimulateOptions{MaxSteps: 1000}); err == nil {
		t.Error("a simulation without a finished request gives a result")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := m.Simulate(ctx, rmpi.SimulateOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("Simulate gives %v", err)
	}
	if _, err := m.Predict(ctx, rmpi.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("Predict gives %v", err)
	}
}
