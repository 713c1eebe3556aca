package ctmc

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	// elasticityGoal is the error aimed at, and roughestElasticity the most that is let pass, both as shares of
	// the largest elasticity.
	elasticityGoal, roughestElasticity = 1e-4, 1e-2
	// faintElasticity stands in for the largest elasticity of a measure that hardly responds to anything.
	faintElasticity = 1e-4
)

// Jump is a transition of a chain, or the part of its rate that belongs to one group.
type Jump struct {
	From, To, Group int32
	Rate            float64
}

// Grouping splits all the rates of a chain into groups, numbered from 0.
type Grouping struct {
	Groups int
	Jumps  []Jump
}

// Sensitivity says how a measure responds when all the rates of one group are scaled together.
type Sensitivity struct {
	Value float64
	// Elasticities has d ln(Value) / d ln(scale) for each group. It is nil if Value is 0 or infinite.
	Elasticities []float64
	// Uncertainty estimates the absolute error of any elasticity.
	Uncertainty float64
	// Report has that error as a share of the largest elasticity, or of 1e-4 if that is more.
	Report Report
}

func (g Grouping) check(c *Chain) error {
	within := func(i int32, n int) bool { return 0 <= i && int(i) < n }
	for _, j := range g.Jumps {
		if !within(j.From, c.states) || !within(j.To, c.states) || !within(j.Group, g.Groups) || !isNonNegative(j.Rate) {
			return fmt.Errorf("the jump %+v does not fit a chain of %d states with %d groups", j, c.states, g.Groups)
		}
	}
	return nil
}

// newSensitivity turns derivatives by the logarithm of each scale, and their error, into elasticities.
func newSensitivity(value float64, derivatives []float64, doubt float64, report Report) *Sensitivity {
	s := &Sensitivity{Value: value, Elasticities: make([]float64, len(derivatives)), Uncertainty: doubt / value, Report: report}
	floats.ScaleTo(s.Elasticities, 1/value, derivatives)
	s.Report.Error = relative(s.Uncertainty, max(floats.Norm(s.Elasticities, math.Inf(1)), faintElasticity))
	return s
}

func (s *Sensitivity) vouched() (*Sensitivity, error) {
	if err := (Options{Tolerance: roughestElasticity}).vouch(s.Report); err != nil {
		return nil, err
	}
	return s, nil
}
