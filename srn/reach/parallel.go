package reach

import (
	"sync"
	"sync/atomic"
)

// share hands out tasks in order to some workers, of which the caller is the first. Once a task reports false, no
// more are started; all those before it are finished.
func share(workers, tasks int, do func(worker, task int) bool) {
	var taken atomic.Int64
	work := func(worker int) {
		for task := int(taken.Add(1)) - 1; task < tasks; task = int(taken.Add(1)) - 1 {
			if !do(worker, task) {
				taken.Store(int64(tasks))
			}
		}
	}
	var group sync.WaitGroup
	for worker := 1; worker < min(workers, tasks); worker++ {
		group.Go(func() { work(worker) })
	}
	work(0)
	group.Wait()
}
