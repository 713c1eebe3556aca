package sim_test

import (
	"flag"
	"math"
	"testing"

	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/sim"
)

var seeds = flag.Int("seeds", 30, "the number of seeds over which coverage is measured")

func TestIntervalsCoverExactValues(t *testing.T) {
	const plain, biased, longRun = "plain simulation", "importance sampling", "replication and deletion"
	common, sound := parse(t, servers, nil), parse(t, servers, map[string]string{"lambda": "1e-4", "miss": "1e-4"})
	duplex, worn := readPNPRO(t, "duplex.PNPRO", nil), parse(t, wearing, map[string]string{"wear": "1e-8"})
	cases := []struct {
		name, method string
		net          *srn.Net
		query        sim.Query
	}{
		{"instant", plain, common, query(common, sim.Instant, "#Down", 5)},
		{"cumulative", plain, common, query(common, sim.Cumulative, "rate(repair)", 5)},
		{"reached", plain, common, query(common, sim.Reached, "#Up == 0", 5)},
		{"mean time", plain, common, query(common, sim.MeanTime, "#Up == 0", 0)},
		{"steady", longRun, common, query(common, sim.Steady, "#Down", 0)},
		{"rare reached", biased, sound, query(sound, sim.Reached, "#Up == 0", 5)},
		{"rare instant", biased, sound, query(sound, sim.Instant, "#Up == 0", 5)},
		{"rare cumulative", biased, sound, query(sound, sim.Cumulative, "#Up == 0", 5)},
		{"rare among frequent", biased, worn, query(worn, sim.Reached, "#Dead", 10)},
		{"duplex", biased, duplex, query(duplex, sim.Reached, duplexDown, 10)},
	}
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			want, covered := exact(t, c.net, c.query), 0.0
			for seed := range uint64(*seeds) {
				e := estimate(t, c.net, c.query, sim.Options{Seed: seed})
				if !e.Converged || e.Method != c.method {
					t.Fatalf("seed %d gives %+v, want %g", seed, e, want)
				}
				if e.Low <= want && want <= e.High {
					covered++
				}
			}
			n := float64(*seeds)
			t.Logf("%.1f%% of the intervals cover %g", 100*covered/n, want)
			if covered/n < 0.95-3.5*math.Sqrt(0.95*0.05/n) {
				t.Error("that is too few")
			}
		})
	}
}

// Three pairs of units can each bring the system down, and a bias towards one of them hides the others.
func TestEveryWayToAnEventCounts(t *testing.T) {
	net := readPNPRO(t, "duplex.PNPRO", nil)
	for _, time := range []float64{300, 1e3, 1e4, 1e6} {
		q := query(net, sim.Instant, duplexDown, time)
		agrees(t, estimate(t, net, q, sim.Options{Seed: 2}), exact(t, net, q))
	}
}

func TestDerivedNetsAgreeWithTheirChains(t *testing.T) {
	d := derive(t, "shop.uml", nil)
	// A failure within a hundredth of a second is rare.
	for _, time := range []float64{0.01, 3600} {
		q := sim.Query{Kind: sim.Reached, Expr: d.Down, Time: time}
		agrees(t, estimate(t, d.Net, q, sim.Options{Precision: 0.1}), exact(t, d.Net, q))
	}
}
