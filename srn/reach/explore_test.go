package reach_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/reach"
)

// startsIn gives the initial expectation of the tokens in a place.
func startsIn(t *testing.T, b *builder, place string) (mean float64) {
	t.Helper()
	space := explore(t, b, reach.Options{})
	for _, m := range space.Chain.Initial() {
		mean += m.Probability * float64(space.Marking(int(m.State), nil)[b.place(place)])
	}
	return mean
}

func failure[E error](t *testing.T, b *builder, opts reach.Options) E {
	t.Helper()
	_, err := reach.Explore(t.Context(), &b.Net, opts)
	typed, ok := errors.AsType[E](err)
	if !ok {
		t.Fatalf("got %v, want a %T", err, typed)
	}
	return typed
}

func TestConfusionKeepsItsProbabilities(t *testing.T) {
	b := &builder{}
	b.mark(1, "A B")
	b.immediate(1, "A -> C")
	b.immediate(1, "B -> Alone")
	b.immediate(1, "B C -> Joined")
	if got := startsIn(t, b, "Joined"); !near(got, 0.25) {
		t.Errorf("got %v, want 1/4", got)
	}
}

func TestRareExitsOfALoopKeepTheirPrecision(t *testing.T) {
	b := &builder{}
	b.mark(1, "A")
	b.immediate(1, "A -> B")
	b.immediate(1e-20, "A -> Often")
	b.immediate(1, "B -> A")
	b.immediate(1e-35, "B -> Seldom")
	if got := startsIn(t, b, "Seldom"); !near(got, 1e-15) {
		t.Errorf("got %v, want 1e-15", got)
	}
}

