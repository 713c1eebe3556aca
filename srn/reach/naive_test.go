package reach_test

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/cebam/cebam/srn"
)

// naive is the firing graph straight from the definition, sharing no code with the package under test.
type naive struct {
	net       *srn.Net
	markings  [][]int32
	numbers   map[string]int
	depths    []int
	vanishing []bool
	steps     [][]step
}

type step struct {
	transition, target int
	rate               float64
}

// newNaive gives nil for a net with more markings than the limit.
func newNaive(net *srn.Net, limit int) *naive {
	n := &naive{net: net, numbers: map[string]int{}}
	initial := make([]int32, len(net.Places))
	for p, place := range net.Places {
		initial[p] = int32(valueOr(place.Tokens, 0, nil))
	}
	n.number(initial, 0)
	for i := 0; i < len(n.markings); i++ {
		if len(n.markings) > limit {
			return nil
		}
		steps := n.enabled(n.markings[i])
		for s := range steps {
			steps[s].target = n.number(fire(net.Transitions[steps[s].transition], n.markings[i]), n.depths[i]+1)
		}
		n.steps = append(n.steps, steps)
		n.vanishing = append(n.vanishing, len(steps) > 0 && net.Transitions[steps[0].transition].Immediate)
	}
	return n
}

func (n *naive) number(marking []int32, depth int) int {
	key := fmt.Sprint(marking)
	if _, known := n.numbers[key]; !known {
		n.numbers[key] = len(n.markings)
		n.markings, n.depths = append(n.markings, marking), append(n.depths, depth)
	}
	return n.numbers[key]
}

func valueOr(e *srn.Expr, otherwise float64, marking []int32) float64 {
	if e == nil {
		return otherwise
	}
	return e.Eval(marking, nil)
}

func (n *naive) enabled(marking []int32) (steps []step) {
	best := -1
	for i, t := range n.net.Transitions {
		lacks := func(a srn.Arc) bool { return float64(marking[a.Place]) < valueOr(a.Multiplicity, 1, marking) }
		inhibits := func(a srn.Arc) bool { return valueOr(a.Multiplicity, 1, marking) > 0 && !lacks(a) }
		rate, level := valueOr(t.Rate, 1, marking), -1
		if t.Immediate {
			level = t.Priority
		}
		if level < best || rate == 0 || valueOr(t.Guard, 1, marking) == 0 ||
			slices.ContainsFunc(t.Inputs, lacks) || slices.ContainsFunc(t.Inhibitors, inhibits) {
			continue
		}
		if level > best {
			best, steps = level, nil
		}
		steps = append(steps, step{transition: i, rate: rate})
	}
	return steps
}

func fire(t srn.Transition, marking []int32) []int32 {
	next := slices.Clone(marking)
	for _, a := range t.Inputs {
		next[a.Place] -= int32(valueOr(a.Multiplicity, 1, marking))
	}
	for _, a := range t.Outputs {
		next[a.Place] += int32(valueOr(a.Multiplicity, 1, marking))
	}
	return next
}

// trapped reports whether some marking leads to no tangible one.
func (n *naive) trapped() bool {
	stuck := slices.Clone(n.vanishing)
	for changed := true; changed; {
		changed = false
		for i, steps := range n.steps {
			if stuck[i] && slices.ContainsFunc(steps, func(s step) bool { return !stuck[s.target] }) {
				stuck[i], changed = false, true
			}
		}
	}
	return slices.Contains(stuck, true)
}

// outcomes gives the probability that j is the first tangible marking from i on, by a dense linear solve.
func (n *naive) outcomes() (*mat.Dense, error) {
	size := len(n.markings)
	system, outcomes := mat.NewDense(size, size, nil), mat.NewDense(size, size, nil)
	for i, steps := range n.steps {
		if !n.vanishing[i] {
			system.Set(i, i, 1)
			outcomes.Set(i, i, 1)
			continue
		}
		for _, s := range steps {
			system.Set(i, i, system.At(i, i)+s.rate)
			system.Set(i, s.target, system.At(i, s.target)-s.rate)
		}
	}
	return outcomes, outcomes.Solve(system, outcomes)
}
