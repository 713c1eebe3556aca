package system

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/uml"
)

// roundingSlack lets 0.333 three times count as a whole.
const roundingSlack = 1.5e-3

// alternatives are the transitions of a drawn state among which one event chooses.
type alternatives struct {
	transitions []*Transition
	// rest is the probability that no guard holds.
	rest float64
}

// share is the probability of one of the transitions. Ties, which all weigh 1, are equally likely.
func (a alternatives) share(t *Transition) float64 {
	sum := a.rest
	for _, other := range a.transitions {
		sum += other.Probability
	}
	return t.Probability / cmp.Or(sum, 1)
}

// on returns the alternatives for an event, or nil.
func (s *State) on(cause Cause, message Message) *alternatives {
	for i, a := range s.alternatives {
		if t := a.transitions[0]; t.Cause == cause && t.Message == message {
			return &s.alternatives[i]
		}
	}
	return nil
}

// shareProbabilities weighs the transitions of a state that have the same cause.
func (r *machineReader) shareProbabilities(s *State) {
	if s.node.Forks() {
		return
	}
	if s.node.Is(uml.Choice, uml.Junction) && len(s.Out) == 0 && !r.machine.broken {
		about := r.about(s.Element, s.Name)
		r.fail("guideline.transition", about, "the choice "+about.name+" has no branch", "", "draw a transition out of it")
	}
	var groups [][]*Transition
	for _, t := range s.Out {
		if i := slices.IndexFunc(groups, func(g []*Transition) bool { return competes(g[0], t) }); i >= 0 {
			groups[i] = append(groups[i], t)
		} else {
			groups = append(groups, []*Transition{t})
		}
	}
	for _, group := range groups {
		rest := r.weigh(group)
		s.alternatives = append(s.alternatives, alternatives{group, rest})
		r.intricate = r.intricate || rest > 0
		if i := slices.IndexFunc(group, func(t *Transition) bool { return t.edge.Target.Is(uml.Join) }); i >= 0 && len(group) > 1 {
			about := r.aboutTransition(group[i])
			r.fail("input.unsupported", about, about.name+" enters a join, but "+s.Name+" has another completion", "", "put a state before the join")
		}
	}
}

// competes reports whether one occurrence of an event enables both transitions.
func competes(a, b *Transition) bool {
	switch {
	case a.Cause != b.Cause || a.Cause == Propagation || a.Cause == Recovery:
		return false
	case a.Cause == Timeout:
		return a.edge.Transition.Guard != "" && b.edge.Transition.Guard != "" && a.Delay.Value == b.Delay.Value
	}
	return a.Message == b.Message
}

// weigh returns the probability that the event fires none of the group.
func (r *machineReader) weigh(group []*Transition) float64 {
	var unweighed []*Transition
	sum, guarded := 0.0, false
	for _, t := range group {
		guarded = guarded || hasGuard(t)
		if p, given := r.annotations.Probability(t.Element, r.aboutTransition(t).name); given {
			t.Probability = p
			sum += p
		} else {
			unweighed = append(unweighed, t)
		}
	}
	noneGiven := len(unweighed) == len(group)
	switch {
	case noneGiven && !guarded && (group[0].Cause != Branch || len(group) == 1):
		// Ties are equally likely.
	case noneGiven && group[0].Cause == Branch && len(group) == 1:
		// The only way on is taken, whatever its guard says.
	case noneGiven || len(unweighed) > 1:
		for _, t := range unweighed {
			r.askForProbability(t)
		}
	case len(unweighed) == 1 && sum <= 1+roundingSlack:
		unweighed[0].Probability = max(0, 1-sum)
	case guarded && sum < 1-roundingSlack && group[0].Cause != Branch && group[0].Cause != OnNotice && group[0].Source.Kind == Normal:
		return 1 - sum
	case math.Abs(sum-1) > roundingSlack:
		about := r.about(group[0].Source.Element, group[0].Source.Name)
		r.report(diag.Error, "guideline.probability", about,
			fmt.Sprintf("the probabilities out of %s add up to %.6g", about.name, sum), "", "make them add up to 1")
	default:
		for _, t := range group {
			t.Probability /= sum
		}
	}
	return 0
}

func hasGuard(t *Transition) bool {
	guard := strings.TrimSpace(t.edge.Transition.Guard)
	return guard != "" && !strings.EqualFold(guard, "true")
}

func (r *machineReader) askForProbability(t *Transition) {
	about, cause := r.aboutTransition(t), "each branch needs one, except one that takes the rest"
	if hasGuard(t) {
		cause = fmt.Sprintf("its guard [%s] depends on data, which the model does not have", strings.Join(strings.Fields(t.edge.Transition.Guard), " "))
	}
	r.report(diag.Error, "guideline.probability", about, about.name+" has no probability", cause, "apply GaStep to it with a prob such as 0.5")
}
