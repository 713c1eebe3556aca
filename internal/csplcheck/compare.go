package csplcheck

import (
	"bytes"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/cebam/cebam/cspl"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/reach"
)

const tolerance = 1e-12

// Compare returns an error unless the CSPL of a net compiles without a warning and has the tangible markings,
// rates, rewards and initial distribution that package reach finds.
func (h *Harness) Compare(ctx context.Context, net *srn.Net, opts cspl.Options) error {
	var source bytes.Buffer
	if err := cspl.Write(&source, net, opts); err != nil {
		return err
	}
	markings, err := h.explore(source.Bytes())
	if err != nil {
		return err
	}
	got, err := eliminate(markings)
	if err != nil {
		return err
	}
	want, err := reference(ctx, net, opts.FirstPassage)
	if err != nil {
		return err
	}
	for _, fact := range slices.Sorted(maps.Keys(want)) {
		if value, ok := got[fact]; !ok || math.Abs(value-want[fact]) > tolerance*math.Abs(want[fact]) {
			return fmt.Errorf("%s is %g in CSPL (present: %t), but should be %g", fact, value, ok, want[fact])
		}
		delete(got, fact)
	}
	if len(got) > 0 {
		return fmt.Errorf("only CSPL has %s", slices.Min(slices.Collect(maps.Keys(got))))
	}
	return nil
}

func reference(ctx context.Context, net *srn.Net, firstPassage string) (facts, error) {
	var opts reach.Options
	if i := slices.IndexFunc(net.Rewards, func(r srn.Reward) bool { return r.Name == firstPassage }); i >= 0 {
		opts.Absorb = net.Rewards[i].Value
	}
	space, err := reach.Explore(ctx, net, opts)
	if err != nil {
		return nil, err
	}
	tokens := func(state int32) []int32 { return space.Marking(int(state), nil) }
	found := facts{}
	for _, mass := range space.Chain.Initial() {
		found[initialFact(tokens(mass.State))] = mass.Probability
	}
	for from := range int32(space.Len()) {
		found[stateFact(tokens(from))] = 1
		for to, rate := range space.Chain.Row(from) {
			found[rateFact(tokens(from), tokens(to))] = rate
		}
	}
	for i, reward := range net.Rewards {
		values, err := space.Reward(reward.Value)
		if err != nil {
			return nil, err
		}
		for state, value := range values {
			found[rewardFact(i, tokens(int32(state)))] = value
		}
	}
	return found, nil
}
