package ctmc

import (
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
)

const (
	gaussSeidel = "Gauss-Seidel iteration"
	// damping is the share of a state's inflow that a sweep passes on. Keeping
	// some back stops a periodic chain from oscillating.
	damping = 0.95
	// sweepsPerCheck is the number of sweeps between estimates of the error.
	sweepsPerCheck = 16
	maxSweeps      = 20000
	// hopeAfter is the number of sweeps after which a run is dropped if it
	// converges too slowly to finish.
	hopeAfter = 2000
	// disagreementWeight allows for two starts being closer to one another
	// than to the solution.
	disagreementWeight = 100
)

// sweeper runs Gauss-Seidel on the balance of flows in a class. Flow that leaves
// the class enters it again as the original mass did, so even a class that is
// left very rarely becomes a stationary problem of ordinary difficulty.
type sweeper struct {
	*partition
	class
	entering []float64 // sums to one; nil if the class is closed
	inflow   []float64 // received and not yet passed on
	time     []float64 // the solution so far
}

// iterate solves a class as solve does, and leaves x alone if it fails.
//
// Small changes do not prove convergence: a rare transition between two groups
// of states moves next to nothing in a sweep. So two runs from different starts
// must also agree in every state.
func (r *longRun) iterate(ctx context.Context, k class, closed bool) error {
	mass, entering := 1.0, []float64(nil)
	if !closed {
		if mass = floats.Sum(k.of(r.x)); mass == 0 {
			return nil
		}
		entering = floats.ScaleTo(make([]float64, k.size()), 1/mass, k.of(r.x))
	}
	first, second := newSweeper(r.partition, k, entering, 1), newSweeper(r.partition, k, entering, 2)
	// Errors add up over the classes, so each has its share of the tolerance.
	goal := r.opts.Tolerance / 2 * float64(k.size()) / float64(len(r.states))
	before := make([]float64, k.size())
	estimate, lastChange := math.Inf(1), math.Inf(1)
	for sweeps := sweepsPerCheck; sweeps <= maxSweeps; sweeps += sweepsPerCheck {
		copy(before, first.time)
		if err := sweepBoth(ctx, first, second); err != nil {
			return err
		}
		change, lastEstimate := distance(before, first.time), estimate
		estimate = max(remaining(change, lastChange), disagreementWeight*distance(first.time, second.time))
		lastChange = change
		if estimate <= goal {
			floats.ScaleTo(k.of(r.x), mass, first.time)
			r.sweeps, r.estimate = r.sweeps+sweeps, r.estimate+estimate
			return nil
		}
		checksLeft := float64(maxSweeps-sweeps) / sweepsPerCheck
		if sweeps >= hopeAfter && estimate < 1 && estimate*math.Pow(estimate/lastEstimate, checksLeft) > goal {
			break
		}
		r.opts.Progress(gaussSeidel, max(0, math.Log(estimate)/math.Log(goal)))
	}
	return &ToleranceError{Method: gaussSeidel, Reached: estimate, Tolerance: r.opts.Tolerance}
}

// remaining sums the changes still to come, if they keep shrinking as they did.
func remaining(change, lastChange float64) float64 {
	const settled = 256 * roundoff
	switch {
	case change <= settled:
		return settled
	case change < lastChange:
		return change / (1 - change/lastChange)
	}
	return math.Inf(1)
}

func newSweeper(p *partition, k class, entering []float64, seed uint64) *sweeper {
	s := &sweeper{p, k, entering, make([]float64, k.size()), make([]float64, k.size())}
	random := rand.New(rand.NewPCG(seed, 0))
	for i := range s.inflow {
		// A heavy tail keeps large groups of states from averaging out alike.
		s.inflow[i] = 1 / (1 - random.Float64())
	}
	return s
}

func sweepBoth(ctx context.Context, first, second *sweeper) error {
	done := make(chan struct{})
	go func() {
		defer close(done)
		second.advance(ctx)
	}()
	first.advance(ctx)
	<-done
	return ctx.Err()
}

// advance sweeps up to the next check, and scales the solution to a mass of one.
func (s *sweeper) advance(ctx context.Context) {
	var left float64
	for i := 0; i < sweepsPerCheck && ctx.Err() == nil; i++ {
		left = s.sweep()
	}
	if s.entering == nil {
		left = floats.Sum(s.time)
	}
	floats.Scale(1/left, s.time)
}

// sweep passes on the inflow of each state and returns the flow that left the class.
func (s *sweeper) sweep() (left float64) {
	for at := s.lo; at < s.hi; at++ {
		i := at - s.lo
		time := damping * s.inflow[i] / s.exitRate(at)
		s.time[i] = time
		s.inflow[i] *= 1 - damping
		for _, e := range s.row(s.states[at]) {
			if to, flow := s.position[e.to], time*s.chain.rates[e.rate]; to < s.hi {
				s.inflow[to-s.lo] += flow
			} else {
				left += flow
			}
		}
	}
	if s.entering != nil {
		floats.AddScaled(s.inflow, left, s.entering)
	}
	return left
}
