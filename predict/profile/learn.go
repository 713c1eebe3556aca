package profile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/cebam/cebam/diag"
)

const (
	mostStates      = 2000
	defaultRestarts = 8
	// leastRestarts are needed to notice what the log leaves open.
	leastRestarts = 4
)

// LearnOptions tune [Learn]. The zero value is ready to use.
type LearnOptions struct {
	// Weight is the number of observations that each decision's prior is worth. At 0, a prior settles only what the
	// log leaves open.
	Weight float64
	// Restarts is the number of random starts: 8 if it is 0, and at least 4.
	Restarts int
	Seed     uint64
	// Cut says that the traces break off at arbitrary moments, so that their ends are no evidence.
	Cut bool
	// Progress, if set, is told what is under way.
	Progress func(text string)
}

// Profile is what was learnt.
type Profile struct {
	// Estimates has an entry for each decision of the machine.
	Estimates     []Estimate `json:"decisions"`
	LogLikelihood float64    `json:"logLikelihood"`
	Converged     bool       `json:"converged"`
}

// Learn finds the probabilities under which the traces are most likely. The profile is nil if there are errors.
func Learn(ctx context.Context, m *Machine, traces []Trace, opts LearnOptions) (*Profile, diag.List, error) {
	if m.States > mostStates {
		return nil, diag.List{fault("input.limit", diag.Position{}, fmt.Sprintf("the machine has more than %d steps to tell apart", mostStates), "split it into components")}, nil
	}
	if !(opts.Weight >= 0) || math.IsInf(opts.Weight, 0) {
		return nil, nil, errors.New("the weight of the prior must be a number of at least 0")
	}
	h := newHMM(m)
	if found := h.encode(ctx, traces, opts.Cut); found != nil {
		return nil, found, ctx.Err()
	}
	fits := h.restart(ctx, opts)
	chosen := best(fits)
	if opts.Weight > 0 && ctx.Err() == nil {
		chosen = best([]fit{h.climb(ctx, h.priorStart(), opts.Weight), h.climb(ctx, chosen.probabilities, opts.Weight)})
	}
	if err := ctx.Err(); err != nil {
		return nil, nil, err
	}
	p := &Profile{LogLikelihood: chosen.likelihood, Converged: chosen.converged}
	probe, _ := h.expect(ctx, h.randomStart(rand.New(rand.NewPCG(opts.Seed, 0))))
	found := h.doubtEnds()
	for i, d := range m.Decisions {
		p.Estimates = append(p.Estimates, h.estimate(i, chosen, fits, probe[i]))
		if !d.Incidental {
			found = append(found, p.Estimates[i].warnings(d)...)
		}
	}
	if !p.Converged {
		found = append(found, diag.Diagnostic{
			Code: "input.weak-evidence", Severity: diag.Warning, Message: fmt.Sprintf("the probabilities had not settled after %d steps", mostSteps),
			Cure: "log more of the machine's steps, or give a prior some weight",
		})
	}
	return p, found, ctx.Err()
}

// restart climbs by the log alone, from the prior and then from random starts.
func (h *hmm) restart(ctx context.Context, opts LearnOptions) []fit {
	random, restarts := rand.New(rand.NewPCG(opts.Seed, 1)), max(cmp.Or(opts.Restarts, defaultRestarts), leastRestarts)
	fits := []fit{h.climb(ctx, h.priorStart(), 0)}
	for len(fits) <= restarts && ctx.Err() == nil {
		if opts.Progress != nil {
			opts.Progress(fmt.Sprintf("learning, restart %d of %d", len(fits), restarts))
		}
		fits = append(fits, h.climb(ctx, h.randomStart(random), 0))
	}
	return fits
}
