package sharp

import (
	"fmt"
	"strings"
	"testing"
)

// The children of the MIDAS system as the source has them, and the system itself.
var (
	measurement = leaf(0.98672648, 27.39375)
	controlAC   = leaf(0.99987573, 205.277551)
	midasSystem = parallel{branches: []branch{{3, 1}, {1, 1}}}
)

func TestMIDAS(t *testing.T) {
	got := predicted(t, example(t, "midas"), nil)
	for name, want := range map[string]Outcome{
		"GUIRequest":        leaf(0.99987564, 201.025),
		"GUI_LOOP":          leaf(0.99987564, 205.127551),
		"ControlAC":         leaf(0.99987573, 205.277551), // a share of time, not 1 minus it
		"SensorGW":          leaf(0.99001996, 6.2625),
		"Sensors_PAR":       leaf(0.98672648, 9.39375),
		"GWACK_PAR":         leaf(1, 3),
		"SensorMeasurement": leaf(0.99544830, 27.39375), // weighted by time, not a product
	} {
		near(t, name, got[name].Reliability, want.Reliability, 1e-8)
		near(t, name+" time", got[name].Time, want.Time, 1e-6)
	}
	near(t, "system", got["System"].Reliability, 0.997989, 1e-6)
	near(t, "system time", got["System"].Time, 255.499, 1e-3)
	near(t, "rate out of the loop", 1/got["GUI_LOOP"].Time, 0.00487502, 1e-8)
	near(t, "rate to ChangeACTemp", 0.3/got["GUI_LOOP"].Time, 0.0014625, 1e-7)
	near(t, "rate to the end", 0.7/got["GUI_LOOP"].Time, 0.0034125, 1e-7)
	near(t, "share of the loop", got["GUI_LOOP"].Time/got["ControlAC"].Time, 0.999269, 1e-6)
	if !got["SensorMeasurement"].Approximate || got["ControlAC"].Approximate {
		t.Error("only what rests on a parallel scenario is approximate")
	}
}

func TestGUIRequestAtThePrintedAndTheIntendedRate(t *testing.T) {
	request := func(rate float64, start int, failed ...bool) Outcome {
		return solved(t, chain{flow{start, [][]arc{{{1, 0.005}}, {{3, rate}, {2, 0.01}}, {{1, 0.4}}}}, failed})
	}
	for state, share := range []float64{0.951249, 0.047562, 0.001189} {
		only := make([]bool, 3)
		only[state] = true
		near(t, "share as printed", request(0.1, 0, only...).Unreliability, share, 1e-6)
		near(t, "time as printed", request(0.1, state, only...).Time, []float64{210.25, 10.25, 12.75}[state], 1e-9)
		near(t, "time", request(1, state, only...).Time, []float64{201.025, 1.025, 3.525}[state], 1e-9)
	}
}

func TestWaits(t *testing.T) {
	for think, rate := range map[float64]float64{1: 2, 4: 5, 5: 6} {
		near(t, "rate out of the queue", 1/station{1, []class{{2, think}}}.wait(), rate, 1e-12)
	}
	near(t, "one caller", station{1, []class{{1, 5}}}.wait(), 0, 0)
	near(t, "eight callers", station{1, []class{{8, 5}}}.wait(), 2.602593, 1e-6)
	near(t, "eight in three classes", station{1, []class{{3, 5}, {4, 5}, {1, 5}}}.wait(), 2.602593, 1e-6)
	// Alone, the other caller is in service for 2 s of every 2 + 6.
	near(t, "unlike classes", station{2, []class{{1, 100}, {1, 6}}}.wait(), 2*0.25, 1e-12)
}

func TestSystemFromThePublishedChildren(t *testing.T) {
	children := []Outcome{measurement, controlAC}
	near(t, "reliability", solved(t, midasSystem, children...).Reliability, 0.994379, 1e-6)
	for i, want := range [][]float64{{0.803436, 0.107216, 0.053608, 0.035739}, {0.285889, 0.714111}} {
		for running, p := range midasSystem.branches[i].probabilities(children[i].Time, midasSystem.idle(i, children)) {
			near(t, "probability of a count", p, want[running], 1e-6)
		}
	}
}

