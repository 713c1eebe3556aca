package ctmc

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"
)

// units returns n independent units that fail ever more often and are repaired at rate 1.
func units(t failer, n int, fail float64) (factors []*Chain) {
	for i := range n {
		factors = append(factors, ring(t, fail*float64(i+1), 1))
	}
	return factors
}

// iterated solves the first class by iteration alone.
func iterated(t *testing.T, c *Chain, stop []bool) (*longRun, error) {
	opts, _ := Options{}.checked()
	run := newLongRun(newPartition(c, stop), opts)
	return run, run.iterate(t.Context(), run.classes[0], run.closed(run.classes[0]))
}

func TestLargeChainOnAnyNumberOfCores(t *testing.T) {
	const n, fail = 14, 0.025
	c := product(t, units(t, n, fail)...)
	rewards := [][]float64{indicator(c.Len(), 0), indicator(c.Len(), c.Len()-1)}
	times := []float64{0, 1e-9, 2, 1e9}
	solve := func(cores int) (*Curves, *Limits) {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		curves, err := Transient(t.Context(), c, times[:3], rewards, Options{})
		check(t, err)
		limits, err := Steady(t.Context(), c, rewards, Options{})
		check(t, err)
		return curves, limits
	}
	curves, limits := solve(1)
	if again, limitsAgain := solve(4); !reflect.DeepEqual(curves, again) || !reflect.DeepEqual(limits, limitsAgain) {
		t.Errorf("one core gives %v and %v, four give %v and %v", curves, limits, again, limitsAgain)
	}
	for j, at := range times {
		want := []float64{1, 1}
		for i := range n {
			rate := fail * float64(i+1)
			down := -rate / (1 + rate) * math.Expm1(-(1+rate)*at)
			want[0], want[1] = want[0]*(1-down), want[1]*down
		}
		for i := range want {
			if j < 3 {
				near(t, fmt.Sprint("reward ", i, " at ", at), curves.Values[i][j], want[i], curves.Report.Error)
			} else {
				near(t, fmt.Sprint("limit of reward ", i), limits.Values[i], want[i], limits.Report.Error)
			}
		}
	}
}

func TestDroppedStatesAreCounted(t *testing.T) {
	const n = 14
	c := product(t, slices.Repeat([]*Chain{chainOf(t, 2, edge{0, 1, 0.1})}, n)...)
	for _, tolerance := range []float64{1e-3, 1e-8, 1e-12} {
		for state, want := range map[int]float64{0: math.Exp(-0.1 * n), c.Len() - 1: math.Pow(-math.Expm1(-0.1), n)} {
			curves, err := Transient(t.Context(), c, []float64{1}, [][]float64{indicator(c.Len(), state)}, Options{Tolerance: tolerance})
			check(t, err)
			near(t, fmt.Sprint("state ", state), curves.Values[0][0], want, curves.Report.Error)
		}
	}
}

func TestIterationOnPeriodicChains(t *testing.T) {
	// Both rings run against the order of the sweep.
	backwards := chainOf(t, 4, edge{0, 3, 1}, edge{3, 2, 1}, edge{2, 1, 1}, edge{1, 0, 1})
	run, err := iterated(t, product(t, backwards, backwards), nil)
	check(t, err)
	for _, probability := range run.x {
		near(t, "probability", probability, 1.0/16, run.estimate)
	}
}

func TestIterationOnGroupsThatFastTransitionsFill(t *testing.T) {
	// State 0 splits the mass evenly at once; the true shares are 3 to 1.
	for _, rare := range []float64{1e-3, 1e-6, 1e-9, 1e-12, 1e-15, 1e-30} {
		groups := chainOf(t, 3, edge{0, 1, 1}, edge{0, 2, 1}, edge{1, 0, rare}, edge{2, 0, 3 * rare})
		run, err := iterated(t, product(t, append(units(t, 5, 0.1), groups)...), nil)
		if _, refused := errors.AsType[*ToleranceError](err); !refused {
			check(t, err)
			near(t, fmt.Sprint("ratio at rate ", rare), run.x[32]/run.x[64], 3, run.estimate)
		}
	}
}

