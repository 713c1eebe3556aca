package bridge

import (
	"context"
	"errors"

	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/srn/ctmc"
	"github.com/cebam/cebam/srn/reach"
)

// throughputs returns, up to a common factor, how often each wanted transition fires in the long run without faults.
// Immediate transitions have none in the tangible chain, so their weights are taken for rates here. That changes how
// long the markings last, but not the order in which they come, and hence no ratio.
func throughputs(ctx context.Context, d *sm2srn.Derivation, wanted func(legend.Event) bool, limits measure.Limits) ([]float64, error) {
	disabled, rewardOf := make([]bool, len(d.Net.Transitions)), map[int32]int{}
	for i, e := range legend.Of(d).Events {
		if disabled[i] = e.IsFault(); wanted(e) {
			rewardOf[int32(i)] = len(rewardOf)
		}
	}
	graph, err := reach.Walk(ctx, d.Net, reach.WalkOptions{MaxStates: maxMarkings, MaxMemory: limits.Memory() / 2, Disabled: disabled})
	if err != nil {
		return nil, err
	} else if !graph.Complete {
		return nil, errors.New("the normal behaviour has too many markings for its throughputs; lower the population")
	}
	parameters, err := d.Net.Values()
	if err != nil {
		return nil, err
	}
	rewards, builder := make([][]float64, len(rewardOf)), ctmc.NewBuilder()
	for i := range rewards {
		rewards[i] = make([]float64, graph.Len())
	}
	var marking []int32
	for state := range graph.Len() {
		marking = graph.Marking(state, marking)
		for _, f := range graph.Firings(state) {
			rate := 1.0
			if expr := d.Net.Transitions[f.Transition].Rate; expr != nil {
				rate = expr.Eval(marking, parameters)
			}
			builder.Add(f.Target, rate)
			if reward, counted := rewardOf[f.Transition]; counted {
				rewards[reward][state] = rate
			}
		}
		builder.EndRow()
	}
	chain, err := builder.Chain([]ctmc.Mass{{Probability: 1}})
	if err != nil {
		return nil, err
	}
	limit, err := ctmc.Steady(ctx, chain, rewards, limits.Solver())
	if err != nil {
		return nil, err
	}
	all := make([]float64, len(d.Net.Transitions))
	for transition, reward := range rewardOf {
		all[transition] = limit.Values[reward]
	}
	return all, nil
}

// maxMarkings bounds the memory of the rewards, of which there is one for each activity and message.
const maxMarkings = 2_000_000
