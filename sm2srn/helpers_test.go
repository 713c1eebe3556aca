package sm2srn_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/weave"
)

func derive(t *testing.T, model *uml.Model, opts sm2srn.Options) *sm2srn.Derivation {
	t.Helper()
	woven, found := weave.Weave(model)
	d, more := sm2srn.Derive(woven, opts)
	if found = append(found, more...); found.HasErrors() {
		t.Fatal(found)
	}
	if invalid := d.Net.Validate(); len(invalid) > 0 {
		t.Fatal(invalid)
	}
	return d
}

func analyze(t *testing.T, model *uml.Model, opts sm2srn.Options, times ...float64) *measure.Result {
	t.Helper()
	result, _, err := measure.Analyze(t.Context(), derive(t, model, opts), measure.Options{Times: times})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func near[N ~float64](t *testing.T, what string, got N, want float64) {
	t.Helper()
	if !(math.Abs(float64(got)-want) <= 1e-7*math.Abs(want)) {
		t.Errorf("%s = %.12g, want %.12g", what, got, want)
	}
}

// stage is an exponential delay that may race with a fault, both given by their means.
type stage struct{ mean, toFault float64 }

// cycleMTTF is the mean time to the first fault when the stages repeat: by renewal, the mean length of one round
// over the probability that a round fails.
func cycleMTTF(stages ...stage) float64 {
	alive, length := 1.0, 0.0
	for _, s := range stages {
		rate := 1 / s.mean
		if s.toFault > 0 {
			rate += 1 / s.toFault
		}
		length += alive / rate
		alive *= 1 / s.mean / rate
	}
	return length / (1 - alive)
}

// chainAt is the probability at a time of the chosen states of a chain written out for the test, by gonum's matrix
// exponential. moves gives a state's successors with their mean delays.
func chainAt[S comparable](start S, moves func(s S, move func(to S, mean float64)), chosen func(S) bool, time float64) float64 {
	type edge struct {
		from, to int
		rate     float64
	}
	states, index := []S{start}, map[S]int{start: 0}
	var edges []edge
	for i := 0; i < len(states); i++ {
		moves(states[i], func(to S, mean float64) {
			if _, seen := index[to]; !seen {
				index[to] = len(states)
				states = append(states, to)
			}
			edges = append(edges, edge{i, index[to], 1 / mean})
		})
	}
	q := mat.NewDense(len(states), len(states), nil)
	for _, e := range edges {
		q.Set(e.from, e.to, q.At(e.from, e.to)+e.rate*time)
		q.Set(e.from, e.from, q.At(e.from, e.from)-e.rate*time)
	}
	var p mat.Dense
	p.Exp(q)
	sum := 0.0
	for i, s := range states {
		if chosen(s) {
			sum += p.At(0, i)
		}
	}
	return sum
}
