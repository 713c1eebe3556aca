package ctmc

import (
	"context"
	"fmt"
	"math"
	"slices"
)

const (
	settling       = "uniformisation until the limit is reached"
	settlingSooner = shiftInvert + " until the limit is reached"
	// soonerShare is the part of the tolerance that a Krylov space for an earlier time aims at.
	soonerShare = 0.01
	// slowestWaits is how many mean times of the slowest transition most chains need to settle.
	slowestWaits = 40
	// settlingWork bounds the multiply-adds spent on waiting for the limit.
	settlingWork = 5e10
	// jumpsPerCheck is how often the distribution is compared with the limit.
	jumpsPerCheck = 256
	// limitShare is the part of the tolerance that the limit's own error may take.
	limitShare = 0.1
	// graceShare is the part of the work that is spent before progress is expected.
	graceShare = 0.125
	// sureJumps is a mean from which on the chance of less than half as many jumps underflows.
	sureJumps = 5000
	// mildSpan is the largest ratio of rates in a chain that is not stiff.
	mildSpan = 1e4
)

var unsettled = arrival{Report: Report{Method: settling, Error: math.Inf(1)}}

// arrival is the limit of each part, and a time from which on the chain is there.
type arrival struct {
	values []float64
	time   float64
	Report
}

// mayHaveSettled reports whether waiting for the limit is worth a try. A stiff
// chain takes too many jumps to get there.
func (e *evolution) mayHaveSettled(t float64) bool {
	return len(e.states) > chunkRows && e.rate*t >= manyJumps && e.rate <= mildSpan*slices.Min(e.chain.rates)
}

// settled answers with the limit if the chain is there by the first time.
func (e *evolution) settled(ctx context.Context, times []float64) (samples, error) {
	a, err := e.arrive(ctx, times[0])
	return samples{slices.Repeat([][]float64{a.values}, len(times)), a.Report}, err
}

// arrive tries to show that the chain is at its limit by t, which must lie manyJumps away.
func (e *evolution) arrive(ctx context.Context, t float64) (arrival, error) {
	limit, err := e.findLimit(ctx)
	if limit == nil {
		return unsettled, err
	}
	f, x := newFront(e), make([]float64, len(e.states))
	most := min(f.jumpsBy(t)/2, settlingWork/float64(e.chain.entries+len(e.states)))
	threshold := max(smallest, droppedShare*e.opts.Tolerance/(limit.worth*most*float64(len(e.states))))
	var lost float64
	f.start()
	for jumps := 1; float64(jumps) <= most && ctx.Err() == nil; jumps++ {
		_, dropped := f.jump(threshold)
		if lost += dropped; jumps%jumpsPerCheck != 0 {
			continue
		}
		f.distribution(x)
		spent, stray := float64(jumps)/most, lost
		for at, mass := range x {
			stray += limit.stray(at, mass, 0)
		}
		e.opts.Progress(settling, spent)
		if estimate := limit.errorWith(stray) + float64(jumps)*jumpError; estimate <= e.opts.Tolerance {
			time := max(2*float64(jumps), sureJumps) / f.jumpsBy(1)
			return arrival{limit.values, time, Report{settling, fmt.Sprintf("%d jumps", jumps), estimate}}, nil
		}
		// Stray mass falls geometrically, so this much is too far behind.
		if spent > graceShare && stray > math.Pow(e.opts.Tolerance, spent-graceShare) {
			break
		}
	}
	return unsettled, ctx.Err()
}

// distribution puts the probability of each position into x.
func (f *front) distribution(x []float64) {
	clear(x)
	for _, lane := range f.now {
		for at, state := range f.states {
			x[at] += lane.mass[state]
		}
	}
}

// settledSooner stands in for a Krylov space that missed the tolerance. The error
// of its iterative solves grows in proportion to the time, so it looks for the
// limit at a time that is so much earlier as the error was too large. With no
// error to go by, it waits long enough for the slowest transition.
func (e *evolution) settledSooner(ctx context.Context, times []float64, missed float64) (samples, error) {
	failed, goal := samples{Report: unsettled.Report}, soonerShare*e.opts.Tolerance
	sooner := times[0] * goal / missed
	if !(0 < missed && missed < 1) {
		sooner = slowestWaits / slices.Min(e.chain.rates)
	}
	if sooner*windowSpan > times[0] || e.rate*sooner < manyJumps {
		return failed, nil
	}
	limit, err := e.findLimit(ctx)
	if limit == nil {
		return failed, err
	}
	r, err := e.resolvent(ctx, sooner/shiftsPerTime, e.efforts[0])
	if err != nil {
		return failed, err
	}
	p, err := e.newProjection(r.bind(ctx), r.h, e.initial(), []float64{sooner}, goal)
	if err != nil {
		return failed, err
	}
	if estimate, err := p.refine(p.stateError); err != nil || estimate > e.opts.Tolerance {
		return failed, err
	}
	stray, components := 0.0, make([]float64, p.space.Size())
	for at, scale := range p.space.Scale() {
		p.space.Components(components, at)
		mass, uncertainty := p.evaluate(0, components, scale)
		stray += limit.stray(at, mass, uncertainty)
	}
	report := Report{settlingSooner, fmt.Sprintf("%d linear solves", p.space.Solves()), limit.errorWith(stray)}
	return samples{slices.Repeat([][]float64{limit.values}, len(times)), report}, nil
}

// limitBand is a share of the limit to either side of it, in every state. A
// distribution that lies inside, but for some stray mass, stays there, since the
// chain keeps its limit and adds no mass.
type limitBand struct {
	x, values       []float64 // by position, and by part
	share, estimate float64
	// worth is the most that a unit of mass changes a value, relative to it.
	worth float64
}

// findLimit returns nil if the limit cannot be found.
func (e *evolution) findLimit(ctx context.Context) (*limitBand, error) {
	run := newLongRun(e.partition, Options{Tolerance: limitShare * e.opts.Tolerance, Progress: e.opts.Progress})
	if err := run.limit(ctx); err != nil {
		return nil, ctx.Err()
	}
	b := &limitBand{x: run.x, values: expectations(e.parts, run.x), share: e.opts.Tolerance / 2, estimate: run.report().Error}
	for i, r := range e.parts {
		b.worth = max(b.worth, relative(slices.Max(r.values), b.values[i]))
	}
	return b, nil
}

// stray is the most by which the mass at a position lies outside the band.
func (b *limitBand) stray(at int, mass, uncertainty float64) float64 {
	return max(0, math.Abs(mass-b.x[at])+uncertainty-b.share*b.x[at])
}

// errorWith bounds the relative error of the limit's values from now on.
func (b *limitBand) errorWith(stray float64) float64 {
	return b.share + 2*b.estimate + b.worth*stray
}
