package bridge

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/predict/propagation"
)

// The expected graphs are read off the models: each failure probability is 1 - ∏ μ/(λ+μ) over a visit's activities.
func TestGraphs(t *testing.T) {
	type next = []propagation.Transfer
	to := func(i int, p float64) propagation.Transfer { return propagation.Transfer{To: i, Probability: p} }
	component := func(name string, failure float64, transfers ...propagation.Transfer) propagation.Component {
		return propagation.Component{Name: name, Failure: failure, Propagation: 1, Next: transfers}
	}
	const end = propagation.End
	for file, c := range map[string]struct {
		want     []propagation.Component
		warnings int
	}{
		"batch": {want: []propagation.Component{
			component("Scheduler", 0, to(1, 1)),
			component("Job", 1-900.0/950*1500/1520*700/710, to(end, 1)),
		}},
		// A call and its reply are two transfers.
		"shop": {want: []propagation.Component{
			component("Front", 0, to(1, 0.5), to(end, 0.5)),
			component("Stock", 0.8/400.8, to(0, 1)),
		}},
		// Each branch is visited once on average.
		"fork": {warnings: 1, want: []propagation.Component{
			component("Gate", 0, to(1, 0.5), to(2, 0.5)),
			component("Audit", 7.0/3007, to(0, 0.5), to(end, 0.5)),
			component("Billing", 3.0/1503, to(0, 0.5), to(end, 0.5)),
		}},
	} {
		design, _ := pipeline.Read([]string{"../../testdata/models/" + file + ".uml"})
		derivation, _ := design.Derive(pipeline.Options{})
		graph, found, err := Graph(t.Context(), derivation, measure.Limits{})
		if err != nil {
			t.Fatal(err)
		}
		approx := cmpopts.EquateApprox(1e-8, 0)
		if diff := cmp.Diff(c.want, graph.Components, approx) + cmp.Diff(next{to(0, 1)}, graph.Start, approx); diff != "" || len(found) != c.warnings {
			t.Errorf("%s: %s\n%v", file, diff, found)
		}
	}
}
