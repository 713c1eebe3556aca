package sharp

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/combin"
	"pgregory.net/rapid"
)

func TestOneChildHasAClosedForm(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, r := rapid.IntRange(1, 200).Draw(t, "instances"), rapid.Float64Range(0, 1).Draw(t, "reliability")
		var sum, h float64
		for k := 1.0; k <= float64(n); k++ {
			sum, h = sum+math.Pow(r, k)/k, h+1/k
		}
		o := solved(t, parallel{branches: []branch{{n, 1}}}, leaf(r, 7))
		near(t, "reliability", o.Reliability, sum/h, 1e-12)
		near(t, "time", o.Time, 7*h, 1e-11)
	})
}

func randomParallel(t *rapid.T) (p parallel, children []Outcome) {
	for range rapid.IntRange(1, 4).Draw(t, "branches") {
		n := rapid.IntRange(1, 5).Draw(t, "instances")
		p.branches = append(p.branches, branch{n, rapid.IntRange(1, n).Draw(t, "failsAt")})
		children = append(children, leaf(rapid.Float64Range(0.1, 1).Draw(t, "r"), rapid.Float64Range(0.1, 9).Draw(t, "t")))
	}
	for range rapid.IntRange(0, 3).Draw(t, "rules") {
		rule := map[int]int{}
		for range 2 {
			i := rapid.IntRange(0, len(children)-1).Draw(t, "named")
			rule[i] = rapid.IntRange(0, p.branches[i].instances).Draw(t, "running")
		}
		p.forbidden = append(p.forbidden, rule)
	}
	p.maxRunning, p.truncate = rapid.IntRange(0, 9).Draw(t, "most"), rapid.SampledFrom([]float64{0, 0.0317, 0.117}).Draw(t, "truncate")
	return p, children
}

// listed goes through the combinations one by one, as the source does.
func listed(p parallel, children []Outcome) (up, kept, allowed float64) {
	sizes := make([]int, len(children))
	for i, b := range p.branches {
		sizes[i] = b.instances + 1
	}
	for _, running := range combin.Cartesian(sizes) {
		weight, reliability, total, dropped := 1.0, 1.0, 0, false
		for i, n := range running {
			own, working := p.branches[i].probabilities(children[i].Time, p.idle(i, children))[n], 0.0
			for k := range min(p.branches[i].failsAt, n+1) {
				working += float64(combin.Binomial(n, k)) * math.Pow(children[i].Unreliability, float64(k)) * math.Pow(children[i].Reliability, float64(n-k))
			}
			weight, reliability, total, dropped = weight*own, reliability*working, total+n, dropped || own <= p.truncate
		}
		forbids := func(rule map[int]int) bool {
			for i, n := range rule {
				if running[i] != n {
					return false
				}
			}
			return true
		}
		if total == 0 || p.maxRunning > 0 && total > p.maxRunning || slices.ContainsFunc(p.forbidden, forbids) {
			continue
		}
		if allowed += weight; !dropped {
			up, kept = up+weight*reliability, kept+weight
		}
	}
	return up, kept, allowed
}

func TestGroupsEqualTheListOfCombinations(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, children := randomParallel(t)
		up, kept, allowed := listed(p, children)
		if kept == 0 {
			if _, err := p.solve(context.Background(), children, Options{}); err == nil {
				t.Fatal("no combination is left, yet there is a result")
			}
			return
		}
		o := solved(t, p, children...)
		near(t, "reliability", o.Reliability, up/kept, 1e-12)
		near(t, "unreliability", o.Unreliability, 1-up/kept, 1e-12)
		near(t, "dropped", o.Dropped, 1-kept/allowed, 1e-12)
		p.truncate = 0
		near(t, "reliability without truncation", solved(t, p, children...).Reliability, o.Reliability, o.Dropped+1e-12)
	})
}

func TestATinyUnreliabilityKeepsItsDigits(t *testing.T) {
	got := predicted(t, header+`scenarios:
  S: {sequence: {start: P, next: {P: {P: 0.5, end: 0.5}}}}
  P: {parallel: {of: {A: 2}}}
  A: {unreliability: 3e-20, time: 1}`, nil)
	near(t, "unreliability", got["S"].Unreliability, 4e-20, 1e-32)
}

func TestForbiddenCombinationsSayWhatTheyCount(t *testing.T) {
	for rule, want := range map[string]float64{
		"forbid: {running: {A: 2}}": 0.5, "forbid: {completed: {A: 0}}": 0.5, "maxRunning: 1": 0.5,
		"forbid: {completed: {A: 1}}": 0.25, "forbid: {completed: {A: 2}}": 0.625 / 1.5,
	} {
		file := header + "scenarios:\n  S: {parallel: {of: {A: 2}, " + rule + "}}\n  A: {reliability: 0.5, time: 1}"
		near(t, rule, predicted(t, file, nil)["S"].Reliability, want, 1e-15)
	}
}

func TestRecoveryToAnEarlierStateRepeatsTheStep(t *testing.T) {
	got := predicted(t, header+`events: {ask: 30 min, reply: 4/h}
components:
  C: {initial: B, transitions: [{from: A, send: ask, to: B}, {from: B, receive: reply, to: A}]}
  V:
    initial: A
    transitions: [{from: A, receive: ask, to: B}, {from: B, send: reply, to: A}]
    failures: {in: B, rate: 1/h, recovery: 2 h, to: A}
scenarios:
  S:
    startIn: {C: A}
    messages: [{event: ask, from: C, to: V, wait: 6 min}, {event: reply, from: V, to: C}]`, nil)["S"]
	// A run has a quarter of a failure, each of which costs a recovery and another ask.
	const hours = 0.5 + 0.1 + 0.25 + 0.25*(2+0.5)
	near(t, "time", got.Time, hours*3600, 1e-8)
	near(t, "unreliability", got.Unreliability, 0.25*2/hours, 1e-12)
}

func TestUnrelatedMessagesOverlap(t *testing.T) {
	got := predicted(t, header+`events: {e: 1}
components:
  A: &sender {initial: X, transitions: {from: X, send: e, to: Y}}
  B: &receiver {initial: X, transitions: {from: X, receive: e, to: Y}}
  C: *sender
  D: *receiver
scenarios:
  S: {messages: [{event: e, from: A, to: B}, {event: e, from: C, to: D}]}`, nil)
	near(t, "time", got["S"].Time, 1.5, 1e-12)
}

func hundreds(extra string) string {
	return header + fmt.Sprintf(`scenarios:
  S: {parallel: {of: {A: 100, B: {instances: 100, failsAt: 5}, C: 100}%s}}
  A: {reliability: 0.99, time: 1}
  B: {reliability: 0.9, time: 2}
  C: {reliability: 0.999, time: 3}`, extra)
}

func TestPredictStopsWhenCancelled(t *testing.T) {
	m, _ := Read("test.yaml", []byte(hundreds("")), ReadOptions{})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := m.Predict(ctx, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkHundredInstancesOfThreeScenarios(b *testing.B) {
	for name, extra := range map[string]string{"free": "", "limited": ", maxRunning: 250, truncate: 0.001, forbid: {running: {A: 1, C: 2}}"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				predicted(b, hundreds(extra), nil)
			}
		})
	}
}
