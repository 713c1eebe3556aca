package systemgen

import "slices"

// author writes the behaviour of one machine.
type author struct {
	*generator
	machine *Machine
	idle    *State
	// erroneous lists the error states and failure modes.
	erroneous []*State
	provided  []string
}

func (g *generator) behave(m *Machine) {
	a := &author{generator: g, machine: m}
	a.idle = a.state(Normal)
	a.idle.Name = "Idle"
	var called []Operation
	for _, link := range g.Links {
		if op := g.Operations[link.Operation]; g.Instances[link.Caller].Machine == m && !slices.Contains(called, op) {
			called = append(called, op)
		}
	}
	for _, op := range g.Operations {
		if g.Instances[op.Provider].Machine == m {
			a.provided = append(a.provided, op.Name)
		}
	}
	a.addErroneousPath()
	if len(a.provided) == 0 {
		a.drive(a.scenario(called))
		return
	}
	for _, op := range a.provided {
		a.step(Request, a.idle, a.scenario(called)).Event = op
		called = nil
	}
	a.addInterruptions(a.provided[a.below(len(a.provided))])
}

func (a *author) state(kind StateKind) *State {
	s := &State{Name: a.name("S"), Kind: kind}
	a.machine.States = append(a.machine.States, s)
	return s
}

func (a *author) join(kind TransitionKind, from, to *State, event string, value float64) *Transition {
	t := &Transition{Kind: kind, From: from, To: to, Event: event, Value: value}
	a.machine.Transitions = append(a.machine.Transitions, t)
	return t
}

// step adds a transition of the normal behaviour, which may have an effect.
func (a *author) step(kind TransitionKind, from, to *State) *Transition {
	t := a.join(kind, from, to, "", 0)
	if kind == Timeout {
		t.Value = a.time(3)
	}
	if a.oneIn(8) {
		t.Effect = &Activity{Name: a.name("self.effect"), Mean: a.time(1)}
	}
	return t
}

// drive starts a scenario by a workload, a timer or endless work.
func (a *author) drive(first *State) {
	switch kind := a.below(5); kind {
	case 3:
		a.step(Timeout, a.idle, first)
	case 4:
		a.idle.Do = a.activity(a.idle)
		a.step(Completion, a.idle, first)
	default:
		a.machine.Think = a.time(4)
		if kind != 2 {
			a.machine.Population = 1 + a.below(a.Capacity)
		}
		a.step(Request, a.idle, first).Event = Tick
		a.addInterruptions(Tick)
	}
}

// scenario builds, from its end, a run of states that makes the calls and returns to Idle. It returns the first.
func (a *author) scenario(calls []Operation) *State {
	next := a.idle
	for work := 1 + a.below(a.steps); work+len(calls) > 0; {
		s := a.state(Normal)
		if a.below(work+len(calls)) < len(calls) {
			a.call(s, calls[0])
			calls = calls[1:]
		} else {
			work--
			if !a.oneIn(4) {
				s.Do = a.activity(s)
			}
		}
		if a.oneIn(6) {
			s.Entry = a.activity(s)
		}
		if a.oneIn(6) {
			s.Exit = a.activity(s)
		}
		a.leave(s, next)
		next = s
	}
	return next
}

func (a *author) leave(s, next *State) {
	if a.oneIn(6) {
		choice, p := a.state(Choice), float64(1+a.below(3))/4
		a.join(Branch, choice, next, "", p)
		a.join(Branch, choice, a.idle, "", 1-p)
		next = choice
	}
	if a.oneIn(7) {
		a.step(Timeout, s, next)
		return
	}
	a.step(Completion, s, next)
	if s.Do != nil && a.oneIn(6) {
		a.step(Timeout, s, a.idle)
	}
}

func (a *author) call(s *State, op Operation) {
	s.Call = op.Name
	if !a.Instances[op.Provider].Machine.Has(Propagation, op.Name) {
		return
	}
	if len(a.erroneous) == 0 {
		a.addFailureMode()
	}
	// An asynchronous call's notice may be taken anywhere, also while blocked on another call.
	if other := a.machine.States[a.below(len(a.machine.States))]; !op.Synchronous && other.Kind == Normal {
		s = other
	}
	a.join(Notice, s, a.erroneous[a.below(len(a.erroneous))], op.Name, 0)
}

func (a *author) activity(in *State) *Activity {
	activity := &Activity{Name: a.name("self.work"), Mean: a.time(1)}
	if len(a.erroneous) > 0 && !a.oneIn(3) {
		activity.MTTF = a.time(6)
		a.join(Fault, in, a.erroneous[a.below(len(a.erroneous))], activity.Name, 0)
	}
	return activity
}

// addInterruptions lets an event cut some local do activities short.
func (a *author) addInterruptions(event string) {
	for _, s := range a.machine.States {
		if s.Do != nil && a.oneIn(5) {
			a.step(Request, s, a.idle).Event = event
		}
	}
}

func (a *author) addFailureMode() *State {
	failed := a.state(FailureMode)
	a.erroneous = append(a.erroneous, failed)
	if a.oneIn(2) {
		a.join(Recovery, failed, a.idle, "", a.time(4))
	}
	return failed
}

func (a *author) addErroneousPath() {
	if a.oneIn(3) {
		return
	}
	failed := a.addFailureMode()
	if a.oneIn(4) {
		return
	}
	wrong, affected := a.state(ErrorState), ""
	a.erroneous = []*State{wrong}
	if len(a.provided) > 0 && !a.oneIn(5) {
		affected = a.provided[a.below(len(a.provided))]
	}
	a.join(Propagation, wrong, failed, affected, a.time(2))
	if a.oneIn(2) {
		a.join(Recovery, wrong, a.idle, "", a.time(2))
	}
}
