package sim

import (
	"context"

	"github.com/cebam/cebam/srn"
)

// Kind says what a query asks of its expression.
type Kind int

// The kinds of query.
const (
	Instant    Kind = iota // the expected reward at Time
	Cumulative             // the expected integral of the reward over [0, Time]
	Reached                // the probability that the condition has held by Time
	MeanTime               // the expected time until the condition first holds
	Steady                 // the expected reward in the long run
)

// Query is a measure to estimate. Queries that have the same Expr pointer share its evaluation.
type Query struct {
	Kind Kind
	Expr *srn.Expr
	Time float64
	// Optional queries never prolong the runs of the others. Those that need runs of their own get a small budget.
	Optional bool
}

// Options adjusts a simulation. The zero value works.
type Options struct {
	// Precision is the wanted half-width of the intervals, relative to the value. Zero means 0.05.
	Precision float64
	Seed      uint64
	// Runs, if not zero, is a fixed number of runs for each experiment, in place of stopping at Precision.
	Runs int
	// MaxFirings is the budget of timed and immediate firings, which the last batch may overdraw. Zero means
	// four thousand million; with Runs, that default limits only the pilots and the optional queries.
	MaxFirings int64
	// Progress, if set, is told now and then how far the work is, on the caller's goroutine.
	Progress func(string)
}

// Estimate answers a query. The true value is between Low and High with 95% confidence.
type Estimate struct {
	Value float64 `json:"value"`
	Low   float64 `json:"low"`
	High  float64 `json:"high"`
	// Known is false if nothing could be said. Method then tells why.
	Known bool `json:"known"`
	// Converged tells that the precision was reached, on enough observations to trust the interval.
	Converged bool `json:"converged"`
	// BoundOnly tells that the event was never observed. Value is then the upper bound High.
	BoundOnly bool   `json:"boundOnly"`
	Runs      int64  `json:"runs"`
	Method    string `json:"method"`
}

// Result has an estimate for each query, in their order.
type Result struct {
	Estimates []Estimate `json:"estimates"`
	// Firings counts all firings, those of the pilots included, and TimedFirings the timed ones among them.
	Firings      int64 `json:"firings"`
	TimedFirings int64 `json:"timedFirings"`
}

// Run simulates a net until the queries are answered or the budget is spent.
//
// The error is that of the context, a *reach.TrapError or *reach.LimitError if time stops, or a diag.List for a
// fault of the net, the queries or the options.
func Run(ctx context.Context, net *srn.Net, queries []Query, opts Options) (*Result, error) {
	if opts.Runs != 0 {
		tally, err := RunShard(ctx, net, queries, opts, 0, 1)
		if err != nil {
			return nil, err
		}
		return Merge(net, queries, opts, []*Tally{tally})
	}
	s, err := newSimulation(net, queries, opts)
	if err != nil {
		return nil, err
	}
	experiments, err := s.plan(ctx)
	if err != nil {
		return nil, err
	}
	result := s.newResult(s.pilots)
	for i, e := range experiments {
		left := s.budget - result.Firings
		total, err := s.converge(ctx, e, min(e.budget, left/int64(len(experiments)-i)))
		if err != nil {
			return nil, err
		}
		s.report(e.design, total, result)
	}
	return result, nil
}

func (s *simulation) newResult(pilots effort) *Result {
	return &Result{Estimates: make([]Estimate, len(s.queries)), Firings: pilots.Firings, TimedFirings: pilots.Timed}
}

// report enters the outcome of an experiment in the result.
func (s *simulation) report(d design, total batch, result *Result) {
	result.Firings += total.Firings
	result.TimedFirings += total.Timed
	for i, q := range d.Queries {
		result.Estimates[q] = s.estimate(d, total, i)
	}
}
