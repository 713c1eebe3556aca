package ctmc

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

func TestLargeChainThatHasReachedItsLimit(t *testing.T) {
	const n, fail = 13, 0.05
	c := product(t, units(t, n, fail)...)
	want := 1.0
	for i := range n {
		want *= fail * float64(i+1) / (1 + fail*float64(i+1))
	}
	curves, err := Transient(t.Context(), c, []float64{1e15}, [][]float64{indicator(c.Len(), c.Len()-1)}, Options{})
	check(t, err)
	near(t, "all units down", curves.Values[0][0], want, curves.Report.Error)
	if !strings.Contains(curves.Report.Method, "limit") {
		t.Errorf("solved by %+v", curves.Report)
	}
}

func TestIntegralPastTheLimit(t *testing.T) {
	const fail = 0.05
	c := product(t, units(t, 13, fail)...)
	firstDown := make([]float64, c.Len())
	for state := 1; state < c.Len(); state += 2 {
		firstDown[state] = 1
	}
	times := []float64{1e7, 2}
	curves, err := Cumulative(t.Context(), c, times, [][]float64{firstDown}, Options{})
	check(t, err)
	for j, at := range times {
		want := fail / (1 + fail) * (at + math.Expm1(-(1+fail)*at)/(1+fail))
		near(t, fmt.Sprint("downtime by ", at), curves.Values[0][j], want, curves.Report.Error)
	}
	if !strings.Contains(curves.Report.Method, settling) {
		t.Errorf("solved by %+v", curves.Report)
	}
}

func TestStiffChainAtAVeryLateTime(t *testing.T) {
	const failure, repair = 1e-4, 1e-2
	factors := []*Chain{ring(t, failure, repair), ring(t, failure, repair)}
	for i := range 6 {
		factors = append(factors, birthDeath(t, 3, 0.1, float64(1+i)))
	}
	c := product(t, factors...)
	bothDown := make([]float64, c.Len())
	for state := 3; state < c.Len(); state += 4 {
		bothDown[state] = 1
	}
	opts, _ := Options{}.checked()
	// An error of 1e-4 at a time of 1e12 leads to a look at 1e6.
	for _, missed := range []float64{1e-4, math.Inf(1)} {
		found, err := newEvolution(c, [][]float64{bothDown}, opts).settledSooner(t.Context(), []float64{1e12}, missed)
		if check(t, err); found.Error > opts.Tolerance {
			t.Fatalf("not solved after an error of %g: %+v", missed, found.Report)
		}
		const down = failure / (failure + repair)
		near(t, "both down", found.values[0][0], down*down, found.Error)
	}

	slow := product(t, ring(t, 10, 10), ring(t, 1e-7, 1e-7))
	found, err := newEvolution(slow, [][]float64{{0, 0, 1, 1}}, opts).settledSooner(t.Context(), []float64{1e12}, 1e-4)
	if check(t, err); found.Error <= opts.Tolerance {
		t.Errorf("a chain that is far from its limit got %+v", found.Report)
	}
}

func TestLimitIsNotTakenEarly(t *testing.T) {
	const slow = 1e-3
	c := product(t, ring(t, 1, 1), ring(t, slow, slow))
	opts, _ := Options{}.checked()
	for at, reached := range map[float64]bool{5e3: false, 1e5: true} {
		found, err := newEvolution(c, [][]float64{{0, 0, 1, 1}}, opts).settled(t.Context(), []float64{at})
		check(t, err)
		if got := found.Error <= opts.Tolerance; got != reached {
			t.Fatalf("at %g: %+v", at, found.Report)
		}
		if reached {
			near(t, fmt.Sprint("value at ", at), found.values[0][0], -math.Expm1(-2*slow*at)/2, found.Error)
		}
	}
}
