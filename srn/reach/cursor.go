package reach

import "github.com/cebam/cebam/srn/internal/engine"

// cursor moves a state from one packed marking to another, touching only the places that differ.
type cursor struct {
	state   *engine.State
	layout  *layout
	packed  []uint64
	changes []engine.Change
}

// newCursor starts at the empty marking.
func newCursor(net *engine.Net, l *layout) cursor {
	state := net.NewState()
	for place := range l.fields {
		state.Rebase(int32(place), 0)
	}
	return cursor{state: state, layout: l, packed: make([]uint64, l.words)}
}

// load makes a marking that of the state and its base. The state must be at its base.
func (c *cursor) load(packed []uint64) {
	c.changes = c.layout.differences(c.packed, packed, c.changes[:0])
	for _, change := range c.changes {
		c.state.Rebase(change.Place, change.Tokens)
	}
	c.packed = packed
}
