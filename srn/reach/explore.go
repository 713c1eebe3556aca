package reach

import (
	"context"

	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/ctmc"
	"github.com/cebam/cebam/srn/internal/engine"
)

// Options adjusts [Explore]. The zero value works.
type Options struct {
	// MaxStates limits the number of tangible markings. Zero means 20 million.
	MaxStates int
	// Absorb, if set, takes all outgoing transitions from the tangible markings where it holds. Like a reward, it
	// may use rates and deadlock.
	Absorb *srn.Expr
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
	s := newSearch(compiled, opts.MaxStates, opts.Progress, func(state *engine.State) expander {
		t := &timedStep{settler: newSettler(compiled, state), absorb: absorb}
		return func(out *chunk) error { return t.expand(ctx, out) }
	})
	initial, err := start(ctx, compiled, s)
	if err != nil {
		return nil, err
	}
	builder := ctmc.NewBuilder()
	complete, err := s.run(ctx, func(row []edge) {
		for _, e := range row {
			builder.Add(e.target, e.rate)
		}
		builder.EndRow()
	})
	if err != nil {
		return nil, err
	}
	if !complete {
		return nil, tooMany(net, s.store)
	}
	chain, err := builder.Chain(initial)
	if err != nil {
		return nil, err
	}
	return &Space{Chain: chain, net: compiled, store: s.store}, nil
}

// start stores the tangible markings that the initial one leads to, and gives their distribution.
func start(ctx context.Context, net *engine.Net, s *search) (initial []ctmc.Mass, err error) {
	full := false
	err = newSettler(net, net.NewState()).settle(ctx, func(changes []engine.Change, probability float64) {
		number := s.store.intern(absent, changes, s.limit)
		full = full || number == absent
		initial = append(initial, ctmc.Mass{State: number, Probability: probability})
	})
	if full {
		return nil, tooMany(net.Source, s.store)
	}
	return initial, err
}

func tooMany(net *srn.Net, s *store) error {
	return &LimitError{States: int(s.count), Growing: s.bounds.growing(net, int(s.count))}
}

// timedStep finds the edges of a tangible marking: each timed firing, followed to the next tangible markings.
type timedStep struct {
	settler *settler
	absorb  engine.Measure
	timed   []engine.Firing
	changes []engine.Change
}

func (t *timedStep) expand(ctx context.Context, out *chunk) error {
	net, state := t.settler.net, t.settler.state
	if t.absorb != nil && t.absorb(state) != 0 {
		return state.Err()
	}
	enabled, _ := state.Enabled()
	t.timed = append(t.timed[:0], enabled...)
	for _, f := range t.timed {
		t.changes = state.Effect(f.Transition, t.changes[:0])
		if !net.Wakes(f.Transition) {
			out.add(t.changes, f.Transition, f.Rate)
			continue
		}
		state.Apply(t.changes)
		err := t.settler.settle(ctx, func(changes []engine.Change, probability float64) {
			out.add(changes, f.Transition, f.Rate*probability)
		})
		if err != nil {
			return err
		}
	}
	return state.Err()
}
