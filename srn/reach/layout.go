package reach

import (
	"math/bits"
	"slices"

	"github.com/cebam/cebam/srn/internal/engine"
)

const (
	wordBits = 64
	// widestField holds the most tokens that a place can have.
	widestField = 31
)

// layout says where each place lies in a packed marking. It is never changed: a wider one replaces it.
type layout struct {
	fields []field
	words  int
	// owners gives the place that each bit belongs to.
	owners []int32
	// tops has the highest bit of each field.
	tops []uint64
}

// field lies within one word.
type field struct {
	word  int32
	shift uint8
	mask  uint32
}

// newLayout makes room for the given number of tokens in each place.
func newLayout(highest []int32) *layout {
	l := &layout{}
	var widths []int
	free := wordBits
	for _, tokens := range highest {
		width := max(1, bits.Len32(uint32(tokens)))
		if width > free {
			l.addWord(widths, free)
			widths, free = widths[:0], wordBits
		}
		widths, free = append(widths, width), free-width
	}
	l.addWord(widths, free)
	return l
}

// addWord lays out the next places. The narrowest get the free bits, which often saves repacking later.
func (l *layout) addWord(widths []int, free int) {
	for ; free > 0 && len(widths) > 0 && slices.Min(widths) < widestField; free-- {
		widths[slices.Index(widths, slices.Min(widths))]++
	}
	var owners [wordBits]int32
	var tops uint64
	shift := 0
	for _, width := range widths {
		for bit := range width {
			owners[shift+bit] = int32(len(l.fields))
		}
		l.fields = append(l.fields, field{int32(l.words), uint8(shift), 1<<width - 1})
		shift += width
		tops |= 1 << (shift - 1)
	}
	l.owners, l.tops = append(l.owners, owners[:]...), append(l.tops, tops)
	l.words++
}

func (f field) bits() uint64 { return uint64(f.mask) << (f.shift % wordBits) }

func (f field) get(packed []uint64) int32 {
	return int32(uint32(packed[f.word]>>(f.shift%wordBits)) & f.mask)
}

func (f field) set(packed []uint64, tokens int32) {
	packed[f.word] = packed[f.word]&^f.bits() | uint64(tokens)<<f.shift
}

func (l *layout) unpack(packed []uint64, into []int32) []int32 {
	into = slices.Grow(into[:0], len(l.fields))
	for _, f := range l.fields {
		into = append(into, f.get(packed))
	}
	return into
}

// holds reports whether the fields are wide enough for some changes.
func (l *layout) holds(changes []engine.Change) bool {
	for _, c := range changes {
		if uint32(c.Tokens) > l.fields[c.Place].mask {
			return false
		}
	}
	return true
}

// differences appends the changes that make one packed marking of another.
func (l *layout) differences(from, to []uint64, into []engine.Change) []engine.Change {
	for w, word := range to {
		for differing := word ^ from[w]; differing != 0; {
			place := l.owners[w*wordBits+bits.TrailingZeros64(differing)]
			f := l.fields[place]
			into = append(into, engine.Change{Place: place, Tokens: f.get(to)})
			differing &^= f.bits()
		}
	}
	return into
}

// run is neighbouring fields that move together to another layout. The first of them is from, and becomes to.
type run struct {
	from, to field
	mask     uint64
}

// runsTo tells how to repack a marking that fits both layouts.
func (l *layout) runsTo(other *layout) (runs []run) {
	for place, from := range l.fields {
		to := other.fields[place]
		if len(runs) == 0 || !runs[len(runs)-1].continues(from, to) {
			runs = append(runs, run{from: from, to: to})
		}
		r := &runs[len(runs)-1]
		r.mask |= from.bits() >> r.from.shift
	}
	return runs
}

func (r run) continues(from, to field) bool {
	return from.word == r.from.word && to.word == r.to.word && from.shift-r.from.shift == to.shift-r.to.shift
}
