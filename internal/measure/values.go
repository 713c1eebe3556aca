package measure

import (
	"maps"
	"slices"
)

// values lists every number of a measure, in an order that is the same for all variants of a design.
func (r *Result) values(name Name) []float64 {
	switch {
	case name == Unreliability:
		return r.Unreliability
	case name == Unavailability:
		return r.Unavailability
	case name == MTTF && r.MTTF != nil:
		return []float64{float64(*r.MTTF)}
	case name == SteadyUnavailability && r.SteadyUnavailability != nil:
		return []float64{*r.SteadyUnavailability}
	case name == FailureModes:
		return flatten(r.FailureModes, r.SteadyFailureModes)
	case name == FirstCause:
		return flatten(r.FirstCause, r.EventualFirstCause)
	}
	return nil
}

func flatten(curves map[string][]float64, limits map[string]float64) []float64 {
	var values []float64
	for _, name := range slices.Sorted(maps.Keys(curves)) {
		values = append(values, curves[name]...)
	}
	for _, name := range slices.Sorted(maps.Keys(limits)) {
		values = append(values, limits[name])
	}
	return values
}
