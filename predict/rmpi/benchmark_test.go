package rmpi

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// BenchmarkStructures is the author's benchmark: one structure over dense random failure models, with 28 stopping and
// 7 propagating types. It includes the backward pass.
func BenchmarkStructures(b *testing.B) {
	const n = 25
	types := failureTypes{propagating: make([]string, 7), stopping: make([]string, 28)}
	random := rand.New(rand.NewPCG(1, 0))
	var activities []*activity
	var parts []*node
	for range n {
		a := &activity{rows: grid(types.states(), types.outcomes())}
		for _, row := range a.rows {
			for i := range row {
				row[i] = random.Float64()
			}
			floats.Scale(1/sum(row), row)
		}
		activities, parts = append(activities, a), append(parts, &node{kind: activityNode, activity: a})
	}
	var signals []int
	for i := range types.stopping {
		signals = append(signals, types.states()+i)
	}
	handled := slices.Repeat([][]int{signals}, n)
	v := &voter{maxIncomplete: n / 2, majority: n/2 + 1, output: 1, signal: signals[0], agreement: slices.Repeat([]float64{.5}, n+1), late: grid(n, types.states())}
	for _, c := range []struct {
		name string
		root *node
	}{
		{"sequence", &node{kind: sequenceNode, parts: parts}},
		{"branch", &node{kind: branchNode, parts: parts}},
		{"parallel", &node{kind: parallelNode, parts: parts}},
		{"loop", &node{kind: loopNode, parts: parts[:1]}},
		{"parallelLoop", &node{kind: parallelLoopNode, parts: parts[:1]}},
		{"retry", &node{kind: retryNode, parts: parts[:1], retries: n, handled: handled}},
		{"try", &node{kind: tryNode, parts: parts, handled: handled}},
		{"vote", &node{kind: voteNode, parts: parts, voter: v}},
	} {
		m := &Model{types: types, activities: activities, usage: []*usage{{
			weight: 1, root: c.root, shares: map[*node][]float64{c.root: slices.Repeat([]float64{1.0 / n}, n)},
			loops: map[string]distribution{"": {[]int{1 << n}, []float64{1}}},
		}}}
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				if _, err := m.Predict(b.Context(), Options{Sensitivities: true}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