func TestTheTableOfCombinations(t *testing.T) {
	first, second := branch{3, 1}.health(measurement), branch{1, 1}.health(controlAC)
	linear, weighted := parallel{linear: true}, 0.0
	for _, row := range []struct {
		running                             [2]int
		published, up, linearTime, harmonic float64
	}{
		{[2]int{3, 1}, 0.0420, 0.960581, 287.46, 255.499},
		{[2]int{2, 1}, 0.0630, 0.973505, 260.07, 246.368},
		{[2]int{1, 1}, 0.1260, 0.986602, 232.67, 232.671},
		{[2]int{0, 1}, 0.7266, 0.999876, 205.28, 205.278},
		{[2]int{3, 0}, 0.0077, 0.960706, 82.181, 50.222},
		{[2]int{2, 0}, 0.0116, 0.973629, 54.787, 41.091},
		{[2]int{1, 0}, 0.0231, 0.986726, 27.394, 27.394},
	} {
		a, b := row.running[0], row.running[1]
		up := first[a].and(second[b]).up
		near(t, fmt.Sprint("reliability of ", row.running), up, row.up, 1e-5)
		near(t, "linear time", linear.stretch(a)*measurement.Time+linear.stretch(b)*controlAC.Time, row.linearTime, 6e-3)
		near(t, "harmonic time", harmonic(a)*measurement.Time+harmonic(b)*controlAC.Time, row.harmonic, 1e-3)
		weighted += row.published * up
	}
	near(t, "reliability by the published probabilities", weighted, 0.9940, 5e-5)
	file := strings.Replace(example(t, "midas"), "ControlAC: 1}", "ControlAC: 1}\n      timing: linear", 1)
	near(t, "published time", predicted(t, file, nil)["System"].Time, 287.459, 1e-3)
}

func TestBinomialTerms(t *testing.T) {
	atLeast := func(failed int) float64 { return branch{2, failed}.health(leaf(0.9905, 1))[2].down }
	near(t, "two failed", atLeast(2), 9.025e-5, 1e-12)
	near(t, "one failed", atLeast(1)-atLeast(2), 0.0188195, 1e-12)
	near(t, "either", atLeast(1), 0.0189097, 1e-7)
}

func TestChildrenAreMultipliedWhereTheUnionBoundIsNegative(t *testing.T) {
	ten := branch{10, 1}.health(leaf(0.9, 1))[10]
	near(t, "reliability", ten.and(ten).up, 0.121577, 1e-6)
}

func TestTruncationOfFiftyInstances(t *testing.T) {
	// The second child only makes the first idle for 1 s.
	p := parallel{branches: []branch{{50, 1}, {1, 1}}}
	var completed []int
	for running, probability := range p.branches[0].probabilities(100, p.idle(0, []Outcome{leaf(1, 100), leaf(1, 1)})) {
		if probability > 0.01 {
			completed = append(completed, 50-running)
		}
	}
	if len(completed) != 51-29 || completed[0] != 49 || completed[len(completed)-1] != 28 {
		t.Errorf("kept %v, want 49 down to 28", completed)
	}
}

func TestTruncationCanMoveTheReliabilityFar(t *testing.T) {
	b := branch{100, 1}
	health := b.health(leaf(0.99, 1))
	reliability := func(idle, above float64) float64 {
		var kept share
		for running, p := range b.probabilities(1, idle) {
			if p > above {
				kept = kept.plus(health[running].and(share{up: p}))
			}
		}
		return kept.up / kept.total()
	}
	near(t, "whole", reliability(1, 0), 0.871040, 1e-6)
	near(t, "truncated", reliability(1, 0.01), 0.964804, 1e-6)
	near(t, "whole, mostly idle", reliability(201.025, 0), 0.996131, 1e-6)
	near(t, "truncated, mostly idle", reliability(201.025, 0.01), 1, 0)
}
