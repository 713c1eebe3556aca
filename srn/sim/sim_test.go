package sim_test

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/reach"
	"github.com/cebam/cebam/srn/sim"
)

func everyKind(net *srn.Net) []sim.Query {
	return []sim.Query{
		query(net, sim.Instant, "#Down", 5), query(net, sim.Cumulative, "#Up", 2), query(net, sim.Reached, "#Up == 0", 1e-5),
		query(net, sim.MeanTime, "#Up == 0", 0), query(net, sim.Steady, "#Up", 0), query(net, sim.Reached, "#Up == 0", 3),
	}
}

func TestResultsDependOnTheSeedAndNotOnTheCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	net := parse(t, servers, nil)
	queries := everyKind(net)
	one := must(sim.Run(t.Context(), net, queries, sim.Options{}))
	for i, q := range queries {
		agrees(t, one.Estimates[i], exact(t, net, q))
	}
	runtime.GOMAXPROCS(5)
	if five := must(sim.Run(t.Context(), net, queries, sim.Options{})); !reflect.DeepEqual(one, five) {
		t.Errorf("one core gives %+v, five give %+v", one, five)
	}
	if other := must(sim.Run(t.Context(), net, queries, sim.Options{Seed: 1})); reflect.DeepEqual(one, other) {
		t.Error("another seed gives the same result")
	}
}

func TestMergedShardsEqualOneRun(t *testing.T) {
	net, opts := parse(t, servers, nil), sim.Options{Runs: 1234, Seed: 7}
	queries := everyKind(net)
	tallies := make([]*sim.Tally, 3)
	for i := range tallies {
		encoded := must(json.Marshal(must(sim.RunShard(t.Context(), net, queries, opts, i, len(tallies)))))
		if err := json.Unmarshal(encoded, &tallies[i]); err != nil {
			t.Fatal(err)
		}
	}
	slices.Reverse(tallies)
	whole, merged := must(sim.Run(t.Context(), net, queries, opts)), must(sim.Merge(net, queries, opts, tallies))
	if !reflect.DeepEqual(whole, merged) || whole.Estimates[0].Runs != 1234 {
		t.Errorf("one run gives %+v, the shards %+v", whole, merged)
	}
	foreign := must(sim.RunShard(t.Context(), parse(t, servers, map[string]string{"miss": "0.2"}), queries, opts, 0, 3))
	for name, bad := range map[string][]*sim.Tally{
		"none": nil, "missing": tallies[:2], "repeated": {tallies[0], tallies[1], tallies[1]}, "foreign": {tallies[0], tallies[1], foreign},
	} {
		if _, err := sim.Merge(net, queries, opts, bad); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func TestWhatIsNeverSeenGetsABound(t *testing.T) {
	net := parse(t, servers, nil)
	e := estimate(t, net, query(net, sim.Reached, "#Down > 3", 1), sim.Options{Runs: 1000})
	if !e.BoundOnly || e.Converged || e.Value != e.High || math.Abs(math.Pow(1-e.High, 1000)-0.05) > 1e-9 {
		t.Errorf("got %+v", e)
	}
}

func TestTheStartIsExact(t *testing.T) {
	net := parse(t, servers, nil)
	if e := estimate(t, net, query(net, sim.Instant, "#Up", 0), sim.Options{}); !e.Converged || e.Low != 3 || e.High != 3 {
		t.Errorf("got %+v", e)
	}
}

func TestTheLongRunWaitsForASlowFault(t *testing.T) {
	net := parse(t, wearing, nil)
	agrees(t, estimate(t, net, query(net, sim.Steady, "#Dead", 0), sim.Options{}), 1)
}

func TestWhatCannotBeHadIsNotKnown(t *testing.T) {
	slow, quick := parse(t, wearing, map[string]string{"wear": "1e-9"}), parse(t, wearing, nil)
	growing := parse(t, "place P\ntimed arrive\n  out P\n", nil)
	for name, c := range map[string]struct {
		net   *srn.Net
		query sim.Query
	}{
		"slow mode":           {slow, query(slow, sim.Steady, "#A", 0)},
		"runs cut off":        {slow, query(slow, sim.MeanTime, "#Dead", 0)},
		"infinite mean time":  {quick, query(quick, sim.MeanTime, "#A == 2", 0)},
		"no steady state":     {growing, query(growing, sim.Steady, "#P", 0)},
		"unbounded, not seen": {quick, query(quick, sim.Instant, "#A * #B", 1)},
	} {
		for _, runs := range []int{0, 100} {
			if e := estimate(t, c.net, c.query, sim.Options{MaxFirings: 1e6, Runs: runs}); e.Known || e.Converged {
				t.Errorf("%s: got %+v", name, e)
			}
		}
	}
}

func TestOptionalQueriesLeaveTheBudgetAlone(t *testing.T) {
	net := parse(t, wearing, map[string]string{"wear": "1e-9"})
	queries := []sim.Query{query(net, sim.Instant, "#A", 1), query(net, sim.MeanTime, "#Dead", 0), query(net, sim.Steady, "#A", 0)}
	queries[1].Optional, queries[2].Optional = true, true
	result := must(sim.Run(t.Context(), net, queries, sim.Options{MaxFirings: 1e7}))
	agrees(t, result.Estimates[0], (1+math.Exp(-2))/2)
	if result.Estimates[1].Known || result.Estimates[2].Known || result.Firings > 1e6 {
		t.Errorf("got %+v", result)
	}
}

func TestATimelessTrapIsAnError(t *testing.T) {
	net := parse(t, wearing+"immediate spin\n  in Dead\n  out Dead\n", nil)
	_, err := sim.Run(t.Context(), net, []sim.Query{query(net, sim.Instant, "#A", 100)}, sim.Options{})
	if trap, ok := errors.AsType[*reach.TrapError](err); !ok || !slices.Equal(trap.Names, []string{"spin"}) {
		t.Errorf("got %v", err)
	}
}

func TestFaultsAreErrors(t *testing.T) {
	sound, negative := parse(t, wearing, nil), parse(t, wearing+"timed bad\n  rate 1 - 2 * #B\n", nil)
	for code, c := range map[string]struct {
		net   *srn.Net
		query sim.Query
	}{
		"input.bad-rate":   {negative, query(negative, sim.Instant, "#A", 1)},
		"input.bad-reward": {sound, query(sound, sim.Cumulative, "1 / #A", 1)},
		"input.simulation": {sound, query(sound, sim.Instant, "#A", -1)},
	} {
		_, err := sim.Run(t.Context(), c.net, []sim.Query{c.query}, sim.Options{})
		if faults, ok := errors.AsType[diag.List](err); !ok || faults[0].Code != code {
			t.Errorf("got %v, want %s", err, code)
		}
	}
}

func TestCancellingStopsTheWork(t *testing.T) {
	net := parse(t, servers, nil)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	opts := sim.Options{Precision: 1e-9, MaxFirings: math.MaxInt64, Progress: func(string) { cancel() }}
	if _, err := sim.Run(ctx, net, []sim.Query{query(net, sim.Instant, "#Up", 100)}, opts); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
