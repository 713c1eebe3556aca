package ctmc

import (
	"math"
	"slices"

	"github.com/cebam/cebam/srn/ctmc/internal/krylov"
	"gonum.org/v1/gonum/floats"
)

const (
	// leastGrowth is the fewest dimensions between two estimates of the error.
	leastGrowth  = 4
	maxDimension = 100
	// coefficientNoise is the rounding error of Krylov coefficients, relative
	// to their length.
	coefficientNoise = 3e-14
	// One iterative solve may use up the first share of the goal, or the second
	// where values have turned out to lie far below the scale of the space.
	usualShare, strictShare = 1e-3, 1e-8
	// goalMargin is how many times its goal an error may be and still do.
	goalMargin = 3
	// roughestSolve is the largest error of a solve, relative to a basis vector.
	roughestSolve = 1e-7
)

// projection is a Krylov space with its latest approximations at some times.
type projection struct {
	space      *krylov.Space
	parts      []part
	times      []float64
	goal       float64
	solveError float64         // allowed on a solve whose vector has a coefficient of one
	sizes      []float64       // by part, what the scale of the space earns
	earned     [][]float64     // by part, then by basis vector
	latest     []approximation // by time
}

type approximation struct {
	krylov.Approximation
	moved []float64 // how far each coefficient changed in the last refinement
}

func (e *evolution) newProjection(resolve krylov.Resolvent, h float64, x, times []float64, goal float64) (*projection, error) {
	space, err := krylov.New(resolve, h, x, goal*e.solveShare)
	if err != nil {
		return nil, err
	}
	return &projection{
		space: space, parts: e.parts, times: times, goal: goal, solveError: goal * e.solveShare,
		sizes:  expectations(e.parts, space.Scale()),
		earned: make([][]float64, len(e.parts)), latest: make([]approximation, len(times)),
	}, nil
}

// refine grows the space until the error meets the goal or cannot improve. It
// keeps the best approximations, as a larger space may give worse ones by chance,
// and returns their error.
func (p *projection) refine(measure func() float64) (float64, error) {
	least, best := math.Inf(1), p.latest
	for least > p.goal && !p.space.Complete() && p.space.Size() < maxDimension {
		if err := p.grow(max(leastGrowth, p.space.Size()/5)); err != nil {
			return 0, err
		}
		if !p.approximate() {
			continue
		}
		estimate := measure()
		levelled := least <= goalMargin*p.goal && estimate > 0.9*least
		if estimate <= least {
			least, best = estimate, slices.Clone(p.latest)
		}
		if levelled || p.stateError() <= coefficientNoise {
			break
		}
	}
	p.latest = best
	return least, nil
}

func (p *projection) grow(dimensions int) error {
	for i := 0; i < dimensions && !p.space.Complete(); i++ {
		v := p.space.Vector(p.space.Size())
		for j, r := range p.parts {
			p.earned[j] = append(p.earned[j], r.expect(v))
		}
		if err := p.space.Grow(p.solveGoal()); err != nil {
			return err
		}
	}
	return nil
}

// solveGoal allows later solves more error, as their vectors matter less
// (Simoncini and Szyld, "Theory of inexact Krylov subspace methods and
// applications to scientific computing").
func (p *projection) solveGoal() float64 {
	const recent = 3
	var weight float64
	for _, a := range p.latest {
		if len(a.Coefficients) < recent {
			return p.solveError / p.space.Length()
		}
		weight = max(weight, floats.Norm(a.Coefficients[len(a.Coefficients)-recent:], math.Inf(1)))
	}
	return min(p.solveError/weight, roughestSolve/p.space.Length())
}

// approximate updates latest, and reports whether it can now be judged.
func (p *projection) approximate() bool {
	all := p.space.Approximate(p.times)
	judged := all != nil && (p.space.Complete() || p.latest[0].Coefficients != nil)
	for j, a := range all {
		moved, before := slices.Clone(a.Coefficients), p.latest[j].Coefficients
		floats.Sub(moved[:len(before)], before)
		if p.space.Complete() {
			clear(moved)
		}
		p.latest[j] = approximation{a, moved}
	}
	return judged
}

// evaluate returns a quantity at one of the times, given its value in each basis
// vector and in the scale. Changes are added without their signs, so they cannot
// cancel by chance.
func (p *projection) evaluate(time int, inBasis []float64, inScale float64) (value, uncertainty float64) {
	a := p.latest[time]
	for k, c := range a.Coefficients {
		value += c * inBasis[k]
		uncertainty += math.Abs(a.moved[k] * inBasis[k])
	}
	return value, uncertainty + a.Inexactness*inScale + coefficientNoise*a.Length*floats.Norm(inBasis, 2)
}

// rewards returns the rewards by time, then by part, and their largest relative error.
func (p *projection) rewards() (values [][]float64, worst float64) {
	values = table(len(p.times), len(p.parts))
	for j := range values {
		for i, earned := range p.earned {
			value, uncertainty := p.evaluate(j, earned, p.sizes[i])
			values[j][i], worst = max(0, value), max(worst, relative(uncertainty, value))
		}
	}
	return values, worst
}

func (p *projection) rewardError() float64 {
	_, worst := p.rewards()
	return worst
}

// stateError estimates the error of the whole distribution at any time, with
// each state measured against its scale.
func (p *projection) stateError() float64 {
	var worst float64
	for _, a := range p.latest {
		worst = max(worst, relative(floats.Norm(a.moved, 2), a.Length))
	}
	return worst
}
