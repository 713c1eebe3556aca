package gth

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"
)

const (
	// panelRows are eliminated together, so that each other row passes through the cache once for all of them.
	panelRows = 16
	// sharedRows is the number of rows from which two threads pay.
	sharedRows = 256
)

// dense is the last stage of an elimination. The diagonal collects loops and is never read.
type dense struct {
	states []int32
	matrix [][]float64
	leak   []float64 // by state
	// pivots and columns belong to the rows of the panel, by row modulo panelRows.
	pivots  [panelRows]float64
	columns [panelRows][]float64
}

// finishDense eliminates the remaining states as a dense matrix, from the last row to the first.
func (e *elimination) finishDense(ctx context.Context) error {
	d := &dense{leak: e.leak}
	d.states, d.matrix = e.gather()
	for i := range d.columns {
		d.columns[i] = make([]float64, len(d.states))
	}
	for end := len(d.states); end > 0 && ctx.Err() == nil; end -= panelRows {
		start := max(0, end-panelRows)
		for k := end - 1; k >= start; k-- {
			d.update(k, k+1, k+1, end)
			d.pivots[k%panelRows] = d.leak[d.states[k]] + floats.Sum(d.matrix[k][:k])
		}
		var half sync.WaitGroup
		middle := 0
		if start >= sharedRows {
			middle = start / 2
			half.Go(func() { d.update(0, middle, start, end) })
		}
		d.update(middle, start, start, end)
		half.Wait()
		for k := end - 1; k >= start; k-- {
			out, in := nonZeros(d.matrix[k][:k], d.states), nonZeros(d.columns[k%panelRows][:k], d.states)
			e.factors.record(step{d.states[k], d.pivots[k%panelRows], out, in})
			d.matrix[k] = nil
		}
	}
	return ctx.Err()
}

// update reroutes the rows from first up to last round the panel's states from start up to end.
func (d *dense) update(first, last, start, end int) {
	for i := first; i < last; i++ {
		row := d.matrix[i]
		for k := end - 1; k >= start; k-- {
			share := 0.0
			if row[k] != 0 {
				share = row[k] / d.pivots[k%panelRows]
				floats.AddScaled(row[:k], share, d.matrix[k][:k])
				d.leak[d.states[i]] += share * d.leak[d.states[k]]
			}
			d.columns[k%panelRows][i] = share
		}
	}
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
