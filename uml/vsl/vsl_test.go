package vsl_test

import (
	"flag"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/cebam/cebam/uml/vsl"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1")
	os.Exit(m.Run())
}

var (
	plain     = vsl.Dimension{}
	time      = vsl.Dimension{Time: 1}
	frequency = vsl.Dimension{Time: -1}
	size      = vsl.Dimension{Data: 1}
	dataRate  = vsl.Dimension{Time: -1, Data: 1}
)

func evaluate(text string) (vsl.Quantity, error) {
	v, err := vsl.Parse(text)
	if err != nil {
		return vsl.Quantity{}, err
	}
	return v.Evaluate(func(name string) (vsl.Quantity, error) {
		q, ok := map[string]vsl.Quantity{"n": {Value: 3}, "think": {Value: 120, Dimension: time}}[name]
		if !ok {
			return q, fmt.Errorf("no %s", name)
		}
		return q, nil
	})
}

func TestAmounts(t *testing.T) {
	for _, c := range []struct {
		text      string
		value     float64
		dimension vsl.Dimension
	}{
		{"0.423", 0.423, plain},
		{"1/2700", 1.0 / 2700, plain},
		{"1 - 2 - 3*4/8", -2.5, plain},
		{"-2^2", -4, plain},
		{"2^3^2", 512, plain},
		{"(1+2)*(3+4)", 21, plain},
		{"(expr=1-$n)", -2, plain},
		{"15 Seconds", 15, time},
		{"1,5 s", 1.5, time},
		{"0,125\u00a0s", 0.125, time},
		{"1h + 30min", 5400, time},
		{"(1/4) h", 900, time},
		{"2 yr", 2 * 365 * 86400, time},
		{"(5, ms)", 0.005, time},
		{"(5,min,est,mean)", 300, time},
		{"(value=1,5,unit=min)", 90, time},
		{"value=2, unit=TimeUnitKind::min", 120, time},
		{"(expr=6*$n,unit=ms,statq=mean,source=est)", 0.018, time},
		{"(worst=9.0,value=2.0,best=0.0,unit=ms,mode='a, (b')", 0.002, time},
		{"(value=null,expr=4,unit=s,precision=)", 4, time},
		{"(value=$think,unit=s)", 120, time},
		{"(value=$think,unit=h)", 120, time},
		{"(value=$n,unit=h)", 10800, time},
		{"$think/2 + $n s", 63, time},
		{"(expr=1/$think,unit=fail_hr)", 1.0 / 120, frequency},
		{"(value=1.8E-3,unit=fail/hr)", 5e-7, frequency},
		{"(value=6,unit=repair_min)", 0.1, frequency},
		{"(value=6,unit=1/min)", 0.1, frequency},
		{"3600 FIT", 1e-9, frequency},
		{"1/2700 Hz", 1.0 / 2700, frequency},
		{"1/(2700 s)", 1.0 / 2700, frequency},
		{"18/h", 0.005, frequency},
		{"18 per hour", 0.005, frequency},
		{"18 failures per hour", 0.005, frequency},
		{"\n5000 requests/second", 5000, frequency},
		{"1.5 KB", 12288, size},
		{"2 kB", 16000, size},
		{"(value=100,unit=Mb/s)", 100 << 20, dataRate},
		{"(value=2,unit=Kb_per_s)", 2048, dataRate},
		{"10 Mbps", 1e7, dataRate},
		{"8 bit/2 s", 4, dataRate},
		{"40 Mb / (100 Mb/s)", 0.4, time},
	} {
		q, err := evaluate(c.text)
		if err != nil || q.Dimension != c.dimension || math.Abs(q.Value/c.value-1) > 1e-14 {
			t.Errorf("%q = %v, %v; want %v, %v", c.text, q, err, c.value, c.dimension)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"":                       "missing",
		"1,500 s":                "ambiguous",
		"1/2700 s":               "ambiguous",
		"5 m":                    "not a known unit",
		"5 mb":                   "not a known unit",
		"1 s + 1":                "cannot be added",
		"1 2":                    "not expected",
		"1/0":                    "divides by zero",
		"1e999":                  "out of range",
		"1e-999":                 "out of range",
		"1/(1e200*1e200)":        "out of range",
		"(value=1e305,unit=yr)":  "out of range",
		"think":                  "neither a number",
		"$other":                 "no other",
		"{1, 2}":                 "list",
		"exp(5)":                 "not a field",
		"(value=5,unti=ms)":      "not a field",
		"(value=5,expr=6)":       "two values",
		"(5,ms,s)":               "two units",
		"(unit=s)":               "neither a value",
		"(value=$think,unit=Hz)": "a time cannot be given in Hz",
		"(value=5":               "never closed",
		"5)":                     "closes nothing",

		strings.Repeat("(", 99) + "1" + strings.Repeat(")", 99): "nested",
		strings.Repeat("-", 99) + "1":                           "nested",
		strings.Repeat("1+", 1<<16):                             "longer",
	} {
		if q, err := evaluate(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q = %v, %v; want an error with %q", text, q, err, want)
		}
	}
}

func TestFormsOfAChoice(t *testing.T) {
	for _, text := range []string{
		"closed=(population=2,extDelay=15 s)",
		"closed(population = 2,\nextDelay = 15 s)",
		"( Closed = (extDelay=15 s, population=2) )",
	} {
		v, err := vsl.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		if closed := v.Get("closed")[0]; closed.Get("population")[0].Text != "2" || closed.Get("extdelay")[0].Text != "15 s" {
			t.Errorf("%q has the fields %v", text, closed.Fields)
		}
	}
}

func TestSeconds(t *testing.T) {
	for text, want := range map[string]float64{"1h": 3600, "90 min": 5400, "2000": 2000, "0": 0, "1.5d": 129600} {
		if got, err := vsl.Seconds(text); err != nil || got != want {
			t.Errorf("Seconds(%q) = %v, %v; want %v", text, got, err, want)
		}
	}
	for _, text := range []string{"", "-1h", "5 Hz", "$t", "soon"} {
		if got, err := vsl.Seconds(text); err == nil {
			t.Errorf("Seconds(%q) = %v; want an error", text, got)
		}
	}
}

// expression draws a text together with the value that Go gives it.
func expression(t *rapid.T, depth int) (string, float64) {
	if depth == 0 {
		x := rapid.Float64Range(0.001, 1000).Draw(t, "number")
		return fmt.Sprint(x), x
	}
	a, x := expression(t, depth-1)
	b, y := expression(t, depth-1)
	c, z := expression(t, 0)
	switch rapid.IntRange(0, 2).Draw(t, "form") {
	case 0:
		return fmt.Sprintf("(%s + %s*%s)", a, b, c), x + float64(y*z)
	case 1:
		return fmt.Sprintf("(%s - %s - %s)", a, b, c), x - y - z
	}
	return fmt.Sprintf("(%s/%s*-%s)", a, c, b), x / z * -y
}

func TestArithmeticAgreesWithGo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text, want := expression(t, rapid.IntRange(0, 3).Draw(t, "depth"))
		if got, err := evaluate("(expr=" + text + ",unit=min)"); err != nil || got.Value != want*60 {
			t.Fatalf("%s min = %v, %v; want %v s", text, got, err, want*60)
		}
	})
}

func FuzzEvaluate(f *testing.F) {
	for _, seed := range []string{"closed(population=2, extDelay=(1,5,s))", "(expr=2^$n/$think,unit='fail/hr')", "{1 KB}"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if q, err := evaluate(text); err == nil && (math.IsNaN(q.Value) || math.IsInf(q.Value, 0)) {
			t.Errorf("%q = %v", text, q)
		}
	})
}
