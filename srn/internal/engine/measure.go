package engine

import (
	"math"
	"slices"

	"github.com/cebam/cebam/srn"
)

// Measure is a compiled reward. It sets [State.Err] where its value is not a finite number.
type Measure func(*State) float64

// Measure compiles an expression that may use rates and deadlock. Its errors are a diag.List.
func (n *Net) Measure(e *srn.Expr) (Measure, error) {
	// As a reward of the net, the expression has its form and its parameters checked.
	checked := *n.Source
	i := slices.IndexFunc(checked.Rewards, func(r srn.Reward) bool { return r.Value == e })
	if i < 0 {
		i, checked.Rewards = 0, []srn.Reward{{Name: "(unnamed)", Value: e}}
	}
	if _, err := checked.Values(); err != nil {
		return nil, err
	}
	f, name := n.compile(e), checked.Rewards[i].Name
	return func(s *State) float64 {
		value := f(s)
		if math.IsNaN(value) || math.IsInf(value, 0) {
			s.badMeasure(name, value)
		}
		return value
	}, nil
}
