package ctmc

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

const (
	// sharedRates bounds the index of distinct rates. Past it, new rates are
	// stored once per entry, which is cheaper than indexing them.
	sharedRates = 1 << 18
	// massSlack is how far the initial probabilities may sum from one.
	massSlack = 1e-9
)

// Builder collects the rows of a chain in state order, starting at state 0.
type Builder struct {
	chain   Chain
	open    chunk
	pending []arc
	rateIDs map[float64]int32
	highest int32
	err     error
}

type arc struct {
	to   int32
	rate float64
}

// NewBuilder returns a builder whose current row is that of state 0.
func NewBuilder() *Builder {
	return &Builder{open: chunk{start: []int32{0}}, rateIDs: map[float64]int32{}}
}

// Add records a transition out of the current state. Rates to one state are
// summed; self-loops and zero rates are dropped. Chain reports bad values.
func (b *Builder) Add(to int32, rate float64) {
	switch {
	case to < 0 || !isNonNegative(rate):
		b.fail(fmt.Errorf("state %d leads to state %d at rate %g; both must be finite and not negative",
			b.chain.states, to, rate))
	case rate > 0 && int(to) != b.chain.states:
		b.pending = append(b.pending, arc{to, rate})
		b.highest = max(b.highest, to)
	}
}

// EndRow finishes the current state and moves on to the next.
func (b *Builder) EndRow() {
	slices.SortFunc(b.pending, func(x, y arc) int { return cmp.Compare(x.to, y.to) })
	var rate, total float64
	for i, a := range b.pending {
		rate += a.rate
		total += a.rate
		if i+1 == len(b.pending) || b.pending[i+1].to != a.to {
			b.open.entries = append(b.open.entries, entry{a.to, b.rateID(rate)})
			rate = 0
		}
	}
	if math.IsInf(total, 0) {
		b.fail(fmt.Errorf("the rates out of state %d are too large to add up", b.chain.states))
	}
	b.pending = b.pending[:0]
	b.open.start = append(b.open.start, int32(len(b.open.entries)))
	b.chain.states++
	if b.chain.states%chunkRows == 0 {
		b.closeChunk()
	}
}

// Chain returns the finished chain and leaves the builder empty.
func (b *Builder) Chain(initial []Mass) (*Chain, error) {
	defer func() { *b = *NewBuilder() }()
	switch {
	case b.err != nil:
		return nil, b.err
	case len(b.pending) > 0:
		return nil, fmt.Errorf("the row of state %d was not ended", b.chain.states)
	case b.chain.states == 0:
		return nil, errors.New("the chain has no states")
	case int(b.highest) >= b.chain.states:
		return nil, fmt.Errorf("a transition leads to state %d, but there are only %d states", b.highest, b.chain.states)
	}
	b.closeChunk()
	chain := b.chain
	var err error
	if chain.initial, err = distribution(initial, chain.states); err != nil {
		return nil, err
	}
	return &chain, nil
}

func (b *Builder) fail(err error) {
	if b.err == nil {
		b.err = err
	}
}

func (b *Builder) rateID(rate float64) int32 {
	id, known := b.rateIDs[rate]
	if !known {
		id = int32(len(b.chain.rates))
		b.chain.rates = append(b.chain.rates, rate)
		if len(b.rateIDs) < sharedRates {
			b.rateIDs[rate] = id
		}
	}
	return id
}

// closeChunk stores an exact-size copy of the open chunk and reuses its buffers.
func (b *Builder) closeChunk() {
	b.chain.chunks = append(b.chain.chunks, chunk{slices.Clone(b.open.start), slices.Clone(b.open.entries)})
	b.chain.entries += len(b.open.entries)
	b.open = chunk{b.open.start[:1], b.open.entries[:0]}
}

// distribution checks initial masses and returns them sorted, merged and without zeros.
func distribution(masses []Mass, states int) ([]Mass, error) {
	var merged []Mass
	var total float64
	byState := func(x, y Mass) int { return cmp.Compare(x.State, y.State) }
	for _, m := range slices.SortedStableFunc(slices.Values(masses), byState) {
		switch last := len(merged) - 1; {
		case m.State < 0 || int(m.State) >= states || !isNonNegative(m.Probability):
			return nil, fmt.Errorf("a chain of %d states cannot start in state %d with probability %g",
				states, m.State, m.Probability)
		case last >= 0 && merged[last].State == m.State:
			merged[last].Probability += m.Probability
		case m.Probability > 0:
			merged = append(merged, m)
		}
		total += m.Probability
	}
	if math.Abs(total-1) > massSlack {
		return nil, fmt.Errorf("the initial probabilities add up to %g, not to 1", total)
	}
	return merged, nil
}

func isNonNegative(x float64) bool { return x >= 0 && !math.IsInf(x, 0) }
