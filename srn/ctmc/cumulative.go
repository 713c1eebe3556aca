package ctmc

import (
	"context"
	"errors"
	"slices"
)

// tapShare is the most probability that one tap takes up to the last time. It
// is far below rounding error, so taps do not disturb the chain.
const tapShare = 0x1p-64

// longIntegral is a number of jumps at which it pays to look for the limit first.
const longIntegral = 1e6

// Cumulative returns the integral of each expected reward from time zero to
// each time. Its arguments and its accuracy are those of [Transient], except
// that the error of a value is measured against at least 1e-230 of the largest
// reward times the last time.
func Cumulative(ctx context.Context, c *Chain, times []float64, rewards [][]float64, opts Options) (*Curves, error) {
	opts, err := opts.checked()
	if err := errors.Join(err, checkRewards(c, rewards), checkTimes(times)); err != nil {
		return nil, err
	}
	if c.Len() > chunkRows && len(times) > 0 {
		e, last := newEvolution(c, rewards, opts), slices.Max(times)
		if e.rate*last >= longIntegral && e.mayHaveSettled(last) {
			a, err := e.arrive(ctx, last)
			if err != nil {
				return nil, err
			}
			if a.Error <= opts.Tolerance {
				return e.integratePast(ctx, a, times, rewards)
			}
		}
	}
	return integrate(ctx, c, times, rewards, opts)
}

// integratePast integrates up to the arrival at the limit, and adds the limit for the time after it.
func (e *evolution) integratePast(ctx context.Context, a arrival, times []float64, rewards [][]float64) (*Curves, error) {
	early := make([]float64, len(times))
	for j, t := range times {
		early[j] = min(t, a.time)
	}
	curves, err := integrate(ctx, e.chain, early, rewards, e.opts)
	if err != nil {
		return nil, err
	}
	for j, t := range times {
		for i, r := range e.parts {
			curves.Values[r.reward][j] += r.sign * a.values[i] * (t - early[j])
		}
	}
	all := samples{Report: curves.Report}
	all.extend(samples{Report: a.Report})
	curves.Report = all.Report
	return curves, nil
}

func integrate(ctx context.Context, c *Chain, times []float64, rewards [][]float64, opts Options) (*Curves, error) {
	taps, horizon := tapsOf(rewards), smallest
	for _, t := range times {
		horizon = max(horizon, t)
	}
	tapped, err := withTaps(c, taps, horizon)
	if err != nil {
		return nil, err
	}
	readings := table(len(rewards), tapped.Len())
	for i, t := range taps {
		readings[t.reward][c.Len()+i] = t.peak / tapShare * horizon
	}
	return Transient(ctx, tapped, times, readings, opts)
}

// tap is an absorbing state that is entered at a tiny rate, in proportion to
// the positive or the negative part of a reward. Its probability is then in
// proportion to the integral of that part.
type tap struct {
	reward int
	values []float64
	peak   float64 // the value of the part that is farthest from zero
}

func tapsOf(rewards [][]float64) []tap {
	var taps []tap
	for i, values := range rewards {
		if peak := slices.Max(values); peak > 0 {
			taps = append(taps, tap{i, values, peak})
		}
		if peak := slices.Min(values); peak < 0 {
			taps = append(taps, tap{i, values, peak})
		}
	}
	return taps
}

// withTaps returns a copy of the chain with the taps as its last states.
func withTaps(c *Chain, taps []tap, horizon float64) (*Chain, error) {
	b := NewBuilder()
	for state := range int32(c.Len()) {
		for to, rate := range c.Row(state) {
			b.Add(to, rate)
		}
		for i, t := range taps {
			b.Add(int32(c.Len()+i), max(0, t.values[state]/t.peak)*tapShare/horizon)
		}
		b.EndRow()
	}
	for range taps {
		b.EndRow()
	}
	return b.Chain(c.Initial())
}
