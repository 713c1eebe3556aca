package measure

import (
	"context"
	"slices"

	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/ctmc"
	"github.com/cebam/cebam/srn/reach"
)

// blame gives each cause its share of each state of the chain that stops when the system is down. If several causes
// hold in a state and struck says which of them came first, that one gets it all; otherwise they share it equally.
func blame(space *reach.Space, causes []srn.Reward, struck []float64) (shares [][]float64, tied bool, err error) {
	shares = make([][]float64, len(causes))
	for i, cause := range causes {
		if shares[i], err = space.Reward(cause.Value); err != nil {
			return nil, false, err
		}
	}
	for state := range space.Len() {
		if struck != nil && struck[state] > 0 && shares[int(struck[state])-1][state] > 0 {
			for _, share := range shares {
				share[state] = 0
			}
			shares[int(struck[state])-1][state] = 1
		}
		var holding float64
		for _, share := range shares {
			holding += share[state]
		}
		if holding > 1 {
			tied = true
			for _, share := range shares {
				share[state] /= holding
			}
		}
	}
	return shares, tied, nil
}

// withWitness adds a place whose tokens number, from 1, the cause that the last timed firing itself began.
func withWitness(net *srn.Net, causes []srn.Reward) (witnessed *srn.Net, witness int) {
	causeOf := map[int]int{}
	for i, cause := range causes {
		for _, place := range cause.Value.Places() {
			causeOf[place] = i + 1
		}
	}
	witnessed, witness = new(*net), len(net.Places)
	// No derived name ends in an underscore.
	witnessed.Places = append(slices.Clip(net.Places), srn.Place{Name: "P_firstCause_"})
	witnessed.Transitions = slices.Clone(net.Transitions)
	for i, t := range net.Transitions {
		if t.Immediate {
			continue
		}
		t.Inputs = append(slices.Clip(t.Inputs), srn.Arc{Place: witness, Multiplicity: srn.Tokens(witness)})
		if at := slices.IndexFunc(t.Outputs, func(a srn.Arc) bool { return causeOf[a.Place] > 0 }); at >= 0 {
			number := srn.Number(float64(causeOf[t.Outputs[at].Place]))
			t.Outputs = append(slices.Clip(t.Outputs), srn.Arc{Place: witness, Multiplicity: number})
		}
		witnessed.Transitions[i] = t
	}
	return witnessed, witness
}

// addCauses appends the shares of the causes to the rewards, if they are wanted and the markings tell them apart.
// Where they do not, it solves for the causes at once, on a finer chain. It returns how many rewards it added.
func (c *chain) addCauses(ctx context.Context) (int, error) {
	if !c.opts.wants(FirstCause) {
		return 0, nil
	}
	c.result.FirstCause, c.result.EventualFirstCause = map[string][]float64{}, map[string]float64{}
	shares, tied, err := blame(c.space, c.derivation.Causes, nil)
	if err != nil {
		return 0, err
	}
	if tied {
		return 0, c.solveTiedCauses(ctx)
	}
	c.rewards = append(c.rewards, shares...)
	return len(shares), nil
}

func (c *chain) solveTiedCauses(ctx context.Context) (err error) {
	finer := *c
	defer func() { c.solvers = finer.solvers }()
	net, witness := withWitness(c.derivation.Net, c.derivation.Causes)
	if finer.space, err = reach.Explore(ctx, net, c.opts.Exploration(c.derivation.Down)); err != nil {
		return err
	}
	struck, err := finer.space.Reward(srn.Tokens(witness))
	if err != nil {
		return err
	}
	if finer.rewards, _, err = blame(finer.space, c.derivation.Causes, struck); err != nil {
		return err
	}
	curves, err := finer.transient(ctx, FirstCause)
	if err != nil {
		return err
	}
	return finer.readCauses(ctx, curves, len(curves))
}

// readCauses takes the causes from the last count curves, and finds their limits.
func (c *chain) readCauses(ctx context.Context, curves [][]float64, count int) error {
	if count == 0 {
		return nil
	}
	first := len(c.rewards) - count
	limits, err := ctmc.Steady(ctx, c.space.Chain, c.rewards[first:], c.opts.Solver())
	if err != nil {
		return err
	}
	c.record(FirstCause, limits.Report)
	clampProbabilities(limits.Values)
	for i, cause := range c.derivation.Causes {
		c.result.FirstCause[cause.Name], c.result.EventualFirstCause[cause.Name] = curves[first+i], limits.Values[i]
	}
	return nil
}
