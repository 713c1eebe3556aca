package reach_test

import (
	"slices"
	"testing"

	"github.com/cebam/cebam/srn/reach"
)

func walk(tb testing.TB, b *builder, opts reach.WalkOptions) *reach.Graph {
	tb.Helper()
	graph, err := reach.Walk(tb.Context(), &b.Net, opts)
	if err != nil {
		tb.Fatal(err)
	}
	return graph
}

func TestWalkKeepsVanishingMarkings(t *testing.T) {
	graph := walk(t, fms(3), reach.WalkOptions{})
	counts := map[bool]int{}
	for i := range graph.Len() {
		counts[graph.Vanishing(i)]++
	}
	if counts[false] != 6520 || counts[true] != 15190 || !graph.Complete || graph.Expanded != graph.Len() {
		t.Errorf("%v by vanishing, complete %v, %d expanded", counts, graph.Complete, graph.Expanded)
	}
}

func TestWalkAtItsLimitIsTheStartOfTheWholeGraph(t *testing.T) {
	whole := walk(t, fms(3), reach.WalkOptions{})
	for _, limit := range []int{1, 2, 100, 9000} {
		part := walk(t, fms(3), reach.WalkOptions{MaxStates: limit})
		if part.Complete || part.Len() > limit || part.Expanded >= part.Len() {
			t.Fatalf("limit %d: complete %v, %d markings, %d expanded", limit, part.Complete, part.Len(), part.Expanded)
		}
		for i := range part.Len() {
			firings := whole.Firings(i)
			if i >= part.Expanded {
				firings = nil
			}
			if !slices.Equal(part.Marking(i, nil), whole.Marking(i, nil)) || !slices.Equal(part.Firings(i), firings) ||
				!slices.Equal(part.Path(i), whole.Path(i)) || part.Vanishing(i) != whole.Vanishing(i) {
				t.Fatalf("limit %d: marking %d differs", limit, i)
			}
		}
	}
	if !walk(t, fms(3), reach.WalkOptions{MaxStates: whole.Len()}).Complete {
		t.Error("a limit that is just enough left the graph incomplete")
	}
}

func TestDisabledTransitionPreemptsNothing(t *testing.T) {
	b := &builder{}
	b.mark(1, "A")
	b.immediate(1, "A -> B")
	b.timed(1, "A -> C")
	graph := walk(t, b, reach.WalkOptions{Disabled: []bool{true, false}})
	if graph.Len() != 2 || graph.Vanishing(0) || !slices.Equal(graph.Path(1), []int{1}) {
		t.Errorf("%d markings, firings %v", graph.Len(), graph.Firings(0))
	}
	if b.Transitions[0].Guard != nil {
		t.Error("the caller's net was changed")
	}
}
