package measure

import (
	"fmt"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/sm2srn"
)

// noticeableOverflow is the probability from which a full queue can show in the digits of a measure.
const noticeableOverflow = 1e-6

// queueRewards are the indices of two rewards: that the queue is full, and that it is full while the system is up.
type queueRewards struct {
	sm2srn.Queue
	full, fullWhileUp int
}

// addQueues adds the rewards of the queues that can fill.
func (c *chain) addQueues() ([]queueRewards, error) {
	var queues []queueRewards
	for _, queue := range c.derivation.Queues {
		full, err := c.space.Reward(queue.Full)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(full, 1) {
			continue
		}
		whileUp := make([]float64, len(full))
		for i := range full {
			whileUp[i] = full[i] * (1 - c.down[i])
		}
		queues = append(queues, queueRewards{queue, len(c.rewards), len(c.rewards) + 1})
		c.rewards = append(c.rewards, full, whileUp)
	}
	return queues, nil
}

// readQueues takes the queues' values from the solutions; steady may be nil.
func (c *chain) readQueues(queues []queueRewards, curves [][]float64, steady []float64) {
	for _, q := range queues {
		overflow := Overflow{Queue: q.Name, Capacity: q.Capacity, TurnsAway: q.Open, Full: curves[q.full]}
		note := func(fullWhileUp, down float64) {
			if 1-down > noticeableOverflow {
				overflow.whileUp = max(overflow.whileUp, fullWhileUp/(1-down))
			}
		}
		for i, down := range curves[0] {
			note(curves[q.fullWhileUp][i], down)
		}
		if steady != nil {
			overflow.Steady = &steady[q.full]
			note(steady[q.fullWhileUp], steady[0])
		}
		c.overflow = append(c.overflow, overflow)
	}
}

// warnOfOverflow passes over the queue of a failed component, which fills whatever its capacity.
func warnOfOverflow(overflows []Overflow) diag.List {
	var found diag.List
	for _, o := range overflows {
		if o.whileUp >= noticeableOverflow {
			found = append(found, diag.Diagnostic{
				Code: "behavior.overflow", Severity: diag.Warning, Element: o.Queue,
				Message: fmt.Sprintf("the %s is full with probability %.2g while the system is up", o.Queue, o.whileUp),
				Cause:   fmt.Sprintf("it holds %d messages and drops the rest, so the measures depend on that capacity", o.Capacity),
				Cure:    "give the real capacity with --capacity, or raise it until the measures settle",
			})
		}
	}
	return found
}
