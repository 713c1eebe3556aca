package system

import (
	"slices"

	"github.com/cebam/cebam/internal/flatten"
)

// addStable gives its activity and transitions to the state of a configuration that is between two steps.
func (f *flattener) addStable(s *State, c flatten.Configuration) {
	if !f.addCompletion(s, c) && len(c.Tasks) > 0 {
		task := c.Tasks[0]
		s.Do = f.running(f.states[task.State].work[task.Done], s, c)
		f.goOn(s, f.stateOf(c.Advance()))
	}
	f.addNotices(s, c, c.Active)
	var requests []Message
	for _, n := range c.Active {
		for _, choice := range f.states[n].alternatives {
			switch t := choice.transitions[0]; {
			case t.Cause == Timeout && !c.Spent(t.edge):
				f.addOnce(s, c, choice)
			case t.Cause == OnRequest && !slices.Contains(requests, t.Message):
				requests = append(requests, t.Message)
				f.addRequest(s, c, t)
			}
		}
	}
}

// addCompletion lets the first state that can complete do so, and reports whether there is one.
func (f *flattener) addCompletion(s *State, c flatten.Configuration) bool {
	for _, n := range c.Active {
		if choice := f.states[n].on(Completion, Message{}); choice != nil && c.Completes(choice.transitions[0].edge) {
			f.addOnce(s, c, *choice)
			return true
		}
	}
	return false
}

// addOnce adds the outcomes of a completion or a time event, which occurs once in each visit to its state.
func (f *flattener) addOnce(s *State, c flatten.Configuration, choice alternatives) {
	c = c.Spend(choice.transitions[0].edge)
	for _, t := range choice.transitions {
		f.link(s, t, choice.share(t), f.follow(f.chart.Fire(c, t.edge)))
	}
	if choice.rest > 0 {
		f.link(s, implied(choice.transitions[0]), choice.rest, f.stateOf(c))
	}
}

// implied is the transition that consumes the event of the given one and moves nothing.
func implied(t *Transition) *Transition {
	stay := *t
	stay.Implied = true
	return &stay
}

// addNotices gives each failure notice to the first of the innermost states that take it.
func (f *flattener) addNotices(s *State, c flatten.Configuration, listeners []*flatten.Node) {
	var taken []Message
	for _, n := range listeners {
		for _, choice := range f.states[n].alternatives {
			message := choice.transitions[0].Message
			takesFirst := func(inner *flatten.Node) bool {
				return inner != n && inner.Within(n) && f.states[inner].on(OnNotice, message) != nil
			}
			if choice.transitions[0].Cause != OnNotice || slices.Contains(taken, message) || slices.ContainsFunc(listeners, takesFirst) {
				continue
			}
			taken = append(taken, message)
			for _, t := range choice.transitions {
				f.link(s, t, t.Probability, f.follow(f.chart.Abort(c, t.edge)))
			}
		}
	}
}

// outcome is a set of transitions, at most one for each region, that one request may fire.
type outcome struct {
	transitions []*Transition
	probability float64
}

func (f *flattener) addRequest(s *State, c flatten.Configuration, request *Transition) {
	for _, o := range f.outcomes(c, nil, request.Message) {
		if len(o.transitions) == 0 {
			f.link(s, implied(request), o.probability, s)
			continue
		}
		var edges []*flatten.Edge
		for _, t := range o.transitions {
			edges = append(edges, t.edge)
		}
		f.link(s, o.transitions[0], o.probability, f.follow(f.chart.Fire(c, edges...)))
	}
}

// outcomes offers a request to the regions of a state and, where none of them takes it, to the state itself.
func (f *flattener) outcomes(c flatten.Configuration, state *flatten.Node, message Message) []outcome {
	all := []outcome{{probability: 1}}
	for _, inner := range c.Inside(state) {
		all = f.combine(all, f.outcomes(c, inner, message))
	}
	untaken := slices.IndexFunc(all, func(o outcome) bool { return len(o.transitions) == 0 })
	if state == nil || untaken < 0 {
		return all
	}
	choice := f.states[state].on(OnRequest, message)
	if choice == nil {
		return all
	}
	left := all[untaken].probability
	all = slices.Delete(all, untaken, untaken+1)
	for _, t := range choice.transitions {
		all = append(all, outcome{[]*Transition{t}, left * choice.share(t)})
	}
	if choice.rest > 0 {
		all = append(all, outcome{probability: left * choice.rest})
	}
	return all
}

// combine takes the guards of different regions to be independent.
func (f *flattener) combine(these, those []outcome) []outcome {
	if len(these)*len(those) > maxFlatSize {
		f.size += maxFlatSize
		return nil
	}
	var both []outcome
	for _, a := range these {
		for _, b := range those {
			both = append(both, outcome{slices.Concat(a.transitions, b.transitions), a.probability * b.probability})
		}
	}
	return both
}
