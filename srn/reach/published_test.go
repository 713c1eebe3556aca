package reach_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/reach"
)

func explore(tb testing.TB, b *builder, opts reach.Options) *reach.Space {
	tb.Helper()
	space, err := reach.Explore(tb.Context(), &b.Net, opts)
	if err != nil {
		tb.Fatal(err)
	}
	return space
}

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-9*math.Abs(want) }

func rateOf(transition int) *srn.Expr { return &srn.Expr{Op: srn.OpRate, Index: transition} }

// The counts are those of the PRISM benchmark suite.
func TestPublishedCounts(t *testing.T) {
	for name, c := range map[string]struct {
		net           *builder
		states, edges int
	}{
		"kanban 1":  {kanban(1), 160, 616},
		"kanban 2":  {kanban(2), 4600, 28120},
		"kanban 3":  {kanban(3), 58400, 446400},
		"fms 1":     {fms(1), 54, 155},
		"fms 2":     {fms(2), 810, 3699},
		"fms 4":     {fms(4), 35910, 237120},
		"polling 3": {polling(3), 36, 84},
		"polling 6": {polling(6), 576, 2208},
		"tandem 5":  {tandem(5), 66, 189},
		"tandem 31": {tandem(31), 2016, 6819},
	} {
		space := explore(t, c.net, reach.Options{})
		if space.Len() != c.states || space.Chain.Entries() != c.edges {
			t.Errorf("%s: %d states and %d edges, want %d and %d", name, space.Len(), space.Chain.Entries(), c.states, c.edges)
		}
	}
}

// The values are the exact ones of the Quantitative Verification Benchmark Set.
func TestPublishedMeasures(t *testing.T) {
	var productivity []*srn.Expr
	for part, value := range []float64{400, 600, 100, 1100} {
		productivity = append(productivity, srn.Apply(srn.OpMul, srn.Number(value), rateOf(part)))
	}
	for name, c := range map[string]struct {
		net    *builder
		reward *srn.Expr
		want   float64
	}{
		"kanban":  {kanban(1), rateOf(0), 0.0925846346333826},
		"fms":     {fms(2), srn.Apply(srn.OpAdd, productivity...), 29.154698799657936},
		"polling": {polling(4), polling(4).tokens("F0"), 0.14119036379818742},
		"tandem":  {tandem(7), tandem(7).tokens("Q1 Q2"), 7.7465621853360425},
	} {
		space := explore(t, c.net, reach.Options{})
		reward, err := space.Reward(c.reward)
		if err != nil {
			t.Fatal(err)
		}
		if got := mat.Dot(steadyState(t, space), mat.NewVecDense(len(reward), reward)); !near(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

// steadyState solves the balance equations, with the first replaced by the normalisation.
func steadyState(t *testing.T, space *reach.Space) *mat.VecDense {
	t.Helper()
	n := space.Len()
	balance, steady := mat.NewDense(n, n, nil), mat.NewVecDense(n, nil)
	for i := range n {
		for j, rate := range space.Chain.Row(int32(i)) {
			balance.Set(int(j), i, rate)
			balance.Set(i, i, balance.At(i, i)-rate)
		}
		balance.Set(0, i, 1)
	}
	steady.SetVec(0, 1)
	if err := steady.SolveVec(balance, steady); err != nil {
		t.Fatal(err)
	}
	return steady
}

func BenchmarkExploreKanban5(b *testing.B) {
	for b.Loop() {
		explore(b, kanban(5), reach.Options{})
	}
}

func BenchmarkExploreFMS7(b *testing.B) {
	for b.Loop() {
		explore(b, fms(7), reach.Options{})
	}
}

func BenchmarkRewardKanban5(b *testing.B) {
	space := explore(b, kanban(5), reach.Options{})
	for b.Loop() {
		if _, err := space.Reward(rateOf(0)); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkWalkKanban5(b *testing.B) {
	for b.Loop() {
		walk(b, kanban(5), reach.WalkOptions{})
	}
}
