package rmpi

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// abandoned ends a request when the budget is spent or the work cancelled. It unwinds as a signal that nothing handles.
const abandoned = math.MaxInt

// walker runs the control flow of single requests.
type walker struct {
	ctx    context.Context
	random *rand.Rand
	usage  *usage
	states int
	budget int64
}

func (w *walker) draw(shares []float64) int {
	left := w.random.Float64()
	for i, share := range shares {
		if left -= share; left < 0 {
			return i
		}
	}
	return slices.IndexFunc(shares, func(share float64) bool { return share > 0 }) // Only rounding leads here.
}

func (w *walker) run(n *node, input int) int {
	if w.budget--; w.budget%(1<<14) == 0 && w.ctx.Err() != nil {
		w.budget = -1
	}
	if w.budget < 0 {
		return abandoned
	}
	switch n.kind {
	case activityNode:
		return w.draw(n.activity.rows[input])
	case branchNode:
		return w.run(n.parts[w.draw(w.usage.shares[n])], input)
	case loopNode, parallelLoopNode:
		d := w.usage.loops[n.name.Value]
		return w.series(n, d.counts[w.draw(d.shares)], input)
	case retryNode:
		outcome := w.run(n.parts[0], input)
		for left := n.retries; left > 0 && slices.Contains(n.handled[0], outcome); left-- {
			outcome = w.run(n.parts[0], input)
		}
		return outcome
	case tryNode:
		outcome := w.run(n.parts[0], input)
		for i, part := range n.parts {
			if slices.Contains(n.handled[i], outcome) {
				outcome = w.run(part, input)
			}
		}
		return outcome
	case voteNode:
		return w.vote(n, input)
	default:
		return w.series(n, len(n.parts), input)
	}
}

// series runs the parts of a sequence or a parallel structure, or the rounds of a loop, up to the first signal.
func (w *walker) series(n *node, count, input int) int {
	if count == 0 {
		return input
	}
	output := correct
	for i := range count {
		outcome := w.run(n.parts[i%len(n.parts)], input)
		switch {
		case outcome >= w.states:
			return outcome
		case n.kind == parallelNode || n.kind == parallelLoopNode:
			output |= outcome
		default:
			input, output = outcome, outcome
		}
	}
	return output
}

func (w *walker) vote(n *node, input int) int {
	v := n.voter
	var right, wrong, incomplete int
	for k, version := range n.parts {
		switch outcome := w.run(version, input); {
		case outcome == abandoned:
			return abandoned
		case outcome == correct:
			right++
		case outcome >= w.states || w.random.Float64() < v.late[k][outcome]:
			incomplete++
		default:
			wrong++
		}
	}
	switch {
	case incomplete > v.maxIncomplete:
		return v.signal
	case right >= v.majority:
		return correct
	case wrong >= v.majority && w.random.Float64() < v.agreement[wrong]:
		return v.output
	}
	return v.signal
}
