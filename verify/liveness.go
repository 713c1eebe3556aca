package verify

import (
	"fmt"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/srn/reach"
)

var timelessTrap = behaviorCheck{
	code: "behavior.timeless-trap",
	doc:  "steps that take no time go round with no way out",
	run: func(p *behaviorPass) {
		trace, loop, found := p.timelessTrap()
		if !found {
			return
		}
		origin := p.net.Transitions[loop[0]].Origin
		p.report(diag.Diagnostic{
			Severity: diag.Error, Element: origin.Element, Position: origin.Pos, Trace: p.scenario(trace),
			Message: origin.Element + " is on a loop that takes no time and has no way out",
			Cause:   "time stands still once it is entered, so no measure is defined",
			Cure:    "give a state of the loop a local activity, or a transition of it a trigger",
		})
	},
}

var trapAfterFault = behaviorCheck{code: timelessTrap.code, doc: timelessTrap.doc, withFaults: true, run: timelessTrap.run}

var unbounded = behaviorCheck{
	code: "behavior.unbounded",
	doc:  "a pool or path fills up although no open workload feeds it",
	run: func(p *behaviorPass) {
		open := map[*system.Instance]bool{}
		for _, w := range p.legend.System.Workloads {
			for instance := range p.legend.System.Connected(w.Instance) {
				open[instance] = open[instance] || !w.Closed
			}
		}
		overflows := p.events(func(e legend.Event) bool { return e.Action == legend.Overflow && !open[e.Instance] })
		erroneous := p.erroneous()
		for i := range p.Expanded {
			at := slices.IndexFunc(p.Firings(i), func(f reach.Firing) bool { return overflows[f.Transition] })
			if at >= 0 && !erroneous[i] && !p.result.Findings.HasErrors() {
				p.reportOverflow(i, int(p.Firings(i)[at].Transition))
				return
			}
		}
	},
}

func (p *behaviorPass) reportOverflow(marking, transition int) {
	event, origin := p.legend.Events[transition], p.net.Transitions[transition].Origin
	queue := p.places(func(place legend.Place) bool {
		if event.Link != nil {
			return place.Role == legend.Transit && place.Link == event.Link
		}
		return place.Role == legend.Pool && place.Instance == event.Instance && place.Message == event.Message && place.Kind == system.Request
	})
	place := p.net.Places[queue[0]].Name
	p.report(diag.Diagnostic{
		Severity: diag.Warning, Element: origin.Element, Position: origin.Pos, Place: place,
		Message: fmt.Sprintf("requests for %s can pile up at %s", event.Message.Name, origin.Element),
		Cause:   fmt.Sprintf("nothing holds their sender back, so place %s grows until it is full and the rest are dropped", place),
		Trace:   p.scenario(append(p.Path(marking), transition)),
		Cure:    "make the call synchronous or drive the sender by a closed workload; if a buffer is meant, give its size with --capacity",
	})
}

var deadTransition = behaviorCheck{
	code:       "behavior.dead-transition",
	doc:        "a transition that never fires",
	withFaults: true,
	run: func(p *behaviorPass) {
		if !p.Complete {
			return
		}
		taken, entered := map[*system.Transition]bool{}, map[*system.State]int{}
		for i := range p.Expanded {
			for _, f := range p.Firings(i) {
				if event := &p.legend.Events[f.Transition]; event.Action == legend.Take || event.Enters != nil {
					taken[event.Transition] = true
					if _, seen := entered[event.Enters]; !seen {
						entered[event.Enters] = int(f.Target)
					}
				}
			}
		}
		for _, instance := range p.legend.System.Instances {
			for _, s := range instance.Machine.States {
				if first, reached := entered[s]; reached {
					p.reportDeadExits(instance, s, taken, first)
				} else if !isTarget(instance.Machine, s) {
					name := instance.Machine.Name + "::" + s.Name
					p.report(diag.Diagnostic{
						Severity: diag.Warning, Element: name, Position: s.Element.Pos, Message: name + " is never entered",
						Cause: "no transition leads to it, so none of its own can fire", Cure: "draw a transition to it, or remove it",
					})
				}
			}
		}
	},
}

func isTarget(m *system.Machine, target *system.State) bool {
	return slices.ContainsFunc(m.States, func(s *system.State) bool {
		return s != target && slices.ContainsFunc(s.Leaving(), func(t *system.Transition) bool { return t.Target == target })
	})
}

// reportDeadExits is called for reachable states only: what lies behind a dead transition is dead because of it.
func (p *behaviorPass) reportDeadExits(instance *system.Instance, s *system.State, taken map[*system.Transition]bool, first int) {
	sys := p.legend.System
	for _, t := range s.Leaving() {
		unsent := t.Cause == system.OnRequest && len(sys.LinksTo(instance, system.Request, t.Message)) == 0 && !sys.Driven(instance, t.Message)
		name := instance.Machine.Name + "::" + t.Name
		// Flattening repeats a drawn transition in each configuration that has its source.
		reported := slices.ContainsFunc(p.result.Findings, func(d diag.Diagnostic) bool {
			return d.Code == p.code && d.Element == name && d.Position == t.Element.Pos
		})
		if unsent || reported || t.Implied || p.takenAnywhere(t, taken) {
			continue
		}
		p.report(diag.Diagnostic{
			Severity: diag.Warning, Element: name, Position: t.Element.Pos, Message: name + " never fires",
			Cause: whyDead(t), Trace: p.scenario(p.Path(first)), Cure: "remove it, or change what keeps it from firing",
		})
	}
}

// takenAnywhere also counts the other transitions that come from the same line of the model, as those of one
// pointcut do: it may well select more states than the failure can find the component in.
func (p *behaviorPass) takenAnywhere(t *system.Transition, taken map[*system.Transition]bool) bool {
	for other := range taken {
		if other == t || other != nil && !other.Implied && other.Element.Pos == t.Element.Pos && other.Element.ID == t.Element.ID && other.Cause == t.Cause && other.Message == t.Message {
			return true
		}
	}
	return false
}

func whyDead(t *system.Transition) string {
	state := t.Source.Name
	switch {
	case t.Probability == 0 || t.Delay != nil && t.Delay.Rate() == 0:
		return "its probability or rate is 0"
	case t.Cause == system.OnNotice:
		return fmt.Sprintf("no failure notice of %s is ever there while %s can take it", t.Message.Name, state)
	case t.Cause != system.Completion && t.Source.Completes() && (t.Source.Do == nil || t.Source.Do.Call != nil):
		return state + " completes as soon as it is at rest, and takes no event before that"
	case t.Cause == system.OnRequest:
		return fmt.Sprintf("%s is never there while %s can take it", t.Message.Name, state)
	}
	return state + " is reached, but never gets as far as this transition"
}
