package usage

import (
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cebam/cebam/examples"
)

func learn(t *testing.T, model, log string, opts Options, warning ...string) *Result {
	t.Helper()
	dir := t.TempDir()
	for name, text := range map[string]string{"m.yaml": model, "log.txt": log} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	r, found, err := Estimate(t.Context(), []string{filepath.Join(dir, "m.yaml")}, filepath.Join(dir, "log.txt"), opts)
	if err != nil || r == nil || (len(found) == 0) != (warning == nil) || !strings.Contains(found.Error(), strings.Join(warning, "")) {
		t.Fatal(found, err)
	}
	return r
}

func expect(t *testing.T, r *Result, tolerance float64, want ...float64) {
	t.Helper()
	var got []float64
	for _, e := range r.Estimates {
		for _, b := range e.Branches {
			got = append(got, b.Probability)
		}
	}
	for i := range want {
		if len(got) != len(want) || !(math.Abs(got[i]-want[i]) <= tolerance) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}

func TestEachKindOfLogGivesBackItsProbabilities(t *testing.T) {
	model, err := examples.Read("rover.yaml")
	if err != nil {
		t.Fatal(err)
	}
	for kinds, words := range map[string][5]string{
		"states":            {"Idle ", "Sensing ", "Turning ", "Driving ", "Idle\n"},
		"activities":        {"", "readSensors ", "turn ", "drive ", "\n"},
		"states triggers":   {"Idle start ", "Sensing ", "Turning ", "Driving ", "Idle\n"},
		"states activities": {"Idle ", "Sensing readSensors ", "Turning turn ", "Driving drive ", "Idle\n"},
	} {
		random := rand.New(rand.NewPCG(1, 2))
		var log strings.Builder
		for range 500 {
			log.WriteString(words[0] + words[1])
			for u := random.Float64(); u < .9; u = random.Float64() {
				if u < .2 {
					log.WriteString(words[2])
				}
				log.WriteString(words[3] + words[1])
			}
			log.WriteString(words[4])
		}
		r := learn(t, string(model), log.String(), Options{})
		if got := strings.Join(r.Events, " "); got != kinds {
			t.Errorf("a log of %s was taken for one of %s", kinds, got)
		}
		expect(t, r, .015, .2, .7, .1)
	}
}

const head = "cebam: 1\ninterfaces: {I: [go, ask]}\ncomponents:\n  C:\n    provides: I\n    states:\n"

func TestGuardsAtTwoLevels(t *testing.T) {
	r := learn(t, head+`
      Outer:
        transitions: {on: go, guard: late, to: Away}
        states:
          A: {transitions: {on: go, guard: ready, to: B}}
          B: {next: A}
      Away: {next: Outer}
`, "Outer A go B A go go go go Away Outer A", Options{})
	expect(t, r, 1e-9, .25, .75, .2, .8)
}

func TestRivalCompletionsWithEffectsAndASilentState(t *testing.T) {
	r := learn(t, head+`
      A:
        do: work
        transitions: [{to: B, effect: note}, {to: A}]
      B: {do: hidden, next: A}
`, "work note work work work work", Options{Silent: []string{"hidden"}})
	expect(t, r, 1e-9, .25, .75)
}

func TestTheEndOfATraceIsEvidenceUnlessItIsCut(t *testing.T) {
	const model, log = head + `
      Idle: {transitions: {on: ask, to: Try}}
      Try: {do: attempt, transitions: [{guard: busy, to: Try}, {guard: else, to: Idle}]}
`, "ask attempt attempt ask attempt\nask attempt"
	var opts Options
	expect(t, learn(t, model, log, opts), 1e-9, .25, .75)
	opts.Cut = true
	expect(t, learn(t, model, log, opts), 1e-9, .5, .5)
}

// No event shows which way was taken: only the lengths of the traces do.
func TestHiddenBranchesAreInferred(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var log strings.Builder
	for range 20000 {
		again := .2
		if random.Float64() < .3 {
			again = .8
		}
		for log.WriteString("ask poll"); random.Float64() < again; {
			log.WriteString(" poll")
		}
		log.WriteString("\n")
	}
	r := learn(t, head+`
      Idle: {transitions: {on: ask, to: Way}}
      Way: {kind: choice, transitions: [{to: Slow}, {to: Fast}]}
      Slow: {do: poll, transitions: [{to: Slow}, {to: Rest}]}
      Fast: {do: poll, next: Again}
      Again: {kind: choice, transitions: [{to: Second}, {to: Rest}]}
      Second: {do: poll, next: Again}
      Rest: {kind: final}
`, log.String(), Options{}, "cannot tell apart")
	if r.Estimates[0].Known {
		t.Error("the two loops can swap roles, which went unnoticed")
	}
	way := r.Estimates[0].Branches[0]
	if rare := min(way.Probability, 1-way.Probability); math.Abs(rare-.3) > .02 || way.Interval != nil {
		t.Errorf("got %+v", way)
	}
}
