package ctmc_test

import (
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/cebam/cebam/srn/ctmc"
)

func TestOccupancyOfARetryLoop(t *testing.T) {
	// State 0 has four stays of 1/4 and state 1 three of 1/2. State 2 absorbs, and nothing leads to state 3.
	b := ctmc.NewBuilder()
	for _, row := range []map[int32]float64{{1: 3, 2: 1}, {0: 2}, {}, {0: 1}} {
		for to, rate := range row {
			b.Add(to, rate)
		}
		b.EndRow()
	}
	chain, err := b.Chain([]ctmc.Mass{{State: 0, Probability: 1}})
	if err != nil {
		t.Fatal(err)
	}
	times, _, err := ctmc.Occupancy(t.Context(), chain, ctmc.Options{})
	if want := []float64{1, 1.5, 0, 0}; err != nil || !floats.EqualApprox(times, want, 1e-14) {
		t.Errorf("got %v, %v; want %v", times, err, want)
	}
}
