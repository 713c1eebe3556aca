package measure_test

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"testing"

	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/systemgen"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/reach"
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/uml/xmi"
	"github.com/cebam/cebam/weave"
)

func deriveModel(t *testing.T, model *uml.Model, set map[string]string) *sm2srn.Derivation {
	t.Helper()
	woven, found := weave.Weave(model)
	d, more := sm2srn.Derive(woven, sm2srn.Options{Set: set})
	if found = append(found, more...); found.HasErrors() {
		t.Fatal(found)
	}
	return d
}

func readDesign(t *testing.T, name string, set map[string]string) *sm2srn.Derivation {
	t.Helper()
	model, _, found := xmi.Read(filepath.Join("..", "..", "testdata", "models", name+".uml"))
	if found.HasErrors() {
		t.Fatal(found)
	}
	return deriveModel(t, model, set)
}

// forEachDesign runs a test on reference models and on random systems, with a time that suits each.
func forEachDesign(t *testing.T, test func(t *testing.T, d *sm2srn.Derivation, time float64)) {
	settings := map[string]map[string]string{"fms-deployed": {"requests": "1", "think": "11.62"}}
	for _, name := range []string{"worker", "vts", "brake", "shop", "robot", "batch", "fork", "fms-deployed"} {
		t.Run(name, func(t *testing.T) { test(t, readDesign(t, name, settings[name]), 8*3600) })
	}
	for seed := range uint64(40) {
		d := deriveModel(t, systemgen.New(seed, systemgen.Options{Instances: 2}).Model(), nil)
		// Differences take two solutions for each parameter, so only the small systems are quick enough.
		if _, err := reach.Explore(t.Context(), d.Net, reach.Options{MaxStates: 200}); err == nil {
			t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) { test(t, d, 10) })
		}
	}
}

