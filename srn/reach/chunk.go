package reach

import (
	"context"
	"slices"

	"github.com/cebam/cebam/srn/internal/engine"
)

// edge leads to a marking, by a transition or at a rate.
type edge struct {
	target, transition int32
	rate               float64
}

// chunk holds the edges of consecutive markings. Neighbours in a breadth-first order share many successors, so the
// chunk numbers its targets in a small table of its own, and looks for each in the store only once.
type chunk struct {
	// first is the marking of the first row.
	first   int32
	edges   []edge
	rows    []rowEnd
	targets table
	// numbers gives the number of each target in the store, and hashes its hash.
	numbers []int32
	hashes  []uint64
	// fresh lists the targets that were not in the store, and freshHashes their hashes.
	fresh       []int32
	freshHashes []uint64
	// wanted has the changes that did not fit the layout. If there are any, the edges mean nothing.
	wanted []engine.Change
	// err is what stopped the marking after the last row.
	err error
	// The padding keeps the goroutines that fill neighbouring chunks off each other's cache lines.
	_ [64]byte
}

// rowEnd is how many edges and targets a chunk has at the end of a row.
type rowEnd struct{ edges, targets int32 }

// fill expands the markings from first up to end. It only reads the store.
func (c *chunk) fill(ctx context.Context, x *expander, s *store, first, end int32) {
	c.edges, c.rows, c.wanted, c.err = c.edges[:0], c.rows[:0], c.wanted[:0], ctx.Err()
	c.first = first
	c.targets.reset(s.words)
	for i := first; i < end && c.err == nil; i++ {
		if c.err = x.expand(ctx, s.at(i), c); c.err == nil {
			c.rows = append(c.rows, rowEnd{int32(len(c.edges)), c.targets.count})
		}
	}
	c.lookUp(s)
}

func (c *chunk) lookUp(s *store) {
	c.hashes, c.numbers, c.fresh, c.freshHashes = c.hashes[:0], c.numbers[:0], c.fresh[:0], c.freshHashes[:0]
	for i := range c.targets.count {
		c.hashes = append(c.hashes, hashWords(c.targets.at(i)))
	}
	for hashes := range slices.Chunk(c.hashes, prefetchSize) {
		s.prefetch(hashes)
		for _, hash := range hashes {
			target := int32(len(c.numbers))
			number, _ := s.find(c.targets.at(target), hash)
			c.numbers = append(c.numbers, number)
			if number == absent {
				c.fresh, c.freshHashes = append(c.fresh, target), append(c.freshHashes, hash)
			}
		}
	}
}

// number stores the new markings. If they pass the limit, it keeps only the rows before that, and reports false.
func (c *chunk) number(s *store, limit int32) bool {
	next := 0
	for r, end := range c.rows {
		known := s.count
		for ; next < len(c.fresh) && c.fresh[next] < end.targets; next++ {
			if next%prefetchSize == 0 {
				s.prefetch(c.freshHashes[next:min(next+prefetchSize, len(c.fresh))])
			}
			target := c.fresh[next]
			c.numbers[target] = s.intern(c.targets.at(target), c.freshHashes[next])
		}
		if s.count > limit {
			s.count, c.rows = known, c.rows[:r]
			return false
		}
	}
	return true
}

// row gives the edges of a row. Their targets are indices of numbers.
func (c *chunk) row(r int) []edge {
	if r == 0 {
		return c.edges[:c.rows[0].edges]
	}
	return c.edges[c.rows[r-1].edges:c.rows[r].edges]
}
