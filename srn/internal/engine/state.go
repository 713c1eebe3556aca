package engine

import (
	"math/bits"
)

// Change gives a place a new number of tokens.
type Change struct{ Place, Tokens int32 }

// State is a marking together with what it enables. It also remembers an earlier marking, its base, so that the
// markings near that one can be named by their few differences from it.
type State struct {
	net *Net
	// values holds the counters, the places first.
	values []int64
	// missing counts the thresholds that each transition misses; ready has the ranks of those that miss none.
	missing []int32
	ready   bitset
	base    []int32
	// moved has the places that differ from the base.
	moved      bitset
	effect     []Change
	firings    []Firing
	calculator *calculator
	err        error
}

// NewState starts at the initial marking, which is also the base.
func (n *Net) NewState() *State {
	s := &State{
		net:        n,
		values:     make([]int64, len(n.counters)),
		missing:    make([]int32, len(n.transitions)),
		ready:      newBitset(len(n.transitions)),
		base:       make([]int32, len(n.initial)),
		moved:      newBitset(len(n.initial)),
		calculator: newCalculator(),
	}
	for _, c := range n.counters {
		for _, h := range c.thresholds {
			if !h.met(0) {
				s.missing[h.transition]++
			}
		}
	}
	for t, missing := range s.missing {
		s.ready.put(n.transitions[t].rank, missing == 0)
	}
	for place, tokens := range n.initial {
		s.Rebase(int32(place), tokens)
	}
	return s
}

// Err is the first fault met, such as a negative rate, as a diag.List. Once it is set, results mean nothing.
func (s *State) Err() error { return s.err }

// Tokens is the number of tokens in a place.
func (s *State) Tokens(place int32) int32 { return int32(s.values[place]) }

// Rebase sets a place both in the marking and in the base.
func (s *State) Rebase(place, tokens int32) {
	s.base[place] = tokens
	s.set(place, tokens)
}

// Apply changes the marking.
func (s *State) Apply(changes []Change) {
	for _, c := range changes {
		s.set(c.Place, c.Tokens)
	}
}

// Changes appends the differences of the marking from the base, ordered by place.
func (s *State) Changes(into []Change) []Change {
	for place := s.moved.next(0); place >= 0; place = s.moved.next(place + 1) {
		into = append(into, Change{place, s.Tokens(place)})
	}
	return into
}

// Restore goes to the marking that has the given differences from the base, ordered by place.
func (s *State) Restore(changes []Change) {
	rest := changes
	for place := s.moved.next(0); place >= 0; place = s.moved.next(place + 1) {
		for len(rest) > 0 && rest[0].Place < place {
			rest = rest[1:]
		}
		if len(rest) == 0 || rest[0].Place != place {
			s.set(place, s.base[place])
		}
	}
	s.Apply(changes)
}

func (s *State) set(place, tokens int32) {
	s.moved.put(place, tokens != s.base[place])
	delta := int64(tokens) - s.values[place]
	if delta == 0 {
		return
	}
	s.move(place, delta)
	for _, sum := range s.net.counters[place].sums {
		s.move(sum, delta)
	}
}

func (s *State) move(counter int32, delta int64) {
	before := s.values[counter]
	after := before + delta
	s.values[counter] = after
	for _, h := range s.net.counters[counter].thresholds {
		if (before >= h.bound) == (after >= h.bound) {
			continue
		}
		if h.met(after) {
			s.missing[h.transition]--
		} else {
			s.missing[h.transition]++
		}
		s.ready.put(s.net.transitions[h.transition].rank, s.missing[h.transition] == 0)
	}
}

type bitset []uint64

func newBitset(size int) bitset { return make(bitset, size/64+1) }

func (b bitset) put(i int32, member bool) {
	if member {
		b[i>>6] |= 1 << (i & 63)
	} else {
		b[i>>6] &^= 1 << (i & 63)
	}
}

// next is the first member from i on, or -1.
func (b bitset) next(i int32) int32 {
	word := int(i >> 6)
	if rest := b[word] >> (i & 63); rest != 0 {
		return i + int32(bits.TrailingZeros64(rest))
	}
	for word++; word < len(b); word++ {
		if b[word] != 0 {
			return int32(word<<6 + bits.TrailingZeros64(b[word]))
		}
	}
	return -1
}
