package ctmc

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"
)

func randomSource(t *rapid.T) *rand.Rand {
	return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
}

// stiffRate lies between once in thirty years and ten times a millisecond.
func stiffRate(random *rand.Rand) float64 { return math.Pow(10, -9+13*random.Float64()) }

func randomEdges(random *rand.Rand, states int) []edge {
	edges := []edge{{0, 1, stiffRate(random)}}
	for range states + random.IntN(2*states) {
		edges = append(edges, edge{random.IntN(states), random.IntN(states), stiffRate(random)})
	}
	return edges
}

func TestEveryTransientMethodIsRightOrSaysSo(t *testing.T) {
	vouched, runs := map[string]int{}, 0
	rapid.Check(t, func(rt *rapid.T) {
		random := randomSource(rt)
		n := 2 + random.IntN(7)
		c, horizon := chainOf(rt, n, randomEdges(random, n)...), math.Pow(10, -3+10*random.Float64())
		times := []float64{horizon / 24, horizon}
		want := [][]float64{exactDistribution(c, times[0]), exactDistribution(c, times[1])}
		opts, _ := Options{}.checked()
		e := newEvolution(c, indicators(n), opts)
		methods := []method{e.square, e.project, e.march}
		if e.suitsUniformisation(horizon) {
			methods = append(methods, e.uniformise)
		}
		runs++
		for _, solve := range methods {
			found, err := solve(t.Context(), times)
			check(rt, err)
			if found.Error > opts.Tolerance {
				continue
			}
			vouched[found.Method]++
			for j := range times {
				for i, r := range e.parts {
					what := fmt.Sprintf("%+v: state %d at %g", found.Report, r.reward, times[j])
					near(rt, what, found.values[j][i], want[j][r.reward], max(2*found.Error, 1e-10))
				}
			}
		}
	})
	if vouched[squaring] < runs || vouched[marching] < runs*9/10 || vouched[shiftInvert] < runs/4 {
		t.Errorf("of %d chains, the methods solved only %v", runs, vouched)
	}
}

// A product of independent chains has the product of their distributions.
func TestTransientOfRandomProducts(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		random := randomSource(rt)
		const size, states = 5, 5 * 5 * 5
		var factors []*Chain
		for range 3 {
			factors = append(factors, chainOf(rt, size, randomEdges(random, size)...))
		}
		rewards := table(size, states)
		for state := range size {
			rewards[state][state*(1+size+size*size)] = 1
		}
		rewards = append(rewards, indicator(states, 1))
		curves, err := Transient(t.Context(), product(rt, factors...), hourly(), rewards, Options{})
		check(rt, err)
		for _, j := range []int{0, 23} {
			at := hourly()[j]
			a, b, c := exactDistribution(factors[0], at), exactDistribution(factors[1], at), exactDistribution(factors[2], at)
			what := fmt.Sprintf("%+v: value at %g", curves.Report, at)
			for state := range size {
				near(rt, what, curves.Values[state][j], a[state]*b[state]*c[state], 1e-8)
			}
			near(rt, what, curves.Values[size][j], a[1]*b[0]*c[0], 1e-8)
		}
	})
}

func TestSteadyOfRandomChains(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		random := randomSource(rt)
		n := 2 + random.IntN(6)
		c := chainOf(rt, n, randomEdges(random, n)...)
		limits, err := Steady(t.Context(), c, indicators(n), Options{})
		check(rt, err)
		for state, want := range exactLimit(c) {
			near(rt, fmt.Sprint("state ", state), limits.Values[state], want, 1e-13)
		}
	})
}

func TestMeanTimeOfRandomChains(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		random := randomSource(rt)
		n := 2 + random.IntN(20)
		edges := randomEdges(random, n)
		for i := range n - 1 {
			edges = append(edges, edge{i, i + 1, stiffRate(random)})
		}
		c := chainOf(rt, n, edges...)
		passage, err := MeanTime(t.Context(), c, only(n, n-1), Options{})
		check(rt, err)
		near(rt, "mean", passage.Mean, exactMeanTime(c), passage.Report.Error)
		near(rt, "probability", passage.Probability, 1, 0)
	})
}

func TestGaussSeidelIsRightOrSaysSo(t *testing.T) {
	vouched, runs := 0, 0
	rapid.Check(t, func(rt *rapid.T) {
		random := randomSource(rt)
		n := 3 + random.IntN(30)
		edges := randomEdges(random, n)
		for i := range n - 1 {
			edges = append(edges, edge{i, (i + 1) % (n - 1), stiffRate(random)})
		}
		opts, _ := Options{}.checked()
		p := newPartition(chainOf(rt, n, edges...), only(n, n-1))
		direct, iterative, k := newLongRun(p, opts), newLongRun(p, opts), p.classes[0]
		check(rt, direct.eliminate(t.Context(), k, p.closed(k), fullBudget))
		runs++
		if iterative.iterate(t.Context(), k, p.closed(k)) == nil {
			vouched++
			for i, want := range k.of(direct.x) {
				near(rt, "time in state", iterative.x[i], want, opts.Tolerance)
			}
		}
	})
	if vouched < runs/4 {
		t.Errorf("only %d of %d chains were solved", vouched, runs)
	}
}
