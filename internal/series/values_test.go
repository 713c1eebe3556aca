package series

import (
	"slices"
	"strings"
	"testing"
)

func TestValues(t *testing.T) {
	for text, want := range map[string]string{
		"10s, 20s":            "10s 20s",
		"1..4":                "1 2 3 4",
		"1..2,8":              "1 2 8",
		"0.1..0.3/0.1":        "0.1 0.2 0.3",
		"-0.3..0/0.1":         "-0.3 -0.2 -0.1 0",
		"30s..2min/45s":       "30s 75s 120s",
		"1h..1000h/log4":      "1h 10h 100h 1000h",
		"1..10/log3":          "1 3.16228 10",
		"1e-4/h..1e-2/h/log3": "0.0001/h 0.001/h 0.01/h",
		"1/h..3/h/1/h":        "1/h 2/h 3/h",
		"(5,ms),min(1,2)":     "(5,ms) min(1,2)",
	} {
		if s, err := Values(text); err != nil || strings.Join(s.Texts, " ") != want {
			t.Errorf("%s gives %v, %v; want %s", text, s.Texts, err, want)
		}
	}
	for _, text := range []string{"", "1,,2", "4..1", "1..10h", "0.5..2", "1s..1min", "0..1/log3", "1..9/log1", "1..1e9", "1..2/0", "1..", "1x..2x", "1s..9s/1"} {
		if s, err := Values(text); err == nil {
			t.Errorf("%q is read as %v", text, s.Texts)
		}
	}
}

func TestNumbersNeedOneDimension(t *testing.T) {
	if s, _ := Values("30s,2min"); !s.Time || !slices.Equal(s.Numbers, []float64{30, 120}) {
		t.Errorf("got %+v", s)
	}
	if s, _ := Values("30,2min"); s.Numbers != nil {
		t.Errorf("got %+v", s)
	}
}
