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
	current Block // the row that Add fills
	rateIDs map[float64]int32
	renamed []int32 // the chain's index for each rate of a block
	highest int32
	err     error
}

// NewBuilder returns a builder whose current row is that of state 0.
func NewBuilder() *Builder {
	return &Builder{open: chunk{start: []int32{0}}, rateIDs: map[float64]int32{}}
}

// Add records a transition out of the current state, as [Block.Add] does.
func (b *Builder) Add(to int32, rate float64) { b.current.Add(to, rate) }

// EndRow finishes the current state and moves on to the next.
func (b *Builder) EndRow() {
	b.current.EndRow()
	b.Append(&b.current)
}

// Append copies the rows of a block, which must start at the current state.
// The block may then be reset and used again.
func (b *Builder) Append(block *Block) {
	b.fail(block.err)
	if block.first != b.chain.states || len(block.pending)+len(b.current.pending) > 0 {
		b.fail(fmt.Errorf("a block must hold whole rows from state %d on", b.chain.states))
	}
	b.renamed = b.renamed[:0]
	for _, rate := range block.rates {
		b.renamed = append(b.renamed, b.rateID(rate))
	}
	for from, ends := int32(0), block.ends; len(ends) > 0; {
		rows := min(len(ends), chunkRows-b.chain.states%chunkRows)
		b.extend(block.entries, from, ends[:rows])
		from, ends = ends[rows-1], ends[rows:]
	}
	b.current.Reset(int32(b.chain.states))
}

// extend copies rows that fit in the open chunk. They begin at entries[from].
func (b *Builder) extend(entries []entry, from int32, ends []int32) {
	offset := int32(len(b.open.entries))
	b.open.entries = append(b.open.entries, entries[from:ends[len(ends)-1]]...)
	added, renamed := b.open.entries[offset:], b.renamed
	highest := b.open.highest
	for i, e := range added {
		added[i].rate, highest = renamed[e.rate], max(highest, e.to)
	}
	b.open.highest = highest
	for _, end := range ends {
		b.open.start = append(b.open.start, offset+end-from)
	}
	b.chain.states += len(ends)
	if b.chain.states%chunkRows == 0 {
		b.closeChunk()
	}
}

// Chain returns the finished chain and leaves the builder empty.
func (b *Builder) Chain(initial []Mass) (*Chain, error) {
	defer func() { *b = *NewBuilder() }()
	b.closeChunk()
	switch {
	case b.err != nil:
		return nil, b.err
	case len(b.current.pending) > 0:
		return nil, fmt.Errorf("the row of state %d was not ended", b.chain.states)
	case b.chain.states == 0:
		return nil, errors.New("the chain has no states")
	case int(b.highest) >= b.chain.states:
		return nil, fmt.Errorf("a transition leads to state %d, but there are only %d states", b.highest, b.chain.states)
	}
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
	b.chain.chunks = append(b.chain.chunks, chunk{slices.Clone(b.open.start), slices.Clone(b.open.entries), b.open.highest})
	b.chain.entries += len(b.open.entries)
	b.highest = max(b.highest, b.open.highest)
	b.open = chunk{start: b.open.start[:1], entries: b.open.entries[:0]}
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
