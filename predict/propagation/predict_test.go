package propagation

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"github.com/cebam/cebam/srn/ctmc"
)

// pairChain finds the reliability by dense algebra, on states that are a component and whether its input is wrong.
func pairChain(t rapid.TB, start []Transfer, components []Component) float64 {
	n := 2 * len(components)
	a, b := mat.NewDense(n, n, nil), mat.NewVecDense(n, nil)
	for i, c := range components {
		for wrongInput, wrong := range []float64{c.Failure, c.Failure + (1-c.Failure)*c.Propagation} {
			row := make([]float64, n)
			row[2*i+wrongInput] = 1
			var success float64
			for _, next := range c.Next {
				if next.To == End {
					success += next.Probability * (1 - wrong)
					continue
				}
				row[2*next.To] -= next.Probability * (1 - wrong)
				row[2*next.To+1] -= next.Probability * wrong
			}
			a.SetRow(2*i+wrongInput, row)
			b.SetVec(2*i+wrongInput, success)
		}
	}
	var x mat.VecDense
	if err := x.SolveVec(a, b); err != nil {
		t.Fatal(err)
	}
	var reliability float64
	for _, first := range start {
		if first.To == End {
			reliability += first.Probability
		} else {
			reliability += first.Probability * x.AtVec(2*first.To)
		}
	}
	return reliability
}

func TestAgainstThePairChainAndItsFiniteDifferences(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := randomModel(t)
		r := predicted(t, m)
		near(t, "reliability", r.Reliability, pairChain(t, m.Start, m.Components), 1e-11)
		unmasked := WhatIf{All: Change{Propagation: new(1.0)}}.applied(m.Components)
		near(t, "without masking", r.WithoutMasking.Reliability, pairChain(t, m.Start, unmasked), 1e-11)
		for i, c := range r.Components {
			slope := func(failure, propagation float64) float64 {
				const step = 1e-6
				var sides []float64
				for _, h := range []float64{step, -step} {
					moved := slices.Clone(m.Components)
					moved[i].Failure += h * failure
					moved[i].Propagation += h * propagation
					sides = append(sides, pairChain(t, m.Start, moved))
				}
				return (sides[0] - sides[1]) / (2 * step)
			}
			near(t, c.Name+" by failure", c.ByFailure, slope(1, 0), 1e-6*(1-c.ByFailure))
			near(t, c.Name+" by propagation", c.ByPropagation, slope(0, 1), 1e-6*(1-c.ByPropagation))
		}
	})
}

func loop(failure, end float64) *Model {
	return &Model{Start: []Transfer{{0, 1}}, Components: []Component{
		{"A", failure, 1, []Transfer{{1, 1}}},
		{"B", 0, 1, []Transfer{{0, 1 - end}, {End, end}}},
	}}
}

func TestTinyUnreliabilitiesKeepTheirDigits(t *testing.T) {
	for _, f := range []float64{1e-9, 1e-15, 1e-30, 1e-200} {
		for _, end := range []float64{0.5, 1e-12} {
			m := loop(f, end)
			m.WhatIfs = []WhatIf{{Name: "half", Components: map[int]Change{0: {Failure: new(f / 2)}}}}
			r, sum := predicted(t, m), end+f*(1-end)
			near(t, "unreliability", r.Unreliability/(f/sum), 1, 1e-13)
			near(t, "by failure", r.Components[0].ByFailure/(-end/sum/sum), 1, 1e-13)
			near(t, "change", *r.WhatIfs[0].UnreliabilityChange, sum/(2*end+f*(1-end))-1, 1e-13)
		}
	}
}

func TestTinyReliabilitiesKeepTheirDigits(t *testing.T) {
	m := &Model{Start: []Transfer{{99, 1}}}
	for i := range 100 {
		m.Components = append(m.Components, Component{string(rune('一' + i)), 0.5, 1, []Transfer{{i - 1, 1}}})
	}
	r := predicted(t, m)
	near(t, "reliability", math.Ldexp(r.Reliability, 100), 1, 1e-13)
	near(t, "by failure", math.Ldexp(r.Components[50].ByFailure, 99), -1, 1e-13)
}

// With the same probabilities everywhere, and the same chance to end, the shape of the graph does not matter.
func TestLargeGraphsAgainstAClosedForm(t *testing.T) {
	for name, neighbours := range shapes {
		t.Run(name, func(t *testing.T) {
			const failure, propagation, end = 1e-15, 0.999, 1e-4
			m := graph(4900, neighbours, end)
			m.Components = WhatIf{All: Change{new(failure), new(propagation)}}.applied(m.Components)
			r := predicted(t, m)
			survival := end / (1 - (1-end)*(1-failure)*propagation)
			near(t, "unreliability", r.Unreliability/(failure/end*survival), 1, 1e-8)
			for _, c := range r.Components {
				near(t, c.Name+" by failure", c.ByFailure/(c.Visits*survival), -1, 1e-8)
			}
		})
	}
}

func TestNoNumberWithoutAGuarantee(t *testing.T) {
	r, err := loop(0.1, 0.5).Predict(t.Context(), Options{Solver: ctmc.Options{Tolerance: 1e-18}})
	if _, missed := errors.AsType[*ctmc.ToleranceError](err); !missed || r != nil {
		t.Errorf("got %v, %v", r, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := loop(0.1, 0.5).Predict(ctx, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestBadModelsAreRefused(t *testing.T) {
	for name, spoil := range map[string]func(*Model){
		"no start":     func(m *Model) { m.Start = nil },
		"bad index":    func(m *Model) { m.Start[0].To = 2 },
		"not a number": func(m *Model) { m.Components[0].Failure = math.NaN() },
		"same name":    func(m *Model) { m.Components[0].Name = "B" },
		"never ends":   func(m *Model) { *m = *loop(0.1, 0) },
		"bad what-if":  func(m *Model) { m.WhatIfs = []WhatIf{{Name: "w", All: Change{Failure: new(2.0)}}} },
	} {
		m := loop(0.1, 0.5)
		spoil(m)
		if _, err := m.Predict(t.Context(), Options{}); err == nil || Write(nil, m, "") == nil {
			t.Errorf("%s is accepted", name)
		}
	}
}
