package measure

import (
	"context"
	"errors"

	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/srn/ctmc"
)

// Downtime is the expected time that the system spends down between its start and the horizon, both in seconds.
func Downtime(ctx context.Context, d *sm2srn.Derivation, horizon float64, limits Limits) (float64, ctmc.Report, error) {
	if limits.Method == Reduce {
		return reducedDowntime(ctx, d, horizon, limits)
	}
	if limits.Method == Simulate {
		return 0, ctmc.Report{}, errors.New("a whole year is too long to simulate")
	}
	whole := &chain{derivation: d, opts: Options{Limits: limits}}
	if err := whole.explore(ctx, nil); err != nil {
		return 0, ctmc.Report{}, err
	}
	integrals, err := ctmc.Cumulative(ctx, whole.space.Chain, []float64{horizon}, whole.rewards, limits.Solver())
	if err != nil {
		return 0, ctmc.Report{}, err
	}
	return min(horizon, integrals.Values[0][0]), integrals.Report, nil
}
