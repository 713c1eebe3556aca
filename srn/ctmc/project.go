package ctmc

import (
	"context"
	"fmt"
	"math"

	"github.com/cebam/cebam/srn/ctmc/internal/krylov"
	"gonum.org/v1/gonum/floats"
)

const (
	shiftInvert = "shift-and-invert Krylov"
	// shiftsPerTime is a typical time over the mean h of the resolvent.
	shiftsPerTime = 6
	// growthPerCheck is the number of dimensions between estimates of the error.
	growthPerCheck = 4
	maxDimension   = 96
	// coefficientNoise is the rounding error of Krylov coefficients, relative
	// to their length.
	coefficientNoise = 3e-14
)

// project finds all times in one Krylov space grown from the initial distribution.
func (e *evolution) project(ctx context.Context, times []float64) (samples, error) {
	h := math.Sqrt(times[0]) * math.Sqrt(times[len(times)-1]) / shiftsPerTime
	e.opts.Progress(shiftInvert, 0)
	resolve, err := e.resolvent(ctx, h)
	if err != nil {
		return samples{}, err
	}
	p, err := e.newProjection(resolve, h, e.initial(), times)
	if err != nil {
		return samples{}, err
	}
	estimate, err := p.refine(p.rewardError, e.opts.Tolerance/10)
	return samples{p.values(), Report{shiftInvert, fmt.Sprintf("%d linear solves", p.space.Size()+1), estimate}}, err
}

// projection is a Krylov space with its latest approximations at some times.
type projection struct {
	space             *krylov.Space
	parts             []part
	times             []float64
	earned            [][]float64 // by part, then by basis vector
	current, previous [][]float64 // by time, then by basis vector
}

func (e *evolution) newProjection(resolve krylov.Resolvent, h float64, x, times []float64) (*projection, error) {
	space, err := krylov.New(resolve, h, x)
	return &projection{space: space, parts: e.parts, times: times, earned: make([][]float64, len(e.parts))}, err
}

// refine grows the space until the error meets the goal or the space is at its
// limit, and returns the error.
func (p *projection) refine(measure func() float64, goal float64) (float64, error) {
	estimate := math.Inf(1)
	for estimate > goal && !p.space.Complete() && p.space.Size() < maxDimension {
		if err := p.grow(); err != nil {
			return 0, err
		}
		coefficients, ok := p.space.Coefficients(p.times)
		if !ok {
			continue
		}
		p.previous, p.current = p.current, coefficients
		if p.space.Complete() {
			p.previous = p.current
		}
		if p.previous != nil {
			estimate = measure()
		}
	}
	return estimate, nil
}

func (p *projection) grow() error {
	for i := 0; i < growthPerCheck && !p.space.Complete(); i++ {
		v := p.space.Vector(p.space.Size())
		for j, r := range p.parts {
			p.earned[j] = append(p.earned[j], r.expect(v))
		}
		if err := p.space.Grow(); err != nil {
			return err
		}
	}
	return nil
}

// values returns the rewards by time, then by part.
func (p *projection) values() [][]float64 {
	values := table(len(p.times), len(p.parts))
	for j, y := range p.current {
		for i, earned := range p.earned {
			values[j][i] = max(0, floats.Dot(y, earned[:len(y)]))
		}
	}
	return values
}

// change returns how far each coefficient at a time moved in the last refinement,
// and the length that rounding errors are relative to.
func (p *projection) change(time int) (moved []float64, length float64) {
	moved = append(moved, p.current[time]...)
	floats.Sub(moved[:len(p.previous[time])], p.previous[time])
	return moved, max(p.space.Length(), floats.Norm(p.current[time], 2))
}

// rewardError estimates the largest relative error of any reward at any time.
// Changes are added without their signs, so they cannot cancel by chance.
func (p *projection) rewardError() float64 {
	var worst float64
	for j, values := range p.values() {
		moved, length := p.change(j)
		for i, earned := range p.earned {
			bound := coefficientNoise * length * floats.Norm(earned, 2)
			for k := range moved {
				bound += math.Abs(moved[k] * earned[k])
			}
			worst = max(worst, relative(bound, values[i]))
		}
	}
	return worst
}

// stateError estimates the error of the whole distribution at any time, with
// each state measured against its scale.
func (p *projection) stateError() float64 {
	var worst float64
	for j := range p.times {
		moved, length := p.change(j)
		worst = max(worst, relative(floats.Norm(moved, 2), length))
	}
	return worst
}
