package ctmc

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cebam/cebam/srn/ctmc/internal/anderson"
	"gonum.org/v1/gonum/floats"
)

const (
	gaussSeidel = "Gauss-Seidel iteration"
	// A stride is the number of sweeps between two extrapolations. Longer ones
	// leave fewer slow components to extrapolate.
	firstStride, lastStride = 4, 128
	maxSweeps               = 40000
	// patience is the number of steps in which the change must halve. If it does
	// not, the stride doubles.
	patience = 12
	// roughChange ends the first run, which only serves to check the second.
	roughChange = 5e-5
	// agreement is how close two runs from different starts must come.
	agreement = 1e-3
	// comparisons is the number of runs that may try to agree with the one before.
	comparisons = 2
	// caution covers the scaling of the result, and the doubt in the amplification.
	caution = 4
	// settled is a change that rounding alone may cause.
	settled = 64 * roundoff
)

// iteration finds the stationary distribution of an irreducible chain.
//
// Small changes do not prove convergence: a rare transition between two groups
// of states moves next to nothing in a sweep. So a run must agree in every state
// with an earlier one from another start. The pair also shows by what factor an
// error exceeds the change that it causes.
type iteration struct {
	sweeper
	histories []*anderson.History
	earlier   []float64 // the inflow that the run before ended with
	sweeps    int
	stride    int
	progress  func(change float64)
}

// stationary overwrites x, also if it fails, and returns the estimated relative
// error of any state. The goal was missed if that is larger.
func stationary(ctx context.Context, c *Chain, x []float64, goal float64, opts Options) (estimate float64, sweeps int, err error) {
	it := &iteration{sweeper: newSweeper(c), earlier: x, stride: firstStride}
	it.progress = func(change float64) { opts.Progress(gaussSeidel, min(1, max(0, math.Log(change)/math.Log(goal)))) }
	for _, t := range it.sweeper {
		it.histories = append(it.histories, anderson.New(t.size(), negligible))
	}
	// From a single state, rare states start at about their true size.
	it.sweeper[0].inflow[0] = 1
	change := it.run(ctx, func(change float64) bool { return change <= roughChange })
	estimate = math.Inf(1)
	for round := 0; round < comparisons && change <= roughChange && estimate > goal; round++ {
		it.disturb(uint64(round))
		change, estimate = it.runAgain(ctx, change, goal)
	}
	it.sweep(x)
	floats.Scale(1/floats.Sum(x), x)
	return estimate, it.sweeps + 1, ctx.Err()
}

// run takes steps until done accepts the largest relative change, or there is no hope.
func (it *iteration) run(ctx context.Context, done func(change float64) bool) float64 {
	for {
		change, stalled := it.runAtStride(ctx, done)
		if !stalled || it.stride == lastStride {
			return change
		}
		it.stride *= 2
	}
}

func (it *iteration) runAtStride(ctx context.Context, done func(change float64) bool) (change float64, stalled bool) {
	it.each(func(lane int, t *stretch) { it.histories[lane].Start(t.own()) })
	changes, best, waited := make([]float64, len(it.sweeper)), math.Inf(1), 0
	for {
		for i := 0; i < it.stride && ctx.Err() == nil; i++ {
			it.sweep(nil)
			it.sweeps++
		}
		it.each(func(lane int, t *stretch) { changes[lane] = it.histories[lane].Observe(t.own()) })
		change = max(slices.Max(changes), settled)
		if waited++; change < best/2 {
			best, waited = change, 0
			it.progress(change)
		}
		if ctx.Err() != nil || math.IsNaN(change) {
			return math.Inf(1), false
		}
		if done(change) || change == settled || it.sweeps >= maxSweeps {
			return change, false
		}
		if waited > patience {
			return change, true
		}
		weights := anderson.Fit(it.histories...)
		it.each(func(lane int, t *stretch) { it.histories[lane].Correct(t.own(), weights) })
	}
}

// disturb keeps the inflow for comparison and turns it into a new start.
func (it *iteration) disturb(seed uint64) {
	it.each(func(lane int, t *stretch) {
		random, own := rand.NewPCG(seed, uint64(lane)), t.own()
		copy(t.of(it.earlier), own)
		for i := range own {
			// A heavy tail keeps large groups of states from averaging out alike.
			// The floor finds groups that lie beyond states too rare to count.
			own[i] = (own[i] + 1000*negligible) * (1 << 53) / float64(random.Uint64()>>11+1)
		}
	})
}

// runAgain runs until the error is within the goal, given the last change of the run before.
func (it *iteration) runAgain(ctx context.Context, earlierChange, goal float64) (change, estimate float64) {
	var gaps, changes []float64
	estimate = math.Inf(1)
	change = it.run(ctx, func(change float64) bool {
		gap := it.gap()
		gaps, changes = append(gaps, gap), append(changes, change)
		// The gap has become the error of the run before. What it exceeded that by was error of this one.
		amplification := max(1, gap/earlierChange)
		for i := range gaps {
			amplification = max(amplification, (gaps[i]-gap)/changes[i])
		}
		estimate = caution * amplification * change
		if !(gap <= agreement) {
			// Stop once this run is good enough to check the next.
			fit := estimate <= agreement/100
			estimate = math.Inf(1)
			return fit
		}
		return estimate <= goal
	})
	return change, estimate
}

// gap is the largest relative difference from the run before, whatever their scales.
func (it *iteration) gap() float64 {
	now, then := make([]float64, len(it.sweeper)), make([]float64, len(it.sweeper))
	it.each(func(lane int, t *stretch) { now[lane], then[lane] = floats.Sum(t.own()), floats.Sum(t.of(it.earlier)) })
	scale, gaps := floats.Sum(then)/floats.Sum(now), make([]float64, len(it.sweeper))
	it.each(func(lane int, t *stretch) {
		earlier, largest := t.of(it.earlier), 0.0
		for i, inflow := range t.own() {
			if gap := math.Abs(anderson.Change(earlier[i], scale*inflow, negligible)); gap > largest {
				largest = gap
			}
		}
		gaps[lane] = largest
	})
	return slices.Max(gaps)
}
