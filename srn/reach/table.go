package reach

import (
	"math/bits"
	"slices"
)

const (
	// absent stands for the number of a key that has none yet.
	absent = -1
	// fewestSlots is the size that a hash table starts with.
	fewestSlots = 16
	// prefetchSize is how many keys to prefetch at a time: enough to keep the memory busy, few enough to stay cached.
	prefetchSize = 128
)

// table numbers keys of one length in the order of their arrival. Many goroutines may read it while none adds to it.
type table struct {
	words int
	count int32
	keys  []uint64
	// slots is a hash table with linear probing. A slot holds the number of a key plus one in as many low bits as
	// index the table, and part of its hash in the others, which settles most comparisons.
	slots []uint32
}

// reset empties the table, and leaves ample room for as many keys as it had.
func (t *table) reset(words int) {
	size := max(fewestSlots, 2<<bits.Len32(uint32(t.count)))
	t.words, t.count, t.keys, t.slots = words, 0, t.keys[:0], slices.Grow(t.slots[:0], size)[:size]
	clear(t.slots)
}

func (t *table) at(i int32) []uint64 { return t.keys[int(i)*t.words:][:t.words] }

func (t *table) bytes() int64 { return 8*int64(cap(t.keys)) + 4*int64(len(t.slots)) }

// find gives the number of a key, or absent and the free slot where it belongs.
func (t *table) find(key []uint64, hash uint64) (number int32, slot uint32) {
	mask := uint32(len(t.slots) - 1)
	tag := uint32(hash>>32) &^ mask
	for slot = uint32(hash) & mask; ; slot = (slot + 1) & mask {
		entry := t.slots[slot]
		if entry == 0 {
			return absent, slot
		}
		if number := int32(entry&mask) - 1; entry&^mask == tag && slices.Equal(t.at(number), key) {
			return number, slot
		}
	}
}

// intern gives the number of a key, and adds it if it is new.
func (t *table) intern(key []uint64, hash uint64) int32 {
	number, slot := t.find(key, hash)
	if number != absent {
		return number
	}
	t.keys = append(t.keys, key...)
	t.occupy(slot, hash, t.count)
	if t.count++; int(t.count) >= capacity(len(t.slots)) {
		t.grow()
	}
	return t.count - 1
}

func capacity(slots int) int { return slots / 8 * 5 }

func (t *table) occupy(slot uint32, hash uint64, number int32) {
	t.slots[slot] = uint32(hash>>32)&^uint32(len(t.slots)-1) | uint32(number+1)
}

func (t *table) grow() {
	t.slots = make([]uint32, 2*len(t.slots))
	if room := capacity(len(t.slots)) * t.words; room > cap(t.keys) {
		t.keys = append(make([]uint64, 0, room), t.keys...)
	}
	t.rehash()
}

// rehash fills empty slots with the keys.
func (t *table) rehash() {
	var buffer [prefetchSize]uint64
	for first := int32(0); first < t.count; first += prefetchSize {
		hashes := buffer[:min(prefetchSize, t.count-first)]
		for i := range hashes {
			hashes[i] = hashWords(t.at(first + int32(i)))
		}
		t.prefetch(hashes)
		for i, hash := range hashes {
			_, slot := t.find(t.at(first+int32(i)), hash)
			t.occupy(slot, hash, first+int32(i))
		}
	}
}

// prefetch reads the slots where the searches for some hashes start, and then the keys that they seem to name.
// These reads do not wait for each other as the searches would, so their cache misses overlap. The result only
// keeps the compiler from dropping them.
//
//go:noinline
func (t *table) prefetch(hashes []uint64) (sum uint64) {
	var entries [prefetchSize]uint32
	slots, mask := t.slots, uint32(len(t.slots)-1)
	for i, hash := range hashes {
		entries[i] = slots[uint32(hash)&mask] ^ uint32(hash>>32)&^mask
	}
	for _, entry := range entries[:len(hashes)] {
		if number := uint64(entry - 1); number < uint64(t.count) {
			sum += t.keys[int(number)*t.words]
		}
	}
	return sum
}

func hashWords(words []uint64) (hash uint64) {
	for _, word := range words {
		hash = mix(hash ^ word)
	}
	return hash
}

// mix folds a wide product, as Wang Yi's wyhash does.
func mix(x uint64) uint64 {
	high, low := bits.Mul64(x^0xa0761d6478bd642f, x^0xe7037ed1a0b428db)
	return high ^ low
}
