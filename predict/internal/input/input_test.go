package input

import (
	"math"
	"slices"
	"testing"

	"github.com/cebam/cebam/internal/yamltext"
)

func TestParametersAndTheirFaults(t *testing.T) {
	var header Header
	for name, value := range map[string]string{"p": "0.25", "q": "1 - $p", "loop": "$loop"} {
		header.Parameters.Add(name, yamltext.Text{Value: value})
	}
	r := NewReader("f.yaml", header, map[string]string{"p": "1/8"})
	if got := r.Probability(yamltext.Text{Value: "$q / 2"}); got != 7.0/16 {
		t.Errorf("got %v, want 7/16", got)
	}
	for _, text := range []string{"$loop", "$missing", "$missing + 1", "1.5", "2 s", "NaN"} {
		if got := r.Probability(yamltext.Text{Value: text}); !math.IsNaN(got) {
			t.Errorf("%s reads as %v", text, got)
		}
	}
	var codes []string
	for _, d := range r.Diagnostics() {
		codes = append(codes, d.Code)
	}
	want := []string{"input.bad-value", "input.bad-value", "input.bad-value", "input.parameter-cycle", "input.unset-parameter"}
	if !slices.Equal(codes, want) {
		t.Errorf("got %v", r.Diagnostics())
	}
	if found := NewReader("f.yaml", header, map[string]string{"pp": "1"}).Diagnostics(); len(found) != 1 {
		t.Errorf("setting an unknown name gives %v", found)
	}
}
