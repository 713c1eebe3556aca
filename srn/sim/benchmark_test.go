package sim_test

import (
	"strconv"
	"testing"

	"github.com/cebam/cebam/internal/systemgen"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/sim"
	"github.com/cebam/cebam/uml/yaml"
)

// BenchmarkDerived gives the speed of one core with -cpu 1.
func BenchmarkDerived(b *testing.B) {
	twelve, _ := yaml.Read("pipeline.yaml", []byte(systemgen.Pipeline(12)))
	for _, c := range []struct {
		name string
		*sm2srn.Derivation
	}{
		{"shop", derive(b, "shop.uml", nil)},
		{"pipeline", derive(b, "pipeline-5.uml", map[string]string{"requests": "2"})},
		{"crowded-pipeline", derive(b, "pipeline-5.uml", map[string]string{"requests": "30"})},
		{"twelve-components", deriveModel(b, twelve.Model(), nil)},
	} {
		b.Run(c.name, func(b *testing.B) {
			queries := []sim.Query{{Kind: sim.Reached, Expr: c.Down, Time: 3600}, {Kind: sim.Instant, Expr: c.Down, Time: 3600}}
			var all, timed int64
			for b.Loop() {
				result := must(sim.Run(b.Context(), c.Net, queries, sim.Options{Precision: 1e-6, MaxFirings: 3e7}))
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

// BenchmarkSharedRuns gives the cost of the same runs for one query, and for ten rewards at each of 24 times.
func BenchmarkSharedRuns(b *testing.B) {
	d := derive(b, "shop.uml", nil)
	var queries []sim.Query
	for place := range 10 {
		reward := srn.Tokens(place)
		for step := 24; step > 0; step-- {
			queries = append(queries, sim.Query{Kind: sim.Instant, Expr: reward, Time: 150 * float64(step), Optional: len(queries) > 0})
		}
	}
	for _, count := range []int{1, len(queries)} {
		b.Run(strconv.Itoa(count), func(b *testing.B) {
			for b.Loop() {
				must(sim.Run(b.Context(), d.Net, queries[:count], sim.Options{Runs: 2000}))
			}
		})
	}
}
