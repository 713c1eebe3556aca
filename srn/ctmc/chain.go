package ctmc

import (
	"iter"
	"slices"
)

// Mass is the probability of starting in one state.
type Mass struct {
	State       int32
	Probability float64
}

// Chain is a continuous-time Markov chain with its initial distribution.
// It never changes, so several solvers may share it.
type Chain struct {
	chunks  []chunk
	rates   []float64 // indexed by entry.rate
	states  int
	entries int
	initial []Mass
}

// chunkRows is the number of rows stored together. A chain grows chunk by
// chunk, so it is never copied whole.
const chunkRows = 1 << 12

type chunk struct {
	start   []int32 // row i is entries[start[i]:start[i+1]]
	entries []entry
	highest int32 // of the states that the entries lead to
}

type entry struct {
	to   int32
	rate int32
}

// Len returns the number of states.
func (c *Chain) Len() int { return c.states }

// Entries returns the number of off-diagonal entries of the generator.
func (c *Chain) Entries() int { return c.entries }

// Initial returns the initial distribution, in state order.
func (c *Chain) Initial() []Mass { return slices.Clone(c.initial) }

// Row yields the successors of a state in ascending order, each with its rate.
func (c *Chain) Row(state int32) iter.Seq2[int32, float64] {
	return func(yield func(int32, float64) bool) {
		for _, e := range c.row(state) {
			if !yield(e.to, c.rates[e.rate]) {
				return
			}
		}
	}
}

func (c *Chain) row(state int32) []entry {
	k, i := &c.chunks[uint32(state)/chunkRows], uint32(state)%chunkRows
	return k.entries[k.start[i]:k.start[i+1]]
}
