package profile

import (
	"flag"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/examples"
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

func near(t rapid.TB, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("got %.10g, want %.10g", got, want)
	}
}

func scrover(t *testing.T, edits ...string) string {
	t.Helper()
	data, err := examples.Read("scrover.yaml")
	if err != nil {
		t.Fatal(err)
	}
	return strings.NewReplacer(edits...).Replace(string(data))
}

func predict(t *testing.T, file, log string, values map[string]float64) (*Result, diag.List) {
	t.Helper()
	opts := ReadOptions{Set: map[string]string{}, ReadFile: func(string) ([]byte, diag.List) { return []byte(log), nil }}
	for name, value := range values {
		opts.Set[name] = fmt.Sprint(value)
	}
	c, found, err := Read(t.Context(), "f.yaml", []byte(file), opts)
	var p *Result
	if c != nil {
		p, err = c.Predict(t.Context(), Options{})
	}
	if err != nil {
		t.Fatal(err)
	}
	return p, found
}

func TestSCRoverShares(t *testing.T) {
	p, _ := predict(t, scrover(t), "", nil)
	near(t, p.Reliability, .92232023, 5e-9)
	want := []float64{.076517, .001163, .022049, .306067, .023261, .002908, .284018, .284018}
	for i, s := range append(p.Defects, p.States...) {
		near(t, s.Share, want[i], 5e-7)
	}
}

func TestSCRoverProfileSweep(t *testing.T) {
	// Each row has f, the recovery, and the reliability at both ends of the sweep for d1 and for d2.
	for _, row := range [][6]float64{
		{.05, .2, .9230, .9383, 1, .9478}, {.05, 1, .9836, .9870, 1, .9891}, {.2, .2, .7396, .7788, 1, .8144}, {.2, 1, .9342, .9462, 1, .9564},
	} {
		for i, want := range row[2:] {
			values := map[string]float64{"idle": .05, "right": .1, "left": (.85 - 1e-12) * float64(i%2), "f1": 0, "f2": 0, "r1": row[1], "r2": row[1]}
			values[fmt.Sprint("f", 1+i/2)] = row[0]
			p, _ := predict(t, scrover(t), "", values)
			near(t, p.Reliability, want, 5e-5)
		}
	}
}

func TestSCRoverClosedForm(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		v := map[string]float64{}
		for _, name := range []string{"f1", "f2", "r1", "r2", "idle", "left", "right"} {
			v[name] = rapid.Float64Range(.001, .33).Draw(r, name)
		}
		f1, f2 := v["f1"], v["f2"]
		i, l, g := v["idle"]*(1-f1), v["left"]*(1-f1), v["right"]*(1-f1)
		s := 1 - f1 - i - l - g
		down, up := f1/v["r1"]+l*f2/v["r2"], 1+(i+f1+l*f2)+l+g+2*(s+g+l*(1-f2))
		p, _ := predict(t, scrover(t), "", v)
		near(r, p.Reliability, up/(up+down), 1e-12)
	})
}

func scroverLog(left, right string) string {
	const begin, onward = "Idle, Estimating Sensor Data, ", "Going Straight, Updating Database\n"
	return strings.Repeat(begin+"Idle\n", 2) + strings.Repeat(begin+left+","+onward, 8) + begin + right + "," + onward + strings.Repeat(begin+onward, 89)
}

func TestDistinctEventsAreCounted(t *testing.T) {
	p, found := predict(t, scrover(t)+"log: log.txt\n", scroverLog("Turning Left", "turning_right"), map[string]float64{"idle": .3, "left": .3, "right": .3})
	if found != nil {
		t.Fatal(found)
	}
	near(t, p.Reliability, .92232023, 5e-9)
}

func TestSharedEventsKeepThePriorsRatio(t *testing.T) {
	file := scrover(t, "{to: Going Straight}", "{to: Going Straight, event: turn}") + "log: log.txt\n"
	for right, want := range map[float64]float64{.1: .922821, .4: .923208} {
		p, found := predict(t, file, scroverLog("turn", "turn"), map[string]float64{"left": .1, "right": right})
		if len(found) != 1 || !strings.HasSuffix(found[0].Message, "cannot tell apart Turning Left and Turning Right") {
			t.Fatal(found)
		}
		near(t, p.Reliability, want, 5e-7)
	}
}

func TestPeriodicChainsAndSplitStates(t *testing.T) {
	const head, defect = "cebam: 1\nmethod: component\nstates: ", "\ndefects: {d: {failure: {B: 1}, recovery: {A: 1}}}"
	for body, want := range map[string]float64{
		"{A: {to: B}, B: {to: A}}": 1, "{A: {to: B}, B: {to: A}}" + defect: 2.0 / 3, "{A: {to: C}, C: {to: B}, B: {to: A}}" + defect: .75,
	} {
		p, _ := predict(t, head+body, "", nil)
		near(t, p.Reliability, want, 1e-14)
	}
}

func TestFaultyComponents(t *testing.T) {
	const one, two = "{A: {to: A}}\ndefects: ", "{A: {to: [B, C]}, B: {to: A, event: x}, C: {to: A, event: x}}"
	for body, want := range map[string]string{
		"{}":                    "a component needs",
		"{A: {}}":               "needs either next or to",
		"{Idle: {to: Idel}}":    "there is no state Idel",
		"{A: {next: {A: 0.9}}}": "add up to 0.9",
		two:                     "nothing says how likely",
		two + "\nlog: log.txt":  "does not settle",
		"{A: {next: {B: 0.5, C: 0.5}}, B: {to: B}, C: {to: C}}":                                      "no one long run",
		one + "{d: {failure: {A: 0.1}, recovery: {A: 0}}}":                                           "recoveries from d add up to 0",
		one + "{d: {failure: {A: 0.6}, recovery: {A: 1}}, e: {failure: {A: 0.6}, recovery: {A: 1}}}": "add up to 1.2",
	} {
		if p, found := predict(t, "cebam: 1\nmethod: component\nstates: "+body, "A x A x", nil); p != nil || !strings.Contains(found.Error(), want) {
			t.Errorf("%s: got %v, want %q", body, found, want)
		}
	}
}
