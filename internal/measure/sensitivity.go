package measure

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/ctmc"
	"github.com/cebam/cebam/srn/reach"
)

// Sensitivity says how one measure responds to each annotated time and rate.
type Sensitivity struct {
	Measure Name    `json:"measure"`
	Time    float64 `json:"time,omitzero"`
	Value   float64 `json:"value"`
	// Uncertainty estimates the absolute error of any elasticity. Smaller elasticities are given as 0.
	Uncertainty float64 `json:"uncertainty"`
	// Parameters are ranked by the size of their elasticity.
	Parameters []Influence `json:"parameters"`
	Solver     Solver      `json:"solver"`
}

// Influence is the elasticity of a measure with respect to one annotated value.
type Influence struct {
	// Name is that of the parameter in the derived net.
	Name    string `json:"name"`
	Element string `json:"element"`
	Tag     string `json:"tag"`
	// Kind is "time", with the Unit "s", or "rate", with "1/s".
	Kind       string  `json:"kind"`
	Value      float64 `json:"value"`
	Unit       string  `json:"unit"`
	Elasticity float64 `json:"elasticity"`
	diag.Position
}

// resolved gives a measure over time the last of the times, if it has none of its own.
func (p Point) resolved(times []float64) (Point, error) {
	if !p.OverTime() || p.Time != 0 {
		return p, nil
	}
	if len(times) == 0 || times[len(times)-1] == 0 {
		return p, fmt.Errorf("%s needs a time above zero; write %s@24h, or give --at", p, p)
	}
	return Point{p.Name, times[len(times)-1]}, nil
}

// findSensitivity finds the elasticities of a measure, which must have its time if it needs one. A measure that is 0
// or infinite has none, and gives a warning instead.
func findSensitivity(ctx context.Context, d *sm2srn.Derivation, p Point, limits Limits) (*Sensitivity, diag.List, error) {
	var absorb *srn.Expr
	if p.Name == Unreliability || p.Name == MTTF {
		absorb = d.Down
	}
	opts := limits.Exploration(absorb)
	opts.KeepJumps = true
	space, err := reach.Explore(ctx, d.Net, opts)
	if err != nil {
		return nil, nil, err
	}
	found, err := differentiate(ctx, d, space, p, limits.Solver())
	if _, missed := errors.AsType[*ctmc.ToleranceError](err); missed {
		return nil, nil, diag.List{{
			Code: "input.tolerance", Severity: diag.Error, Message: fmt.Sprintf("the sensitivity of %s cannot be vouched for", p),
			Cause: err.Error(), Cure: "ask for an earlier time, or for mttf or steadyUnavailability",
		}}
	} else if err != nil {
		return nil, nil, err
	}
	if found.Elasticities == nil {
		return nil, diag.List{{
			Code: "input.no-sensitivity", Severity: diag.Warning, Element: d.Net.Name, Message: fmt.Sprintf("%s has no elasticities", p),
			Cause: "it is 0 or infinite, so it cannot change by a percentage", Cure: "choose another measure",
		}}, nil
	}
	return &Sensitivity{p.Name, p.Time, found.Value, found.Uncertainty, influences(d, found), Solver{p.Name, space.Len(), found.Report}}, nil, nil
}

func differentiate(ctx context.Context, d *sm2srn.Derivation, space *reach.Space, p Point, opts ctmc.Options) (*ctmc.Sensitivity, error) {
	down, err := space.Reward(d.Down)
	if err != nil {
		return nil, err
	}
	grouping := groupByParameter(d.Net, space.Jumps)
	switch {
	case p.OverTime():
		return ctmc.TransientSensitivity(ctx, space.Chain, p.Time, down, grouping, opts)
	case p.Name == MTTF:
		return ctmc.MeanTimeSensitivity(ctx, space.Chain, nonZero(down), grouping, opts)
	}
	return ctmc.SteadySensitivity(ctx, space.Chain, down, grouping, opts)
}

// groupByParameter renumbers the jumps' groups, from transitions to the parameters that set their rates. One more
// group takes the jumps that have none.
func groupByParameter(net *srn.Net, jumps []ctmc.Jump) ctmc.Grouping {
	groups := make([]int32, len(net.Transitions))
	for i, t := range net.Transitions {
		groups[i] = int32(len(net.Parameters))
		if parameter, found := parameterIn(t.Rate); found {
			groups[i] = int32(parameter)
		}
	}
	for i := range jumps {
		jumps[i].Group = groups[jumps[i].Group]
	}
	return ctmc.Grouping{Groups: len(net.Parameters) + 1, Jumps: jumps}
}

// parameterIn relies on the derivation: a rate is proportional to at most one parameter, or to its inverse.
func parameterIn(e *srn.Expr) (index int, found bool) {
	if e == nil {
		return 0, false
	}
	for _, arg := range e.Args {
		if index, found := parameterIn(arg); found {
			return index, true
		}
	}
	return e.Index, e.Op == srn.OpParameter
}

func influences(d *sm2srn.Derivation, found *ctmc.Sensitivity) []Influence {
	all := make([]Influence, len(d.Net.Parameters))
	for i, parameter := range d.Net.Parameters {
		q := legend.Of(d).Quantities[i]
		all[i] = Influence{parameter.Name, parameter.Origin.Element, q.Tag, "rate", q.Value, "1/s", found.Elasticities[i], q.Pos}
		if !q.IsRate {
			all[i].Kind, all[i].Unit, all[i].Elasticity = "time", "s", -all[i].Elasticity
		}
		if math.Abs(all[i].Elasticity) <= found.Uncertainty {
			all[i].Elasticity = 0
		}
	}
	// Rounding must not decide the order of equals.
	size := func(i Influence) float32 { return float32(math.Abs(i.Elasticity)) }
	slices.SortStableFunc(all, func(a, b Influence) int { return cmp.Compare(size(b), size(a)) })
	return all
}
