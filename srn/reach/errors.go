package reach

import (
	"fmt"
	"strings"
)

// LimitError says that a net has more markings than were allowed, perhaps infinitely many.
type LimitError struct {
	// States is the limit that was passed: a number of tangible markings, or of firings if Vanishing is set.
	States int
	// Vanishing is set if immediate transitions alone led to too many markings, with no time passing. That limit is
	// fixed: a higher MaxStates does not help.
	Vanishing bool
	// Memory is set if MaxMemory was passed. States is then the number of markings found until then.
	Memory bool
	// Growing lists the places that grew most, the fullest first.
	Growing []Growth
}

// Growth is a place with the most tokens that it was seen to hold.
type Growth struct {
	Place  int
	Name   string
	Tokens int
}

// Error implements error.
func (e *LimitError) Error() string {
	message := fmt.Sprintf("the net has more than %d tangible markings", e.States)
	if e.Vanishing {
		message = fmt.Sprintf("immediate transitions fire more than %d times with no time passing", e.States)
	}
	if e.Memory {
		message = fmt.Sprintf("the memory allowed is used up after %d tangible markings", e.States)
	}
	if len(e.Growing) == 0 {
		return message
	}
	places := make([]string, len(e.Growing))
	for i, g := range e.Growing {
		places[i] = fmt.Sprintf("%s (to %d)", g.Name, g.Tokens)
	}
	return message + "; tokens grow most in " + strings.Join(places, ", ")
}

// TrapError says that a net can reach a timeless trap: vanishing markings that lead to no tangible one.
type TrapError struct {
	// Transitions are immediate transitions that fire for ever in the trap, in the order of the net, and Names
	// their names.
	Transitions []int
	Names       []string
}

// Error implements error.
func (e *TrapError) Error() string {
	return "time stops, because these immediate transitions can fire for ever: " + strings.Join(e.Names, ", ")
}
