package ctmc

import (
	"context"
	"fmt"
	"math"

	"github.com/cebam/cebam/srn/ctmc/internal/krylov"
)

const (
	marching = "shift-and-invert Krylov with restarts"
	// The step counts tried run from fewestSteps to mostSteps.
	fewestSteps, mostSteps, stepsFactor = 4, 1024, 4
	// stepShare is the share of the tolerance that one step aims at.
	stepShare = 1e-4
)

// side is the direction in which a march adds its errors.
type side float64

const below, above side = -1, 1

// march splits the horizon into equal steps and scales the states anew at each.
// That follows a reward through more orders of magnitude than one space can.
//
// One march adds the error of each step to every state and another takes it
// away. More mass in a state never lowers a later reward, so the two enclose
// the solution. The steps are shortened until they are close enough.
func (e *evolution) march(ctx context.Context, times []float64) (samples, error) {
	best := samples{Report: Report{Method: marching, Error: math.Inf(1)}}
	for steps := fewestSteps; steps <= mostSteps && best.Error > e.opts.Tolerance; steps *= stepsFactor {
		m := marcher{evolution: e, times: times, steps: steps, step: times[len(times)-1] / float64(steps)}
		found, err := m.enclose(ctx)
		if err != nil {
			return samples{}, err
		}
		if found.Error < best.Error {
			best = found
		}
	}
	return best, nil
}

// marcher marches with one length of step.
type marcher struct {
	*evolution
	times   []float64
	steps   int
	step    float64
	resolve krylov.Resolvent
}

func (m *marcher) shift() float64 { return m.step / (2 * shiftsPerTime) }

// enclose runs both marches, and gives up as soon as they are too far apart.
func (m *marcher) enclose(ctx context.Context) (found samples, err error) {
	r, err := m.resolvent(ctx, m.shift(), m.efforts[len(m.efforts)-1])
	if err != nil {
		return samples{}, err
	}
	m.resolve = r.bind(ctx)
	failed := samples{Report: Report{Error: math.Inf(1)}}
	found.Report = Report{Method: marching, Work: fmt.Sprintf("%d steps", m.steps)}
	lower, upper := m.initial(), m.initial()
	for i := range m.steps {
		m.opts.Progress(marching, float64(i)/float64(m.steps))
		offsets := m.offsets(i, m.times[len(found.values):])
		low, err := m.advance(lower, offsets, below)
		if low == nil {
			return failed, err
		}
		high, err := m.advance(upper, offsets, above)
		if high == nil {
			return failed, err
		}
		for j := range offsets {
			found.Error = max(found.Error, distance(low[j], high[j])/2)
			found.values = append(found.values, midpoint(low[j], high[j]))
		}
		if found.Error > m.opts.Tolerance {
			return failed, nil
		}
	}
	return found, nil
}

// offsets returns how far into a step each of the times left lies, for those in it.
func (m *marcher) offsets(step int, times []float64) []float64 {
	var offsets []float64
	for _, t := range times {
		// The slack keeps a time at the end of a step from slipping into the next.
		if offset := t - float64(step)*m.step; offset <= m.step*(1+1e-9) {
			offsets = append(offsets, offset)
		}
	}
	return offsets
}

// advance moves x a step on. It returns a bound of the rewards at the offsets
// and at the end of the step, or nil if the step is too long to converge.
func (m *marcher) advance(x, offsets []float64, s side) ([][]float64, error) {
	end := len(offsets)
	p, err := m.newProjection(m.resolve, m.shift(), x, append(offsets[:end:end], m.step), m.opts.Tolerance*stepShare)
	if err != nil {
		return nil, err
	}
	estimate, err := p.refine(p.stateError)
	if err != nil || estimate > m.opts.Tolerance {
		return nil, err
	}
	bounds := table(end+1, len(m.parts))
	for j := range bounds {
		for i, earned := range p.earned {
			value, uncertainty := p.evaluate(j, earned, p.sizes[i])
			bounds[j][i] = max(0, value+float64(s)*uncertainty)
		}
	}
	components := make([]float64, p.space.Size())
	for at := range x {
		p.space.Components(components, at)
		value, uncertainty := p.evaluate(end, components, p.space.Scale()[at])
		x[at] = max(0, value+float64(s)*uncertainty)
	}
	return bounds, nil
}

func midpoint(x, y []float64) []float64 {
	mid := make([]float64, len(x))
	for i := range mid {
		mid[i] = (x[i] + y[i]) / 2
	}
	return mid
}
