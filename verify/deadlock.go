package verify

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/srn"
)

// standstill is a place of outstanding work, with the tangible markings in which that work can never go on.
type standstill struct {
	place int
	stuck []bool
	first int
}

// standstills finds where a token waits for ever in one of the places. It does not if an excused marking can be
// reached, and the transitions to avoid do not count as a way on. The nearest standstill comes first.
func (p *behaviorPass) standstills(places []int, excused, avoid []bool) []standstill {
	var found []standstill
	var marking []int32
	for _, place := range places {
		if p.ctx.Err() != nil {
			break
		}
		consumers := make([]bool, len(p.net.Transitions))
		for i, t := range p.net.Transitions {
			consumers[i] = slices.ContainsFunc(t.Inputs, func(a srn.Arc) bool { return a.Place == place && a.Multiplicity == nil })
		}
		stuck := p.mayReach(func(i int) bool { return excused[i] || p.fires(i, consumers) }, avoid)
		for i, goesOn := range stuck {
			if stuck[i] = !goesOn && !p.Vanishing(i); stuck[i] {
				marking = p.Marking(i, marking)
				stuck[i] = marking[place] > 0 && !p.afterTheEnd(place, marking)
			}
		}
		if first := slices.Index(stuck, true); first >= 0 {
			found = append(found, standstill{place, stuck, first})
		}
	}
	slices.SortStableFunc(found, func(a, b standstill) int { return a.first - b.first })
	return found
}

// afterTheEnd reports whether the place holds only workload events for an instance that has reached its final state.
func (p *behaviorPass) afterTheEnd(place int, marking []int32) bool {
	pool := p.legend.Places[place]
	if pool.Role != legend.Pool || pool.Link != nil || len(p.legend.System.LinksTo(pool.Instance, system.Request, pool.Message)) > 0 {
		return false
	}
	state := p.stateOf(pool.Instance, marking)
	return state != nil && state.Final
}

func (p *behaviorPass) stateOf(instance *system.Instance, marking []int32) *system.State {
	for i, place := range p.legend.Places {
		if place.Instance == instance && place.State != nil && marking[i] > 0 {
			return place.State
		}
	}
	return nil
}

// causes leaves out each standstill that occurs only together with a nearer one.
func causes(standstills []standstill) []standstill {
	var kept []standstill
	for _, s := range standstills {
		for i := s.first; i < len(s.stuck); i++ {
			if s.stuck[i] && !slices.ContainsFunc(kept, func(k standstill) bool { return k.stuck[i] }) {
				s.first = i
				kept = append(kept, s)
				break
			}
		}
	}
	return kept
}

var deadlock = behaviorCheck{
	code: "behavior.deadlock",
	doc:  "with no fault, work is outstanding and can never go on",
	run: func(p *behaviorPass) {
		// A blocked caller comes first, because what waits in its pool only follows from it.
		places := slices.Concat(
			p.places(func(place legend.Place) bool { return place.Role == legend.Blocked }),
			p.places(func(place legend.Place) bool { return place.Role == legend.Pool && place.Kind == system.Request }))
		standstills := p.standstills(places, p.erroneous(), nil)
		for _, s := range causes(standstills) {
			p.reportDeadlock(s, standstills)
		}
	},
}

func (p *behaviorPass) reportDeadlock(s standstill, all []standstill) {
	marking := p.Marking(s.first, nil)
	var waits []string
	for _, other := range all {
		if other.place != s.place && other.stuck[s.first] {
			waits = append(waits, p.describeWait(other.place, marking))
		}
	}
	place, meaning := p.net.Places[s.place], p.legend.Places[s.place]
	state := p.stateOf(meaning.Instance, marking)
	d := diag.Diagnostic{
		Severity: diag.Error, Message: "deadlock: " + p.describeWait(s.place, marking) + ", for ever",
		Element: meaning.Instance.Name + "::" + state.Name, Position: state.Element.Pos, Place: place.Name,
		Cause: strings.Join(append(waits, "the token never leaves place "+place.Name), "; "),
		Trace: p.scenario(p.Path(s.first)),
		Cure:  "let the provider come to rest in a state with no completion, which is when it replies",
	}
	for _, other := range all {
		if pool := p.legend.Places[other.place]; other.stuck[s.first] && pool.Role == legend.Pool {
			d.Cure = p.cureForWaiting(pool, marking)
			if pool.Link != nil {
				break
			}
		}
	}
	p.report(d)
}

func (p *behaviorPass) cureForWaiting(pool legend.Place, marking []int32) string {
	state := p.stateOf(pool.Instance, marking)
	blocked := p.places(func(place legend.Place) bool { return place.Role == legend.Blocked && place.Instance == pool.Instance })
	if slices.ContainsFunc(blocked, func(place int) bool { return marking[place] > 0 }) {
		return fmt.Sprintf("%s takes no request while it is blocked in %s: make one of these calls asynchronous, or drop it", pool.Instance.Name, state.Name)
	}
	return fmt.Sprintf("let %s take %s in %s or a state that follows it", pool.Instance.Name, pool.Message.Name, state.Name)
}

func (p *behaviorPass) describeWait(place int, marking []int32) string {
	meaning := p.legend.Places[place]
	state := p.stateOf(meaning.Instance, marking)
	if meaning.Role == legend.Blocked {
		return fmt.Sprintf("%s waits in %s for the reply to %s", meaning.Instance.Name, state.Name, meaning.Message.Name)
	}
	return fmt.Sprintf("%s waits to be taken by %s, which is in %s", meaning.Message.Name, meaning.Instance.Name, state.Name)
}

var blockedAfterFailure = behaviorCheck{
	code:       "behavior.blocked-after-failure",
	doc:        "after a fault a caller can stay blocked for ever while the system counts as up",
	withFaults: true,
	applies: func(l *legend.Legend) bool {
		return slices.ContainsFunc(l.Places, func(place legend.Place) bool { return place.Role == legend.Blocked })
	},
	run: func(p *behaviorPass) {
		down := p.where(func(marking []int32) bool { return p.derivation.Down.Eval(marking, nil) != 0 })
		blocked := p.places(func(place legend.Place) bool { return place.Role == legend.Blocked })
		// That a later fault may end the wait is no comfort.
		for _, s := range causes(p.standstills(blocked, down, p.events(legend.Event.IsFault))) {
			place, meaning := p.net.Places[s.place], p.legend.Places[s.place]
			p.report(diag.Diagnostic{
				Severity: diag.Warning, Element: place.Origin.Element, Position: place.Origin.Pos, Place: place.Name,
				Message: fmt.Sprintf("after a failure, %s can wait for ever for the reply to %s while the system counts as up", meaning.Instance.Name, meaning.Message.Name),
				Cause:   "neither a reply nor a failure notice comes, so the measures flatter the design",
				Trace:   p.scenario(p.Path(s.first)),
				Cure: fmt.Sprintf("let the provider propagate the failure of %s, and give %s an ExternalFailurePropagation for it",
					meaning.Message.Name, meaning.State.Name),
			})
		}
	},
}
