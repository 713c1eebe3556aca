package krylov

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

const (
	// smallestScale keeps states that have underflowed from dividing by zero.
	smallestScale = 1e-270
	// exhausted is the share of a new vector below which it is only rounding error.
	exhausted = 1e-15
	// scaleError is the relative error allowed on a vector that only sets the scale.
	scaleError = 0.1
)

// Solve replaces x with x (I - hQ)⁻¹. It aims at an error of goal in every
// state, and returns a bound of the error beyond rounding.
type Solve func(x []float64, goal float64) (float64, error)

// Resolvent returns a Solve that measures each state's error against a scale.
// With a nil scale, x has no negative value and errors are relative.
type Resolvent func(scale []float64) (Solve, error)

// Space is a growing Krylov space.
type Space struct {
	solve   Solve
	h       float64
	scale   []float64
	length  float64     // of the scaled start vector
	basis   [][]float64 // scaled and orthonormal; one ahead of columns until complete
	columns [][]float64 // of the Hessenberg matrix H
	// The errors of the solves for the start vector and for each column.
	startError float64
	errors     []float64
}

// New starts a space for the distribution x. The first vector is xR, since x
// itself may sit in states that hold next to nothing a moment later. It is
// found to a relative error of goal.
func New(resolve Resolvent, h float64, x []float64, goal float64) (*Space, error) {
	solve, err := resolve(nil)
	if err != nil {
		return nil, err
	}
	first := slices.Clone(x)
	startError, err := solve(first, goal)
	if err != nil {
		return nil, err
	}
	scale := slices.Clone(first)
	if _, err := solve(scale, scaleError); err != nil {
		return nil, err
	}
	for i := range scale {
		scale[i] = max(scale[i]+first[i], smallestScale)
	}
	floats.Div(first, scale)
	length := floats.Norm(first, 2)
	floats.Scale(1/length, first)
	solve, err = resolve(scale)
	return &Space{solve: solve, h: h, scale: scale, length: length, basis: [][]float64{first}, startError: startError}, err
}

// Scale returns the size of each state, which the caller must not change.
func (s *Space) Scale() []float64 { return s.scale }

// Length returns the length of the start vector, which bounds typical coefficients.
func (s *Space) Length() float64 { return s.length }

// Size returns the number of coefficients in an approximation.
func (s *Space) Size() int { return len(s.columns) }

// Complete reports whether the space holds the exact solution and cannot grow.
func (s *Space) Complete() bool { return len(s.basis) == len(s.columns) }

// Solves returns how often the resolvent was applied.
func (s *Space) Solves() int { return s.Size() + 2 }

// Grow adds a dimension to a space that is not complete. Its solve aims at
// an error of goal times the scale.
func (s *Space) Grow(goal float64) error {
	v := s.Vector(s.Size())
	reached, err := s.solve(v, goal)
	if err != nil {
		return err
	}
	s.errors = append(s.errors, reached)
	floats.Div(v, s.scale)
	before := floats.Norm(v, 2)
	column := make([]float64, len(s.basis), len(s.basis)+1)
	// The second pass removes what cancellation left of the first.
	for range 2 {
		for i, b := range s.basis {
			along := floats.Dot(v, b)
			floats.AddScaled(v, -along, b)
			column[i] += along
		}
	}
	if rest := floats.Norm(v, 2); rest > exhausted*before && len(s.basis) < len(v) {
		floats.Scale(1/rest, v)
		s.basis, column = append(s.basis, v), append(column, rest)
	}
	s.columns = append(s.columns, column)
	return nil
}

// Vector returns the i-th basis vector, in probabilities.
func (s *Space) Vector(i int) []float64 {
	return floats.MulTo(make([]float64, len(s.scale)), s.basis[i], s.scale)
}

// Components fills dst with one state's probability in each of the first basis vectors.
func (s *Space) Components(dst []float64, state int) {
	for i := range dst {
		dst[i] = s.basis[i][state] * s.scale[state]
	}
}

func (s *Space) hessenberg() *mat.Dense {
	m := s.Size()
	h := mat.NewDense(m, m, nil)
	for j, column := range s.columns {
		for i, value := range column[:min(m, len(column))] {
			h.Set(i, j, value)
		}
	}
	return h
}
