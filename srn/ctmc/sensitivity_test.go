package ctmc_test

import (
	"math"
	"testing"

	"github.com/cebam/cebam/srn/ctmc"
)

// grouped builds a chain that starts in state 0, with each jump in a group of its own.
func grouped(t *testing.T, states int32, jumps ...ctmc.Jump) (*ctmc.Chain, ctmc.Grouping) {
	t.Helper()
	b := ctmc.NewBuilder()
	for state := range states {
		for i, j := range jumps {
			if jumps[i].Group = int32(i); j.From == state {
				b.Add(j.To, j.Rate)
			}
		}
		b.EndRow()
	}
	c, err := b.Chain([]ctmc.Mass{{State: 0, Probability: 1}})
	if err != nil {
		t.Fatal(err)
	}
	return c, ctmc.Grouping{Groups: len(jumps), Jumps: jumps}
}

func wantElasticities(t *testing.T, s *ctmc.Sensitivity, err error, want ...float64) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	for i, got := range s.Elasticities {
		if !(math.Abs(got-want[i]) <= max(s.Uncertainty, 1e-12)) || s.Report.Error > 1e-4 {
			t.Errorf("elasticity %d = %.9g ± %.1g, want %.9g", i, got, s.Uncertainty, want[i])
		}
	}
}

func TestSensitivityOfARepairableUnit(t *testing.T) {
	const fail, repair = 1e-12, 0.5
	c, g := grouped(t, 2, ctmc.Jump{From: 0, To: 1, Rate: fail}, ctmc.Jump{From: 1, To: 0, Rate: repair})
	s, err := ctmc.SteadySensitivity(t.Context(), c, []float64{0, 1}, g, ctmc.Options{})
	wantElasticities(t, s, err, repair/(fail+repair), -repair/(fail+repair))
	for _, time := range []float64{1e-3, 1, 10, 1e7} {
		// The unavailability is fail / sum times 1 - exp(-sum time).
		sum := fail + repair
		perRate := time/math.Expm1(sum*time) - 1/sum
		s, err := ctmc.TransientSensitivity(t.Context(), c, time, []float64{0, 1}, g, ctmc.Options{})
		wantElasticities(t, s, err, 1+fail*perRate, repair*perRate)
	}
}

// The cycle turns some 1e17 times before it is left, so plain differences of mean times would keep no digit.
func TestSensitivityOfARarelyLeftCycle(t *testing.T) {
	const start, finish, fault = 300.0, 700.0, 1e-15
	c, g := grouped(t, 3, ctmc.Jump{From: 0, To: 1, Rate: start}, ctmc.Jump{From: 1, To: 0, Rate: finish}, ctmc.Jump{From: 1, To: 2, Rate: fault})
	s, err := ctmc.MeanTimeSensitivity(t.Context(), c, []bool{false, false, true}, g, ctmc.Options{})
	wantElasticities(t, s, err, -0.7, 0.7, -1)
}

func TestSensitivityOfARaceBetweenClosedClasses(t *testing.T) {
	c, g := grouped(t, 4, ctmc.Jump{From: 0, To: 1, Rate: 1}, ctmc.Jump{From: 0, To: 2, Rate: 3},
		ctmc.Jump{From: 2, To: 3, Rate: 1}, ctmc.Jump{From: 3, To: 2, Rate: 4})
	s, err := ctmc.SteadySensitivity(t.Context(), c, []float64{0, 0, 0, 1}, g, ctmc.Options{})
	wantElasticities(t, s, err, -0.25, 0.25, 0.8, -0.8)
}
