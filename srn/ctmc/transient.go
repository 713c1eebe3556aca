package ctmc

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cebam/cebam/srn/ctmc/internal/linear"
)

const (
	// fewJumps is a rate times horizon at which uniformisation is the best
	// method for a chain of any size.
	fewJumps = 500
	// manyJumps is the same for a chain too large to factor cheaply.
	manyJumps, largeChain = 20000, 20000
	// These bound the multiply-adds of a first choice, of a cheap fallback and
	// of a last resort.
	quickWork, fallbackWork, fullWork = 2e6, 3e8, 2e11
	// smallChain is the most states for which squaring is the first choice.
	smallChain = 48
	// windowSpan is the largest ratio of two times that share a Krylov space.
	windowSpan = 50
)

// Transient returns each expected reward at each time. A reward has one value
// for each state. Times may come in any order, repeat, and be zero.
func Transient(ctx context.Context, c *Chain, times []float64, rewards [][]float64, opts Options) (*Curves, error) {
	opts, err := opts.checked()
	if err := errors.Join(err, checkRewards(c, rewards), checkTimes(times), ctx.Err()); err != nil {
		return nil, err
	}
	e := newEvolution(c, rewards, opts)
	sorted := slices.Compact(slices.Sorted(slices.Values(times)))
	all, err := e.solve(ctx, sorted)
	if err != nil {
		return nil, err
	}
	curves := &Curves{Values: table(len(rewards), len(times)), Report: all.Report}
	for j, t := range times {
		at, _ := slices.BinarySearch(sorted, t)
		for i, r := range e.parts {
			curves.Values[r.reward][j] += r.sign * all.values[at][i]
		}
	}
	return curves, nil
}

func checkTimes(times []float64) error {
	for _, t := range times {
		if !isNonNegative(t) {
			return fmt.Errorf("a time is %g, but must be finite and not negative", t)
		}
	}
	return nil
}

func table(rows, columns int) [][]float64 {
	t := make([][]float64, rows)
	for i := range t {
		t[i] = make([]float64, columns)
	}
	return t
}

// evolution is a transient problem.
type evolution struct {
	*partition
	opts  Options
	parts []part
	// rate is a little above every exit rate, so that the probability of
	// staying put in a jump is computed without cancellation.
	rate float64
	// efforts are those for linear systems that have not yet proved too small.
	efforts    []linear.Effort
	solveShare float64
}

// samples is what a method finds for ascending times.
type samples struct {
	values [][]float64 // by time, then by part
	Report
}

// method solves from time zero for ascending positive times.
type method func(ctx context.Context, times []float64) (samples, error)

func newEvolution(c *Chain, rewards [][]float64, opts Options) *evolution {
	p := newPartition(c, nil)
	e := &evolution{partition: p, opts: opts, parts: p.split(rewards), efforts: efforts, solveShare: usualShare}
	for at := range p.states {
		e.rate = max(e.rate, 1.02*p.exitRate(int32(at)))
	}
	return e
}

func (e *evolution) solve(ctx context.Context, times []float64) (samples, error) {
	var all samples
	for len(times) > 0 && (e.rate*times[0] == 0 || len(e.parts) == 0) {
		all.values, times = append(all.values, expectations(e.parts, e.initial())), times[1:]
	}
	for len(times) > 0 {
		window, methods := e.plan(times)
		found, err := e.firstToSucceed(ctx, window, methods)
		if err != nil {
			return samples{}, err
		}
		all.extend(found)
		times = times[len(window):]
	}
	if all.Method == "" {
		all.Report = Report{Method: "initial distribution", Work: "no steps"}
	}
	return all, nil
}

// plan picks the leading times that are solved together, and the methods to try in turn.
func (e *evolution) plan(times []float64) ([]float64, []method) {
	n, horizon := len(e.states), times[len(times)-1]
	switch {
	case e.suitsUniformisation(horizon):
		return times, []method{e.uniformise}
	case n <= smallChain:
		return times, []method{e.square}
	}
	window := leading(times, func(t float64) bool { return t <= windowSpan*times[0] })
	if e.suitsUniformisation(window[len(window)-1]) {
		return leading(times, e.suitsUniformisation), []method{e.uniformise}
	}
	return window, append([]method{e.project}, e.fallbacks(window[len(window)-1])...)
}

// fallbacks orders the methods that can stand in for a single Krylov space.
func (e *evolution) fallbacks(horizon float64) []method {
	// These cost the same whatever the rewards, so they precede a march if they are cheap.
	var cheap, dear []method
	offer := func(m method, work float64) {
		if work <= fallbackWork {
			cheap = append(cheap, m)
		} else if work <= fullWork {
			dear = append(dear, m)
		}
	}
	if e.rate*horizon*jumpError <= e.opts.Tolerance {
		offer(e.uniformise, e.jumpWork(horizon))
	}
	offer(e.square, math.Pow(float64(len(e.states)), 3)*float64(e.halvings(horizon)))
	return slices.Concat(cheap, []method{e.march}, dear)
}

func leading(times []float64, wanted func(float64) bool) []float64 {
	n := 0
	for n < len(times) && wanted(times[n]) {
		n++
	}
	return times[:n]
}

func (e *evolution) jumpWork(t float64) float64 {
	return e.rate * t * float64(e.chain.entries+len(e.states))
}

func (e *evolution) suitsUniformisation(t float64) bool {
	jumps := e.rate * t
	if jumps <= fewJumps {
		return true
	}
	cheap := e.jumpWork(t) <= quickWork || len(e.states) > largeChain && jumps <= manyJumps
	return cheap && jumps*jumpError <= e.opts.Tolerance/4
}

func (e *evolution) firstToSucceed(ctx context.Context, times []float64, methods []method) (samples, error) {
	best := Report{Method: shiftInvert, Error: math.Inf(1)}
	stalled := false
	for _, solve := range methods {
		found, err := solve(ctx, times)
		switch {
		case errors.Is(err, linear.ErrStalled):
			stalled = true
		case err != nil:
			return samples{}, err
		case found.Error <= e.opts.Tolerance:
			return found, nil
		case found.Error <= best.Error:
			best = found.Report
		}
	}
	missed := e.opts.vouch(best)
	if stalled {
		missed = fmt.Errorf("the chain of %d states is stiff and too large to factor, and iteration stalls, so %w", len(e.states), missed)
	}
	return samples{}, missed
}

// extend appends the samples of later times.
func (s *samples) extend(later samples) {
	s.values = append(s.values, later.values...)
	if s.Method == "" {
		s.Report = later.Report
		return
	}
	if !strings.Contains(s.Method, later.Method) {
		s.Method += ", " + later.Method
	}
	s.Work += ", " + later.Work
	s.Error = max(s.Error, later.Error)
}
