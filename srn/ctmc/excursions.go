package ctmc

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/cebam/cebam/srn/ctmc/internal/linear"
	"gonum.org/v1/gonum/floats"
)

const (
	blockIteration = "block Gauss-Seidel with GMRES"
	// stiffRatio is the ratio of two rates from which a class counts as stiff.
	stiffRatio = 1e5
	// smallClass is the most states for which elimination is always cheap.
	smallClass = 500
	// homesTried is how many states are tried as the start of excursions.
	homesTried = 2
)

// suitsBlocks reports whether a class is large and its rates differ widely.
func (p *partition) suitsBlocks(k class) bool {
	if k.size() <= smallClass {
		return false
	}
	least, most := math.Inf(1), 0.0
	for _, state := range p.states[k.lo:k.hi] {
		for _, rate := range p.chain.Row(state) {
			least, most = min(least, rate), max(most, rate)
		}
		if most >= stiffRatio*least {
			return true
		}
	}
	return false
}

func isMissed(err error) bool {
	_, missed := errors.AsType[*ToleranceError](err)
	return missed
}

// solveByExcursions solves a class as solve does, and leaves x alone if it fails.
//
// The chain starts afresh whenever it enters a home state. An excursion from a
// likely home is short, so its equations are well conditioned however rarely
// the class is left.
func (r *longRun) solveByExcursions(ctx context.Context, k class, closed bool, work linear.Effort) error {
	// Errors add up over the classes, so each has its share of the tolerance.
	allowed := r.opts.Tolerance / 2 * float64(k.size()) / float64(len(r.states))
	entering := k.of(r.x)
	if closed {
		entering = nil
	}
	missed := &ToleranceError{Method: blockIteration, Reached: math.Inf(1), Tolerance: r.opts.Tolerance}
	e := excursions{partition: r.partition, class: k, home: floats.MaxIdx(k.of(r.x)), goal: allowed / 100}
	for range homesTried {
		time, estimate, err := e.solve(ctx, entering, work)
		switch {
		case errors.Is(err, linear.ErrStalled):
		case err != nil:
			return err
		case estimate <= allowed && isFinite(floats.Sum(time)):
			copy(k.of(r.x), time)
			r.blockSweeps, r.estimate = r.blockSweeps+e.system.Sweeps(), r.estimate+estimate
			return nil
		default:
			missed.Reached = min(missed.Reached, estimate)
		}
		likeliest := floats.MaxIdx(time)
		if likeliest == e.home {
			break
		}
		e.home = likeliest
	}
	return missed
}

// excursions run through a class until they leave it or enter its home state.
type excursions struct {
	*partition
	class
	home   int // counted from the start of the class
	goal   float64
	system *linear.System
}

// solve returns the time in each state given the entering mass or, if that is
// nil, the stationary distribution. If it stalls, it returns a rough one.
func (e *excursions) solve(ctx context.Context, entering []float64, work linear.Effort) (time []float64, estimate float64, err error) {
	if e.system, err = e.newSystem(ctx, e.class, 0, e.lo+int32(e.home), work); err != nil {
		return nil, 0, err
	}
	each := make([]float64, e.size())
	each[e.home] = 1
	if estimate, err = e.system.Solve(ctx, each, e.goal); err != nil {
		return each, 0, err
	}
	// Each result is a quotient of two sums over the solution.
	estimate = 2*estimate + 4*roundoff*float64(e.size())
	if entering == nil {
		floats.Scale(1/floats.Sum(each), each)
		return each, estimate, nil
	}
	time = slices.Clone(entering)
	time[e.home] = 0
	if floats.Sum(time) > 0 {
		approach, err := e.system.Solve(ctx, time, e.goal)
		if err != nil {
			return each, 0, err
		}
		estimate += approach
	}
	arriving, _ := e.ends(time)
	_, leaving := e.ends(each)
	floats.AddScaled(time, (entering[e.home]+arriving)/leaving, each)
	if leaving < negligible {
		estimate = math.Inf(1)
	}
	return time, estimate, nil
}

// ends returns the mass that enters the home state and the mass that leaves the
// class, given the time spent in each state.
func (e *excursions) ends(time []float64) (arriving, leaving float64) {
	for i, state := range e.states[e.lo:e.hi] {
		for next, rate := range e.chain.Row(state) {
			if to := e.position[next]; !e.holds(to) {
				leaving += time[i] * rate
			} else if int(to-e.lo) == e.home {
				arriving += time[i] * rate
			}
		}
	}
	return arriving, leaving
}