func mustAnalyze(t *testing.T, d *sm2srn.Derivation, opts measure.Options) *measure.Result {
	t.Helper()
	result, _, err := measure.Analyze(t.Context(), d, opts)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func withScaled(d *sm2srn.Derivation, parameter int, factor float64) *sm2srn.Derivation {
	scaled := *d
	scaled.Net = new(*d.Net)
	scaled.Net.Parameters = slices.Clone(d.Net.Parameters)
	scaled.Net.Parameters[parameter].Value = srn.Number(legend.Of(d).Quantities[parameter].Value * factor)
	return &scaled
}

func TestElasticitiesMatchCentralDifferences(t *testing.T) {
	const step = 2e-3
	names := []measure.Name{measure.MTTF, measure.SteadyUnavailability, measure.Unreliability, measure.Unavailability}
	forEachDesign(t, func(t *testing.T, d *sm2srn.Derivation, time float64) {
		opts := measure.Options{Times: []float64{time}, Only: names}
		above, below := map[string]*measure.Result{}, map[string]*measure.Result{}
		for i, p := range d.Net.Parameters {
			above[p.Name], below[p.Name] = mustAnalyze(t, withScaled(d, i, math.Exp(step)), opts), mustAnalyze(t, withScaled(d, i, math.Exp(-step)), opts)
		}
		for _, name := range names {
			opts.Sensitivity = measure.Point{Name: name}
			result := mustAnalyze(t, d, opts)
			value, _ := result.Value(opts.Sensitivity)
			if none := value == 0 || math.IsInf(value, 1); none != (result.Sensitivity == nil) {
				t.Fatalf("%s is %g, and its sensitivity %v", name, value, result.Sensitivity)
			} else if none {
				continue
			}
			allowed := 1e-4*math.Abs(result.Sensitivity.Parameters[0].Elasticity) + 1e-7
			for _, p := range result.Sensitivity.Parameters {
				high, _ := above[p.Name].Value(opts.Sensitivity)
				low, _ := below[p.Name].Value(opts.Sensitivity)
				if want := math.Log(high/low) / (2 * step); !(math.Abs(p.Elasticity-want) <= allowed) {
					t.Errorf("elasticity of %s to %s = %g ± %.1g, want %g", name, p.Name, p.Elasticity, result.Sensitivity.Uncertainty, want)
				}
			}
		}
	})
}

func TestFirstCausesAddUpToTheUnreliability(t *testing.T) {
	forEachDesign(t, func(t *testing.T, d *sm2srn.Derivation, time float64) {
		r := mustAnalyze(t, d, measure.Options{Times: []float64{time}})
		var byThen, ever float64
		for name, curve := range r.FirstCause {
			byThen, ever = byThen+curve[0], ever+r.EventualFirstCause[name]
		}
		if math.Abs(byThen-r.Unreliability[0]) > 1e-7*r.Unreliability[0] {
			t.Errorf("the causes add up to %g, want %g", byThen, r.Unreliability[0])
		}
		if !math.IsInf(float64(*r.MTTF), 1) && math.Abs(ever-1) > 1e-7 {
			t.Errorf("failure is certain, but the causes add up to %g", ever)
		}
	})
}

// A fails at rate 1 and takes B with it at once. B fails at rate 3. At rate 4, one event fails both.
func TestFirstCauseOfTheSameInstant(t *testing.T) {
	const up, a, b, notice, common = 0, 1, 2, 3, 4
	arcs := func(places ...int) (all []srn.Arc) {
		for _, p := range places {
			all = append(all, srn.Arc{Place: p})
		}
		return all
	}
	d := deriveModel(t, systemgen.New(0, systemgen.Options{}).Model(), nil)
	d.Net = &srn.Net{
		Places: []srn.Place{{Name: "up", Tokens: srn.Number(1)}, {Name: "a"}, {Name: "b"}, {Name: "notice"}, {Name: "common"}},
		Transitions: []srn.Transition{
			{Name: "failA", Inputs: arcs(up), Outputs: arcs(a, notice)},
			{Name: "failB", Rate: srn.Number(3), Inputs: arcs(up), Outputs: arcs(b)},
			{Name: "strike", Rate: srn.Number(4), Inputs: arcs(up), Outputs: arcs(common)},
			{Name: "follow", Immediate: true, Inputs: arcs(notice), Outputs: arcs(b)},
			{Name: "failBoth", Immediate: true, Inputs: arcs(common), Outputs: arcs(a, b)},
		},
	}
	d.Down, d.Queues = srn.Apply(srn.OpNot, srn.Tokens(up)), nil
	d.Causes = []srn.Reward{{Name: "A", Value: srn.Tokens(a)}, {Name: "B", Value: srn.Tokens(b)}}
	r := mustAnalyze(t, d, measure.Options{Times: []float64{0.1}, Only: []measure.Name{measure.FirstCause}})
	for name, share := range map[string]float64{"A": 3.0 / 8, "B": 5.0 / 8} {
		if math.Abs(r.EventualFirstCause[name]-share) > 1e-8 || math.Abs(r.FirstCause[name][0]+share*math.Expm1(-0.8)) > 1e-8 {
			t.Errorf("%s is first with %v and ever with %g, want a share of %g", name, r.FirstCause[name], r.EventualFirstCause[name], share)
		}
	}
}

func TestPointsSurviveTheirText(t *testing.T) {
	for _, want := range []measure.Point{{Name: measure.MTTF}, {Name: measure.Unreliability, Time: 86400}, {Name: measure.Unavailability, Time: 0.25}} {
		if got, err := measure.ParsePoint(want.String()); err != nil || got != want {
			t.Errorf("ParsePoint(%q) = %v, %v", want, got, err)
		}
	}
}

// This chain is too dense to eliminate, so the backward solutions are iterative.
func TestLargestElasticityOfALargeChain(t *testing.T) {
	const step = 2e-3
	d := readDesign(t, "pipeline-3", map[string]string{"requests": "2"})
	for _, point := range []measure.Point{{Name: measure.SteadyUnavailability}, {Name: measure.Unavailability, Time: 86400}} {
		opts := measure.Options{Times: []float64{86400}, Only: []measure.Name{point.Name}, Sensitivity: point}
		result := mustAnalyze(t, d, opts)
		top := result.Sensitivity.Parameters[0]
		i := slices.IndexFunc(d.Net.Parameters, func(p srn.Parameter) bool { return p.Name == top.Name })
		opts.Sensitivity = measure.Point{}
		high, _ := mustAnalyze(t, withScaled(d, i, math.Exp(step)), opts).Value(point)
		low, _ := mustAnalyze(t, withScaled(d, i, math.Exp(-step)), opts).Value(point)
		want := math.Log(high/low) / (2 * step)
		t.Logf("%s to %s: %.8g, by differences %.8g; %v", point, top.Name, top.Elasticity, want, result.Solvers)
		if !(math.Abs(top.Elasticity/want-1) <= 1e-4) {
			t.Fail()
		}
	}
}
