package reach

import (
	"slices"

	"github.com/cebam/cebam/srn/internal/engine"
)

// store is a table of packed markings.
type store struct {
	table
	layout *layout
	// highest is what the layout must hold in each place. It never falls, or two places could take each other's
	// spare bits for ever.
	highest []int32
}

// newStore makes an empty store with room for the given number of tokens in each place.
func newStore(highest []int32) *store {
	s := &store{layout: newLayout(highest), highest: slices.Clone(highest)}
	s.reset(s.layout.words)
	return s
}

func (s *store) marking(i int, into []int32) []int32 { return s.layout.unpack(s.at(int32(i)), into) }

// add gives the number of the marking that changes make of base, and stores it if it is new. The store must have
// been made with room for base.
func (s *store) add(base []int32, changes []engine.Change) int32 {
	if !s.layout.holds(changes) {
		s.widen(changes)
	}
	key := make([]uint64, s.words)
	for place, tokens := range base {
		s.layout.fields[place].set(key, tokens)
	}
	for _, c := range changes {
		s.layout.fields[c.Place].set(key, c.Tokens)
	}
	return s.intern(key, hashWords(key))
}

// widen repacks every marking so that the wanted numbers of tokens will fit too.
func (s *store) widen(wanted []engine.Change) {
	used := make([]uint64, s.words)
	for i := range s.count {
		for w, word := range s.at(i) {
			used[w] |= word
		}
	}
	for place, tokens := range s.layout.unpack(used, nil) {
		s.highest[place] |= tokens
	}
	for _, c := range wanted {
		s.highest[c.Place] |= c.Tokens
	}
	narrow := *s
	s.layout = newLayout(s.highest)
	s.words = s.layout.words
	s.keys = make([]uint64, int(s.count)*s.words, capacity(len(s.slots))*s.words)
	runs := narrow.layout.runsTo(s.layout)
	for i := range s.count {
		from, to := narrow.at(i), s.at(i)
		for _, r := range runs {
			to[r.to.word] |= (from[r.from.word] >> r.from.shift & r.mask) << r.to.shift
		}
	}
	clear(s.slots)
	s.rehash()
}

// seal frees all that is needed only to search the store or to add to it.
func (s *store) seal() {
	s.keys, s.slots = s.keys[:int(s.count)*s.words], nil
	if len(s.keys) < cap(s.keys)/4*3 {
		s.keys = slices.Clone(s.keys)
	}
}
