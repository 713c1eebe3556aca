package ctmc

import (
	"context"

	"github.com/cebam/cebam/srn/ctmc/internal/gth"
	"github.com/cebam/cebam/srn/ctmc/internal/krylov"
	"gonum.org/v1/gonum/floats"
)

// resolvent returns the function that replaces x with x (I - hQ)⁻¹: the
// distribution after an exponential time of mean h. It is all that the Krylov
// method knows of the chain.
func (e *evolution) resolvent(ctx context.Context, h float64) (krylov.Resolvent, error) {
	if e.unfactorable != nil {
		return nil, e.unfactorable
	}
	budget := fullBudget
	factors := make([]*gth.Factors, len(e.classes))
	for i, k := range e.classes {
		if k.size() == 1 {
			continue
		}
		var err error
		if factors[i], err = e.factor(ctx, k, 1/h, budget); err != nil {
			e.unfactorable = err
			return nil, err
		}
		budget.Entries -= factors[i].Entries
	}
	return func(x []float64) error {
		for i, k := range e.classes {
			if k.size() == 1 {
				x[k.lo] /= 1/h + e.exitRate(k.lo)
			} else {
				factors[i].Solve(k.of(x))
			}
			e.spill(k, x)
		}
		floats.Scale(1/h, x)
		return ctx.Err()
	}, nil
}
