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
	curves, err := Transient(t.Context(), c, []float64{1e7}, [][]float64{indicator(c.Len(), c.Len()-1)}, Options{})
	check(t, err)
	near(t, "all units down", curves.Values[0][0], want, curves.Report.Error)
	if curves.Report.Method != settling {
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