func TestIteratedMeanTimeToARareTarget(t *testing.T) {
	const n, fail = 14, 0.05
	c := product(t, slices.Repeat([]*Chain{ring(t, fail, 1)}, n)...)
	passage, err := MeanTime(t.Context(), c, only(c.Len(), c.Len()-1), Options{})
	check(t, err)
	// The number of failed units is a birth-death chain.
	var want, step float64
	for down := range n {
		step = (1 + float64(down)*step) / (float64(n-down) * fail)
		want += step
	}
	near(t, passage.Report.Method, passage.Mean, want, passage.Report.Error)
}

func TestLargeClosedClassesAreWeighted(t *testing.T) {
	const n = 13
	c := product(t, append(units(t, n, 0.05), chainOf(t, 3, edge{0, 1, 1}, edge{0, 2, 3}))...)
	limits, err := Steady(t.Context(), c, [][]float64{indicator(c.Len(), 1<<n), indicator(c.Len(), 2<<n)}, Options{})
	check(t, err)
	allUp := 1.0
	for i := range n {
		allUp /= 1 + 0.05*float64(i+1)
	}
	near(t, "first class", limits.Values[0], allUp/4, limits.Report.Error)
	near(t, "second class", limits.Values[1], 3*allUp/4, limits.Report.Error)
}

func TestPlainlyIrreducibleAgreesWithTheSearch(t *testing.T) {
	random, proved := rand.New(rand.NewPCG(1, 1)), 0
	for range 2000 {
		n := 2 + random.IntN(4)
		c := chainOf(t, n, randomEdges(random, n)...)
		if c.plainlyIrreducible() {
			proved++
			if p := newPartition(c, make([]bool, n)); len(p.classes) != 1 || len(p.states) != n {
				t.Fatalf("the classes are %v", p.classes)
			}
		}
	}
	if proved < 100 {
		t.Errorf("only %d chains were proved irreducible", proved)
	}
}

func TestPassGivesTheSameBitsEverywhere(t *testing.T) {
	const n = 300
	c := chainOf(t, n, randomEdges(rand.New(rand.NewPCG(2, 2)), n)...)
	outcome := func(run func(*pass) float64) []float64 {
		random, mass := rand.New(rand.NewPCG(3, 3)), make([]float64, n)
		p := &pass{rows: &c.chunks[0], rates: c.rates, from: mass, into: mass, times: make([]float64, n), threshold: 0.2}
		for i := range mass {
			mass[i], p.stays = random.Float64(), append(p.stays, newStay(1e-5*random.Float64()))
		}
		dropped := run(p)
		return slices.Concat(mass, p.times, []float64{dropped})
	}
	if got, want := outcome((*pass).run), outcome((*pass).runPortably); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestDroppingIsRepeatedForAValueThatDecays(t *testing.T) {
	const n, rate = 13, 3.0
	c := product(t, slices.Repeat([]*Chain{chainOf(t, 2, edge{0, 1, rate})}, n)...)
	lastUp := make([]float64, c.Len())
	for state := range c.Len() / 2 {
		lastUp[state] = 1
	}
	curves, err := Transient(t.Context(), c, []float64{1, 10}, [][]float64{lastUp}, Options{})
	check(t, err)
	near(t, "early", curves.Values[0][0], math.Exp(-rate), curves.Report.Error)
	near(t, "late", curves.Values[0][1], math.Exp(-10*rate), curves.Report.Error)
}

func TestIterationOnAChainThatMixesSlowly(t *testing.T) {
	const side = 40
	walk := birthDeath(t, side, 1, 1)
	run, err := iterated(t, product(t, walk, walk), nil)
	check(t, err)
	for _, probability := range run.x {
		near(t, "probability", probability, 1.0/(side*side), run.estimate)
	}
}
