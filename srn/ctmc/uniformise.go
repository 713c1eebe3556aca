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
	// usualShare is a first guess at the ratio of a value to its largest reward.
	usualShare = 0.05
)

// uniformise weights the rewards after each jump by the Poisson probability of
// that many jumps. In a large chain it drops the least likely states as it
// goes. How much it may drop depends on the values, so a run that finds them
// smaller than it had guessed is repeated.
func (e *evolution) uniformise(ctx context.Context, times []float64) (samples, error) {
	share := usualShare
	if len(e.states) <= chunkRows {
		share = 0
	}
	run := newJumpSum(e, times)
	found, err := run.sum(ctx, share*e.opts.Tolerance/4)
	if err != nil || share == 0 || found.Error <= e.opts.Tolerance {
		return found, err
	}
	// Dropping only lowers a value, so this share is safe.
	for _, values := range found.values {
		for i, value := range values {
			share = min(share, value/run.largest[i])
		}
	}
	return run.sum(ctx, share*e.opts.Tolerance/4)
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

// sum drops a probability of about allowance in all. It stops when the jumps left
// out could add only a small share to each value, so it never has to guess at a
// steady state.
func (s *jumpSum) sum(ctx context.Context, allowance float64) (samples, error) {
	values, lost := table(len(s.counts), len(s.parts)), make([]float64, len(s.counts))
	drop := dropping{quota: allowance / (s.mean + 8*math.Sqrt(s.mean) + 16)}
	drop.threshold = drop.quota / float64(len(s.states))
	s.front.start()
	for jumps := 0; ctx.Err() == nil; jumps++ {
		_, lastTail := s.counts[len(s.counts)-1].at(jumps)
		earned, dropped := s.front.jump(max(smallest, drop.threshold/max(lastTail, smallest)))
		drop.adjust(dropped * lastTail)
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
type dropping struct{ quota, threshold float64 }

func (d *dropping) adjust(lost float64) {
	switch {
	case lost > d.quota:
		d.threshold *= d.quota / lost
	case lost < d.quota/2:
		d.threshold = min(2*d.threshold, d.quota/16)
	}
}
