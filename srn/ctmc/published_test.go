package ctmc

import (
	"fmt"
	"testing"
)

// The expected values are SPNP's own output for these models.

func TestMolloysNet(t *testing.T) {
	// The markings are P0, P1+P2, P3+P2, P1+P4 and P3+P4.
	c := chainOf(t, 5, edge{0, 1, 1}, edge{1, 2, 3}, edge{1, 3, 7}, edge{2, 1, 9}, edge{2, 4, 7},
		edge{3, 4, 3}, edge{4, 3, 9}, edge{4, 0, 5})
	tokens := [][]float64{{1, 0, 0, 0, 0}, {0, 1, 0, 1, 0}, {0, 1, 1, 0, 0}, {0, 0, 1, 0, 1}, {0, 0, 0, 1, 1}}
	limits, err := Steady(t.Context(), c, tokens, Options{})
	check(t, err)
	for place, want := range []float64{0.4497294860234, 0.4501803426510, 0.06424706943192, 0.1000901713255, 0.4860234445446} {
		near(t, fmt.Sprint("tokens in P", place), limits.Values[place], want, 1e-11)
	}
}

func TestQueueWithFiveServers(t *testing.T) {
	var edges []edge
	for n := range 7 {
		edges = append(edges, edge{n, n + 1, 0.0067}, edge{n + 1, n, 0.0056 * float64(min(n+1, 5))})
	}
	c, rewards := chainOf(t, 8, edges...), [][]float64{{0, 1, 2, 3, 4, 5, 6, 7}, indicator(8, 0), indicator(8, 3)}
	limits, err := Steady(t.Context(), c, rewards, Options{})
	check(t, err)
	curves, err := Transient(t.Context(), c, []float64{5, 9}, rewards, Options{})
	check(t, err)
	for i, want := range [][3]float64{
		{1.19818970841, 0.0330353468628, 0.0588056501632},
		{0.302165114185, 0.967504360741, 0.942890001869},
		{0.0862488670714, 5.81350826479e-6, 3.19570695685e-5},
	} {
		near(t, "steady", limits.Values[i], want[0], 1e-10)
		near(t, "at 5", curves.Values[i][0], want[1], 1e-8)
		near(t, "at 9", curves.Values[i][1], want[2], 1e-8)
	}
}
