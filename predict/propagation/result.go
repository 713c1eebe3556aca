package propagation

import (
	"cmp"
	"slices"
)

// Outcome is the probability that a run ends with a correct output, and with a wrong one. Each keeps its digits.
type Outcome struct {
	Reliability   float64 `json:"reliability"`
	Unreliability float64 `json:"unreliability"`
}

// Result is the prediction for a model.
type Result struct {
	Outcome
	// WithoutMasking is the outcome if every propagation probability were 1.
	WithoutMasking Outcome `json:"withoutMasking"`
	// Components are in the order of the model.
	Components []Influence `json:"components"`
	WhatIfs    []Variant   `json:"whatIf,omitempty"`
	// RelativeError estimates that of any outcome, visit count or derivative above 1e-250.
	RelativeError float64 `json:"relativeError"`
}

// Influence is what one component does to the reliability.
type Influence struct {
	Name string `json:"name"`
	// Visits is the expected number in a run.
	Visits float64 `json:"visits"`
	// ByFailure and ByPropagation are the derivatives of the reliability by the component's two probabilities.
	ByFailure     float64 `json:"byFailure"`
	ByPropagation float64 `json:"byPropagation"`
}

// Variant is the outcome of a [WhatIf].
type Variant struct {
	Name string `json:"name"`
	Outcome
	// The changes are relative to the model's own values, and nil where those are 0.
	ReliabilityChange   *float64 `json:"reliabilityChange"`
	UnreliabilityChange *float64 `json:"unreliabilityChange"`
}

// Critical ranks the components by the larger of their two derivatives in magnitude, the most critical first.
func (r *Result) Critical() []Influence {
	ranked := slices.Clone(r.Components)
	slices.SortStableFunc(ranked, func(a, b Influence) int {
		return cmp.Compare(min(a.ByFailure, a.ByPropagation), min(b.ByFailure, b.ByPropagation))
	})
	return ranked
}

func newVariant(name string, base, changed Outcome) Variant {
	// The smaller of the two probabilities has the digits of the difference.
	gain, loss := changed.Reliability-base.Reliability, base.Reliability-changed.Reliability
	if base.Unreliability < base.Reliability {
		gain, loss = base.Unreliability-changed.Unreliability, changed.Unreliability-base.Unreliability
	}
	return Variant{name, changed, share(gain, base.Reliability), share(loss, base.Unreliability)}
}

func share(part, whole float64) *float64 {
	if whole < negligible {
		return nil
	}
	return new(part / whole)
}
