package propagation

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/cebam/cebam/srn/ctmc"
)

// negligible is the size below which underflow spoils relative accuracy.
const negligible = 1e-250

// solver finds expected visits, and adds up their relative errors. After a failure it returns zeros.
type solver struct {
	opts     ctmc.Options
	estimate float64
	err      error
}

// sieve gives the shares of the visits to a component that are followed further, and that are not. Either may be tiny.
type sieve func(Component) (kept, lost float64)

func everything(Component) (kept, lost float64) { return 1, 0 }

func stillCorrect(c Component) (kept, lost float64) { return 1 - c.Failure, c.Failure }

func sameError(c Component) (kept, lost float64) {
	return (1 - c.Failure) * c.Propagation, c.Failure + (1-c.Failure)*(1-c.Propagation)
}

// visits solves x = entering + (x kept)Q.
func (s *solver) visits(ctx context.Context, components []Component, entering []float64, follow sieve) []float64 {
	n, mass := len(components), floats.Sum(entering)
	if s.err != nil || mass == 0 {
		return make([]float64, n)
	}
	chain, err := absorbing(components, entering, follow)
	if s.err = err; err != nil {
		return make([]float64, n)
	}
	visits, report, err := ctmc.Occupancy(ctx, chain, s.opts)
	if s.err = err; err != nil {
		return make([]float64, n)
	}
	s.estimate += report.Error
	floats.Scale(mass, visits)
	return visits[:n]
}

// absorbing returns a chain with a state for each component, and a last one for what ends or is not followed.
func absorbing(components []Component, entering []float64, follow sieve) (*ctmc.Chain, error) {
	b, outside, mass := ctmc.NewBuilder(), int32(len(components)), floats.Sum(entering)
	var initial []ctmc.Mass
	for i, c := range components {
		kept, lost := follow(c)
		for _, t := range c.Next {
			if t.To == End {
				lost += kept * t.Probability
			} else {
				b.Add(int32(t.To), kept*t.Probability)
			}
		}
		b.Add(outside, lost)
		b.EndRow()
		if share := entering[i] / mass; share > 0 {
			initial = append(initial, ctmc.Mass{State: int32(i), Probability: share})
		}
	}
	b.EndRow()
	return b.Chain(initial)
}

// survival returns the probability that an error which leaves each component is the one that reaches the end. It
// follows errors back from the end, so that the solver of forward equations serves.
func (s *solver) survival(ctx context.Context, components []Component, start, visits []float64) []float64 {
	last, before := reversed(components, func(from int, t Transfer) float64 { return visits[from] * t.Probability })
	backward := make([]Component, len(components))
	for i, c := range components {
		c.Next = []Transfer{{End, 1}}
		if visits[i] > negligible {
			c.Next = normalised(append(before[i], Transfer{End, start[i]}))
		}
		backward[i] = c
	}
	survival := s.visits(ctx, backward, newFlow(len(components), last).inputs, sameError)
	for i := range survival {
		survival[i] = min(1, survival[i]/max(visits[i], negligible))
	}
	return survival
}

// compare takes the difference between two ways to one value into the estimate.
func (s *solver) compare(a, b float64) {
	s.estimate = max(s.estimate, math.Abs(a-b)/max(a, b, negligible))
}

// flow is an expected number of inputs to each component, and to the end.
type flow struct {
	inputs []float64
	ended  float64
}

func newFlow(n int, transfers []Transfer) flow {
	f := flow{inputs: make([]float64, n)}
	f.add(1, transfers)
	return f
}

func (f *flow) add(outputs float64, transfers []Transfer) {
	for _, t := range transfers {
		if t.To == End {
			f.ended += outputs * t.Probability
		} else {
			f.inputs[t.To] += outputs * t.Probability
		}
	}
}

// handedOn returns where the first transfers and the outputs of the components go.
func handedOn(first []Transfer, components []Component, outputs func(int, Component) float64) flow {
	f := newFlow(len(components), first)
	for i, c := range components {
		f.add(outputs(i, c), c.Next)
	}
	return f
}

func normalised(transfers []Transfer) []Transfer {
	sum, scaled := total(transfers), make([]Transfer, len(transfers))
	for i, t := range transfers {
		scaled[i] = Transfer{t.To, t.Probability / sum}
	}
	return scaled
}
