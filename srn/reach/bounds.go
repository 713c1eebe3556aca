package reach

import (
	"cmp"
	"slices"

	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/internal/engine"
)

// namedPlaces is how many growing places a LimitError lists.
const namedPlaces = 5

// bounds records the most tokens seen in each place, and at which marking that last rose.
type bounds struct {
	highest []int32
	raised  []int
}

func newBounds(start []int32) bounds {
	return bounds{highest: slices.Clone(start), raised: make([]int, len(start))}
}

// boundsOf observes all the markings of a store.
func boundsOf(s *store, start []int32) bounds {
	b, previous := newBounds(start), make([]uint64, s.words)
	var changes []engine.Change
	for i := range s.count {
		changes, previous = s.layout.differences(previous, s.at(i), changes[:0]), s.at(i)
		b.observe(changes, int(i))
	}
	return b
}

func (b bounds) observe(changes []engine.Change, number int) {
	for _, c := range changes {
		if c.Tokens > b.highest[c.Place] {
			b.highest[c.Place], b.raised[c.Place] = c.Tokens, number+1
		}
	}
}

// growing lists the places that grew most in count markings. Those that stopped early are bounded, as far as one
// can tell, and are named only if no other place went on.
func (b bounds) growing(net *srn.Net, count int) []Growth {
	var grown, late []Growth
	for place, raised := range b.raised {
		if raised == 0 {
			continue
		}
		g := Growth{Place: place, Name: net.Places[place].Name, Tokens: int(b.highest[place])}
		grown = append(grown, g)
		if raised > count/4 && g.Tokens > 1 {
			late = append(late, g)
		}
	}
	if len(late) > 0 {
		grown = late
	}
	slices.SortStableFunc(grown, func(a, b Growth) int { return cmp.Compare(b.Tokens, a.Tokens) })
	return grown[:min(len(grown), namedPlaces)]
}
