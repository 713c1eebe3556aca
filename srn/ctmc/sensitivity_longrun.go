package ctmc

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/cebam/cebam/srn/ctmc/internal/linear"
	"gonum.org/v1/gonum/floats"
)

const adjointExcursions = "adjoint by excursions"

// MeanTimeSensitivity returns the elasticities of the mean of [MeanTime].
func MeanTimeSensitivity(ctx context.Context, c *Chain, target []bool, g Grouping, opts Options) (*Sensitivity, error) {
	opts, err := opts.checked()
	if err := errors.Join(err, g.check(c), ctx.Err()); err != nil {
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
	if passage.Mean == 0 || math.IsInf(passage.Mean, 1) {
		return &Sensitivity{Value: passage.Mean}, opts.vouch(run.report())
	}
	// Speeding up everything shortens the mean in proportion.
	return newProspects(run, 1, make([]float64, c.states)).differentiate(ctx, g, passage.Mean, -passage.Mean)
}

// SteadySensitivity returns the elasticities of the limit of a reward that has no negative value.
func SteadySensitivity(ctx context.Context, c *Chain, reward []float64, g Grouping, opts Options) (*Sensitivity, error) {
	opts, err := opts.checked()
	if err := errors.Join(err, checkNonNegative(c, reward), g.check(c), ctx.Err()); err != nil {
		return nil, err
	}
	run := newLongRun(newPartition(c, nil), opts)
	if err := run.settle(ctx); err != nil {
		return nil, err
	}
	var value float64
	for _, k := range run.ends {
		for at := k.lo; at < k.hi; at++ {
			value += run.x[at] * reward[run.states[at]]
		}
	}
	if value == 0 {
		return &Sensitivity{}, nil
	}
	// Speeding up everything leaves a limit as it is.
	return newProspects(run, 0, reward).differentiate(ctx, g, value, 0)
}

func checkNonNegative(c *Chain, reward []float64) error {
	if err := checkRewards(c, [][]float64{reward}); err != nil {
		return err
	}
	if least := slices.Min(reward); least < 0 {
		return fmt.Errorf("an elasticity needs a reward that is never negative, not %g", least)
	}
	return nil
}

// prospects are what the measure will come to from each position. The states of a class may have prospects that
// agree in all digits, so each is kept as the level of the class, that of its likeliest state, and an offset.
type prospects struct {
	*longRun
	// running is earned in each second in a passing class, and reward, by state, is averaged in a closed one.
	running float64
	reward  []float64

	entering, level, offset []float64
	classOf                 []int32 // the first position of the class
	isClosed                []bool
	// residual sums what the offsets leave of their equations, weighted as in the derivatives but without signs.
	residual float64
}

func newProspects(run *longRun, running float64, reward []float64) *prospects {
	n := len(run.states)
	p := &prospects{
		longRun: run, running: running, reward: reward, entering: run.initial(),
		level: make([]float64, n), offset: make([]float64, n), classOf: make([]int32, n), isClosed: make([]bool, n),
	}
	for _, k := range run.classes {
		closed := run.closed(k)
		for at := k.lo; at < k.hi; at++ {
			p.classOf[at], p.isClosed[at] = k.lo, closed
			for _, e := range run.row(run.states[at]) {
				if to := run.position[e.to]; !k.holds(to) {
					p.entering[to] += run.x[at] * run.chain.rates[e.rate]
				}
			}
		}
		if closed {
			clear(k.of(p.entering))
		}
	}
	return p
}

// differentiate checks the derivatives against what they must add up to.
func (p *prospects) differentiate(ctx context.Context, g Grouping, value, total float64) (*Sensitivity, error) {
	if err := p.opts.vouch(p.report()); err != nil {
		return nil, err
	}
	for _, k := range slices.Backward(p.classes) {
		if floats.Max(k.of(p.x)) == 0 {
			continue
		}
		if err := withRisingEffort(func(work linear.Effort) error { return p.solveClass(ctx, k, work) }); err != nil {
			return nil, err
		}
	}
	derivatives := make([]float64, g.Groups)
	for _, j := range g.Jumps {
		if from, reached := p.positionOf(j.From); reached && !p.stops(j.From) && j.Rate > 0 {
			derivatives[j.Group] += p.x[from] * j.Rate * p.gain(from, p.position[j.To])
		}
	}
	doubt := max(p.residual, math.Abs(floats.Sum(derivatives)-total)) + p.report().Error*floats.Norm(derivatives, math.Inf(1))
	return newSensitivity(value, derivatives, doubt, Report{Method: adjointExcursions, Work: p.report().Work}).vouched()
}

// positionOf also reports whether the state can be reached.
func (p *partition) positionOf(state int32) (int32, bool) {
	at := p.position[state]
	return at, p.states[at] == state
}

func (p *prospects) prospect(at int32) float64 {
	if p.isClosed[at] {
		return p.level[at]
	}
	return p.level[at] + p.offset[at]
}

func (p *prospects) gain(from, to int32) float64 {
	if p.classOf[from] == p.classOf[to] {
		return p.offset[to] - p.offset[from]
	}
	return p.prospect(to) - p.prospect(from)
}

// terms returns the rates at which a class earns and spends. Its level is the ratio of the two over an excursion.
func (p *prospects) terms(k class) (earning, spending []float64) {
	earning, spending = make([]float64, k.size()), make([]float64, k.size())
	for i, state := range p.states[k.lo:k.hi] {
		if p.isClosed[k.lo] {
			earning[i], spending[i] = p.reward[state], 1
			continue
		}
		earning[i] = p.running
		for next, rate := range p.chain.Row(state) {
			if to := p.position[next]; !k.holds(to) {
				earning[i], spending[i] = earning[i]+rate*max(0, p.prospect(to)), spending[i]+rate
			}
		}
	}
	return earning, spending
}

// solveClass needs the prospects of the later classes.
func (p *prospects) solveClass(ctx context.Context, k class, work linear.Effort) error {
	earning, spending := p.terms(k)
	if k.size() == 1 {
		p.level[k.lo] = earning[0] / spending[0]
		return nil
	}
	home := int32(floats.MaxIdx(k.of(p.x)))
	forward, err := p.newSystem(ctx, k, 0, k.lo+home, work)
	if err != nil {
		return err
	}
	backward, err := p.reverse(ctx, k, k.of(p.x), k.of(p.entering), k.lo+home, forward)
	if err != nil {
		return err
	}
	var untilHome [2][]float64
	var perExcursion [2]float64
	for i, rates := range [][]float64{earning, spending} {
		if untilHome[i], err = backward.solve(ctx, rates); err != nil {
			return err
		}
		untilHome[i][home] = 0
		perExcursion[i] = rates[home] + p.drift(k, home, untilHome[i])
	}
	level := perExcursion[0] / perExcursion[1]
	offset := floats.AddScaledTo(k.of(p.offset), untilHome[0], -level, untilHome[1])
	for i := range int32(k.size()) {
		p.level[k.lo+i] = level
		left := earning[i] - level*spending[i] + p.drift(k, i, offset)
		if !p.isClosed[k.lo] {
			left -= spending[i] * offset[i]
		}
		p.residual += p.x[k.lo+i] * math.Abs(left)
	}
	return nil
}

// drift is the rate at which the jumps within a class change v, from its i-th position.
func (p *partition) drift(k class, i int32, v []float64) float64 {
	var sum float64
	for next, rate := range p.chain.Row(p.states[k.lo+i]) {
		if to := p.position[next]; k.holds(to) {
			sum += rate * (v[to-k.lo] - v[i])
		}
	}
	return sum
}
