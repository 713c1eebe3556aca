package sm2srn

import (
	"math"

	"github.com/cebam/cebam/internal/system"
)

const (
	// A queue that only closed workloads feed gets room that they do not use; it costs no states.
	closedCapacity     = 256
	closedCapacityEach = 16
	// The queues that can grow without bound get equal capacities that multiply the states by about openFactor.
	openFactor           = 2000
	smallestOpenCapacity = 4
	largestOpenCapacity  = 64
)

// capacities says how many messages each pool and path holds.
type capacities struct {
	closed, open int
	// abandoned bounds the synchronous requests of one caller, all but one of which it left when its node failed.
	abandoned int
	openPools map[*system.Instance]bool
	openPaths map[*system.Link]bool
}

func (c capacities) pool(instance *system.Instance) int { return c.choose(c.openPools[instance]) }

func (c capacities) path(link *system.Link) int { return c.choose(c.openPaths[link]) }

func (c capacities) choose(open bool) int {
	if open {
		return c.open
	}
	return c.closed
}

func chooseCapacities(sys *system.System, given int) capacities {
	c := capacities{closed: given, open: given, openPools: map[*system.Instance]bool{}, openPaths: map[*system.Link]bool{}}
	population := 0
	for _, w := range sys.Workloads {
		population += w.Population
	}
	c.abandoned = population + 3
	c.findOpenQueues(sys)
	if given == 0 {
		c.closed = max(closedCapacity, closedCapacityEach*population)
		each := int(math.Pow(openFactor, 1/float64(max(1, len(c.openPools)+len(c.openPaths))))) - 1
		c.open = max(population+1, min(largestOpenCapacity, max(smallestOpenCapacity, each)))
	}
	return c
}

// findOpenQueues follows the messages from each source that no population holds back.
func (c capacities) findOpenQueues(sys *system.System) {
	unchecked := map[*system.Instance]bool{}
	for _, w := range sys.Workloads {
		if !w.Closed {
			c.openPools[w.Instance], unchecked[w.Instance] = true, true
		}
	}
	for grew := true; grew; {
		grew = false
		for _, link := range sys.Links {
			from, to := link.From.Owner, link.To.Owner
			if link.Kind != system.Request || !unchecked[from] && !callsUnasked(from.Machine, link.Message) {
				continue
			}
			grew = grew || !unchecked[to]
			unchecked[to] = true
			if !link.Message.Sync {
				c.openPools[to] = true
			}
			if !link.Message.Sync && link.Delay != nil {
				c.openPaths[link] = true
			}
		}
	}
}

// callsUnasked reports whether the machine can make a call again and again, free of faults, without taking a request.
func callsUnasked(m *system.Machine, message system.Message) bool {
	for _, start := range m.States {
		if start.Do == nil || start.Do.Call == nil || *start.Do.Call != message {
			continue
		}
		seen := map[*system.State]bool{}
		for queue := []*system.State{start}; len(queue) > 0; queue = queue[1:] {
			for _, t := range queue[0].Out {
				if t.Cause != system.OnRequest && t.Cause != system.OnNotice && !seen[t.Target] {
					seen[t.Target] = true
					queue = append(queue, t.Target)
				}
			}
		}
		if seen[start] {
			return true
		}
	}
	return false
}
