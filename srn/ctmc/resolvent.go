package ctmc

import (
	"context"

	"github.com/cebam/cebam/srn/ctmc/internal/gth"
	"github.com/cebam/cebam/srn/ctmc/internal/krylov"
	"github.com/cebam/cebam/srn/ctmc/internal/linear"
	"gonum.org/v1/gonum/floats"
)

// efforts are tried in turn on a linear system.
var efforts = []linear.Effort{
	{Whole: gth.Budget{Entries: 1 << 17, Operations: 1e6}, PerState: gth.Budget{Entries: 40, Operations: 300}, Sweeps: 300},
	{Whole: fullBudget, PerState: gth.Budget{Entries: 40, Operations: 3000}, Sweeps: 2000},
}

// newSystem prepares to solve x (shift I - Q) = b within a range of positions.
// What enters the position cut is lost; cut may lie outside the range.
func (p *partition) newSystem(ctx context.Context, k class, shift float64, cut int32, work linear.Effort) (*linear.System, error) {
	n := k.size()
	m := linear.NewMatrix(n, p.chain.Entries()*n/p.chain.Len())
	for _, state := range p.states[k.lo:k.hi] {
		leak := shift
		for next, rate := range p.chain.Row(state) {
			if to := p.position[next]; k.holds(to) && to != cut {
				m.Add(to-k.lo, rate)
			} else {
				leak += rate
			}
		}
		m.EndRow(leak)
	}
	return linear.New(ctx, m, work)
}

// resolvent gives x (I - hQ)⁻¹: the distribution after an exponential time of
// mean h. It is all that the Krylov method knows of the chain.
type resolvent struct {
	*linear.System
	h float64
}

func (e *evolution) resolvent(ctx context.Context, h float64, work linear.Effort) (resolvent, error) {
	system, err := e.newSystem(ctx, class{0, int32(len(e.states))}, 1/h, noCut, work)
	return resolvent{system, h}, err
}

func (r resolvent) bind(ctx context.Context) krylov.Resolvent {
	return func(scale []float64) (krylov.Solve, error) {
		solve, err := r.Solver(ctx, scale)
		return func(x []float64, goal float64) (float64, error) {
			floats.Scale(1/r.h, x)
			return solve(x, goal)
		}, err
	}
}
