package reduce_test

import (
	"flag"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/internal/systemgen"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/weave"
)

var (
	seeds  = flag.Uint64("seeds", 20, "how many generated systems to compare with their exact solutions")
	states = flag.Int("states", 1000, "the largest exact chain to compare with")
)

// exactError is what the exact solution itself may be off by.
const exactError = 2e-8

// record collects, for docs/reduction.md, how reduced models compare with exact ones.
type record struct {
	errors, estimates, savings []float64
	// closest is the largest ratio of an error to its estimate.
	closest                   float64
	worst                     string
	held, unreduced, tooLarge int
}

func (r *record) compare(t *testing.T, name string, d *sm2srn.Derivation, opts measure.Options) {
	t.Helper()
	opts.Only = []measure.Name{measure.Unreliability, measure.MTTF, measure.Unavailability, measure.SteadyUnavailability}
	exact, _, err := measure.Analyze(t.Context(), d, opts)
	if err != nil {
		r.tooLarge++
		return
	}
	opts.Method = measure.Reduce
	reduced, _, err := measure.Analyze(t.Context(), d, opts)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	var largest, estimate float64
	held := true
	for _, m := range opts.Only {
		off := relativeError(exact, reduced, m)
		largest, estimate = max(largest, off), max(estimate, reduced.Reduction.Error[m])
		r.closest = max(r.closest, off/(reduced.Reduction.Error[m]+exactError))
		if off > reduced.Reduction.Error[m]+exactError {
			held = false
			t.Errorf("%s: %s is off by %.3g, but the estimate is %.3g", name, m, off, reduced.Reduction.Error[m])
		}
	}
	if len(reduced.Reduction.Subnets) == 0 {
		r.unreduced++
		return
	}
	if held {
		r.held++
	}
	if len(r.errors) == 0 || largest > slices.Max(r.errors) {
		r.worst = name
	}
	r.errors, r.estimates = append(r.errors, largest), append(r.estimates, estimate)
	r.savings = append(r.savings, float64(exact.States)/float64(reduced.States))
	t.Logf("%s: %d states for %d, error %.2g%%, estimate %.2g%%", name, reduced.States, exact.States, 100*largest, 100*estimate)
}

// relativeError is relative to the approximate value, since that is what a user multiplies the estimate by.
func relativeError(exact, reduced *measure.Result, name measure.Name) (largest float64) {
	for _, time := range exact.Times {
		want, _ := exact.Value(measure.Point{Name: name, Time: time})
		if got, _ := reduced.Value(measure.Point{Name: name, Time: time}); got != want {
			largest = max(largest, math.Abs(want/got-1))
		}
	}
	return largest
}

func (r *record) log(t *testing.T, group string) {
	t.Helper()
	if len(r.errors) == 0 {
		t.Fatalf("%s: nothing was reduced", group)
	}
	median := func(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
	t.Logf("TOTAL %s: %d reduced, %d with no subnet, %d not solved exactly; error median %.2g%%, worst %.2g%% (%s); estimate median %.2g%%, held in %d, at most %.2f of it used; saving median %.2f, best %.2f",
		group, len(r.errors), r.unreduced, r.tooLarge, 100*median(r.errors), 100*slices.Max(r.errors), r.worst,
		100*median(r.estimates), r.held, r.closest, median(r.savings), slices.Max(r.savings))
}

func example(t *testing.T, name string) *sm2srn.Derivation {
	t.Helper()
	var opts pipeline.Options
	switch {
	case strings.HasPrefix(name, "pipeline"):
		opts.Set = map[string]string{"requests": "2"}
	case strings.HasPrefix(name, "fms"):
		opts.Set = map[string]string{"requests": "3", "think": "22.72"}
	}
	var files []string
	for file := range strings.SplitSeq(name, "+") {
		files = append(files, filepath.Join("..", "testdata", "models", file+".uml"))
	}
	design, found := pipeline.Read(files)
	if design == nil {
		t.Fatal(found)
	}
	d, found := design.Derive(opts)
	if found.HasErrors() {
		t.Fatal(found)
	}
	return d
}

func TestTheEstimateHoldsOnTheExamples(t *testing.T) {
	var r record
	for _, name := range strings.Fields("batch brake files fms fms-deployed fork pipeline-3 pipeline-4 pipeline-5 robot shop vts vts-deployed+vts-deployed-aspects worker") {
		r.compare(t, name, example(t, name), measure.Options{Times: []float64{3600, 86400}, Limits: measure.Limits{MaxStates: *states}})
	}
	r.log(t, "examples")
}

func TestTheEstimateHoldsOnGeneratedSystems(t *testing.T) {
	for _, nodes := range []bool{false, true} {
		var r record
		for seed := range *seeds {
			s := systemgen.New(seed, systemgen.Options{Instances: 3, Steps: 3, Capacity: 3})
			if !nodes {
				clear(s.Nodes)
			} else if !slices.ContainsFunc(s.Nodes, func(n systemgen.Node) bool { return n.MTTF > 0 }) {
				continue
			}
			woven, _ := weave.Weave(s.Model())
			d, found := sm2srn.Derive(woven, sm2srn.Options{Capacity: s.Capacity})
			if found.HasErrors() {
				t.Fatal(found)
			}
			r.compare(t, fmt.Sprint("seed ", seed), d, measure.Options{Times: []float64{30, 300}, Limits: measure.Limits{MaxStates: *states}})
		}
		r.log(t, fmt.Sprint("failing nodes ", nodes))
	}
}
