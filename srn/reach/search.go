package reach

import (
	"context"
	"runtime"

	"github.com/cebam/cebam/srn/internal/engine"
)

const (
	// A goroutine expands chunkSize markings at a time, and a batch has up to batchChunks of those chunks.
	chunkSize   = 512
	batchChunks = 32
	// reportEvery is the least number of markings expanded between two reports of progress.
	reportEvery = 1 << 12
)

// recorder takes the rows of a batch, chunk by chunk. The slot of a chunk is its position in the batch.
type recorder interface {
	// prepare may run for several chunks at once.
	prepare(slot int, c *chunk)
	// commit runs for the prepared chunks in order.
	commit(slot int, c *chunk)
}

// search is a breadth-first search in batches. All cores expand the markings of a batch while the store is only
// read, and prepare the rows of the batch before. Then one goroutine numbers the new markings in order, while
// another commits those rows. So the result is that of a sequential search.
type search struct {
	rules    rules
	store    *store
	limits   limits
	progress func(states int)
	recorder recorder
	// expanders has one for each worker that has run since the layout last changed.
	expanders []*expander
	// batch is being expanded, while numbered waits to be recorded.
	batch, numbered []chunk
	// expanded and edges count the markings whose edges are numbered, and those edges.
	expanded int32
	edges    int64
}

func newSearch(r rules, l limits, progress func(int)) *search {
	return &search{
		rules: r, store: newStore(r.net.Initial()), limits: l, progress: progress,
		expanders: make([]*expander, runtime.GOMAXPROCS(0)),
		batch:     make([]chunk, 0, batchChunks), numbered: make([]chunk, 0, batchChunks),
	}
}

// run searches from the markings in the store, and then seals it.
func (s *search) run(ctx context.Context, r recorder) (end ending, err error) {
	s.recorder = r
	var reportAt int32
	for end == unfinished {
		s.expandBatch(ctx, min((s.store.count-s.expanded+chunkSize-1)/chunkSize, batchChunks))
		if end, err = s.finishBatch(); err != nil {
			return end, err
		}
		if s.progress != nil && (s.expanded >= reportAt || end == finished) {
			s.progress(int(s.store.count))
			reportAt = s.expanded + reportEvery
		}
	}
	s.expandBatch(ctx, 0)
	s.commit()
	s.store.seal()
	return end, nil
}

// workers is how many goroutines the batch in hand repays.
func (s *search) workers() int { return min(len(s.expanders), max(len(s.batch), len(s.numbered))) }

func (s *search) expandBatch(ctx context.Context, chunks int32) {
	s.batch = s.batch[:chunks]
	share(s.workers(), len(s.numbered)+len(s.batch), func(worker, task int) bool {
		if task >= len(s.numbered) {
			return s.expandChunk(ctx, worker, task-len(s.numbered))
		}
		s.recorder.prepare(task, &s.numbered[task])
		return true
	})
}

func (s *search) expandChunk(ctx context.Context, worker, i int) (ok bool) {
	if s.expanders[worker] == nil {
		s.expanders[worker] = newExpander(s.rules, s.store.layout)
	}
	first := s.expanded + int32(i)*chunkSize
	s.batch[i].fill(ctx, s.expanders[worker], s.store, first, min(first+chunkSize, s.store.count))
	return s.batch[i].err == nil
}

// finishBatch numbers the batch, if it fits the layout, and commits the one before.
func (s *search) finishBatch() (end ending, err error) {
	share(s.workers(), 2, func(_, task int) bool {
		switch {
		case task == 1:
			s.commit()
		case s.widen():
			s.batch = s.batch[:0]
		default:
			end, err = s.numberBatch()
		}
		return true
	})
	s.batch, s.numbered = s.numbered, s.batch
	return end, err
}

func (s *search) commit() {
	for i := range s.numbered {
		s.recorder.commit(i, &s.numbered[i])
	}
}

// widen changes the layout if the batch did not fit it, and then reports that the batch must be expanded again.
func (s *search) widen() bool {
	var wanted []engine.Change
	for i := range s.batch {
		if wanted = append(wanted, s.batch[i].wanted...); s.batch[i].err != nil {
			break
		}
	}
	if len(wanted) > 0 {
		s.store.widen(wanted)
		clear(s.expanders)
	}
	return len(wanted) > 0
}

func (s *search) numberBatch() (ending, error) {
	for i := range s.batch {
		c := &s.batch[i]
		withinLimit := c.number(s.store, s.limits.markings())
		s.expanded += int32(len(c.rows))
		s.edges += int64(len(c.edges))
		if !withinLimit {
			s.batch = s.batch[:i+1]
			return outOfStates, nil
		}
		if c.err != nil {
			return unfinished, c.err
		}
	}
	switch {
	case s.expanded == s.store.count:
		return finished, nil
	case s.limits.memory > 0 && s.bytes() > s.limits.memory:
		return outOfMemory, nil
	}
	return unfinished, nil
}
