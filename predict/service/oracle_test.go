package service

import (
	"context"
	"errors"
	"flag"
	"math"
	"math/rand/v2"
	"os"
	"testing"

	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// measure gives eight points of a curve, up to a rate.
func measure(top float64, curve func(rate float64) float64) (points []Point) {
	for i := 1.0; i <= 8; i++ {
		points = append(points, Point{top * i / 8, curve(top * i / 8)})
	}
	return points
}

func TestNoiselessDataGiveBackTheirParameters(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		mu := math.Pow(10, rapid.Float64Range(-4, 5).Draw(r, "log mu"))
		top := mu * rapid.Float64Range(0.4, 0.99).Draw(r, "utilisation")
		servers := rapid.IntRange(1, 20).Draw(r, "servers")
		m, k := float64(servers), rapid.Float64Range(1.2, 5).Draw(r, "ratio")
		for _, c := range []struct {
			kind   Kind
			points []Point
			want   []float64
		}{
			{MM1, measure(top, func(l float64) float64 { return 1 / (mu - l) }), []float64{1, mu}},
			{MMm, measure(top*m, func(l float64) float64 { return serversTime(servers, mu, l) }), []float64{m, mu}},
			{MG1, measure(top, func(l float64) float64 { return generalTime(mu, k/mu/mu, l) }), []float64{mu, k / mu / mu}},
			{Network, measure(top, func(l float64) float64 { return 1/(k*mu-l) + 1/(mu-l) }), []float64{mu, k * mu}},
			{Exponential, measure(top, func(l float64) float64 { return m * math.Exp(k*l/mu) }), []float64{m, k / mu}},
			{Polynomial, measure(top, func(l float64) float64 { return m + k*l/mu + l*l/mu/mu }), []float64{m, k / mu, 1 / mu / mu}},
		} {
			for i, got := range values(mustFit(t, c.kind, c.points, Options{Servers: servers, Degree: 2})) {
				if math.Abs(got/c.want[i]-1) > 1e-4 {
					r.Fatalf("%s: parameter %d is %g, want %g", c.kind, i, got, c.want[i])
				}
			}
		}
	})
}

func TestSpecialCases(t *testing.T) {
	near(t, "M/M/1 three ways", []float64{serversTime(1, 3, 2.5), networkTime([]float64{3}, 2.5), generalTime(3, 2.0/9, 2.5)}, 1e-12, 2, 2, 2)
	near(t, "M/M/2 and M/M/3", []float64{serversTime(2, 1, 1), serversTime(3, 1, 2)}, 1e-12, 4.0/3, 13.0/9)
	near(t, "no load", []float64{serversTime(5, 4, 0), generalTime(4, 1, 0)}, 0, 0.25, 0.25)
}

func TestTheSecondMomentIsNeverBelowTheSquaredMean(t *testing.T) {
	fitted := values(mustFit(t, MG1, measure(0.9, func(l float64) float64 { return generalTime(1, 0.5, l) }), Options{}))
	if mu, second := fitted[0], fitted[1]; second < 1/(mu*mu) {
		t.Errorf("mu = %g with E[S^2] = %g", mu, second)
	}
}

func TestASimulatedTandemGivesItsServiceRates(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	points := measure(1.6, func(rate float64) float64 {
		const requests = 400_000
		var arrives, leavesFirst, leavesSecond, total float64
		for range requests {
			arrives += random.ExpFloat64() / rate
			leavesFirst = max(leavesFirst, arrives) + random.ExpFloat64()/3
			leavesSecond = max(leavesSecond, leavesFirst) + random.ExpFloat64()/2
			total += leavesSecond - arrives
		}
		return total / requests
	})
	near(t, "service rates", values(mustFit(t, Network, points, Options{})), 0.03, 2, 3)
}

func TestTheHybridFollowsTheDataAndThenTheNetwork(t *testing.T) {
	split := Extrapolation(bookstore)
	for seed := range uint64(5) {
		hybrid, network := mustFit(t, Hybrid, split.Train, Options{Seed: seed}), mustFit(t, Network, split.Train, Options{})
		if own, other := hybrid.Errors(split.Train).RMS, network.Errors(split.Train).RMS; own > other/2 {
			t.Errorf("the hybrid is %g from the data, and the network %g", own, other)
		}
		for _, rate := range []float64{1.7, 1.9, 2.1, 2.3, 2.58, network.Saturation, 100} {
			near(t, "network", []float64{hybrid.Time(rate)}, 0.03, network.Time(rate))
		}
	}
	bare, neural := sample(bookstore).fitHybrid(t.Context(), Options{Queues: 2}, 0), mustFit(t, Neural, bookstore, Options{})
	near(t, "no generated points", bare.Errors(bookstore).Each, 0, neural.Errors(bookstore).Each...)
}

func TestLearnersInterpolateRepeatably(t *testing.T) {
	split := Interpolation(bookstore)
	for _, kind := range []Kind{GaussianProcess, Neural, Hybrid} {
		errs := mustFit(t, kind, split.Train, Options{}).Errors(split.Test)
		near(t, string(kind), []float64{errs.MeanAbsolute}, 0.1, 0)
		near(t, string(kind)+" again", mustFit(t, kind, split.Train, Options{}).Errors(split.Test).Each, 0, errs.Each...)
	}
}

func TestFlatDataShowNoSaturation(t *testing.T) {
	for _, time := range []float64{0.001, 0.2, 50} {
		for _, kind := range Kinds() {
			model := mustFit(t, kind, measure(100, func(float64) float64 { return time }), Options{})
			if math.IsInf(model.Saturation, 1) {
				near(t, string(kind), []float64{model.Time(40) / time}, 1e-4, 1)
			} else if model.Flaw == "" {
				t.Errorf("%s sees saturation at %g in the constant %g", kind, model.Saturation, time)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, points := range [][]Point{nil, {{1, 1}}, {{1, 1}, {1, 2}}, {{0, 1}, {1, 2}}, {{1, math.NaN()}, {2, 2}}} {
		if _, err := Fit(t.Context(), MM1, points, Options{}); err == nil {
			t.Errorf("%v was fitted", points)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, kind := range Kinds() {
		if _, err := Fit(ctx, kind, bookstore, Options{}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s after cancelling: %v", kind, err)
		}
	}
}
