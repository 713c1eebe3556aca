package measure

import (
	"context"

	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/ctmc"
	"github.com/cebam/cebam/srn/reach"
)

// chain is one of the two Markov chains of an analysis. Each fills in its own measures of the result.
type chain struct {
	derivation *sm2srn.Derivation
	opts       Options
	result     *Result

	space *reach.Space
	// rewards are solved for together: down first, then what add appends.
	rewards  [][]float64
	down     []float64
	overflow []Overflow
	solvers  []Solver
}

func (c *chain) explore(ctx context.Context, absorb *srn.Expr) (err error) {
	if c.space, err = reach.Explore(ctx, c.derivation.Net, c.opts.Exploration(absorb)); err != nil {
		return err
	}
	c.down, err = c.space.Reward(c.derivation.Down)
	c.rewards = [][]float64{c.down}
	return err
}

func (c *chain) record(measure Name, report ctmc.Report) {
	c.solvers = append(c.solvers, Solver{measure, c.space.Len(), report})
}

// transient returns each reward at each time.
func (c *chain) transient(ctx context.Context, measure Name) ([][]float64, error) {
	if len(c.opts.Times) == 0 {
		values := make([][]float64, len(c.rewards))
		for i := range values {
			values[i] = []float64{}
		}
		return values, nil
	}
	curves, err := ctmc.Transient(ctx, c.space.Chain, c.opts.Times, c.rewards, c.opts.Solver())
	if err != nil {
		return nil, err
	}
	c.record(measure, curves.Report)
	for _, curve := range curves.Values {
		clampProbabilities(curve)
	}
	return curves.Values, nil
}

// clampProbabilities removes the rounding that can take a probability just past 1.
func clampProbabilities(values []float64) {
	for i, v := range values {
		values[i] = min(1, v)
	}
}

func (c *chain) solveFirstFailure(ctx context.Context) error {
	if err := c.explore(ctx, c.derivation.Down); err != nil {
		return err
	}
	queues, err := c.addQueues()
	if err != nil {
		return err
	}
	causes, err := c.addCauses(ctx)
	if err != nil {
		return err
	}
	if c.opts.wants(Unreliability) || len(queues) > 0 || causes > 0 {
		curves, err := c.transient(ctx, Unreliability)
		if err != nil {
			return err
		}
		c.readQueues(queues, curves, nil)
		if c.opts.wants(Unreliability) {
			c.result.Unreliability = curves[0]
		}
		if err := c.readCauses(ctx, curves, causes); err != nil {
			return err
		}
	}
	if !c.opts.wants(MTTF) {
		return nil
	}
	passage, err := ctmc.MeanTime(ctx, c.space.Chain, nonZero(c.down), c.opts.Solver())
	if err != nil {
		return err
	}
	c.record(MTTF, passage.Report)
	c.result.MTTF = new(Duration(passage.Mean))
	return nil
}

func nonZero(values []float64) []bool {
	set := make([]bool, len(values))
	for i, v := range values {
		set[i] = v != 0
	}
	return set
}

func (c *chain) solveAvailability(ctx context.Context) error {
	if err := c.explore(ctx, nil); err != nil {
		return err
	}
	var modes []srn.Reward
	if c.opts.wants(FailureModes) {
		modes = c.derivation.FailureModes
		c.result.FailureModes, c.result.SteadyFailureModes = map[string][]float64{}, map[string]float64{}
	}
	for _, mode := range modes {
		reward, err := c.space.Reward(mode.Value)
		if err != nil {
			return err
		}
		c.rewards = append(c.rewards, reward)
	}
	queues, err := c.addQueues()
	if err != nil {
		return err
	}
	curves, err := c.transient(ctx, Unavailability)
	if err != nil {
		return err
	}
	if c.opts.wants(Unavailability) {
		c.result.Unavailability = curves[0]
	}
	for i, mode := range modes {
		c.result.FailureModes[mode.Name] = curves[1+i]
	}
	var steady []float64
	if c.opts.wants(SteadyUnavailability) {
		if steady, err = c.solveSteady(ctx, modes); err != nil {
			return err
		}
	} else {
		c.result.SteadyFailureModes = nil
	}
	c.readQueues(queues, curves, steady)
	return nil
}

func (c *chain) solveSteady(ctx context.Context, modes []srn.Reward) ([]float64, error) {
	limits, err := ctmc.Steady(ctx, c.space.Chain, c.rewards, c.opts.Solver())
	if err != nil {
		return nil, err
	}
	c.record(SteadyUnavailability, limits.Report)
	clampProbabilities(limits.Values)
	c.result.SteadyUnavailability = &limits.Values[0]
	for i, mode := range modes {
		c.result.SteadyFailureModes[mode.Name] = limits.Values[1+i]
	}
	return limits.Values, nil
}
