package reach

import (
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/ctmc"
	"github.com/cebam/cebam/srn/internal/engine"
)

// Space is the tangible markings of a net, numbered as the states of their Markov chain.
type Space struct {
	Chain *ctmc.Chain
	// Complete tells whether every reachable state is here with all its transitions. Only [Options.Truncate] can
	// make it false.
	Complete bool
	// Expanded is the number of states whose transitions are in the chain. The later ones have none.
	Expanded int

	net   *engine.Net
	store *store
}

// Len is the number of tangible markings.
func (s *Space) Len() int { return int(s.store.count) }

// Marking gives the tokens of each place in state i. It overwrites into, which may be nil.
func (s *Space) Marking(i int, into []int32) []int32 { return s.store.marking(i, into) }

// Reward evaluates an expression in every state. Rates and deadlock are those of the net, whether or not
// [Options.Absorb] holds. A value that is not a finite number is an error, a diag.List.
func (s *Space) Reward(e *srn.Expr) ([]float64, error) {
	measure, err := s.net.Measure(e)
	if err != nil {
		return nil, err
	}
	values := make([]float64, s.Len())
	c := cursor{state: s.net.NewState()}
	for i := range values {
		c.load(s.store, int32(i))
		values[i] = measure(c.state)
		if err := c.state.Err(); err != nil {
			return nil, err
		}
	}
	return values, nil
}
