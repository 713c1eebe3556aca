package rmpi_test

import (
	"cmp"
	"fmt"
	"slices"
	"testing"

	"github.com/cebam/cebam/predict/rmpi"
)

func commonest(p *rmpi.Result, n int) string {
	var names []string
	for _, f := range slices.SortedFunc(slices.Values(p.Failures), func(a, b rmpi.Failure) int { return cmp.Compare(b.Probability, a.Probability) })[:n] {
		names = append(names, f.Type)
	}
	return fmt.Sprint(names)
}

func TestTheCaseStudiesByFailureType(t *testing.T) {
	for _, c := range []struct {
		name, commonest string
		leading         int
		reliability     float64
		failures        []float64
	}{
		{"webscan", "[ConfiguringScan Scanning AddingPage]", 3, 0.998186555845, []float64{.000257900, .000225000, .000422706, .000308575, .000157645, .000290632, .000150986}},
		{"datacapture", "[OCR CapturingData]", 2, 0.886310505155, []float64{.017576913, 0, .024053811, 0, .045153291, .007891716, .019013764}},
	} {
		p := predict(t, example(t, c.name), nil)
		near(t, c.name, p.Reliability, c.reliability, 1e-12)
		for i, want := range c.failures {
			near(t, p.Failures[i].Type, p.Failures[i].Probability, want, 5e-10)
		}
		if got := commonest(p, c.leading); got != c.commonest {
			t.Errorf("the commonest failures of %s are %s", c.name, got)
		}
	}
}

func TestWebScanWithRetryAndMorePages(t *testing.T) {
	webscan := example(t, "webscan")
	plain, retried := predict(t, webscan, nil), predict(t, webscan, set{"retries": "1"})
	near(t, "reliability", retried.Reliability, 0.998608568549, 1e-12)
	near(t, "the gain in percent", 100*(retried.Reliability/plain.Reliability-1), 0.042278, 5e-7)
	var growing []string
	for i, f := range predict(t, webscan, set{"pages": "16"}).Failures {
		if f.Probability > plain.Failures[i].Probability*(1+1e-9) {
			growing = append(growing, f.Type)
		}
	}
	if !slices.Equal(growing, []string{"Content", "Scanning", "AddingPage"}) {
		t.Errorf("%v grow with the pages", growing)
	}
}

func TestWebScanIsMostSensitiveToItsLoop(t *testing.T) {
	ranked := slices.DeleteFunc(predict(t, example(t, "webscan"), nil).Sensitivities, func(s rmpi.Sensitivity) bool {
		return s.Input != "correct" || s.Outcome != "Content"
	})
	for i, want := range []rmpi.Sensitivity{{Activity: "add", Derivative: -4.166}, {Activity: "scanNext", Derivative: -3.941}, {Activity: "serve", Derivative: -0.991}} {
		if near(t, want.Activity, ranked[i].Derivative, want.Derivative, 5e-4); ranked[i].Activity != want.Activity {
			t.Errorf("rank %d is %s", i+1, ranked[i].Activity)
		}
	}
}

func TestTheVariantsOfDataCapture(t *testing.T) {
	for variant, want := range map[string][4]float64{
		"":                {0.886311, 0.893662, 0.904209, 0.911709},
		"otherCompressor": {0.881233, 0.892241, 0.899029, 0.910259},
		"otherStore":      {0.894341, 0.901760, 0.905593, 0.913105},
	} {
		for i, reliability := range want {
			values := set{"fallback": fmt.Sprint(i % 2), "retries": fmt.Sprint(i / 2)}
			if variant != "" {
				values[variant] = "1"
			}
			near(t, fmt.Sprint(values), predict(t, example(t, "datacapture"), values).Reliability, reliability, 5e-7)
		}
	}
}

func TestTheVoterOfDataCaptureCountsSignalsAsIncomplete(t *testing.T) {
	alone := example(t, "datacapture", "- extract", "", "- branch: {large: {call: compress}, else: []}", "", "- call: store", "")
	p := predict(t, alone, set{"documents": "1"})
	near(t, "reliability", p.Reliability, 0.995015859, 5e-10)
	near(t, "Content", p.Failures[0].Probability, 0.000260737, 5e-10)
	near(t, "OCR", p.Failures[4].Probability, 0.004723403, 5e-10)
}

func TestTheKindOfLoopMatters(t *testing.T) {
	near(t, "WebScan", predict(t, example(t, "webscan", "loop: {", "parallelLoop: {"), nil).Reliability, 0.998185, 5e-7)
	near(t, "DataCapture", predict(t, example(t, "datacapture", "parallelLoop", "loop"), nil).Reliability, 0.902114, 5e-7)
}

func TestSimulationCoversThePredictionAtThePrecisionAsked(t *testing.T) {
	for name, want := range map[string]float64{"webscan": 1 - 0.998186555845, "datacapture": 1 - 0.886310505155} {
		s, err := read(t, example(t, name), nil).Simulate(t.Context(), rmpi.SimulateOptions{Seed: 1})
		if err != nil {
			t.Fatal(err)
		}
		if e := s.Unreliability; e.Low > want || e.High < want || e.High-e.Low > 2*0.05*e.Value {
			t.Errorf("%s gives %+v for %g", name, e, want)
		}
	}
}
