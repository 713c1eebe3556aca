package ctmc

import "sync"

// lanes is the number of pieces into which the work on a large chain is cut. It
// does not depend on the machine, so neither does the order of any sum.
const lanes = 2

// inLanes calls work for each of the first n lanes, in parallel.
func inLanes(n int, work func(lane int)) {
	var others sync.WaitGroup
	for lane := 1; lane < n; lane++ {
		others.Go(func() { work(lane) })
	}
	work(0)
	others.Wait()
}

// lanes returns how many lanes the chain is large enough to fill.
func (c *Chain) lanes() int { return max(1, min(lanes, c.states/(2*chunkRows))) }
