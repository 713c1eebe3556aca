package reach

import (
	"context"

	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/ctmc"
	"github.com/cebam/cebam/srn/internal/engine"
)

// jumpsFactor is how many times more memory an edge takes if it is also kept as a jump.
const jumpsFactor = 4

// Options adjusts [Explore]. The zero value works.
type Options struct {
	// MaxStates limits the number of tangible markings. Zero means 20 million.
	MaxStates int
	// Truncate makes reaching MaxStates no error: the states found but not expanded get no transitions. See
	// [Space.Expanded]. It is still an error if the initial states alone are too many.
	Truncate bool
	// MaxMemory limits the bytes that the markings and the chain take. Passing it is an error even with Truncate.
	// Zero means no limit.
	MaxMemory int64
	// Absorb, if set, takes all outgoing transitions from the tangible markings where it holds. Like a reward, it
	// may use rates and deadlock.
	Absorb *srn.Expr
	// KeepJumps fills in [Space.Jumps], which takes several times the memory of the chain.
	KeepJumps bool
	// Cache, if set, saves exploring again a net of which only the rates have changed.
	Cache *Cache
	// Progress, if set, is told now and then how many markings have been found, on the caller's goroutine.
	Progress func(states int)
}

// Explore builds the Markov chain of a net's tangible markings.
//
// The error is a [*LimitError], a [*TrapError], that of the context, or a diag.List for a fault of the net, such
// as a negative rate in a reachable marking.
func Explore(ctx context.Context, net *srn.Net, opts Options) (*Space, error) {
	compiled, err := engine.Compile(net)
	if err != nil {
		return nil, err
	}
	var absorb engine.Measure
	if opts.Absorb != nil {
		if absorb, err = compiled.Measure(opts.Absorb); err != nil {
			return nil, err
		}
	}
	if opts.Cache != nil {
		if space, err := opts.Cache.explore(ctx, compiled, opts); space != nil || err != nil {
			return space, err
		}
	}
	if opts.KeepJumps && opts.MaxMemory > 0 {
		opts.MaxMemory = max(1, opts.MaxMemory/jumpsFactor)
	}
	s := newSearch(rules{compiled, true, absorb}, limits{opts.MaxStates, opts.MaxMemory}, opts.Progress)
	initial, err := start(ctx, compiled, s)
	if err != nil {
		return nil, err
	}
	rows := &chainRecorder{builder: ctmc.NewBuilder(), keepsJumps: opts.KeepJumps}
	end, err := s.run(ctx, rows)
	if err != nil {
		return nil, err
	}
	if end == outOfMemory || end == outOfStates && !opts.Truncate {
		return nil, s.limitError(end)
	}
	for range s.store.count - s.expanded {
		rows.builder.EndRow()
	}
	chain, err := rows.builder.Chain(initial)
	if err != nil {
		return nil, err
	}
	return &Space{Chain: chain, Jumps: rows.jumps, Complete: end == finished, Expanded: int(s.expanded), net: compiled, store: s.store, initial: initial}, nil
}

// start stores the tangible markings that the initial one leads to, and gives their distribution.
func start(ctx context.Context, net *engine.Net, s *search) (initial []ctmc.Mass, err error) {
	err = newSettler(net, net.NewState()).settle(ctx, func(changes []engine.Change, probability float64) {
		initial = append(initial, ctmc.Mass{State: s.store.add(net.Initial(), changes), Probability: probability})
	})
	if s.store.count > s.limits.markings() {
		return nil, s.limitError(outOfStates)
	}
	return initial, err
}

// chainRecorder builds the rows of a chain.
type chainRecorder struct {
	builder *ctmc.Builder
	blocks  [batchChunks]ctmc.Block

	keepsJumps bool
	jumps      []ctmc.Jump
}

func (r *chainRecorder) prepare(slot int, c *chunk) {
	block := &r.blocks[slot]
	block.Reset(c.first)
	for row := range c.rows {
		for _, e := range c.row(row) {
			block.Add(c.numbers[e.target], e.rate)
		}
		block.EndRow()
	}
}

func (r *chainRecorder) commit(slot int, c *chunk) {
	r.builder.Append(&r.blocks[slot])
	if !r.keepsJumps {
		return
	}
	for row := range c.rows {
		for _, e := range c.row(row) {
			r.jumps = append(r.jumps, ctmc.Jump{From: c.first + int32(row), To: c.numbers[e.target], Group: e.transition, Rate: e.rate})
		}
	}
}
