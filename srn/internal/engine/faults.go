package engine

import (
	"fmt"
	"math"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/srn"
)

// shownPlaces is how many marked places a message names.
const shownPlaces = 12

// String names the marked places, for a message.
func (s *State) String() string {
	var marked []string
	for p, place := range s.net.Source.Places {
		if s.values[p] != 0 {
			marked = append(marked, fmt.Sprintf("%s=%d", place.Name, s.values[p]))
		}
	}
	if len(marked) == 0 {
		return "the empty marking"
	}
	if more := len(marked) - shownPlaces; more > 0 {
		marked = append(marked[:shownPlaces], fmt.Sprintf("and %d more", more))
	}
	return "the marking " + strings.Join(marked, ", ")
}

func (s *State) badRate(t int32, value float64) {
	what := "rate"
	if s.net.Source.Transitions[t].Immediate {
		what = "weight"
	}
	s.fail(t, diag.Diagnostic{
		Code:    "input.bad-" + what,
		Message: fmt.Sprintf("has the %s %g", what, value),
		Cure:    fmt.Sprintf("make the %s a finite number that is not negative, or guard the transition", what),
	})
}

// Underflow records the fault that an outcome of timed transition t has a rate too small for a float64.
func (s *State) Underflow(t int32) {
	s.fail(t, diag.Diagnostic{
		Code:    "input.bad-rate",
		Message: "has an outcome whose rate is too small to compute with",
		Cure:    "raise its rate, or bring the weights of the immediate transitions after it closer together",
	})
}

func (s *State) badGuard(t int32) {
	s.fail(t, diag.Diagnostic{
		Code:    "input.bad-guard",
		Message: "has a guard whose value is not a number",
		Cure:    "look in the guard for a division by zero, or a root or logarithm of a negative number",
	})
}

func (s *State) badMultiplicity(t, place int32, value float64) {
	name := s.net.Source.Places[place].Name
	s.fail(t, diag.Diagnostic{
		Code:    "input.bad-multiplicity",
		Message: fmt.Sprintf("has the multiplicity %g on its arc with place %s", value, name),
		Cure:    fmt.Sprintf("make the multiplicity a whole number from 0 to %d, or guard the transition", math.MaxInt32),
		Place:   name,
	})
}

func (s *State) overflow(t, place int32) {
	name := s.net.Source.Places[place].Name
	s.fail(t, diag.Diagnostic{
		Code:    "input.token-overflow",
		Message: fmt.Sprintf("brings place %s to more than %d tokens", name, math.MaxInt32),
		Cure:    "bound the place with an inhibitor arc or a guard",
		Place:   name,
	})
}

// fail records a fault of transition t, unless there is one already. The message lacks its subject.
func (s *State) fail(t int32, d diag.Diagnostic) {
	if s.err != nil {
		return
	}
	source := &s.net.Source.Transitions[t]
	d.Message = fmt.Sprintf("transition %s %s", source.Name, d.Message)
	d.Cause = "this happens in " + s.String()
	s.err = located(source.Origin, d)
}

func badInitialMarking(place srn.Place, value float64) error {
	return located(place.Origin, diag.Diagnostic{
		Code:    "input.bad-marking",
		Message: fmt.Sprintf("place %s starts with %g tokens", place.Name, value),
		Cure:    fmt.Sprintf("give it a whole number of tokens from 0 to %d", math.MaxInt32),
		Place:   place.Name,
	})
}

func located(origin srn.Origin, d diag.Diagnostic) diag.List {
	d.Severity, d.Element, d.Position = diag.Error, origin.Element, origin.Pos
	return diag.List{d}
}

func (s *State) badMeasure(name string, value float64) {
	if s.err == nil {
		s.err = located(srn.Origin{}, diag.Diagnostic{
			Code:    "input.bad-reward",
			Message: fmt.Sprintf("reward %s has the value %g", name, value),
			Cause:   "this happens in " + s.String(),
			Cure:    "give it a finite value in every marking; a division by zero is the usual cause",
		})
	}
}
