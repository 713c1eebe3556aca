package reach

import (
	"slices"

	"github.com/cebam/cebam/srn/internal/engine"
)

// changeSet numbers markings that are given as changes to one base. It is filled and reset after each timed
// firing, so both cost only as much as it holds.
type changeSet struct {
	changes []engine.Change
	ends    []int
	// slots is a hash table with linear probing; a slot holds a number plus one.
	slots []int32
}

func (s *changeSet) reset() {
	s.changes, s.ends = s.changes[:0], s.ends[:0]
	s.resize(fewestSlots)
}

func (s *changeSet) at(i int32) []engine.Change {
	if i == 0 {
		return s.changes[:s.ends[0]]
	}
	return s.changes[s.ends[i-1]:s.ends[i]]
}

func (s *changeSet) intern(changes []engine.Change) int32 {
	if 2*len(s.ends) >= len(s.slots) {
		s.resize(2 * len(s.slots))
	}
	slot := s.find(changes)
	if *slot == 0 {
		s.changes = append(s.changes, changes...)
		s.ends = append(s.ends, len(s.changes))
		*slot = int32(len(s.ends))
	}
	return *slot - 1
}

func (s *changeSet) resize(slots int) {
	s.slots = slices.Grow(s.slots[:0], slots)[:slots]
	clear(s.slots)
	for i := range int32(len(s.ends)) {
		*s.find(s.at(i)) = i + 1
	}
}

// find gives the slot that holds a marking, or the free one where it belongs.
func (s *changeSet) find(changes []engine.Change) *int32 {
	var hash uint64
	for _, c := range changes {
		hash += mix(uint64(c.Place)<<32 | uint64(c.Tokens))
	}
	for ; ; hash++ {
		slot := &s.slots[hash&uint64(len(s.slots)-1)]
		if *slot == 0 || slices.Equal(s.at(*slot-1), changes) {
			return slot
		}
	}
}
