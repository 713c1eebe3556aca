package reach

import (
	"context"
	"fmt"
	"slices"

	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/internal/engine"
)

// WalkOptions adjusts [Walk]. The zero value works.
type WalkOptions struct {
	// MaxStates limits the number of markings. Zero means 20 million.
	MaxStates int
	// MaxMemory limits the bytes that the graph takes. Zero means no limit.
	MaxMemory int64
	// Disabled is empty, or tells for each transition whether to treat it as if its guard were false.
	Disabled []bool
	// Progress, if set, is told now and then how many markings have been found, on the caller's goroutine.
	Progress func(states int)
}

// Walk builds the graph of all markings and firings of a net, under its priorities, with nothing left out.
// Reaching a limit is no error; see [Graph.Complete]. The error is that of the context, or a diag.List.
func Walk(ctx context.Context, net *srn.Net, opts WalkOptions) (*Graph, error) {
	if len(opts.Disabled) != 0 && len(opts.Disabled) != len(net.Transitions) {
		return nil, fmt.Errorf("reach: Disabled has %d entries for %d transitions", len(opts.Disabled), len(net.Transitions))
	}
	compiled, err := engine.Compile(without(net, opts.Disabled))
	if err != nil {
		return nil, err
	}
	s := newSearch(rules{net: compiled}, limits{opts.MaxStates, opts.MaxMemory}, opts.Progress)
	s.store.add(compiled.Initial(), nil)
	g := &Graph{store: s.store, parents: []int32{absent}}
	end, err := s.run(ctx, g)
	if err != nil {
		return nil, err
	}
	g.Complete, g.Expanded = end == finished, int(s.expanded)
	g.finish(compiled)
	return g, nil
}

// without gives a net in which the disabled transitions have a false guard.
func without(net *srn.Net, disabled []bool) *srn.Net {
	restricted := *net
	restricted.Transitions = slices.Clone(net.Transitions)
	for t, off := range disabled {
		if off {
			restricted.Transitions[t].Guard = srn.Number(0)
		}
	}
	return &restricted
}
