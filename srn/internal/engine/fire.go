package engine

import "math"

// Firing is an enabled transition with its rate, or its weight if it is immediate.
type Firing struct {
	Transition int32
	Rate       float64
}

// Enabled gives the transitions that may fire next, in the order of the net, and whether they are immediate. The
// slice is valid until the next call of Enabled or Immediate.
func (s *State) Enabled() (firings []Firing, vanishing bool) {
	if firings := s.Immediate(); len(firings) > 0 {
		return firings, true
	}
	return s.firstLevel(s.net.immediates, int32(len(s.net.byRank))), false
}

// Immediate is like Enabled, but gives nothing in a tangible marking.
func (s *State) Immediate() []Firing { return s.firstLevel(0, s.net.immediates) }

// firstLevel gives the enabled transitions of the highest priority among a range of ranks.
func (s *State) firstLevel(from, end int32) []Firing {
	firings := s.firings[:0]
	for rank := s.ready.next(from); rank >= 0 && rank < end; rank = s.ready.next(rank + 1) {
		t := s.net.byRank[rank]
		compiled := &s.net.transitions[t]
		rate := compiled.plainRate
		if rate == 0 {
			rate = s.rate(t)
		}
		if rate > 0 {
			firings, end = append(firings, Firing{t, rate}), compiled.levelEnd
		}
	}
	s.firings = firings
	return firings
}

// rate is the rate or weight of t, or 0 if it has no concession.
func (s *State) rate(t int32) float64 {
	compiled := &s.net.transitions[t]
	if s.missing[t] > 0 || !s.hasConcession(t) {
		return 0
	}
	rate := compiled.rate(s)
	if rate >= 0 && rate <= math.MaxFloat64 {
		return rate
	}
	s.badRate(t, rate)
	return 0
}

// hasConcession checks what the thresholds do not. A faulty value counts only if nothing else disables t.
func (s *State) hasConcession(t int32) bool {
	compiled := &s.net.transitions[t]
	undefined := false
	for _, guard := range compiled.guards {
		value := guard(s)
		if value == 0 {
			return false
		}
		undefined = undefined || math.IsNaN(value)
	}
	var faulty *arc
	for i, a := range compiled.needs {
		if tokens, ok := count(a.multiplicity(s)); !ok {
			faulty = &compiled.needs[i]
		} else if s.values[a.place] < tokens {
			return false
		}
	}
	for i, a := range compiled.inhibitors {
		if tokens, ok := count(a.multiplicity(s)); !ok {
			faulty = &compiled.inhibitors[i]
		} else if tokens > 0 && s.values[a.place] >= tokens {
			return false
		}
	}
	switch {
	case undefined:
		s.badGuard(t)
	case faulty != nil:
		s.badMultiplicity(t, faulty.place, faulty.multiplicity(s))
	default:
		return true
	}
	return false
}

// Effect appends what firing the enabled transition t would change, ordered by place.
func (s *State) Effect(t int32, into []Change) []Change {
	effects := s.net.transitions[t].effects
	for i := range effects {
		e := &effects[i]
		tokens := s.values[e.place] + e.delta
		if e.takes != nil || e.gives != nil {
			tokens += s.total(t, e.place, e.gives) - s.total(t, e.place, e.takes)
		}
		if tokens > math.MaxInt32 {
			s.overflow(t, e.place)
		} else if tokens != s.values[e.place] {
			into = append(into, Change{e.place, int32(tokens)})
		}
	}
	return into
}

// Fire fires the enabled transition t.
func (s *State) Fire(t int32) {
	s.effect = s.Effect(t, s.effect[:0])
	s.Apply(s.effect)
}

func (s *State) total(t, place int32, multiplicities []function) (total int64) {
	for _, multiplicity := range multiplicities {
		value := multiplicity(s)
		tokens, ok := count(value)
		if !ok {
			s.badMultiplicity(t, place, value)
		}
		total += tokens
	}
	return total
}
