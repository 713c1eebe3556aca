package srn_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/cebam/cebam/internal/nettest"
	"github.com/cebam/cebam/srn"
)

func TestMain(m *testing.M) { nettest.Main(m) }

func sample() *srn.Net {
	return &srn.Net{
		Parameters:  []srn.Parameter{{Name: "lambda", Value: srn.Number(0.5)}},
		Places:      []srn.Place{{Name: "Up"}, {Name: "in repair"}},
		Transitions: []srn.Transition{{Name: "fail", Rate: srn.Param(0)}, {Name: "pick", Immediate: true}},
		Rewards:     []srn.Reward{{Name: "total", Value: srn.Tokens(1, 0)}},
	}
}

func valueInSample(e *srn.Expr) float64 { return e.Eval([]int32{3, 2}, []float64{0.5}) }

func same(a, b float64) bool {
	return math.Float64bits(a) == math.Float64bits(b) || math.IsNaN(a) && math.IsNaN(b)
}

func parse(t *testing.T, text string) *srn.Expr {
	t.Helper()
	e, err := sample().Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got %v, want an error with %q", err, part)
		}
	}
}

func TestValueOfExpression(t *testing.T) {
	for text, want := range map[string]float64{
		"1 + 2 * 3": 7, "10 - 3 - 2 + 1": 6, "7 / 2 / 2": 1.75, "-2^2": -4, "2^3^2": 512, "2^-1 * 4": 2, ".5e1": 5,
		`#Up * lambda + #"in repair"`: 3.5, "2 * total": 10, "true || false && false": 1, "!0 + 1": 2, "2 && 3": 1,
		"(1 < 2) + (2 <= 2) + (2 > 2) + (2 >= 3) + (1 == 1) + (1 != 1)": 3,
		"min(4, #Up, 5) + max(1, 2)":                                    5, "mod(7, 4)": 3, "pow(2, 5)": 32, "if(#Up > 5, 1 / 0, 8)": 8,
		"floor(-1.5)": -2, "ceil(1.2)": 2, "round(2.5)": 3, "abs(-2)": 2, "sqrt(9)": 3, "exp(0) + log(1)": 1,
		"rate(fail)": math.NaN(), "deadlock": math.NaN(),
	} {
		if got := valueInSample(parse(t, text)); !same(got, want) {
			t.Errorf("%s = %v, want %v", text, got, want)
		}
	}
}

func TestParseErrors(t *testing.T) {
	for text, want := range map[string][]string{
		"": {"expected a value"}, "1 + #Upp + lamda": {"column 5", "did you mean Up?", "column 12", "did you mean lambda?"},
		"Up": {"write #Up"}, "fail": {"write rate(fail)"}, "rate(pick)": {"is immediate"}, "rate(fial)": {"did you mean fail?"},
		"rate(1)": {"name of one transition"}, "flor(1)": {"did you mean floor?"}, "min(1)": {"2 or more"},
		"#Up = 1": {"write =="}, "1 < 2 < 3": {"chained"}, "(1": {"closing parenthesis"}, "5 ms": {"no unit"},
		"0,5": {"decimal point"}, "7 // 2": {"column 4"}, "1e999": {"out of range"}, "1e-999": {"out of range"},
		`#"Up`: {"not closed"}, strings.Repeat("(", 30_000): {"nested"}, "1" + strings.Repeat("-1", 30_000): {"nested"},
	} {
		_, err := sample().Parse(text)
		wantError(t, err, want...)
	}
}

func TestLongSums(t *testing.T) {
	for text, want := range map[string]float64{
		"0" + strings.Repeat(" + #Up", 30_000):    90_000,
		"0" + strings.Repeat(" + #Up - 1", 4_000): 8_000,
	} {
		e := parse(t, text)
		if got := valueInSample(e); got != want || sample().Format(e) != text {
			t.Errorf("got %v, want %v and the same text", got, want)
		}
	}
}

func TestFormatIsShort(t *testing.T) {
	for text, want := range map[string]string{
		"((1+2))+(3*4)": "1 + 2 + 3 * 4", "1-(2-3)": "1 - (2 - 3)", "pow(-2,(2))": "(-2)^2", "!(#Up>0)": "!(#Up > 0)",
		"0.00000010": "1e-7", "3600000": "3600000", "1000e18": "1e21", `rate("fail")*total`: `rate(fail) * (#"in repair" + #Up)`,
	} {
		if got := sample().Format(parse(t, text)); got != want {
			t.Errorf("%s is written as %s, want %s", text, got, want)
		}
	}
}

func TestPlaces(t *testing.T) {
	var none *srn.Expr
	if got := parse(t, "total + #Up").Places(); !slices.Equal(got, []int{0, 1}) || none.Places() != nil {
		t.Errorf("got %v and %v", got, none.Places())
	}
}

func TestFormatKeepsTheValue(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		net := nettest.Net(t)
		marking := rapid.SliceOfN(rapid.Int32Range(0, 5), len(net.Places), len(net.Places)).Draw(t, "marking")
		values := rapid.SliceOfN(rapid.Float64Range(-9, 9), len(net.Parameters), len(net.Parameters)).Draw(t, "values")
		for range 30 {
			e := nettest.Expr(t, net)
			back, err := net.Parse(net.Format(e))
			if err != nil || !same(back.Eval(marking, values), e.Eval(marking, values)) {
				t.Fatalf("%s came back as %s, %v", net.Format(e), net.Format(back), err)
			}
		}
	})
}

func FuzzParse(f *testing.F) {
	f.Add(`if(#Up >= 2 && !false, -lambda^2, min(#"in repair", total) / 3e-2) - rate(fail)`)
	f.Fuzz(func(t *testing.T, text string) {
		if e, err := sample().Parse(text); err == nil {
			if written := sample().Format(e); !same(valueInSample(parse(t, written)), valueInSample(e)) {
				t.Errorf("%q changes its value as %q", text, written)
			}
		}
	})
}
