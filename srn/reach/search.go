package reach

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/cebam/cebam/srn/internal/engine"
)

const (
	// A goroutine expands chunkSize markings at a time, and a batch has up to batchChunks of those chunks.
	chunkSize   = 128
	batchChunks = 64
	// reportEvery is the least number of markings expanded between two reports of progress.
	reportEvery = 1 << 12
)

// expander adds to a chunk the edges that leave the marking of its state, and leaves the state as it was.
type expander func(out *chunk) error

// search is a breadth-first search in batches. All cores expand the markings of a batch while the store is only
// read; then one goroutine numbers the new markings in order. So the result is that of a sequential search.
type search struct {
	store    *store
	limits   limits
	progress func(states int)
	workers  []worker
	chunks   [batchChunks]chunk
	// expanded is the number of markings whose edges have been recorded.
	expanded int32
	edges    int64
}

type worker struct {
	cursor cursor
	expand expander
}

// edge leads to a marking, by a transition or at a rate.
type edge struct {
	target, transition int32
	rate               float64
	// changes is how many of the chunk's changes describe a target that is still absent.
	changes int32
}

// chunk holds the edges of consecutive markings.
type chunk struct {
	store *store
	// source is the marking being expanded.
	source  int32
	edges   []edge
	rowEnds []int
	changes []engine.Change
	key     []uint64
	// err is what stopped the marking after the last row.
	err error
}

func newSearch(net *engine.Net, l limits, progress func(int), newExpander func(*engine.State) expander) *search {
	s := &search{store: newStore(net.Initial()), limits: l, progress: progress}
	for range min(runtime.GOMAXPROCS(0), batchChunks) {
		state := net.NewState()
		s.workers = append(s.workers, worker{cursor{state: state}, newExpander(state)})
	}
	return s
}

// run passes the edges of each marking to record, in order.
func (s *search) run(ctx context.Context, record func(row []edge)) (ending, error) {
	defer func() { s.store.slots = nil }() // Results keep the store, but never search it.
	var reportAt int32
	for s.expanded < s.store.count {
		if err := ctx.Err(); err != nil {
			return failed, err
		}
		if s.limits.memory > 0 && s.bytes() > s.limits.memory {
			return outOfMemory, nil
		}
		chunks := s.expandBatch()
		for i := range chunks {
			if !s.number(&chunks[i], record) {
				return outOfStates, nil
			}
			if err := chunks[i].err; err != nil {
				return failed, err
			}
		}
		if s.progress != nil && (s.expanded >= reportAt || s.expanded == s.store.count) {
			s.progress(int(s.store.count))
			reportAt = s.expanded + reportEvery
		}
	}
	return finished, nil
}

func (s *search) expandBatch() []chunk {
	chunks := s.chunks[:min((s.store.count-s.expanded+chunkSize-1)/chunkSize, batchChunks)]
	if len(chunks) == 1 {
		s.workers[0].fill(&chunks[0], s.store, s.expanded)
		return chunks
	}
	var taken atomic.Int32
	var group sync.WaitGroup
	for w := range s.workers[:min(len(s.workers), len(chunks))] {
		group.Go(func() {
			for i := taken.Add(1) - 1; int(i) < len(chunks); i = taken.Add(1) - 1 {
				if s.workers[w].fill(&chunks[i], s.store, s.expanded+i*chunkSize); chunks[i].err != nil {
					taken.Store(batchChunks) // The search ends at this chunk or before it.
				}
			}
		})
	}
	group.Wait()
	return chunks
}

func (w *worker) fill(c *chunk, s *store, first int32) {
	c.store, c.edges, c.rowEnds, c.changes = s, c.edges[:0], c.rowEnds[:0], c.changes[:0]
	for c.source = first; c.source < min(first+chunkSize, s.count); c.source++ {
		w.cursor.load(s, c.source)
		if c.err = w.expand(c); c.err != nil {
			return
		}
		c.rowEnds = append(c.rowEnds, len(c.edges))
	}
}

// add adds an edge to the marking that changes make of the source.
func (c *chunk) add(changes []engine.Change, transition int32, rate float64) {
	e := edge{target: absent, transition: transition, rate: rate}
	c.key = append(c.key[:0], c.store.at(c.source)...)
	if c.store.layout.apply(c.key, changes) {
		e.target, _ = c.store.find(c.key, hashWords(c.key))
	}
	if e.target == absent {
		e.changes = int32(len(changes))
		c.changes = append(c.changes, changes...)
	}
	c.edges = append(c.edges, e)
}

// number stores the new markings of a chunk and records its rows. It reports false at the limit.
func (s *search) number(c *chunk, record func(row []edge)) bool {
	start, changes := 0, c.changes
	for _, end := range c.rowEnds {
		row, known := c.edges[start:end], s.store.count
		for i := range row {
			if e := &row[i]; e.target == absent {
				if e.target = s.store.intern(s.expanded, changes[:e.changes], s.limits.markings()); e.target == absent {
					s.store.count = known // No recorded edge leads to the later markings.
					return false
				}
				changes = changes[e.changes:]
			}
		}
		record(row)
		s.expanded++
		s.edges += int64(len(row))
		start = end
	}
	return true
}
