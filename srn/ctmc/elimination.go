package ctmc

import (
	"context"

	"github.com/cebam/cebam/srn/ctmc/internal/gth"
)

var (
	// quickBudget is spent on a class before iteration is tried.
	quickBudget = gth.Budget{Entries: 4 << 20, Operations: 3e8}
	// fullBudget is spent where there is no other way.
	fullBudget = gth.Budget{Entries: 40 << 20, Operations: 3e10}
)

// entriesPerState is the storage that eliminating a state takes at the least,
// in entries of the budget.
const entriesPerState = 16

// factor eliminates the states of a class, each of which also leaks at rate shift.
func (p *partition) factor(ctx context.Context, k class, shift float64, budget gth.Budget) (*gth.Factors, error) {
	if k.size()*entriesPerState > budget.Entries {
		return nil, gth.ErrTooDense
	}
	rows, leak := make([][]gth.Entry, k.size()), make([]float64, k.size())
	for i, state := range p.states[k.lo:k.hi] {
		row := p.row(state)
		rows[i], leak[i] = make([]gth.Entry, 0, len(row)), shift
		for _, e := range row {
			if to, rate := p.position[e.to], p.chain.rates[e.rate]; k.holds(to) {
				rows[i] = append(rows[i], gth.Entry{State: to - k.lo, Value: rate})
			} else {
				leak[i] += rate
			}
		}
	}
	return gth.Factor(ctx, rows, leak, budget)
}
