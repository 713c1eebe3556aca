package ctmc

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

const (
	squaring = "matrix squaring"
	// seriesTerms is enough for a step in which half a jump is expected.
	seriesTerms = 18
)

// square steps from time to time with dense transition matrices. Only
// non-negative numbers are multiplied and added, so small ones stay accurate.
func (e *evolution) square(ctx context.Context, times []float64) (samples, error) {
	n := len(e.states)
	x := mat.NewVecDense(n, e.initial())
	var (
		values    [][]float64
		matrix    *mat.Dense
		now, step float64
		products  int
	)
	for j, t := range times {
		// Evenly spaced times share a matrix, though rounding makes their gaps differ.
		if math.Abs(now+step-t) > 8*roundoff*t {
			step = t - now
			halvings := e.halvings(step)
			var err error
			if matrix, err = e.transitionMatrix(ctx, step, halvings); err != nil {
				return samples{}, err
			}
			products += seriesTerms + halvings
		}
		now += step
		x.MulVec(matrix.T(), x)
		values = append(values, expectations(e.parts, x.RawVector().Data))
		e.opts.Progress(squaring, float64(j+1)/float64(len(times)))
	}
	estimate := roundoff * float64(n*(products+len(times)))
	for _, row := range values {
		for _, value := range row {
			// A value that has decayed to exp(-a) is a times as sensitive to the rates.
			estimate = max(estimate, relative(64*roundoff*value*math.Log(max(value, negligible)), value))
		}
	}
	return samples{values, Report{squaring, fmt.Sprintf("%d matrix products", products), estimate}}, nil
}

// halvings is how often a step is halved before the series is summed. The pieces
// hold half a jump at most, and outnumber the jumps of the longest simple path.
func (e *evolution) halvings(step float64) int {
	return int(math.Ceil(max(math.Log2(e.rate)+math.Log2(step), math.Log2(float64(len(e.states)))))) + 1
}

// transitionMatrix returns exp(step Q). Scaling the rows back to a sum of one
// keeps each squaring from doubling the rounding error.
func (e *evolution) transitionMatrix(ctx context.Context, step float64, halvings int) (*mat.Dense, error) {
	n := len(e.states)
	jumps := e.rate * math.Ldexp(step, -halvings)
	matrix, spare := mat.NewDense(n, n, nil), mat.NewDense(n, n, nil)
	for i := range n {
		row, next := matrix.RawRowView(i), spare.RawRowView(i)
		row[i] = 1
		for k := seriesTerms; k > 0; k-- {
			e.jump(next, row)
			floats.ScaleTo(row, jumps/float64(k), next)
			row[i]++
		}
	}
	normaliseRows(matrix)
	for range halvings {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		spare.Mul(matrix, matrix)
		matrix, spare = spare, matrix
		normaliseRows(matrix)
	}
	return matrix, nil
}

func normaliseRows(matrix *mat.Dense) {
	for i := range matrix.RawMatrix().Rows {
		row := matrix.RawRowView(i)
		floats.Scale(1/floats.Sum(row), row)
	}
}

// jump sets next to x (I + Q/rate).
func (e *evolution) jump(next, x []float64) {
	clear(next)
	rates := e.chain.rates
	for at, mass := range x {
		if mass < smallest {
			continue
		}
		time, moved := mass/e.rate, 0.0
		for _, to := range e.chain.row(e.states[at]) {
			flow := time * rates[to.rate]
			next[e.position[to.to]] += flow
			moved += flow
		}
		next[at] += mass - moved
	}
}
