package ctmc

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

const (
	// recentBits is the logarithm of the number of rates that a block remembers.
	recentBits = 10
	// shortRow is the longest row that is sorted by insertion.
	shortRow = 48
)

// Block holds consecutive rows for [Builder.Append]. Blocks may be filled on
// several goroutines, one each. The zero value is an empty block at state 0.
type Block struct {
	first   int
	ends    []int32 // of each row in entries
	entries []entry // their rates index those of the block
	rates   []float64
	recent  [1 << recentBits]int32 // by hash, a guess at the index of a rate
	pending []arc
	err     error
}

type arc struct {
	to   int32
	rate float64
}

// Reset empties the block, keeps its storage, and makes first the current state.
func (b *Block) Reset(first int32) {
	b.first, b.err = int(first), nil
	b.ends, b.entries, b.rates, b.pending = b.ends[:0], b.entries[:0], b.rates[:0], b.pending[:0]
}

// Add records a transition out of the current state. Rates to one state are
// summed; self-loops and zero rates are dropped. [Builder.Chain] reports bad values.
func (b *Block) Add(to int32, rate float64) { b.pending = append(b.pending, arc{to, rate}) }

// EndRow finishes the current state and moves on to the next.
func (b *Block) EndRow() {
	state, arcs := b.first+len(b.ends), b.pending
	sortArcs(arcs)
	var rate, total float64
	for i, a := range arcs {
		if a.to < 0 || !isNonNegative(a.rate) {
			b.fail(fmt.Errorf("state %d leads to state %d at rate %g; both must be finite and not negative", state, a.to, a.rate))
		} else if int(a.to) != state {
			rate += a.rate
		}
		if rate > 0 && (i+1 == len(arcs) || arcs[i+1].to != a.to) {
			b.entries = append(b.entries, entry{a.to, b.rateID(rate)})
			total, rate = total+rate, 0
		}
	}
	if math.IsInf(total, 0) {
		b.fail(fmt.Errorf("the rates out of state %d are too large to add up", state))
	}
	b.pending, b.ends = arcs[:0], append(b.ends, int32(len(b.entries)))
}

func (b *Block) fail(err error) {
	if b.err == nil {
		b.err = err
	}
}

// rateID may give one rate several indices, which the builder merges.
func (b *Block) rateID(rate float64) int32 {
	const goldenRatio = 0x9e3779b97f4a7c15
	id := &b.recent[math.Float64bits(rate)*goldenRatio>>(64-recentBits)]
	if int(*id) >= len(b.rates) || b.rates[*id] != rate {
		*id = int32(len(b.rates))
		b.rates = append(b.rates, rate)
	}
	return *id
}

func sortArcs(arcs []arc) {
	if len(arcs) > shortRow {
		slices.SortStableFunc(arcs, func(x, y arc) int { return cmp.Compare(x.to, y.to) })
		return
	}
	for i, a := range arcs {
		for ; i > 0 && arcs[i-1].to > a.to; i-- {
			arcs[i] = arcs[i-1]
		}
		arcs[i] = a
	}
}
