package sharp

import (
	"context"
	"fmt"
)

const (
	// maxSteps bounds the work on the combinations of one parallel scenario.
	maxSteps = 20_000_000
	// rounding is a generous estimate of the relative error that one instance adds.
	rounding = 1e-15
)

type parallel struct {
	branches []branch
	// forbidden has, for each forbidden combination, the running instances of each branch that it names.
	forbidden []map[int]int
	// maxRunning is 0 if there is no limit.
	maxRunning int
	truncate   float64
	linear     bool
}

// group stands for all the combinations of the branches so far that the rules cannot tell apart, so that the
// combinations themselves need not be listed.
type group struct {
	// running is at most 1 if there is no limit to compare it with.
	running int
	// cleared has a bit for each forbidden combination that no longer matches.
	cleared uint64
	dropped bool
}

// tally keeps its groups in the order found, which makes the sums the same in every run.
type tally struct {
	groups []group
	shares map[group]share
}

func (t *tally) add(g group, s share) {
	sum, known := t.shares[g]
	if !known {
		t.groups = append(t.groups, g)
	}
	t.shares[g] = sum.plus(s)
}

func (p parallel) solve(ctx context.Context, children []Outcome, _ Options) (Outcome, error) {
	t := tally{[]group{{}}, map[group]share{{}: {up: 1}}}
	var o Outcome
	instances, steps := 0, 0
	for i, b := range p.branches {
		if err := ctx.Err(); err != nil {
			return o, err
		}
		if steps += len(t.groups) * (b.instances + 1); steps > maxSteps {
			return o, &refusal{"input.limit", fmt.Sprintf("needs more than %d steps to tell its combinations apart", maxSteps), "forbid fewer combinations, or lower maxRunning"}
		}
		t = p.extend(t, i, children)
		o.Time += children[i].Time * p.stretch(b.instances)
		o.States += b.instances + 1
		instances += b.instances
	}
	kept, dropped := p.allowed(t)
	switch {
	case kept.total() == 0 && dropped > 0:
		return o, &refusal{"input.bad-value", "has no combination left after truncation", "lower truncate"}
	case kept.total() == 0:
		return o, &refusal{"input.bad-value", "allows no combination in which an instance runs", "forbid fewer combinations"}
	}
	o.Reliability, o.Unreliability = kept.up/kept.total(), kept.down/kept.total()
	o.Dropped = dropped / (dropped + kept.total())
	o.Approximate, o.SolverError = instances > 1, rounding*float64(instances)
	return o, nil
}

// stretch is how many times as long as one instance all of them take.
func (p parallel) stretch(instances int) float64 {
	if p.linear {
		return float64(instances)
	}
	return harmonic(instances)
}

// idle is the time for which a branch is taken to wait for the others.
func (p parallel) idle(waiting int, children []Outcome) float64 {
	time := 0.0
	for i, b := range p.branches {
		if i != waiting {
			time += float64(b.instances) * children[i].Time
		}
	}
	return time
}

// extend combines each group with each number of running instances of branch i.
func (p parallel) extend(t tally, i int, children []Outcome) tally {
	next, health := tally{shares: map[group]share{}}, p.branches[i].health(children[i])
	for running, probability := range p.branches[i].probabilities(children[i].Time, p.idle(i, children)) {
		own, cleared := health[running].and(share{up: probability}), p.clearedBy(i, running)
		for _, g := range t.groups {
			joined := group{g.running + running, g.cleared | cleared, g.dropped || probability <= p.truncate}
			if p.maxRunning == 0 {
				joined.running = min(joined.running, 1)
			} else if joined.running > p.maxRunning {
				continue
			}
			next.add(joined, t.shares[g].and(own))
		}
	}
	return next
}

func (p parallel) clearedBy(i, running int) uint64 {
	var cleared uint64
	for bit, combination := range p.forbidden {
		if count, named := combination[i]; named && count != running {
			cleared |= 1 << bit
		}
	}
	return cleared
}

// allowed sums the combinations that are not forbidden. The one in which nothing runs is the end, and takes no time.
func (p parallel) allowed(t tally) (kept share, dropped float64) {
	for _, g := range t.groups {
		switch {
		case g.running == 0 || g.cleared != 1<<len(p.forbidden)-1:
		case g.dropped:
			dropped += t.shares[g].total()
		default:
			kept = kept.plus(t.shares[g])
		}
	}
	return kept, dropped
}
