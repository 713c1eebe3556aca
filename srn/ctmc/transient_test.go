package ctmc

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"
)

func TestRepairableUnitOverTime(t *testing.T) {
	times := []float64{24 * hour, 0, 1e-9, 1e-3, 1e12, 1, 1e-3}
	for _, rates := range [][2]float64{{1, 2}, {3e-9, 1e4}, {1e-3, 0}} {
		fail, repair := rates[0], rates[1]
		curves, err := Transient(t.Context(), birthDeath(t, 2, fail, repair), times, [][]float64{{0, 1}, {0, -2}}, Options{})
		check(t, err)
		for j, at := range times {
			want := -fail / (fail + repair) * math.Expm1(-(fail+repair)*at)
			near(t, fmt.Sprint(rates, " down at ", at), curves.Values[0][j], want, 1e-11)
			near(t, "negative reward", curves.Values[1][j], -2*want, 1e-11)
		}
	}
}

// busy is a stiff background of 60 states.
func busy(t failer) *Chain {
	return product(t, ring(t, 100, 30, 1, 0.1), birthDeath(t, 5, 2, 50), ring(t, 1e-6, 1e-2, 1e-3))
}

// inState rewards the states of a product whose first factor is in one state.
func inState(c *Chain, factorStates, state int) []float64 {
	return slices.Repeat(indicator(factorStates, state), c.Len()/factorStates)
}

func TestTinyRewardsBesideFastRates(t *testing.T) {
	duplex := chainOf(t, 3, edge{0, 1, 6e-9}, edge{1, 0, 1e4}, edge{1, 2, 3e-9})
	c, times := product(t, duplex, busy(t)), append(hourly(), 1e-3, 1, 1e9)
	curves, err := Transient(t.Context(), c, times, [][]float64{inState(c, 3, 1), inState(c, 3, 2)}, Options{})
	check(t, err)
	for j, at := range times {
		want := exactDistribution(duplex, at)
		near(t, fmt.Sprint("degraded at ", at), curves.Values[0][j], want[1], 1e-9)
		near(t, fmt.Sprint("failed at ", at), curves.Values[1][j], want[2], 1e-9)
	}
}

func TestRewardThatDecays(t *testing.T) {
	for _, rate := range []float64{1e-4, 1e-3, 5e-3, 1} {
		c := product(t, birthDeath(t, 2, rate, 0), busy(t), birthDeath(t, 3, 1e-5, 0))
		curves, err := Transient(t.Context(), c, hourly(), [][]float64{inState(c, 2, 0)}, Options{})
		check(t, err)
		for j, at := range hourly() {
			near(t, fmt.Sprint("survival at ", at), curves.Values[0][j], math.Exp(-rate*at), 1e-8)
		}
	}
}

func TestRewardManyRareStepsAway(t *testing.T) {
	const rate, depth = 1e-5, 20
	c := product(t, birthDeath(t, depth+2, rate, 0), busy(t))
	curves, err := Transient(t.Context(), c, hourly(), [][]float64{inState(c, depth+2, depth)}, Options{})
	check(t, err)
	for j, at := range hourly() {
		want := math.Exp(-rate*at) * math.Pow(rate*at, depth) / math.Gamma(depth+1)
		near(t, fmt.Sprint("probability at ", at), curves.Values[0][j], want, 1e-8)
	}
}

func TestLastingOscillation(t *testing.T) {
	const phases = 100
	for _, turns := range []float64{2, 20, 100} {
		c := product(t, ring(t, slices.Repeat([]float64{phases}, phases)...), ring(t, 1e6, 1e6))
		curves, err := Transient(t.Context(), c, []float64{turns}, [][]float64{inState(c, phases, 0)}, Options{})
		check(t, err)
		var want float64
		for k := range phases {
			sin, cos := math.Sincos(2 * math.Pi * float64(k) / phases)
			want += math.Exp(phases*turns*(cos-1)) * math.Cos(phases*turns*sin) / phases
		}
		near(t, fmt.Sprint("phase 0 after ", turns), curves.Values[0][0], want, 1e-8)
	}
}

func TestUnreachableRewardIsExactlyZero(t *testing.T) {
	c := product(t, birthDeath(t, 2, 0, 1), busy(t))
	rewards := [][]float64{inState(c, 2, 1), inState(c, 2, 0)}
	curves, err := Transient(t.Context(), c, []float64{hour}, rewards, Options{})
	check(t, err)
	near(t, "unreachable", curves.Values[0][0], 0, 0)
	near(t, "certain", curves.Values[1][0], 1, 1e-9)
}

func TestPoissonWeights(t *testing.T) {
	for _, mean := range []float64{1e-300, 1e-3, 1, 745, 1e6} {
		k := int(mean)
		logFactorial, _ := math.Lgamma(float64(k + 1))
		weight, _ := newPoisson(mean).at(k)
		near(t, fmt.Sprint("mode of ", mean), weight, math.Exp(float64(k)*math.Log(mean)-mean-logFactorial), 1e-8)
	}
}

func TestSolversRefuse(t *testing.T) {
	c := busy(t)
	solvers := map[string]func(context.Context, int, Options) error{
		"Transient": func(ctx context.Context, n int, opts Options) error {
			_, err := Transient(ctx, c, hourly(), [][]float64{indicator(n, 1)}, opts)
			return err
		},
		"Steady": func(ctx context.Context, n int, opts Options) error {
			_, err := Steady(ctx, c, [][]float64{indicator(n, 1)}, opts)
			return err
		},
		"MeanTime": func(ctx context.Context, n int, opts Options) error {
			_, err := MeanTime(ctx, c, only(n, 59), opts)
			return err
		},
	}
	for name, solve := range solvers {
		if _, is := errors.AsType[*ToleranceError](solve(t.Context(), c.Len(), Options{Tolerance: 1e-17})); !is {
			t.Errorf("%s met an impossible tolerance", name)
		}
		if solve(t.Context(), c.Len(), Options{Tolerance: math.NaN()}) == nil || solve(t.Context(), c.Len()+1, Options{}) == nil {
			t.Errorf("%s took bad arguments", name)
		}
		ctx, cancel := context.WithCancel(t.Context())
		if err := solve(ctx, c.Len(), Options{Progress: func(string, float64) { cancel() }}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s, cancelled while running, returned %v", name, err)
		}
		cancel()
	}
	for _, at := range []float64{-1, math.NaN(), math.Inf(1)} {
		if _, err := Transient(t.Context(), c, []float64{at}, nil, Options{}); err == nil {
			t.Errorf("the time %g was taken", at)
		}
	}
}

func TestExtremeTimes(t *testing.T) {
	unit := ring(t, 1e-6, 3e-6)
	for _, c := range []*Chain{unit, product(t, unit, busy(t))} {
		curves, err := Transient(t.Context(), c, []float64{1e-200, 1e30, 1e200}, [][]float64{inState(c, 2, 1)}, Options{})
		check(t, err)
		for j, want := range []float64{1e-206, 0.25, 0.25} {
			near(t, fmt.Sprint(c.Len(), " states, time ", j), curves.Values[0][j], want, 1e-9)
		}
	}
}
