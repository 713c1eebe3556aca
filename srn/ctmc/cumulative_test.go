package ctmc

import (
	"fmt"
	"math"
	"testing"
)

// One of several independent machines is down for a time that has a closed form.
func TestCumulativeDowntime(t *testing.T) {
	const failure, repair = 2e-9, 1e-3
	for _, beside := range []struct {
		states int
		rate   float64
	}{{2, 1e-4}, {2, 100}, {200, 100}} {
		c := product(t, ring(t, failure, repair), birthDeath(t, beside.states, beside.rate/2, beside.rate))
		rewards := table(3, c.Len())
		for state := range c.Len() {
			rewards[0][state], rewards[1][state] = float64(state%2), float64(state%2)*5-3
		}
		times := append(hourly(), 0, 8760*hour)
		curves, err := Cumulative(t.Context(), c, times, rewards, Options{})
		check(t, err)
		for j, at := range times {
			const sum = failure + repair
			down := failure / sum * (at + math.Expm1(-sum*at)/sum)
			what := fmt.Sprintf("%+v: integral to %g", curves.Report, at)
			near(t, what, curves.Values[0][j], down, 1e-8)
			near(t, what, curves.Values[1][j], 5*down-3*at, 1e-8)
			near(t, what, curves.Values[2][j], 0, 0)
		}
	}
}
