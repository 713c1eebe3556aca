package reach

import (
	"math/bits"
	"slices"

	"github.com/cebam/cebam/srn/internal/engine"
)

const (
	// blockSize is the number of markings in a block. Blocks let the store grow without copying.
	blockSize = 1 << 12
	// absent stands for the number of a marking that has none yet.
	absent = -1
)

// store numbers markings in the order of their arrival. Many goroutines may read it while none adds to it.
type store struct {
	layout *layout
	blocks [][]uint64
	count  int32
	// slots is a hash table with linear probing. A slot holds the number of a marking plus one in as many low bits
	// as index the table, and part of its hash in the others, which settles most comparisons.
	slots  []uint32
	bounds bounds
	// origin is the marking that the first ones are given as changes to.
	origin []int32
	key    []uint64
}

func newStore(origin []int32) *store {
	s := &store{layout: newLayout(origin), slots: make([]uint32, 64), bounds: newBounds(origin), origin: origin}
	s.key = make([]uint64, s.layout.words)
	return s
}

func (s *store) at(i int32) []uint64 { return packedAt(s.blocks, s.layout, i) }

func (s *store) bytes() int64 { return 8*int64(s.count)*int64(s.layout.words) + 4*int64(len(s.slots)) }

func packedAt(blocks [][]uint64, l *layout, i int32) []uint64 {
	start := int(uint32(i)%blockSize) * l.words
	return blocks[uint32(i)/blockSize][start : start+l.words]
}

func (s *store) marking(i int, into []int32) []int32 {
	packed := s.at(int32(i))
	into = slices.Grow(into[:0], len(s.layout.fields))
	for _, f := range s.layout.fields {
		into = append(into, f.get(packed))
	}
	return into
}

// find gives the number of a packed marking, or absent and the free slot where it belongs.
func (s *store) find(packed []uint64, hash uint64) (number int32, slot uint32) {
	mask := uint32(len(s.slots) - 1)
	tag := uint32(hash>>32) &^ mask
	for slot = uint32(hash) & mask; s.slots[slot] != 0; slot = (slot + 1) & mask {
		if entry := s.slots[slot]; entry&^mask == tag && slices.Equal(s.at(int32(entry&mask)-1), packed) {
			return int32(entry&mask) - 1, slot
		}
	}
	return absent, slot
}

// intern gives the number of the marking that changes make of marking source, or of the origin if source is
// absent. A new marking is added unless there are limit already, when the result is absent.
func (s *store) intern(source int32, changes []engine.Change, limit int32) int32 {
	if !s.pack(source, changes) {
		s.bounds.observe(changes, int(s.count))
		s.widen()
		s.pack(source, changes)
	}
	hash := hashWords(s.key)
	number, slot := s.find(s.key, hash)
	if number != absent || s.count >= limit {
		return number
	}
	number = s.count
	s.bounds.observe(changes, int(number))
	s.count++
	s.blocks = ensureBlock(s.blocks, s.layout, number)
	copy(s.at(number), s.key)
	s.occupy(slot, hash, number)
	if int(s.count) > len(s.slots)/4*3 {
		s.slots = make([]uint32, 2*len(s.slots))
		s.rehash()
	}
	return number
}

func (s *store) pack(source int32, changes []engine.Change) bool {
	if source != absent {
		copy(s.key, s.at(source))
	} else {
		for place, tokens := range s.origin {
			s.layout.fields[place].set(s.key, tokens)
		}
	}
	return s.layout.apply(s.key, changes)
}

func ensureBlock(blocks [][]uint64, l *layout, number int32) [][]uint64 {
	if number%blockSize == 0 {
		return append(blocks, make([]uint64, blockSize*l.words))
	}
	return blocks
}

func (s *store) occupy(slot uint32, hash uint64, number int32) {
	s.slots[slot] = uint32(hash>>32)&^uint32(len(s.slots)-1) | uint32(number+1)
}

// rehash fills an empty table.
func (s *store) rehash() {
	for i := range s.count {
		hash := hashWords(s.at(i))
		_, slot := s.find(s.at(i), hash)
		s.occupy(slot, hash, i)
	}
}

// widen repacks every marking so that the highest numbers of tokens seen will fit.
func (s *store) widen() {
	narrow, old := s.layout, s.blocks
	s.layout, s.blocks = newLayout(s.bounds.highest), nil
	s.key = make([]uint64, s.layout.words)
	for i := range s.count {
		s.blocks = ensureBlock(s.blocks, s.layout, i)
		from, to := packedAt(old, narrow, i), s.at(i)
		for w, word := range from {
			for word != 0 {
				place := narrow.owners[w*64+bits.TrailingZeros64(word)]
				f := narrow.fields[place]
				s.layout.fields[place].set(to, f.get(from))
				word &^= uint64(f.mask) << f.shift
			}
		}
	}
	clear(s.slots)
	s.rehash()
}

func hashWords(words []uint64) (hash uint64) {
	for _, word := range words {
		hash = mix(hash ^ word)
	}
	return hash
}

// mix is the output function of Steele, Lea and Flood's SplitMix64.
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
