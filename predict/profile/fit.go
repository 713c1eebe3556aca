package profile

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	mostSteps = 3000
	// settled is the relative gain at which a climb stops, and tie that below which two fits are equally good.
	settled = 1e-13
	tie     = 1e-8
	// leastStart keeps a branch that an expert rules out within reach of the evidence.
	leastStart = 1e-6
)

// fit is the end of one climb. Its score is the log-likelihood plus the log of the prior's density.
type fit struct {
	probabilities, counts table
	likelihood, score     float64
	converged             bool
}

func (f fit) beats(other fit) bool { return f.score-other.score > tie*(1+math.Abs(f.score)) }

// best prefers the earliest of equally good fits.
func best(fits []fit) fit {
	winner := fits[0]
	for _, f := range fits {
		if f.beats(winner) {
			winner = f
		}
	}
	return winner
}

func (t table) normalized() table {
	for _, row := range t {
		floats.Scale(1/floats.Sum(row), row)
	}
	return t
}

func (h *hmm) evenStart() table {
	return h.newTable(func(Decision, int) float64 { return 1 }).normalized()
}

func (h *hmm) priorStart() table {
	return h.newTable(func(d Decision, b int) float64 {
		if d.Prior == nil {
			return 1
		}
		return max(d.Prior[b], leastStart)
	}).normalized()
}

func (h *hmm) randomStart(random *rand.Rand) table {
	return h.newTable(func(Decision, int) float64 { return leastStart + random.ExpFloat64() }).normalized()
}

// maximize keeps the row of a decision about which nothing is known.
func (h *hmm) maximize(old, counts table, weight float64) table {
	next := make(table, len(old))
	for i, d := range h.Decisions {
		next[i] = slices.Clone(counts[i])
		if d.Prior != nil {
			floats.AddScaled(next[i], weight, d.Prior)
		}
		if floats.Sum(next[i]) < negligible {
			copy(next[i], old[i])
		}
	}
	return next.normalized()
}

func (h *hmm) logPrior(p table, weight float64) float64 {
	sum := 0.0
	for i, d := range h.Decisions {
		for b, prior := range d.Prior {
			if weight*prior > 0 {
				sum += weight * prior * math.Log(p[i][b])
			}
		}
	}
	return sum
}

func (h *hmm) climb(ctx context.Context, p table, weight float64) fit {
	f := fit{score: math.Inf(-1)}
	for step := 0; step < mostSteps && !f.converged && ctx.Err() == nil; step++ {
		counts, likelihood := h.expect(ctx, p)
		score := likelihood + h.logPrior(p, weight)
		f = fit{p, counts, likelihood, score, score-f.score <= settled*(1+math.Abs(score))}
		p = h.maximize(p, counts, weight)
	}
	return f
}
