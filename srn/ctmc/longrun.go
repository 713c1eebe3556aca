package ctmc

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/cebam/cebam/srn/ctmc/internal/gth"
	"gonum.org/v1/gonum/floats"
)

// Steady returns the limit of each expected reward as time grows. A reward has
// one value for each state. Closed classes are weighted by the probability of
// ending up in them.
func Steady(ctx context.Context, c *Chain, rewards [][]float64, opts Options) (*Limits, error) {
	opts, err := opts.checked()
	if err := errors.Join(err, checkRewards(c, rewards), ctx.Err()); err != nil {
		return nil, err
	}
	run := newLongRun(newPartition(c, nil), opts)
	if err := run.limit(ctx); err != nil {
		return nil, err
	}
	limits := &Limits{Values: make([]float64, len(rewards)), Report: run.report()}
	for i, reward := range rewards {
		for at, state := range run.states {
			limits.Values[i] += reward[state] * run.x[at]
		}
	}
	if err := opts.vouch(limits.Report); err != nil {
		return nil, err
	}
	return limits, nil
}

// MeanTime returns the mean time until the chain first enters a target state,
// and the probability that it ever does. Starting in one takes no time.
func MeanTime(ctx context.Context, c *Chain, target []bool, opts Options) (*Passage, error) {
	opts, err := opts.checked()
	if err := errors.Join(err, ctx.Err()); err != nil {
		return nil, err
	}
	if len(target) != c.states {
		return nil, fmt.Errorf("the target has %d values for %d states", len(target), c.states)
	}
	run := newLongRun(newPartition(c, target), opts)
	passage, err := run.passage(ctx)
	if err != nil {
		return nil, err
	}
	passage.Report = run.report()
	if err := opts.vouch(passage.Report); err != nil {
		return nil, err
	}
	return passage, nil
}

// longRun follows the probability mass through the classes, one after another.
type longRun struct {
	*partition
	opts          Options
	passing, ends []class // those that are left, and the closed ones
	x             []float64
	eliminated    int
	sweeps        int
	blockSweeps   int
	estimate      float64
	// eliminateFirst spends the full budget on a class that is not wide before any iteration.
	eliminateFirst bool
}

func newLongRun(p *partition, opts Options) *longRun {
	run := &longRun{partition: p, opts: opts, x: p.initial()}
	for _, k := range p.classes {
		if p.closed(k) {
			run.ends = append(run.ends, k)
		} else {
			run.passing = append(run.passing, k)
		}
	}
	return run
}

// limit leaves the limiting distribution in x.
func (r *longRun) limit(ctx context.Context) error {
	err := r.settle(ctx)
	for _, k := range r.passing {
		clear(k.of(r.x))
	}
	return err
}

// settle is limit, but leaves the mean time in each passing state if that decides between closed classes.
func (r *longRun) settle(ctx context.Context) error {
	if len(r.ends) == 1 {
		clear(r.x)
		r.x[r.ends[0].lo] = 1
	} else if err := r.absorb(ctx); err != nil {
		return err
	}
	for _, k := range r.ends {
		if k.size() == 1 {
			continue
		}
		mass := floats.Sum(k.of(r.x))
		if err := r.solve(ctx, k, true); err != nil {
			return err
		}
		floats.Scale(mass, k.of(r.x))
	}
	return nil
}

func (r *longRun) passage(ctx context.Context) (*Passage, error) {
	var hits []int32
	for _, k := range r.ends {
		if r.stops(r.states[k.lo]) {
			hits = append(hits, k.lo)
		}
	}
	passage := &Passage{Mean: math.Inf(1)}
	if len(hits) == 0 {
		return passage, nil
	}
	if err := r.absorb(ctx); err != nil {
		return nil, err
	}
	if len(hits) < len(r.ends) {
		for _, at := range hits {
			passage.Probability = min(1, passage.Probability+r.x[at])
		}
		return passage, nil
	}
	passage.Mean, passage.Probability = 0, 1
	for _, k := range r.passing {
		passage.Mean += floats.Sum(k.of(r.x))
	}
	r.checkRange(passage.Mean)
	return passage, nil
}

// absorb leaves in x the mean time spent in each passing state, and the
// probability of entering a closed class by each of its states.
func (r *longRun) absorb(ctx context.Context) error {
	for _, k := range r.passing {
		if k.size() == 1 {
			r.x[k.lo] /= r.exitRate(k.lo)
			r.eliminated++
			r.checkRange(r.x[k.lo])
		} else if err := r.solve(ctx, k, false); err != nil {
			return err
		}
		r.spill(k, r.x)
	}
	return nil
}

// solve turns the mass that enters a class into the time spent in each of its
// states or, if it is closed, into its stationary distribution.
func (r *longRun) solve(ctx context.Context, k class, closed bool) error {
	r.opts.Progress("solving classes", float64(k.lo)/float64(len(r.states)))
	if r.eliminateFirst && !r.wide(k) {
		if err := r.eliminate(ctx, k, closed, fullBudget); !errors.Is(err, gth.ErrTooDense) {
			return err
		}
	}
	if r.suitsBlocks(k) {
		if err := r.solveByExcursions(ctx, k, closed, efforts[0]); !isMissed(err) {
			return err
		}
	}
	if !r.wide(k) {
		if err := r.eliminate(ctx, k, closed, quickBudget); !errors.Is(err, gth.ErrTooDense) {
			return err
		}
	}
	missed := r.iterate(ctx, k, closed)
	if !isMissed(missed) {
		return missed
	}
	if err := r.eliminate(ctx, k, closed, fullBudget); !errors.Is(err, gth.ErrTooDense) {
		return err
	}
	return r.solveByExcursions(ctx, k, closed, efforts[1])
}

func (r *longRun) eliminate(ctx context.Context, k class, closed bool, budget gth.Budget) error {
	factors, err := r.factor(ctx, k, 0, budget)
	if err != nil {
		return err
	}
	if closed {
		// Likely states may lie beyond a stretch of states too unlikely for a float64.
		raised := make([]float64, k.size())
		factors.Stationary(raised, smallest)
		factors.Stationary(k.of(r.x), 0)
		r.estimate += distance(raised, k.of(r.x))
	} else {
		factors.Solve(k.of(r.x))
	}
	r.eliminated += k.size()
	r.checkRange(floats.Sum(k.of(r.x)))
	return nil
}

// checkRange gives up the claim to accuracy if a value has overflowed.
func (r *longRun) checkRange(value float64) {
	if !isFinite(value) {
		r.estimate = math.Inf(1)
	}
}

func (r *longRun) report() Report {
	report := Report{
		Method: "subtraction-free elimination",
		Work:   fmt.Sprintf("%d of %d states eliminated", r.eliminated, len(r.states)),
		Error:  r.estimate + 4*roundoff*float64(r.eliminated+1),
	}
	if r.sweeps > 0 {
		report.Method = gaussSeidel
		report.Work = fmt.Sprintf("%d sweeps, %s", r.sweeps, report.Work)
	}
	if r.blockSweeps > 0 {
		report.Method = blockIteration
		report.Work = fmt.Sprintf("%d block sweeps, %s", r.blockSweeps, report.Work)
	}
	return report
}
