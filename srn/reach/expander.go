package reach

import (
	"context"

	"github.com/cebam/cebam/srn/internal/engine"
)

// mostRemembered bounds the outcomes and steps that an expander keeps, to some megabytes.
const mostRemembered = 1 << 17

// rules say what the edges of a marking are.
type rules struct {
	net *engine.Net
	// settles tells whether an edge goes on through the vanishing markings after its firing.
	settles bool
	// absorb, if not nil, holds in the markings that have no edges.
	absorb engine.Measure
}

// expander finds the edges of markings in one layout, on one goroutine. It plays the token game only when a
// transition fires in a new context; after that the firing is a few additions to the packed marking.
type expander struct {
	rules
	cursor
	settler *settler
	// memos has the outcomes of each transition that has fired. They are parts of outcomes, and theirs of steps.
	memos    []*memo[[]outcome]
	outcomes []outcome
	steps    []step
	enabled  []engine.Firing
	effect   []engine.Change
	key      []uint64
}

// outcome is one of the markings that a firing leads to, relative to the marking before it.
type outcome struct {
	probability float64
	steps       []step
}

// step holds the tokens that the places of one word lose and gain.
type step struct {
	word       int32
	lose, gain uint64
}

func newExpander(r rules, l *layout) *expander {
	x := &expander{rules: r, cursor: newCursor(r.net, l), key: make([]uint64, l.words)}
	x.settler = newSettler(r.net, x.state)
	x.memos = make([]*memo[[]outcome], len(r.net.Source.Transitions))
	return x
}

// expand adds the edges of a marking to a chunk.
func (x *expander) expand(ctx context.Context, packed []uint64, out *chunk) error {
	x.load(packed)
	if x.absorb != nil && x.absorb(x.state) != 0 {
		return x.state.Err()
	}
	enabled, _ := x.state.Enabled()
	x.enabled = append(x.enabled[:0], enabled...)
	for _, f := range x.enabled {
		if x.memos[f.Transition] == nil {
			x.memos[f.Transition] = newMemo[[]outcome](x.layout, x.net.Scope(f.Transition, x.settles))
		}
		if outcomes, known := x.memos[f.Transition].find(packed); known && x.follow(f, outcomes, out) {
			continue
		}
		if err := x.learn(ctx, f, out); err != nil {
			return err
		}
	}
	return x.state.Err()
}

// follow adds an edge for each outcome. It gives up, and reports false, if a field is too narrow.
func (x *expander) follow(f engine.Firing, outcomes []outcome, out *chunk) bool {
	key := x.key
	for _, o := range outcomes {
		for w := range key {
			key[w] = x.packed[w]
		}
		for _, s := range o.steps {
			kept := key[s.word] - s.lose
			sum := kept + s.gain
			if carries := kept&s.gain | (kept|s.gain)&^sum; carries&x.layout.tops[s.word] != 0 {
				return false
			}
			key[s.word] = sum
		}
		rate := f.Rate * o.probability
		if rate == 0 {
			x.state.Underflow(f.Transition)
		}
		out.edges = append(out.edges, edge{out.targets.intern(key, hashWords(key)), f.Transition, rate})
	}
	return true
}

// learn plays a firing, and remembers and follows its outcomes. If they do not fit the layout, it tells the chunk.
func (x *expander) learn(ctx context.Context, f engine.Firing, out *chunk) error {
	if len(x.outcomes)+len(x.steps) > mostRemembered {
		x.forget()
	}
	first, fits := len(x.outcomes), true
	err := x.play(ctx, f.Transition, func(changes []engine.Change, probability float64) {
		if x.layout.holds(changes) {
			x.outcomes = append(x.outcomes, outcome{probability, x.stepsOf(changes)})
		} else {
			out.wanted, fits = append(out.wanted, changes...), false
		}
	})
	if err == nil && fits {
		x.memos[f.Transition].remember(x.outcomes[first:])
		x.follow(f, x.outcomes[first:], out)
	}
	return err
}

func (x *expander) play(ctx context.Context, t int32, found func([]engine.Change, float64)) error {
	x.effect = x.state.Effect(t, x.effect[:0])
	if x.settles && x.net.Wakes(t) {
		x.state.Apply(x.effect)
		return x.settler.settle(ctx, found)
	}
	found(x.effect, 1)
	return x.state.Err()
}

func (x *expander) stepsOf(changes []engine.Change) []step {
	first := len(x.steps)
	for _, c := range changes {
		f := x.layout.fields[c.Place]
		if len(x.steps) == first || x.steps[len(x.steps)-1].word != f.word {
			x.steps = append(x.steps, step{word: f.word})
		}
		s, gain := &x.steps[len(x.steps)-1], c.Tokens-f.get(x.packed)
		s.gain |= uint64(max(gain, 0)) << f.shift
		s.lose |= uint64(max(-gain, 0)) << f.shift
	}
	return x.steps[first:]
}

func (x *expander) forget() {
	x.outcomes, x.steps = x.outcomes[:0], x.steps[:0]
	for _, m := range x.memos {
		if m != nil {
			m.forget()
		}
	}
}
