package linear

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	// restartAfter is the most steps of GMRES in one cycle.
	restartAfter = 40
	// sweepNoise is the relative error that rounding adds in a sweep.
	sweepNoise = 0x1p-52
	// deepestCycle is the most that one cycle can be trusted to shrink a residual.
	// Rounding in long dot products would hold a deeper one up.
	deepestCycle = 1e-6
)

// equation is x = c + x G, with each state measured against its scale.
type equation struct {
	*System
	c, scale []float64
}

// improve runs restarted GMRES on x until no state's residual is above the goal
// or progress ends. It returns the largest residual, with rounding allowed for.
func (e equation) improve(ctx context.Context, x []float64, goal float64, sweeps int) (float64, error) {
	limit, before := e.sweeps+sweeps, math.Inf(1)
	for {
		residual, noise := e.residual(x)
		worst, length := floats.Norm(residual, math.Inf(1)), math.Sqrt(floats.Dot(residual, residual))
		if !(length < math.Inf(1)) {
			return math.Inf(1), ctx.Err()
		}
		target := max(goal, noise)
		if worst <= target || length > 0.7*before || e.sweeps >= limit || ctx.Err() != nil {
			return worst + noise, ctx.Err()
		}
		before = length
		floats.Scale(1/length, residual)
		e.cycle(ctx, x, length, max(deepestCycle, target/worst/3), min(restartAfter, limit-e.sweeps))
	}
}

// residual puts the scaled residual of x into the first basis vector. It also
// returns how much of a residual rounding could hide.
func (e equation) residual(x []float64) (residual []float64, noise float64) {
	residual = e.vector(0)
	copy(residual, x)
	if floats.Norm(x, math.Inf(1)) != 0 {
		e.sweep(residual, nil)
	}
	for i, scale := range e.scale {
		residual[i] = (residual[i] + e.c[i] - x[i]) / scale
		if size := math.Abs(x[i]); size > noise*scale {
			noise = size / scale
		}
	}
	return residual, noise * sweepNoise
}

// cycle shrinks the residual, which is length times the first basis vector, by
// a factor, or as far as so many steps can.
func (e equation) cycle(ctx context.Context, x []float64, length, factor float64, steps int) {
	fit := leastSquares{right: []float64{length}}
	for j := 0; j < steps && fit.misfit() > factor*length && ctx.Err() == nil; j++ {
		fit.add(e.extend(j))
	}
	step := e.vector(len(fit.columns))
	clear(step)
	for j, weight := range fit.solve() {
		floats.AddScaled(step, weight, e.basis[j])
	}
	floats.Mul(step, e.scale)
	e.correct(step)
	floats.Add(x, step)
}

// extend makes basis vector j+1 from vector j by Arnoldi's process, and returns
// the new column of the projected operator.
func (e equation) extend(j int) []float64 {
	last, next := e.vector(j), e.vector(j+1)
	floats.MulTo(next, last, e.scale)
	e.correct(next)
	e.spare = append(e.spare[:0], next...)
	e.sweep(e.spare, nil)
	for i, scale := range e.scale {
		next[i] = (next[i] - e.spare[i]) / scale
	}
	column := make([]float64, j+2)
	for i, v := range e.basis[:j+1] {
		column[i] = floats.Dot(next, v)
		floats.AddScaled(next, -column[i], v)
	}
	if rest := math.Sqrt(floats.Dot(next, next)); rest > 0 {
		floats.Scale(1/rest, next)
		column[j+1] = rest
	}
	return column
}

func (s *System) vector(j int) []float64 {
	if j == len(s.basis) {
		s.basis = append(s.basis, make([]float64, len(s.states)))
	}
	return s.basis[j]
}

// leastSquares keeps a growing Hessenberg problem triangular by plane rotations.
type leastSquares struct {
	columns   [][]float64
	right     []float64
	rotations []rotation
}

type rotation struct{ cos, sin float64 }

func (r rotation) turn(pair []float64) {
	pair[0], pair[1] = r.cos*pair[0]+r.sin*pair[1], r.cos*pair[1]-r.sin*pair[0]
}

func (l *leastSquares) misfit() float64 { return math.Abs(l.right[len(l.columns)]) }

func (l *leastSquares) add(column []float64) {
	for i, r := range l.rotations {
		r.turn(column[i:])
	}
	j := len(l.columns)
	length := math.Hypot(column[j], column[j+1])
	r := rotation{column[j] / length, column[j+1] / length}
	l.columns, l.right, l.rotations = append(l.columns, column), append(l.right, 0), append(l.rotations, r)
	r.turn(column[j:])
	r.turn(l.right[j:])
}

// solve returns the best weights of the columns. It uses up the problem.
func (l *leastSquares) solve() []float64 {
	weights := l.right[:len(l.columns)]
	for j := len(weights) - 1; j >= 0; j-- {
		weights[j] /= l.columns[j][j]
		floats.AddScaled(weights[:j], -weights[j], l.columns[j][:j])
	}
	return weights
}
