package profile

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func tracesOf(text string) []Trace {
	traces, _ := ReadLog("log.txt", []byte(text))
	return traces
}

// textbook has two hidden states that emit 0 or 1. Its decisions are the start, two rows of A and two of E.
func textbook(t *testing.T, log string) *hmm {
	t.Helper()
	m := &Machine{States: 5}
	for range 5 {
		m.Decisions = append(m.Decisions, Decision{Branches: []string{"0", "1"}})
	}
	for i := range 2 {
		m.Arcs = append(m.Arcs, Arc{To: 1 + i, Outcomes: []Outcome{{0, i}}})
		for k := range 2 {
			m.Arcs = append(m.Arcs, Arc{From: 3 + i, To: 1 + k, Outcomes: []Outcome{{1 + i, k}}},
				Arc{From: 1 + i, To: 3 + i, Event: fmt.Sprint(k), Outcomes: []Outcome{{3 + i, k}}})
		}
	}
	h := newHMM(m)
	if found := h.encode(t.Context(), tracesOf(log), false); found != nil {
		t.Fatal(found)
	}
	return h
}

func TestOneStepEqualsTheSumOverAllPaths(t *testing.T) {
	h, p := textbook(t, "0 1 1 0"), table{{.5, .5}, {.7, .3}, {.4, .6}, {.9, .1}, {.2, .8}}
	counts, likelihood := h.expect(t.Context(), p)
	near(t, math.Exp(likelihood), .04605225, 1e-12)
	for i, want := range []float64{.275691, .374886, .852855, .226958} {
		near(t, h.maximize(p, counts, 0)[1+i][0], want, 5e-7)
	}
}

func TestLikelihoodNeverFalls(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		h := textbook(t, rapid.StringMatching(`(([01] ){1,20}\n){1,4}`).Draw(r, "log"))
		p, last := h.randomStart(rand.New(rand.NewPCG(rapid.Uint64().Draw(r, "seed"), 0))), math.Inf(-1)
		for range 20 {
			counts, likelihood := h.expect(t.Context(), p)
			if !(likelihood >= last-1e-10) {
				r.Fatalf("it fell from %v to %v", last, likelihood)
			}
			p, last = h.maximize(p, counts, 0), likelihood
		}
	})
}

func TestLongTracesDoNotUnderflow(t *testing.T) {
	h := textbook(t, strings.Repeat("0 1 ", 5000))
	_, likelihood := h.expect(t.Context(), h.evenStart())
	near(t, likelihood, 10000*math.Log(.5), 1e-6)
}

// coin logs heads or tails, or silently tosses again if it may.
func coin(prior []float64, again bool) *Machine {
	m := &Machine{States: 1, Decisions: []Decision{{Name: "toss", Branches: []string{"h", "t"}, Prior: prior}}}
	m.Arcs = []Arc{{Event: "heads", Outcomes: []Outcome{{0, 0}}}, {Event: "tails", Outcomes: []Outcome{{0, 1}}}}
	if again {
		m.Decisions[0].Branches = append(m.Decisions[0].Branches, "again")
		m.Arcs = append(m.Arcs, Arc{Outcomes: []Outcome{{0, 2}}})
	}
	return m
}

func TestPriorsAndWarnings(t *testing.T) {
	for _, c := range []struct {
		machine      *Machine
		log, warning string
		weight, want float64
	}{
		{coin([]float64{.5, .5}, false), "heads heads heads tails", "", 6, .6},
		{coin([]float64{0, 1}, false), "heads tails", "", 0, .5},
		{coin(nil, false), "heads heads", "never takes t", 0, 1},
		{coin([]float64{.3, .7}, false), "", "never shows a way out", 0, .3},
		{coin([]float64{.25, .25, .5}, true), "heads heads heads tails", "cannot tell apart", 0, .375},
	} {
		p, found, err := Learn(t.Context(), c.machine, tracesOf(c.log), LearnOptions{Weight: c.weight})
		if err != nil || (found == nil) != (c.warning == "") || !strings.Contains(found.Error(), c.warning) {
			t.Fatalf("%s: %v %v", c.log, found, err)
		}
		near(t, p.Estimates[0].Branches[0].Probability, c.want, 1e-9)
	}
}

func TestLearningStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	p, _, err := Learn(ctx, coin(nil, false), tracesOf("heads"), LearnOptions{Progress: func(string) { cancel() }})
	if p != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, %v", p, err)
	}
}

func TestLayoutsOfOneLog(t *testing.T) {
	for file, text := range map[string]string{
		"lines.txt":  "\ufeff# a remark\r\na b; c\r\n\r\nd\r\n",
		"plain.csv":  "case,event\n1,a b\n2,d\n1,c\n",
		"dates.CSV":  "Export\n\nTime;Activity;Case ID\n2024-03-01T10:00:00.5Z;c;x\n2024-03-01 11:00:00+01:00;a b;x\n2024-03-01;d;y\n",
		"commas.csv": "case;event;time\n1;c;10\n1;a b;9,5\n2;d;1\n",
	} {
		traces, found := ReadLog(file, []byte(text))
		got := ""
		for _, trace := range traces {
			for _, e := range trace {
				got += e.Name + ","
			}
			got += "|"
		}
		if got != "a b,c,|d,|" || found.HasErrors() {
			t.Errorf("%s: got %s, %v", file, got, found)
		}
	}
	for _, text := range []string{"", "case,event\n", "case,event\n,a\n", "case,event,time\n1,a,noon\n", "a,b\n1,2\n"} {
		if _, found := ReadLog("log.csv", []byte(text)); !found.HasErrors() {
			t.Errorf("%q was accepted", text)
		}
	}
}
