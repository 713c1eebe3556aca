package sim_test

import (
	"testing"

	"github.com/cebam/cebam/srn/sim"
)

// BenchmarkDerived gives the speed of one core with -cpu 1.
func BenchmarkDerived(b *testing.B) {
	for _, c := range []struct{ name, model, requests string }{
		{"shop", "shop.uml", ""}, {"pipeline", "pipeline-5.uml", "2"}, {"crowded-pipeline", "pipeline-5.uml", "30"},
	} {
		b.Run(c.name, func(b *testing.B) {
			set := map[string]string{}
			if c.requests != "" {
				set["requests"] = c.requests
			}
			d := derive(b, c.model, set)
			queries := []sim.Query{{Kind: sim.Reached, Expr: d.Down, Time: 3600}, {Kind: sim.Instant, Expr: d.Down, Time: 3600}}
			var all, timed int64
			for b.Loop() {
				result := must(sim.Run(b.Context(), d.Net, queries, sim.Options{Precision: 1e-6, MaxFirings: 3e7}))
				all, timed = all+result.Firings, timed+result.TimedFirings
			}
			b.ReportMetric(float64(timed)/b.Elapsed().Seconds(), "timed/s")
			b.ReportMetric(float64(all-timed)/b.Elapsed().Seconds(), "immediate/s")
		})
	}
}

func BenchmarkDuplex(b *testing.B) {
	net := readPNPRO(b, "duplex.PNPRO", nil)
	for b.Loop() {
		agrees(b, estimate(b, net, query(net, sim.Reached, duplexDown, 10), sim.Options{}), 1.60289215905e-06)
	}
}
