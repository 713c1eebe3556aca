package ctmc

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/cebam/cebam/srn/ctmc/internal/gth"
	"github.com/cebam/cebam/srn/ctmc/internal/linear"
	"pgregory.net/rapid"
)

// tinyBlocks forces iteration on a small chain: blocks hold a few states at most.
func tinyBlocks(random *rand.Rand) linear.Effort {
	return linear.Effort{PerState: gth.Budget{Entries: random.IntN(4), Operations: 100}, Sweeps: 300}
}

// stiffRing is a random chain whose states all communicate.
func stiffRing(t failer, random *rand.Rand, n int) *Chain {
	edges := randomEdges(random, n)
	for i := range n {
		edges = append(edges, edge{i, (i + 1) % n, stiffRate(random)})
	}
	return chainOf(t, n, edges...)
}

// Most of these chains have a state that decays too far for any one space.
func TestIterativeProjectionIsRightOrSaysSo(t *testing.T) {
	vouched, runs := 0, 0
	rapid.Check(t, func(rt *rapid.T) {
		random := randomSource(rt)
		const size = 5
		factors := []*Chain{stiffRing(rt, random, size), stiffRing(rt, random, size), stiffRing(rt, random, size)}
		c, horizon := product(rt, factors...), math.Pow(10, 6*random.Float64())
		times := []float64{horizon / 24, horizon}
		opts, _ := Options{Tolerance: math.Pow(10, -4-4*random.Float64())}.checked()
		e := newEvolution(c, indicators(c.Len()), opts)
		e.efforts = []linear.Effort{tinyBlocks(random)}
		found, err := e.project(t.Context(), times)
		if runs++; errors.Is(err, linear.ErrStalled) {
			return
		}
		if check(rt, err); found.Error > opts.Tolerance {
			return
		}
		if strings.Contains(found.Work, "sweeps") {
			vouched++
		}
		for j, at := range times {
			a, b, c := exactDistribution(factors[0], at), exactDistribution(factors[1], at), exactDistribution(factors[2], at)
			for i, r := range e.parts {
				want := a[r.reward%size] * b[r.reward/size%size] * c[r.reward/size/size]
				near(rt, fmt.Sprintf("%+v: state %d at %g", found.Report, r.reward, at), found.values[j][i], want, found.Error)
			}
		}
	})
	if vouched < runs/10 {
		t.Errorf("only %d of %d chains were solved", vouched, runs)
	}
}

func TestExcursionsAreRightOrSaySo(t *testing.T) {
	vouched, runs := 0, 0
	rapid.Check(t, func(rt *rapid.T) {
		random := randomSource(rt)
		n := 4 + random.IntN(60)
		c := stiffRing(rt, random, n)
		opts, _ := Options{}.checked()
		for _, p := range []*partition{newPartition(c, nil), newPartition(c, only(n, n-1))} {
			direct, iterative, k := newLongRun(p, opts), newLongRun(p, opts), p.classes[0]
			if k.size() == 1 {
				continue
			}
			direct.x[k.hi-1], iterative.x[k.hi-1] = 0.5, 0.5
			check(rt, direct.eliminate(t.Context(), k, p.closed(k), fullBudget))
			err := iterative.solveByExcursions(t.Context(), k, p.closed(k), tinyBlocks(random))
			if runs++; isMissed(err) {
				continue
			}
			check(rt, err)
			vouched++
			for i, want := range k.of(direct.x) {
				near(rt, "time in state", iterative.x[i], want, iterative.estimate+direct.report().Error)
			}
		}
	})
	if vouched < runs/2 {
		t.Errorf("only %d of %d classes were solved", vouched, runs)
	}
}

// Queues beside failing nodes fill in too much to be factored whole. The chance
// that all nodes are down does not depend on the queues, and has a closed form.
func TestQueuesBesideFailingNodes(t *testing.T) {
	const failure, repair, nodes = 1e-7, 1e-3, 3
	var factors []*Chain
	for range nodes {
		factors = append(factors, ring(t, failure, repair))
	}
	for i := range 5 {
		factors = append(factors, birthDeath(t, 3, 0.1, float64(1+i)))
	}
	c := product(t, factors...)
	allDown := make([]float64, c.Len())
	for state := 1<<nodes - 1; state < c.Len(); state += 1 << nodes {
		allDown[state] = 1
	}
	want := func(at float64) float64 {
		return math.Pow(-failure/(failure+repair)*math.Expm1(-(failure+repair)*at), nodes)
	}
	curves, err := Transient(t.Context(), c, hourly(), [][]float64{allDown}, Options{})
	check(t, err)
	for j, at := range hourly() {
		near(t, fmt.Sprint("value at ", at), curves.Values[0][j], want(at), curves.Report.Error)
	}
	limits, err := Steady(t.Context(), c, [][]float64{allDown}, Options{})
	check(t, err)
	near(t, "limit", limits.Values[0], want(math.Inf(1)), limits.Report.Error)
	for _, report := range []Report{curves.Report, limits.Report} {
		if !strings.Contains(report.Work, "block sweeps") {
			t.Errorf("%+v did not iterate", report)
		}
	}
}
