package rmpi

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// matrix is a failure model: the probability p of each outcome for each input. In the backward pass, slope is the
// derivative of the unreliability by each of them.
type matrix struct{ p, slope [][]float64 }

func grid(rows, columns int) [][]float64 {
	return slices.Collect(slices.Chunk(make([]float64, rows*columns), columns))
}

func sum(values []float64) float64 { return floats.SumCompensated(values) }

// tape makes matrices from others and remembers how, so that derivatives can flow back.
type tape struct {
	ctx              context.Context
	states, outcomes int
	// sloped asks for what the backward pass needs.
	sloped bool
	undo   []func()
}

func (t *tape) matrix(p [][]float64) *matrix {
	if t.sloped {
		return &matrix{p, grid(t.states, t.outcomes)}
	}
	return &matrix{p: p}
}

// derive makes a matrix row by row: forward fills a row of zeros, and backward hands that row's slopes to the operands.
// After cancellation it does no work.
func (t *tape) derive(forward, backward func(input int, row []float64)) *matrix {
	m := t.matrix(grid(t.states, t.outcomes))
	if t.ctx.Err() != nil {
		return m
	}
	for input, row := range m.p {
		forward(input, row)
		// A row adds up to 1. Left alone, its rounding would double with each squaring of a loop.
		total := sum(row)
		for i := range row {
			row[i] /= total
		}
	}
	if t.sloped {
		t.undo = append(t.undo, func() {
			for input, slopes := range m.slope {
				backward(input, slopes)
			}
		})
	}
	return m
}

func (t *tape) rewind() {
	for _, undo := range slices.Backward(t.undo) {
		if t.ctx.Err() == nil {
			undo()
		}
	}
}
