package series

import (
	"slices"
	"testing"
)

func TestTimes(t *testing.T) {
	for text, want := range map[string][]float64{
		"":                  nil,
		"1h, 8h":            {3600, 28800},
		"0,1min..3min/1min": {0, 60, 120, 180},
		"0.1..0.3/0.1":      {0.1, 0.2, 0.3},
		"1h..2h/45min":      {3600, 6300},
	} {
		if got, err := Times(text); err != nil || !slices.Equal(got, want) {
			t.Errorf("Times(%q) = %v, %v; want %v", text, got, err, want)
		}
	}
	for _, text := range []string{"1h..2h", "2h..1h/1s", "1h..2h/0", "1s..1000h/1s", "soon", "-1h", "1h,,2h", "5Hz"} {
		if got, err := Times(text); err == nil {
			t.Errorf("Times(%q) = %v, want an error", text, got)
		}
	}
}
