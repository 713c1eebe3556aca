package rmpi_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/cebam/cebam/predict/rmpi"
)

func randomSteps(random *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"A", "B", "C"}[random.IntN(3)]
	}
	pattern := []string{
		"[branch: {else: @}, branch: {x: [], else: @}]", "[branch: {x: @, y: @, else: @}]", "[parallel: [@, @, @]]", "[loop: {over: n, do: @}]", "[parallelLoop: {over: n, do: @}]",
		"[retry: {count: 2, on: S1, do: @}]", "[retry: {count: 1, on: [S1, S2], do: @}]", "[try: [do: @, {on: S1, do: @}, {on: [S1, S2], do: @}]]",
		"[vote: {versions: [do: @, do: @, {do: @, late: {P1: .3, otherwise: .8}}], maxIncomplete: 1, majority: 2, agreement: {2: .4, 3: .9}, output: P1+P2, signal: S2}]",
		"[vote: {versions: [do: @, A, B, C, A], maxIncomplete: 1, majority: 3, agreement: {3: .2, 4: .5, 5: 1}, output: P2, signal: S1}]",
	}[random.IntN(10)]
	for strings.Contains(pattern, "@") {
		pattern = strings.Replace(pattern, "@", randomSteps(random, random.IntN(depth)), 1)
	}
	return pattern
}

// randomModel adds to each probability a parameter, named by nudge, that is 0.
func randomModel(t *rapid.T) string {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	activities, parameters := "activities:\n", "parameters:\n"
	for _, activity := range []string{"A", "B", "C"} {
		activities += "  " + activity + ":\n"
		for _, input := range []string{"correct", "P1", "otherwise"} {
			activities += "    " + input + ":\n"
			for _, outcome := range []string{"P1", "P2", "P1+P2", "S1", "S2", "same"} {
				most := 0.16
				if input == "correct" {
					if most = 0.05; outcome == "same" {
						continue
					}
				}
				name := nudge(activity, input, outcome)
				activities += fmt.Sprintf("      %s: %.4f + $%s\n", outcome, 0.001+most*random.Float64(), name)
				parameters += "  " + name + ": 0\n"
			}
		}
	}
	const usage = "branches: {x: .3, y: .5}, loops: {n: {distribution: {0: .1, 2: .5, 3: .4}}}"
	return single("failures: {propagating: [P1, P2], stopping: [S1, S2]}\n"+parameters+activities, randomSteps(random, 3), usage)
}

func nudge(activity, input, outcome string) string {
	return activity + input + strings.ReplaceAll(outcome, "+", "and")
}

func TestSimulationAgreesOnRandomModels(t *testing.T) {
	const runs = 20_000
	rapid.Check(t, func(rt *rapid.T) {
		content := randomModel(rt)
		p := predict(t, content, nil)
		s, err := read(rt, content, nil).Simulate(t.Context(), rmpi.SimulateOptions{Runs: runs, Seed: rapid.Uint64().Draw(rt, "draws")})
		if err != nil {
			rt.Fatal(err)
		}
		agree := func(what string, got, want float64) {
			near(rt, what, got, want, 5*math.Sqrt(want*(1-want)/runs)+2.0/runs)
		}
		agree("reliability", s.Reliability.Value, p.Reliability)
		for i, f := range p.Failures {
			agree(f.Type, s.Failures[i].Value, f.Probability)
		}
	})
}

func TestDerivativesAgreeWithFiniteDifferences(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		content := randomModel(rt)
		for _, s := range rapid.Permutation(predict(t, content, nil).Sensitivities[:30]).Draw(rt, "entries")[:3] {
			name := nudge(s.Activity, s.Input, s.Outcome)
			rise := predict(t, content, set{name: "1e-6"}).Reliability - predict(t, content, set{name: "-1e-6"}).Reliability
			near(rt, name, s.Derivative, rise/2e-6, 1e-7)
		}
	})
}

func TestIntervalsCoverAsOftenAsTheySay(t *testing.T) {
	m, covered := read(t, single(twoErrors, "A", ""), nil), 0.0
	for seed := range uint64(1000) {
		s, err := m.Simulate(t.Context(), rmpi.SimulateOptions{Runs: 500, Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		if s.Unreliability.Low <= .1 && .1 <= s.Unreliability.High {
			covered++
		}
	}
	near(t, "the coverage", covered/1000, .95, .025)
}
