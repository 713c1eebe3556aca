package engine

// Reducer picks, in a vanishing marking, the few transitions whose firing first leaves the distribution of the
// next tangible marking as it is.
//
// A choice by weight is a race of exponential delays on a time scale of its own, one scale for each priority. So
// parts of the net that do not influence each other can run one after the other. The reducer first bounds the
// future: all transitions that might fire before one of a lower priority than the present does. Two of those are
// in conflict if one can disable the other, or change its weight or multiplicities. A transition is decisive if it
// is in a conflict or helps to enable a decisive one. The others are persistent, commute, and influence no
// decisive one, so by Keller's theorem ("A fundamental theorem of asynchronous parallel computation") their order
// does not matter and any of them may fire alone. The decisive ones fall into groups that conflict and enabling
// do not join; these are independent races, and one of them is run first.
type Reducer struct {
	state *State
	// round tells the notes of this call from stale ones, which saves clearing them.
	round    uint64
	levelEnd int32
	notes    []note
	// rises and falls hold the last round in which the future could move each counter that way.
	rises, falls []uint64
	future       []int32
	helps        []influence
}

// note is what one round knows of a transition.
type note struct {
	round uint64
	// missing counts the thresholds that the future found so far cannot meet.
	missing int32
	// group leads to the representative of the transition's group, whose enabled members are counted in size.
	group, size        int32
	possible, decisive bool
}

type influence struct{ from, to int32 }

// NewReducer makes a reducer that follows the marking of s.
func NewReducer(s *State) *Reducer {
	return &Reducer{
		state: s,
		notes: make([]note, len(s.net.transitions)),
		rises: make([]uint64, len(s.net.counters)),
		falls: make([]uint64, len(s.net.counters)),
	}
}

// Choices is like [State.Immediate], but leaves out the transitions that can wait.
func (r *Reducer) Choices() []Firing {
	enabled := r.state.Immediate()
	if len(enabled) <= 1 {
		return enabled
	}
	r.boundFuture(enabled)
	r.findConflicts()
	r.spreadDecisions()
	for i, f := range enabled {
		if !r.notes[f.Transition].decisive {
			return enabled[i : i+1]
		}
	}
	return r.smallestGroup(enabled)
}

func (r *Reducer) boundFuture(enabled []Firing) {
	net := r.state.net
	r.round++
	r.levelEnd = net.transitions[enabled[0].Transition].levelEnd
	r.future = r.future[:0]
	for _, f := range enabled {
		r.approach(f.Transition, 0)
	}
	for i := 0; i < len(r.future); i++ {
		for _, w := range net.transitions[r.future[i]].writes {
			w.up, w.down = w.up && r.firstTime(r.rises, w.counter), w.down && r.firstTime(r.falls, w.counter)
			if w.up || w.down {
				r.follow(w)
			}
		}
	}
}

func (r *Reducer) firstTime(rounds []uint64, counter int32) bool {
	first := rounds[counter] != r.round
	rounds[counter] = r.round
	return first
}

// follow takes a counter to move without bound in the directions of w.
func (r *Reducer) follow(w write) {
	c, value := &r.state.net.counters[w.counter], r.state.values[w.counter]
	for _, h := range c.thresholds {
		if w.helps(h) && !h.met(value) {
			r.approach(h.transition, 1)
		}
	}
	for _, t := range c.readers {
		r.approach(t, 0)
	}
}

// approach notes that some more thresholds of t can be met, and adds t to the future once all can.
func (r *Reducer) approach(t, met int32) {
	if r.state.net.transitions[t].rank >= r.levelEnd {
		return
	}
	n := &r.notes[t]
	if n.round != r.round {
		*n = note{round: r.round, missing: r.state.missing[t], group: t}
	}
	n.missing -= met
	if n.missing == 0 && !n.possible {
		n.possible = true
		r.future = append(r.future, t)
	}
}

func (r *Reducer) inFuture(t int32) bool { return r.notes[t].round == r.round && r.notes[t].possible }

func (r *Reducer) findConflicts() {
	r.helps = r.helps[:0]
	for _, t := range r.future {
		for _, w := range r.state.net.transitions[t].writes {
			r.relate(t, w)
		}
	}
}

// relate records whom t influences by one of its writes.
func (r *Reducer) relate(t int32, w write) {
	c := &r.state.net.counters[w.counter]
	for _, h := range c.thresholds {
		switch {
		case h.transition == t || !r.inFuture(h.transition):
		case w.harms(h):
			r.conflict(t, h.transition)
		default:
			r.helps = append(r.helps, influence{t, h.transition})
		}
	}
	for _, reader := range c.readers {
		if reader != t && r.inFuture(reader) {
			r.conflict(t, reader)
		}
	}
}

func (r *Reducer) conflict(a, b int32) {
	r.notes[a].decisive, r.notes[b].decisive = true, true
	r.notes[r.groupOf(a)].group = r.groupOf(b)
}

// spreadDecisions puts whatever helps a decisive transition into its group. The influences were found from cause
// to effect, so going backwards needs few passes.
func (r *Reducer) spreadDecisions() {
	for spreading := true; spreading; {
		spreading = false
		for i := len(r.helps) - 1; i >= 0; i-- {
			if h := r.helps[i]; r.notes[h.to].decisive {
				spreading = spreading || !r.notes[h.from].decisive
				r.conflict(h.from, h.to)
			}
		}
	}
}

func (r *Reducer) groupOf(t int32) int32 {
	for r.notes[t].group != t {
		r.notes[t].group = r.notes[r.notes[t].group].group
		t = r.notes[t].group
	}
	return t
}

// smallestGroup keeps, in place, the enabled transitions of the group that has the fewest.
func (r *Reducer) smallestGroup(enabled []Firing) []Firing {
	for _, f := range enabled {
		r.notes[r.groupOf(f.Transition)].size++
	}
	smallest := r.groupOf(enabled[0].Transition)
	for _, f := range enabled {
		if group := r.groupOf(f.Transition); r.notes[group].size < r.notes[smallest].size {
			smallest = group
		}
	}
	kept := enabled[:0]
	for _, f := range enabled {
		if r.groupOf(f.Transition) == smallest {
			kept = append(kept, f)
		}
	}
	return kept
}
