package propagation

import (
	"slices"
	"testing"

	"github.com/cebam/cebam/examples"
)

// printed is the rounding of a value with four decimals.
const printed = 5e-5

func atm(t *testing.T, ep string) *Model {
	t.Helper()
	data, err := examples.Read("atm.yaml")
	m, found := Read("atm.yaml", data, ReadOptions{Set: map[string]string{"ep": ep}})
	if err != nil || len(found) > 0 {
		t.Fatal(err, found)
	}
	return m
}

func TestTable2(t *testing.T) {
	for ep, want := range map[string][2]float64{
		"1": {0.4745, 0.4745263106}, "0.9": {0.8261, 0.8260926715}, "0.8": {0.8989, 0.8988549380},
		"0.7": {0.9309, 0.9308831611}, // misprinted as 0.9399
		"0.6": {0.9494, 0.9493536988}, "0.5": {0.9617, 0.9617498568}, "0.4": {0.9710, 0.9709771954},
		"0.3": {0.9784, 0.9784102047}, "0.2": {0.9848, 0.9847910223}, "0.1": {0.9906, 0.9905595055},
	} {
		r := predicted(t, atm(t, ep))
		near(t, "published reliability at "+ep, r.Reliability, want[0], printed)
		near(t, "recomputed reliability at "+ep, r.Reliability, want[1], 1e-10)
		near(t, "Cheung's reliability", r.WithoutMasking.Reliability, 0.4745263106, 1e-10)
	}
}

func TestTheLastComponentCanFailThoughAllMask(t *testing.T) {
	near(t, "reliability", predicted(t, atm(t, "0")).Reliability, 0.9959920379, 1e-10)
}

func TestTable3(t *testing.T) {
	byPropagation := []float64{-0.0199, -1.7830, -0.4360, -4.2732, -0.4246, -0.2001, -1.6031, -1.5853}
	byFailure := []float64{-0.5051, -2.1502, -0.4705, -3.8948, -0.3864, -0.2159, -1.4442, -1.5870}
	visits := []float64{1.087085, 7.992372, 1.814269, 16.292462, 1.629246, 0.831207, 6.759742, 6.692145}
	r := predicted(t, atm(t, "1"))
	var ranking []string
	for i, c := range r.Components {
		near(t, c.Name+" by propagation", c.ByPropagation, byPropagation[i], printed)
		near(t, c.Name+" by failure", c.ByFailure, byFailure[i], printed)
		near(t, c.Name+" visits", c.Visits, visits[i], 1e-6)
		ranking = append(ranking, r.Critical()[i].Name)
	}
	if !slices.Equal(ranking[:4], []string{"C4", "C2", "C7", "C8"}) {
		t.Errorf("the ranking is %v", ranking)
	}
}

// Table 3 has no masking, so it cannot show a factor that is dropped or stands on the wrong side.
func TestDerivativesWithMasking(t *testing.T) {
	byPropagation := []float64{-0.001826, -0.191190, -0.050655, -0.571446, -0.046714, -0.023376, -0.158932, -0.156974}
	byFailure := []float64{-0.150886, -1.105234, -0.254037, -2.507065, -0.228553, -0.117231, -0.769813, -0.956227}
	for i, c := range predicted(t, atm(t, "0.9")).Components {
		near(t, c.Name+" by propagation", c.ByPropagation, byPropagation[i], 1e-6)
		near(t, c.Name+" by failure", c.ByFailure, byFailure[i], 1e-6)
	}
}

// The published percentages come from rounded values, so the changes are checked against unrounded ones.
func TestPublishedWhatIfs(t *testing.T) {
	m := atm(t, "1")
	m.WhatIfs = append(m.WhatIfs, WhatIf{Name: "an exact fifth", Components: map[int]Change{7: {Failure: new(0.08008)}}})
	variants := predicted(t, m).WhatIfs
	for i, want := range [][2]float64{
		{0.8261, 0.8260926715}, {0.4594, 0.4593845989}, {0.7094, 0.7094185835}, {0.6078, 0.6077717306},
		{0.4939, 0.4938537892}, {0.5085, 0.5085484255}, {0.4753, 0.4753003197}, {0.5086, 0.5085849},
	} {
		v := variants[i]
		near(t, v.Name, v.Reliability, want[0], printed)
		near(t, v.Name+": change", *v.ReliabilityChange, want[1]/0.4745263106-1, 2e-7)
		near(t, v.Name+": change of unreliability", *v.UnreliabilityChange, (1-want[1])/(1-0.4745263106)-1, 2e-7)
	}
}

func TestTheDerivativeCurvesHaveThePublishedTrend(t *testing.T) {
	m := atm(t, "1")
	at := func(change Change) []Influence {
		return predicted(t, &Model{Start: m.Start, Components: WhatIf{All: change}.applied(m.Components)}).Components
	}
	for tenths := range 10 {
		low, high := new(float64(tenths)/10), new(float64(tenths+1)/10)
		masking, leaking := at(Change{Propagation: low}), at(Change{Propagation: high})
		sound, failing := at(Change{Failure: low}), at(Change{Failure: high})
		for i, c := range m.Components {
			if leaking[i].ByPropagation > masking[i].ByPropagation || failing[i].ByFailure < sound[i].ByFailure {
				t.Errorf("%s goes the wrong way from %g to %g", c.Name, *low, *high)
			}
		}
	}
}
