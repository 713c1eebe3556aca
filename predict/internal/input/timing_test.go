package input

import (
	"math"
	"testing"

	"github.com/cebam/cebam/internal/yamltext"
)

func TestTheUnitDecidesBetweenATimeAndARate(t *testing.T) {
	for text, want := range map[string][2]float64{"4": {4, 4}, "2 min": {120, 1.0 / 120}, "4 Hz": {0.25, 4}, "0": {0, 0}} {
		r, value := NewReader("test.yaml", Header{}, nil), yamltext.Text{Value: text}
		if got := [2]float64{r.Time(value), r.Rate(value)}; got != want {
			t.Errorf("%s is the time and the rate %v, want %v", text, got, want)
		}
	}
	for _, text := range []string{"-1", "0 s", "3 kB"} {
		r := NewReader("test.yaml", Header{}, nil)
		if rate := r.Rate(yamltext.Text{Value: text}); !math.IsNaN(rate) || !r.Diagnostics().HasErrors() {
			t.Errorf("%s is read as the rate %v", text, rate)
		}
	}
}