func TestGamblersRuinAmongVanishingMarkings(t *testing.T) {
	b := &builder{}
	b.mark(100, "Mine Yours")
	b.immediate(1, "Mine Yours -> Mine Mine")
	b.immediate(2, "Mine Yours -> Yours Yours")
	if got, want := startsIn(t, b, "Mine"), 200/(math.Pow(2, 100)+1); !near(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// With all their interleavings, these firings would be far beyond the limit.
func TestIndependentFiringsAreNotInterleaved(t *testing.T) {
	b := &builder{}
	for i := range 40 {
		b.mark(1, fmt.Sprint("A", i))
		b.immediate(1, "A%d -> B%[1]d", i)
		b.immediate(1, "B%d -> Heads Done", i)
		b.immediate(3, "B%d -> Done", i)
	}
	b.immediate(1, "Done -> Counted")
	if got := startsIn(t, b, "Heads"); !near(got, 10) {
		t.Errorf("got %v, want 10", got)
	}
}

func TestLongRunOfImmediatesEnds(t *testing.T) {
	b := &builder{}
	b.mark(100_000, "A")
	b.immediate(1, "A -> B")
	if got := startsIn(t, b, "B"); got != 100_000 {
		t.Errorf("got %v tokens", got)
	}
}

func TestTrapNamesOnlyItsOwnTransitions(t *testing.T) {
	b := &builder{}
	b.mark(1, "A")
	b.timed(1, "A -> B")
	b.immediate(1, "B -> A")
	b.immediate(1, "B -> C")
	b.immediate(1, "C -> D")
	b.immediate(1, "D -> E")
	b.immediate(1, "E -> C")
	if trap := failure[*reach.TrapError](t, b, reach.Options{}); !slices.Equal(trap.Names, []string{"t3", "t4", "t5"}) {
		t.Error(trap)
	}
}

func TestLimitNamesThePlaceThatGrows(t *testing.T) {
	for _, vanishing := range []bool{false, true} {
		b := &builder{}
		b.mark(1, "Start")
		b.timed(1, "Start -> Source Bounded").Outputs[1].Multiplicity = srn.Number(1e8)
		b.timed(1, "Source -> Source Queue").Immediate = vanishing
		limit := failure[*reach.LimitError](t, b, reach.Options{MaxStates: 1000})
		if limit.Vanishing != vanishing || len(limit.Growing) != 1 || limit.Growing[0].Name != "Queue" {
			t.Error(limit)
		}
	}
}

func TestEndlessChoicesReachTheLimit(t *testing.T) {
	b := &builder{}
	b.mark(1, "Source")
	b.immediate(1, "Source -> Source Queue")
	b.immediate(1, "Source -> Done")
	if limit := failure[*reach.LimitError](t, b, reach.Options{}); !limit.Vanishing || limit.Growing[0].Name != "Queue" {
		t.Error(limit)
	}
}

func TestLoopLeftTooRarelyIsRefused(t *testing.T) {
	b := &builder{}
	b.mark(1, "A")
	b.immediate(1e200, "A -> A")
	b.immediate(1e-200, "A -> B")
	b.immediate(2e-200, "A -> C")
	if list := failure[diag.List](t, b, reach.Options{}); list[0].Code != "input.bad-weight" {
		t.Error(list)
	}
}

func TestLimitIsExact(t *testing.T) {
	explore(t, kanban(1), reach.Options{MaxStates: 160})
	if limit := failure[*reach.LimitError](t, kanban(1), reach.Options{MaxStates: 159}); limit.States != 159 {
		t.Error(limit)
	}
}

func TestTruncatedSpaceIsTheStartOfTheWholeOne(t *testing.T) {
	whole := explore(t, fms(4), reach.Options{Truncate: true})
	if !whole.Complete || whole.Expanded != whole.Len() {
		t.Fatalf("complete %v, %d of %d expanded", whole.Complete, whole.Expanded, whole.Len())
	}
	for _, limit := range []int{1, 2, 100, 20_000} {
		part := explore(t, fms(4), reach.Options{MaxStates: limit, Truncate: true})
		if part.Complete || part.Len() > limit || part.Expanded >= part.Len() || part.Chain.Len() != part.Len() {
			t.Fatalf("limit %d: complete %v, %d states, %d expanded", limit, part.Complete, part.Len(), part.Expanded)
		}
		for i := range part.Len() {
			row := maps.Collect(whole.Chain.Row(int32(i)))
			if i >= part.Expanded {
				row = nil
			}
			if !slices.Equal(part.Marking(i, nil), whole.Marking(i, nil)) || !maps.Equal(maps.Collect(part.Chain.Row(int32(i))), row) {
				t.Fatalf("limit %d: state %d differs", limit, i)
			}
		}
	}
}

func TestMemoryLimitStopsAnUnboundedNet(t *testing.T) {
	b := &builder{}
	b.timed(1, "-> Queue")
	limit := failure[*reach.LimitError](t, b, reach.Options{MaxMemory: 1 << 20, Truncate: true})
	if !limit.Memory || limit.States < 10_000 || limit.States > 1<<20/16 || limit.Growing[0].Name != "Queue" {
		t.Error(limit)
	}
	if graph := walk(t, b, reach.WalkOptions{MaxMemory: 1 << 20}); graph.Complete || graph.Len() > 1<<20/16 {
		t.Errorf("complete %v with %d markings", graph.Complete, graph.Len())
	}
}

func TestRateThatUnderflowsIsRefused(t *testing.T) {
	b := &builder{}
	b.mark(1, "A")
	b.timed(1e-200, "A -> B")
	b.immediate(1, "B -> A")
	b.immediate(1e-200, "B -> C")
	if list := failure[diag.List](t, b, reach.Options{}); list[0].Code != "input.bad-rate" {
		t.Error(list)
	}
}

func TestFaultsAreLocated(t *testing.T) {
	tokens := srn.Tokens(0)
	nan := srn.Apply(srn.OpSqrt, srn.Apply(srn.OpNeg, tokens))
	for _, c := range []struct {
		code  string
		spoil func(*srn.Transition)
	}{
		{"input.bad-rate", func(t *srn.Transition) { t.Rate = srn.Apply(srn.OpNeg, tokens) }},
		{"input.bad-weight", func(t *srn.Transition) { t.Rate, t.Immediate = nan, true }},
		{"input.bad-guard", func(t *srn.Transition) { t.Guard = nan }},
		{"input.bad-multiplicity", func(t *srn.Transition) { t.Inputs[0].Multiplicity = srn.Apply(srn.OpNeg, tokens) }},
		{"input.bad-multiplicity", func(t *srn.Transition) { t.Outputs[0].Multiplicity = srn.Apply(srn.OpSqrt, tokens) }},
		{"input.token-overflow", func(t *srn.Transition) { t.Outputs[0].Multiplicity = srn.Number(2e9) }},
	} {
		b := &builder{}
		b.mark(2, "A")
		transition := b.timed(1, "A -> B")
		transition.Origin.Pos = diag.Position{File: "net", Line: 7}
		c.spoil(transition)
		if list := failure[diag.List](t, b, reach.Options{}); list[0].Code != c.code || list[0].Line != 7 {
			t.Errorf("got %v, want %s", list, c.code)
		}
	}
}

func TestAbsorbAndRewards(t *testing.T) {
	b := &builder{}
	b.mark(3, "Up")
	b.timed(0, "Up -> Down").Rate = b.tokens("Up")
	deadlock := &srn.Expr{Op: srn.OpDeadlock}
	for _, c := range []struct {
		absorb, reward *srn.Expr
		want           []float64
	}{
		{nil, deadlock, []float64{0, 0, 0, 1}},
		{deadlock, rateOf(0), []float64{3, 2, 1, 0}},
		{srn.Apply(srn.OpLt, rateOf(0), srn.Number(3)), rateOf(0), []float64{3, 2}},
	} {
		got, err := explore(t, b, reach.Options{Absorb: c.absorb}).Reward(c.reward)
		if err != nil || !slices.Equal(got, c.want) {
			t.Errorf("got %v, %v, want %v", got, err, c.want)
		}
	}
	for _, bad := range []*srn.Expr{srn.Apply(srn.OpDiv, srn.Number(1), b.tokens("Up")), srn.Tokens(9), rateOf(9), nil} {
		if got, err := explore(t, b, reach.Options{}).Reward(bad); err == nil {
			t.Errorf("got %v, want an error", got)
		}
	}
}

// Two firings, and the reward, depend on a place with more contents than are remembered at once.
func TestManyContextsAreEachWorkedOut(t *testing.T) {
	const tokens = 70_000
	b := &builder{}
	b.mark(tokens, "Up")
	b.timed(1, "Up -> Down")
	b.flush("Down", "Up")
	b.timed(2, "Up -> Up Tried")
	b.immediate(1, "Tried Up -> Down")
	space := explore(t, b, reach.Options{})
	down, err := space.Reward(b.tokens("Down"))
	if err != nil || space.Len() != tokens+1 {
		t.Fatalf("%d states, %v", space.Len(), err)
	}
	for i := int32(1); i < tokens; i++ {
		row := maps.Collect(space.Chain.Row(i))
		if down[i] != float64(i) || !maps.Equal(row, map[int32]float64{0: 1.0 / 60, i + 1: 3}) {
			t.Fatalf("state %d has %v down and the row %v", i, down[i], row)
		}
	}
}

func TestNetWithoutPlacesHasOneState(t *testing.T) {
	if space := explore(t, &builder{}, reach.Options{}); space.Len() != 1 {
		t.Errorf("got %d states", space.Len())
	}
}

func TestCancellingStopsAnUnboundedNet(t *testing.T) {
	b := &builder{}
	b.timed(1, "-> Queue")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := reach.Explore(ctx, &b.Net, reach.Options{Progress: func(int) { cancel() }}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestResultDoesNotDependOnTheCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := explore(t, fms(4), reach.Options{})
	runtime.GOMAXPROCS(5)
	many := explore(t, fms(4), reach.Options{})
	for i := range one.Len() {
		if !slices.Equal(one.Marking(i, nil), many.Marking(i, nil)) ||
			!maps.Equal(maps.Collect(one.Chain.Row(int32(i))), maps.Collect(many.Chain.Row(int32(i)))) {
			t.Fatalf("state %d differs", i)
		}
	}
}
