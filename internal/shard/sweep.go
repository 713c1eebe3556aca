package shard

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/study"
)

// Points is the result of one shard of a sweep: the outcomes of its points, by their index.
type Points map[int]outcome

// outcome keeps all of a [study.Outcome]; its own Values hide the embedded ones from JSON.
type outcome struct {
	study.Outcome
	Values []*value `json:"values"`
}

// value holds the bits of its numbers, since JSON has no infinity.
type value struct {
	Amount uint64 `json:"amount"`
	Error  uint64 `json:"error"`
}

// RunSweep evaluates the points that fall to a part.
func RunSweep(ctx context.Context, sweep study.Sweep, part Part, subject study.Subject, limits measure.Limits) (Points, error) {
	sweep.Points = slices.DeleteFunc(slices.Clone(sweep.Points), func(p study.Point) bool { return !part.owns(p.Index) })
	if err := sweep.Run(ctx, subject, limits); err != nil {
		return nil, err
	}
	points := Points{}
	for _, p := range sweep.Points {
		points[p.Index] = outcome{p.Outcome, convert(p.Values, pack)}
	}
	return points, nil
}

// MergeSweep gives a sweep the outcomes of all its shards, as if it had been run.
func MergeSweep(sweep *study.Sweep, shards []Points) error {
	for i := range sweep.Points {
		o, present := shards[i%len(shards)][i]
		if !present {
			return errors.New("the shards lack a point of the sweep; remove them, and run them again")
		}
		p := &sweep.Points[i]
		p.Outcome = o.Outcome
		p.Values = convert(o.Values, unpack)
		p.Checks = study.Judge(sweep.Goals, sweep.Columns, p.Outcome)
	}
	return nil
}

func pack(v study.Value) value {
	return value{math.Float64bits(float64(v.Amount)), math.Float64bits(v.Error)}
}

func unpack(v value) study.Value {
	return study.Value{Amount: measure.Duration(math.Float64frombits(v.Amount)), Error: math.Float64frombits(v.Error)}
}

// convert keeps nil as nil, in the list and for the list.
func convert[From, To any](values []*From, one func(From) To) (converted []*To) {
	for _, v := range values {
		var to *To
		if v != nil {
			to = new(one(*v))
		}
		converted = append(converted, to)
	}
	return converted
}
