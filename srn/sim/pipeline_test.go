package sim_test

import (
	"testing"

	"github.com/cebam/cebam/internal/systemgen"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/srn/sim"
	"github.com/cebam/cebam/uml/yaml"
	"github.com/cebam/cebam/weave"
)

// Runs of a thousand firings make importance weights degenerate, and their estimate came out ten times too low with a
// narrow interval. Such an estimate must never be reported, nor eat the budget: plain runs answer this.
func TestManyComponentsOnFailingNodes(t *testing.T) {
	file, _ := yaml.Read("pipeline.yaml", []byte(systemgen.Pipeline(12)))
	woven, _ := weave.Weave(file.Model())
	d, _ := sm2srn.Derive(woven, sm2srn.Options{})
	result, err := sim.Run(t.Context(), d.Net, []sim.Query{{Kind: sim.Instant, Expr: d.Down, Time: 3600}}, sim.Options{Precision: 0.2})
	if err != nil {
		t.Fatal(err)
	}
	// The nodes alone are down with a probability of 0.0044 at one hour, and the software adds about twice that.
	if e := result.Estimates[0]; !e.Converged || e.High < 0.012 || e.Low > 0.022 {
		t.Errorf("unavailability at 1 h: %+v", e)
	}
}
