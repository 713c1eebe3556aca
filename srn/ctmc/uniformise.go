package ctmc

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	uniformisation = "uniformisation"
	// jumpError is the relative error that rounding adds with each jump.
	jumpError = 2 * roundoff
	// droppedShare is the part of the tolerance that is spent on dropping states.
	droppedShare = 0.1
)

// uniformise weights the rewards after each jump by the Poisson probability of
// that many jumps. In a large chain it drops the least likely states as it
// goes. How much it may drop depends on the values, so a run that finds them
// smaller than they were on the way is repeated.
func (e *evolution) uniformise(ctx context.Context, times []float64) (samples, error) {
	run := newJumpSum(e, times)
	if len(e.states) <= chunkRows {
		return run.sum(ctx, 0)
	}
	found, err := run.sum(ctx, 1)
	if err != nil || found.Error <= e.opts.Tolerance {
		return found, err
	}
	// Dropping only lowers a value, so this is on the safe side.
	ceiling := 0.5
	for _, values := range found.values {
		ceiling = min(ceiling, run.leastShare(values)/2)
	}
	return run.sum(ctx, ceiling)
}

// jumpSum is the Poisson series for a set of times.
type jumpSum struct {
	*evolution
	front   *front
	counts  []poisson // by time
	mean    float64   // number of jumps by the last time
	largest []float64 // by part
}

func newJumpSum(e *evolution, times []float64) *jumpSum {
	s := &jumpSum{evolution: e, front: newFront(e)}
	for _, t := range times {
		s.mean = s.front.jumpsBy(t)
		s.counts = append(s.counts, newPoisson(s.mean))
	}
	for _, r := range e.parts {
		s.largest = append(s.largest, slices.Max(r.values))
	}
	return s
}

// leastShare is the least ratio of the value of a part to its largest reward.
func (s *jumpSum) leastShare(values []float64) float64 {
	share := 1.0
	for i, value := range values {
		share = min(share, value/s.largest[i])
	}
	return share
}

// sum drops states as if the least share were that of the latest jump, but no
// more than ceiling. It stops when the jumps left out could add only a little to
// each value, so it never has to guess at a steady state.
func (s *jumpSum) sum(ctx context.Context, ceiling float64) (samples, error) {
	values, lost := table(len(s.counts), len(s.parts)), make([]float64, len(s.counts))
	perJump := droppedShare * s.opts.Tolerance / (s.mean + 6*math.Sqrt(s.mean) + 16)
	drop := dropping{casualties: float64(len(s.states))}
	s.front.start()
	for jumps := 0; ctx.Err() == nil; jumps++ {
		earned, dropped := s.front.jump(drop.threshold())
		// What is dropped late would have counted for little.
		_, lastTail := s.counts[len(s.counts)-1].at(jumps)
		drop.adjust(dropped, perJump*min(ceiling, s.leastShare(earned))/max(lastTail, smallest))
		var truncation, loss float64
		for j, count := range s.counts {
			weight, tail := count.at(jumps)
			floats.AddScaled(values[j], weight, earned)
			lost[j] += dropped * tail
			for i, value := range values[j] {
				truncation = max(truncation, relative(tail*s.largest[i], value))
				loss = max(loss, relative(lost[j]*s.largest[i], value))
			}
		}
		if truncation <= s.opts.Tolerance/50 || lastTail == 0 {
			estimate := truncation + loss + float64(jumps+16)*jumpError
			return samples{values, Report{uniformisation, fmt.Sprintf("%d jumps", jumps), estimate}}, nil
		}
		if jumps%16 == 0 {
			s.opts.Progress(uniformisation, min(1, float64(jumps)/s.mean))
		}
	}
	return samples{}, ctx.Err()
}

// dropping steers the probability below which a state is dropped, so that each
// jump loses about its quota.
type dropping struct {
	quota float64
	// casualties is the expected loss in a jump, in units of the threshold.
	casualties float64
}

func (d *dropping) threshold() float64 { return max(smallest, d.quota/d.casualties) }

func (d *dropping) adjust(dropped, nextQuota float64) {
	const fewest = 64
	d.casualties, d.quota = max(fewest, d.casualties/2, dropped/d.threshold()), nextQuota
}
