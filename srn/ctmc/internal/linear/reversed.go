package linear

import (
	"context"
	"errors"
	"slices"

	"github.com/cebam/cebam/srn/ctmc/internal/gth"
)

// Reversed returns the system of a matrix whose transitions are those of s turned round. It keeps the blocks of s,
// in the opposite order: reversed rates range too widely to be a guide to which states belong together.
func (s *System) Reversed(ctx context.Context, m *Matrix) (*System, error) {
	n := int32(len(m.leak))
	r := &System{ordering: newOrdering(m), effort: s.effort, stay: make([]float64, n), exact: s.exact}
	// Within a block the order stays, and with it most of the course of the elimination.
	copy(r.states, s.states)
	for _, k := range s.blocks {
		slices.Reverse(r.states[k.lo:k.hi])
	}
	slices.Reverse(r.states)
	for at, state := range r.states {
		r.place[state], r.stay[at] = int32(at), r.visit(state)
	}
	for _, k := range slices.Backward(s.blocks) {
		part := span{n - k.hi, n - k.lo}
		err := r.eliminate(ctx, part, 0)
		if errors.Is(err, gth.ErrTooDense) {
			err = r.split(ctx, part, 0)
		}
		if err != nil {
			return nil, err
		}
	}
	r.link()
	return r, nil
}
