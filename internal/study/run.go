package study

import (
	"context"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/cebam/cebam/internal/measure"
)

// evaluateAll evaluates count things on all cores, which share the memory. One that does not fit in its share is
// tried again alone.
func evaluateAll(ctx context.Context, count int, limits measure.Limits, evaluate func(i int, limits measure.Limits) Outcome) ([]Outcome, error) {
	outcomes := make([]Outcome, count)
	workers := max(1, min(count, runtime.GOMAXPROCS(0)))
	var next, done atomic.Int64
	shared := limits
	shared.MaxMemory = max(1, limits.Memory()/int64(workers))
	if limits.Progress != nil {
		shared.Progress = func(text string) { limits.Progress(fmt.Sprintf("%d of %d done; %s", done.Load(), count, text)) }
	}
	var group sync.WaitGroup
	for range workers {
		group.Go(func() {
			for i := int(next.Add(1)) - 1; i < count && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
				outcomes[i] = evaluate(i, shared)
				done.Add(1)
			}
		})
	}
	group.Wait()
	for i := range outcomes {
		if outcomes[i].outOfMemory && workers > 1 && ctx.Err() == nil {
			outcomes[i] = evaluate(i, limits)
		}
	}
	return outcomes, ctx.Err()
}
