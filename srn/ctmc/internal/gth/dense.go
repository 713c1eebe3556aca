package gth

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// finishDense eliminates the remaining states as a dense matrix, from the last
// row to the first. The diagonal collects loops and is never read.
func (e *elimination) finishDense(ctx context.Context) error {
	states, matrix := e.gather()
	column := make([]float64, len(states))
	for k, state := range slices.Backward(states) {
		if err := ctx.Err(); err != nil {
			return err
		}
		out := matrix[k][:k]
		pivot := e.leak[state] + floats.Sum(out)
		for i, row := range matrix[:k] {
			column[i] = 0
			if row[k] != 0 {
				column[i] = row[k] / pivot
				floats.AddScaled(row[:k], column[i], out)
				e.leak[states[i]] += column[i] * e.leak[state]
			}
		}
		e.factors.record(step{state, pivot, nonZeros(out, states), nonZeros(column[:k], states)})
		matrix[k] = nil
	}
	return nil
}

// gather moves the remaining rows into a dense matrix, the cheapest state last.
func (e *elimination) gather() (states []int32, matrix [][]float64) {
	for state, gone := range e.gone {
		if !gone {
			states = append(states, int32(state))
		}
	}
	slices.SortStableFunc(states, func(a, b int32) int { return cmp.Compare(e.cost(b), e.cost(a)) })
	place := make([]int32, len(e.rows))
	for i, state := range states {
		place[state] = int32(i)
	}
	for _, state := range states {
		row := make([]float64, len(states))
		for _, to := range e.rows[state] {
			row[place[to.State]] = to.Value
		}
		matrix, e.rows[state] = append(matrix, row), nil
	}
	return states, matrix
}

func nonZeros(values []float64, states []int32) []Entry {
	entries := make([]Entry, 0, len(values))
	for i, value := range values {
		if value != 0 {
			entries = append(entries, Entry{states[i], value})
		}
	}
	return entries
}
