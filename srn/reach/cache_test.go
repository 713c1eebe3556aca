package reach

import (
	"math"
	"testing"

	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/ctmc"
)

// queueNet has room for k customers, admits one with the weight w against 1, and serves each at the rate mu.
func queueNet(lambda, mu, k, w float64) *srn.Net {
	const queue, door = 0, 1
	return &srn.Net{
		Parameters: []srn.Parameter{
			{Name: "lambda", Value: srn.Number(lambda)}, {Name: "mu", Value: srn.Number(mu)},
			{Name: "k", Value: srn.Number(k)}, {Name: "w", Value: srn.Number(w)},
		},
		Places: []srn.Place{{Name: "queue"}, {Name: "door"}},
		Transitions: []srn.Transition{
			{Name: "arrive", Rate: srn.Param(0), Outputs: []srn.Arc{{Place: door}}, Inhibitors: []srn.Arc{{Place: queue, Multiplicity: srn.Param(2)}}},
			{Name: "serve", Rate: srn.Apply(srn.OpDiv, srn.Tokens(queue), srn.Apply(srn.OpDiv, srn.Number(1), srn.Param(1))), Inputs: []srn.Arc{{Place: queue}}},
			{Name: "admit", Immediate: true, Rate: srn.Param(3), Inputs: []srn.Arc{{Place: door}}, Outputs: []srn.Arc{{Place: queue}}},
			{Name: "refuse", Immediate: true, Inputs: []srn.Arc{{Place: door}}},
		},
	}
}

func TestCacheGivesErlangsThroughput(t *testing.T) {
	cache := &Cache{}
	for _, c := range []struct {
		lambda, mu, k, w float64
		states, kept     int
	}{
		{1, 2, 3, 1, 4, 1},
		{5, 0.25, 3, 1, 4, 1},
		{0, 2, 3, 1, 1, 2},
		{1, 2, 4, 1, 5, 3},
		{1, 2, 3, 9, 4, 4},
		{7, 3, 3, 1, 4, 4},
	} {
		space, err := Explore(t.Context(), queueNet(c.lambda, c.mu, c.k, c.w), Options{Cache: cache})
		if err != nil {
			t.Fatal(err)
		}
		served, err := space.Reward(&srn.Expr{Op: srn.OpRate, Index: 1})
		if err != nil {
			t.Fatal(err)
		}
		steady, err := ctmc.Steady(t.Context(), space.Chain, [][]float64{served}, ctmc.Options{})
		if err != nil {
			t.Fatal(err)
		}
		admitted, blocked := c.lambda*c.w/(c.w+1), 1.0
		for n := 1.0; n <= c.k; n++ {
			blocked = admitted * blocked / (n*c.mu + admitted*blocked)
		}
		if want := admitted * (1 - blocked); math.Abs(steady.Values[0]-want) > 1e-9*want || space.Len() != c.states || len(cache.kept) != c.kept {
			t.Errorf("%+v: throughput %v, want %v; %d states, %d explorations", c, steady.Values[0], want, space.Len(), len(cache.kept))
		}
	}
}

func TestAlike(t *testing.T) {
	base := queueNet(1, 2, 3, 1)
	if !Alike(base, queueNet(9, 8, 3, 1)) || Alike(base, queueNet(0, 2, 3, 1)) || Alike(base, queueNet(1, 2, 4, 1)) {
		t.Error("only a change of positive rates leaves nets alike")
	}
}

func TestCacheKeepsFaultsAndItsSize(t *testing.T) {
	opts := Options{Cache: &Cache{}}
	for k := range 2 * mostKept {
		if _, err := Explore(t.Context(), queueNet(1, 1, float64(k+1), 1), opts); err != nil || len(opts.Cache.kept) != min(k+1, mostKept) {
			t.Fatalf("room for %d: %d kept, %v", k+1, len(opts.Cache.kept), err)
		}
	}
	if _, err := Explore(t.Context(), queueNet(-1, 1, 2*mostKept, 1), opts); err == nil {
		t.Error("a negative rate was accepted")
	}
}
