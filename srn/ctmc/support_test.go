package ctmc

import (
	"flag"
	"math"
	"os"
	"testing"
)

const hour = 3600.0

func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true", "rapid.checks": "40"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// failer is what testing.T, testing.B and rapid.T share.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

type edge struct {
	from, to int
	rate     float64
}

// chainOf builds a chain that starts in state 0.
func chainOf(t failer, states int, edges ...edge) *Chain {
	t.Helper()
	rows := make([][]edge, states)
	for _, e := range edges {
		rows[e.from] = append(rows[e.from], e)
	}
	b := NewBuilder()
	for _, row := range rows {
		for _, e := range row {
			b.Add(int32(e.to), e.rate)
		}
		b.EndRow()
	}
	c, err := b.Chain([]Mass{{0, 1}})
	check(t, err)
	return c
}

// product runs independent chains side by side. The first varies fastest in
// the state number.
func product(t failer, factors ...*Chain) *Chain {
	states := 1
	for _, f := range factors {
		states *= f.Len()
	}
	var edges []edge
	for from := range states {
		stride := 1
		for _, f := range factors {
			local := from / stride % f.Len()
			for to, rate := range f.Row(int32(local)) {
				edges = append(edges, edge{from, from + (int(to)-local)*stride, rate})
			}
			stride *= f.Len()
		}
	}
	return chainOf(t, states, edges...)
}

func birthDeath(t failer, states int, birth, death float64) *Chain {
	var edges []edge
	for i := range states - 1 {
		edges = append(edges, edge{i, i + 1, birth}, edge{i + 1, i, death})
	}
	return chainOf(t, states, edges...)
}

func ring(t failer, rates ...float64) *Chain {
	var edges []edge
	for i, rate := range rates {
		edges = append(edges, edge{i, (i + 1) % len(rates), rate})
	}
	return chainOf(t, len(rates), edges...)
}

func indicator(states, state int) []float64 {
	reward := make([]float64, states)
	reward[state] = 1
	return reward
}

func indicators(states int) [][]float64 {
	rewards := make([][]float64, states)
	for i := range rewards {
		rewards[i] = indicator(states, i)
	}
	return rewards
}

func only(states, state int) []bool {
	target := make([]bool, states)
	target[state] = true
	return target
}

func hourly() []float64 {
	times := make([]float64, 24)
	for i := range times {
		times[i] = float64(i+1) * hour
	}
	return times
}

func check(t failer, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("unexpected error: %v", err)
	}
}

func near(t failer, what string, got, want, tolerance float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) <= tolerance*max(math.Abs(want), negligible) && isFinite(want)) {
		t.Fatalf("%s = %.15g, want %.15g (off by %.1e, allowed %.1e)", what, got, want, math.Abs(got/want-1), tolerance)
	}
}
