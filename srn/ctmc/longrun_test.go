package ctmc

import (
	"errors"
	"fmt"
	"math"
	"testing"
)

func TestClosedClassesAreWeighted(t *testing.T) {
	// From the loop 0-1, a quarter ends in the pair 2-3 and the rest in 4.
	c := chainOf(t, 6, edge{0, 1, 5}, edge{1, 0, 1e4}, edge{1, 2, 1e-9}, edge{1, 4, 3e-9}, edge{2, 3, 1}, edge{3, 2, 4})
	limits, err := Steady(t.Context(), c, indicators(6), Options{})
	check(t, err)
	for state, want := range []float64{0, 0, 0.2, 0.05, 0.75, 0} {
		near(t, fmt.Sprint("state ", state), limits.Values[state], want, 1e-14)
	}
	for state, want := range []Passage{
		0: {Mean: 0, Probability: 1},
		1: {Mean: 0.2, Probability: 1},
		3: {Mean: math.Inf(1), Probability: 0.25},
		5: {Mean: math.Inf(1), Probability: 0},
	} {
		if want == (Passage{}) {
			continue
		}
		got, err := MeanTime(t.Context(), c, only(6, state), Options{})
		check(t, err)
		near(t, fmt.Sprint("mean to ", state), got.Mean, want.Mean, 1e-14)
		near(t, fmt.Sprint("probability of ", state), got.Probability, want.Probability, 1e-14)
	}
}

func TestMeanTimeOfDuplex(t *testing.T) {
	const fail, repair = 3e-9, 1e4
	c := chainOf(t, 3, edge{0, 1, 2 * fail}, edge{1, 0, repair}, edge{1, 2, fail}, edge{2, 0, 1})
	passage, err := MeanTime(t.Context(), c, only(3, 2), Options{})
	check(t, err)
	near(t, "mean", passage.Mean, (3*fail+repair)/(2*fail*fail), 1e-14)
}

func TestProbabilitiesThatSpanMoreThanAFloat(t *testing.T) {
	const n = 5000
	rewards := [][]float64{indicator(n, 0), indicator(n, n-1)}
	for likely, c := range []*Chain{birthDeath(t, n, 1, 10), birthDeath(t, n, 10, 1)} {
		limits, err := Steady(t.Context(), c, rewards, Options{})
		check(t, err)
		near(t, "likely end", limits.Values[likely], 0.9, 1e-12)
		near(t, "other end", limits.Values[1-likely], 0, 1e-12)
	}
	if passage, err := MeanTime(t.Context(), birthDeath(t, n, 1, 10), only(n, n-1), Options{}); err == nil {
		t.Errorf("a mean of 1e5000 came out as %+v", passage)
	}
}

func TestIterationWhereEliminationFillsIn(t *testing.T) {
	const units = 13
	var factors []*Chain
	allUp, allDown := 1.0, 1.0
	for i := range units {
		fail := 0.01 * float64(i+1)
		factors = append(factors, ring(t, fail, 1))
		allUp, allDown = allUp/(1+fail), allDown*fail/(1+fail)
	}
	c := product(t, factors...)
	limits, err := Steady(t.Context(), c, [][]float64{indicator(c.Len(), 0), indicator(c.Len(), c.Len()-1)}, Options{})
	check(t, err)
	near(t, "all up", limits.Values[0], allUp, limits.Report.Error)
	near(t, "all down", limits.Values[1], allDown, limits.Report.Error)
	if limits.Report.Method != gaussSeidel {
		t.Errorf("solved by %s", limits.Report.Method)
	}
}

func TestIterationIsNotFooledBySmallChanges(t *testing.T) {
	opts, _ := Options{}.checked()
	run := newLongRun(newPartition(product(t, ring(t, 1e-13, 3e-13), ring(t, 1e4, 1e4, 1e4)), nil), opts)
	if _, is := errors.AsType[*ToleranceError](run.iterate(t.Context(), run.classes[0], true)); !is {
		t.Errorf("claimed %v within %g", run.x, run.estimate)
	}
}

func TestTwoPeaksWithAValleyThatUnderflows(t *testing.T) {
	const n = 801
	var edges []edge
	for i := range n / 2 {
		edges = append(edges, edge{i, i + 1, 1}, edge{i + 1, i, 10}, edge{n - 1 - i, n - 2 - i, 1}, edge{n - 2 - i, n - 1 - i, 10})
	}
	limits, err := Steady(t.Context(), chainOf(t, n, edges...), [][]float64{indicator(n, 0)}, Options{})
	if _, refused := errors.AsType[*ToleranceError](err); !refused {
		check(t, err)
		near(t, "one peak", limits.Values[0], 0.45, 1e-8)
	}
}
