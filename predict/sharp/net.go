package sharp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"

	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/reach"
)

const maxStates = 1_000_000

// netBuilder builds a net whose runs end in one dead marking.
type netBuilder struct{ srn.Net }

func (b *netBuilder) place(tokens int) int {
	b.Places = append(b.Places, srn.Place{Name: "p" + strconv.Itoa(len(b.Places)), Tokens: srn.Number(float64(tokens))})
	return len(b.Places) - 1
}

// move adds a transition, which is immediate if the rate is nil. The pointer is good until the next move.
func (b *netBuilder) move(rate *srn.Expr, from, to []int) *srn.Transition {
	b.Transitions = append(b.Transitions, srn.Transition{
		Name: "t" + strconv.Itoa(len(b.Transitions)), Immediate: rate == nil, Rate: rate, Inputs: arcsOf(from...), Outputs: arcsOf(to...),
	})
	return &b.Transitions[len(b.Transitions)-1]
}

func arcsOf(places ...int) []srn.Arc {
	arcs := make([]srn.Arc, len(places))
	for i, p := range places {
		arcs[i].Place = p
	}
	return arcs
}

// solve counts a marking as failed if the given place has a token.
func (b *netBuilder) solve(ctx context.Context, failed int, opts Options) (Outcome, error) {
	most := min(cmp.Or(opts.MaxStates, maxStates), maxStates)
	space, err := reach.Explore(ctx, &b.Net, reach.Options{MaxStates: most})
	if _, limited := errors.AsType[*reach.LimitError](err); limited {
		return Outcome{}, &refusal{"input.limit", fmt.Sprintf("has more than %d states", most), "split it into scenarios with fewer components"}
	}
	if err != nil {
		return Outcome{}, err
	}
	failures, err := space.Reward(srn.Tokens(failed))
	if err != nil {
		return Outcome{}, err
	}
	states := make([]Outcome, len(failures))
	for i, count := range failures {
		states[i] = second(count > 0)
	}
	return renewal(ctx, space.Chain, states, opts)
}
