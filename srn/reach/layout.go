package reach

import (
	"math/bits"

	"github.com/cebam/cebam/srn/internal/engine"
)

// layout says where each place lies in a packed marking. It is never changed: a wider one replaces it.
type layout struct {
	fields []field
	words  int
	// owners gives the place that each bit belongs to.
	owners []int32
}

// field lies within one word.
type field struct {
	word  int32
	shift uint8
	mask  uint32
}

// newLayout makes room for the given number of tokens in each place.
func newLayout(highest []int32) *layout {
	l := &layout{fields: make([]field, len(highest))}
	for place, tokens := range highest {
		width := max(1, bits.Len32(uint32(tokens)))
		if free := 64 - len(l.owners)%64; free < width {
			l.owners = append(l.owners, make([]int32, free)...)
		}
		l.fields[place] = field{int32(len(l.owners) / 64), uint8(len(l.owners) % 64), 1<<width - 1}
		for range width {
			l.owners = append(l.owners, int32(place))
		}
	}
	l.words = max(1, (len(l.owners)+63)/64)
	return l
}

func (f field) get(packed []uint64) int32 { return int32(uint32(packed[f.word]>>f.shift) & f.mask) }

func (f field) set(packed []uint64, tokens int32) {
	packed[f.word] = packed[f.word]&^(uint64(f.mask)<<f.shift) | uint64(tokens)<<f.shift
}

// apply changes a packed marking. It reports false, and leaves it spoiled, if a field is too narrow.
func (l *layout) apply(packed []uint64, changes []engine.Change) bool {
	for _, c := range changes {
		f := l.fields[c.Place]
		if uint32(c.Tokens) > f.mask {
			return false
		}
		f.set(packed, c.Tokens)
	}
	return true
}

// cursor moves a state from one stored marking to another, touching only the places that differ.
type cursor struct {
	state  *engine.State
	layout *layout
	packed []uint64
}

// load makes marking i the marking and the base of the state, which must be at its base.
func (c *cursor) load(s *store, i int32) {
	packed := s.at(i)
	if c.layout != s.layout {
		c.layout, c.packed = s.layout, append(c.packed[:0], packed...)
		for place, f := range c.layout.fields {
			c.state.Rebase(int32(place), f.get(packed))
		}
	}
	for w, word := range packed {
		for differing := word ^ c.packed[w]; differing != 0; {
			place := c.layout.owners[w*64+bits.TrailingZeros64(differing)]
			f := c.layout.fields[place]
			c.state.Rebase(place, f.get(packed))
			differing &^= uint64(f.mask) << f.shift
		}
		c.packed[w] = word
	}
}
