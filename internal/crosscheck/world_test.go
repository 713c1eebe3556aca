package crosscheck

import (
	"slices"

	gen "github.com/cebam/cebam/internal/systemgen"
)

type phase uint8

const (
	off phase = iota
	entering
	doing
	calling
	blocked
	resting
	exiting
	choosing
	erroneous
)

// place is where an instance is. Target is set while it exits.
type place struct {
	phase         phase
	state, target *gen.State
}

// channel holds the messages of one link. Only synchronous requests wait here; the others are in the provider's pool.
type channel struct {
	travelling, waiting, owed, returning  int8
	lost, noticeTravelling, noticeWaiting bool
}

// world is a state of a whole system of the default size.
type world struct {
	at [4]place
	// pool counts asynchronous requests by operation, and ticks counts workload events by instance.
	pool     [6]int8
	ticks    [4]int8
	channels [10]channel
	nodeDown [2]bool
}

// move leads to a world, at a rate or with a weight. Construct says which rule made it.
type move struct {
	to        world
	weight    float64
	construct string
}

// interpreter executes a system.
type interpreter struct {
	*gen.System
	leaving map[*gen.State][]gen.Transition
	// endless marks the machines whose every normal state has a completion.
	endless map[*gen.Machine]bool
	reached map[string]bool
}

func newInterpreter(s *gen.System) *interpreter {
	in := &interpreter{s, map[*gen.State][]gen.Transition{}, map[*gen.Machine]bool{}, map[string]bool{}}
	for _, m := range s.Machines {
		for _, original := range m.Transitions {
			t := *original
			if t.Effect != nil {
				t.To = &gen.State{Do: t.Effect}
				in.leaving[t.To] = []gen.Transition{{Kind: gen.Completion, To: original.To}}
			}
			in.leaving[t.From] = append(in.leaving[t.From], t)
		}
		in.endless[m] = !slices.ContainsFunc(m.States, func(s *gen.State) bool { return s.Kind == gen.Normal && !in.completes(s) })
	}
	return in
}

func (in *interpreter) completes(s *gen.State) bool {
	return slices.ContainsFunc(in.leaving[s], func(t gen.Transition) bool { return t.Kind == gen.Completion })
}

func (in *interpreter) operation(link int) gen.Operation {
	return in.Operations[in.Links[link].Operation]
}

func (in *interpreter) remote(link int) bool {
	return in.Instances[in.Links[link].Caller].Node != in.Instances[in.operation(link).Provider].Node
}

func (in *interpreter) awaited(w *world, link int) bool {
	p := w.at[in.Links[link].Caller]
	return p.phase == blocked && p.state.Call == in.operation(link).Name
}

func (in *interpreter) enter(w *world, i int, s *gen.State) {
	switch {
	case s.Kind == gen.Choice:
		w.at[i] = place{phase: choosing, state: s}
	case s.Kind != gen.Normal:
		w.at[i] = place{phase: erroneous, state: s}
	case s.Entry != nil:
		w.at[i] = place{phase: entering, state: s}
	default:
		w.at[i] = afterEntry(s)
	}
	for link := range in.Links {
		if s.Kind == gen.FailureMode && in.operation(link).Provider == i {
			w.channels[link].owed = 0
		}
	}
}

func afterEntry(s *gen.State) place {
	switch {
	case s.Do != nil:
		return place{phase: doing, state: s}
	case s.Call != "":
		return place{phase: calling, state: s}
	}
	return place{phase: resting, state: s}
}

// take follows a transition of the normal behaviour, through the exit activity.
func (in *interpreter) take(w *world, i int, t gen.Transition) {
	if s := w.at[i].state; s.Exit != nil {
		w.at[i] = place{exiting, s, t.To}
		return
	}
	in.enter(w, i, t.To)
}

func (in *interpreter) hasRoom(w *world, i int) bool {
	held := int(w.ticks[i])
	for o, op := range in.Operations {
		if op.Provider == i {
			held += int(w.pool[o])
		}
	}
	in.reached["full pool"] = in.reached["full pool"] || held >= in.Capacity
	return held < in.Capacity
}

// mostCalls bounds the requests that a caller leaves behind as its node fails again and again. The rules set no bound,
// so this one figure is taken from the derivation.
func (in *interpreter) mostCalls() int {
	most := 3
	for _, instance := range in.Instances {
		most += instance.Machine.Population
	}
	return most
}

func (in *interpreter) send(w *world, link int) {
	switch c := &w.channels[link]; {
	case int(c.travelling+c.waiting+c.owed+c.returning) >= in.mostCalls() && in.operation(link).Synchronous:
		// The reply to an earlier request will do.
	case !in.remote(link):
		in.deliver(w, link)
	case in.operation(link).Synchronous || int(c.travelling) < in.Capacity:
		c.travelling++
	}
}

func (in *interpreter) deliver(w *world, link int) {
	switch op, c := in.operation(link), &w.channels[link]; {
	case w.at[op.Provider].phase == off:
		c.lost = in.awaited(w, link)
	case op.Synchronous:
		c.waiting++
	case in.hasRoom(w, op.Provider):
		w.pool[in.Links[link].Operation]++
	}
}

func (in *interpreter) deliverReply(w *world, link int) {
	if in.awaited(w, link) {
		w.at[in.Links[link].Caller].phase = resting
		c := &w.channels[link]
		c.lost, c.noticeTravelling, c.noticeWaiting = false, false, false
	}
}

func (in *interpreter) notify(w *world, operation string) {
	for link, l := range in.Links {
		op, c := in.operation(link), &w.channels[link]
		switch {
		case op.Name != operation || !in.Instances[l.Caller].Machine.Has(gen.Notice, operation):
		case c.noticeTravelling || c.noticeWaiting || op.Synchronous && !in.awaited(w, link):
		case in.remote(link):
			c.noticeTravelling = true
		default:
			c.noticeWaiting = w.at[l.Caller].phase != off
		}
	}
}

// active is what a closed workload subtracts from its population. Generated systems are connected.
func (in *interpreter) active(w *world) int {
	var n int8
	for i, instance := range in.Instances {
		n += w.ticks[i]
		p := w.at[i]
		if !in.endless[instance.Machine] && (p.activity() != nil || p.phase == erroneous && p.state.Kind == gen.ErrorState) {
			n++
		}
	}
	for _, waiting := range w.pool {
		n += waiting
	}
	for _, c := range w.channels {
		n += c.travelling + c.waiting + c.returning
	}
	return int(n)
}

func (p place) activity() *gen.Activity {
	switch p.phase {
	case entering:
		return p.state.Entry
	case doing:
		return p.state.Do
	case exiting:
		return p.state.Exit
	default:
		return nil
	}
}

func (p place) listens() bool { return p.phase == resting || p.phase == doing }

func (p place) failed() bool { return p.phase == erroneous && p.state.Kind == gen.FailureMode }
