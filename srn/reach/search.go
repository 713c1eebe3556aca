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

// search is a breadth-first search in batches. All cores expand the markings of a batch while the store is only
// read, and one of them records the batch before; then one goroutine numbers the new markings in order. So the
// result is that of a sequential search.
type search struct {
	rules    rules
	store    *store
	limits   limits
	progress func(states int)
	// record is given the edges of each marking, in order.
	record func(row []edge)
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
func (s *search) run(ctx context.Context, record func(row []edge)) (end ending, err error) {
	s.record = record
	var reportAt int32
	for end == unfinished {
		s.expandBatch(ctx)
		if s.widen() {
			continue
		}
		if end, err = s.numberBatch(); err != nil {
			return end, err
		}
		if s.progress != nil && (s.expanded >= reportAt || end == finished) {
			s.progress(int(s.store.count))
			reportAt = s.expanded + reportEvery
		}
	}
	s.recordNumbered()
	s.store.seal()
	return end, nil
}

func (s *search) expandBatch(ctx context.Context) {
	s.batch = s.batch[:min((s.store.count-s.expanded+chunkSize-1)/chunkSize, batchChunks)]
	if len(s.batch) == 1 {
		s.recordNumbered()
		s.expandChunk(ctx, 0, 0)
		return
	}
	share(len(s.expanders), 1+len(s.batch), func(worker, task int) bool {
		if task == 0 {
			s.recordNumbered()
			return true
		}
		return s.expandChunk(ctx, worker, task-1)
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

func (s *search) recordNumbered() {
	for i := range s.numbered {
		s.numbered[i].emit(s.record)
	}
	s.numbered = s.numbered[:0]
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
		s.store.widen(wanted, nil)
		clear(s.expanders)
	}
	return len(wanted) > 0
}

func (s *search) numberBatch() (ending, error) {
	s.batch, s.numbered = s.numbered, s.batch
	for i := range s.numbered {
		c := &s.numbered[i]
		withinLimit := c.number(s.store, s.limits.markings())
		s.expanded += int32(len(c.rows))
		s.edges += int64(len(c.edges))
		if !withinLimit {
			s.numbered = s.numbered[:i+1]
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
