package rmpi

import (
	"maps"
	"slices"
	"strconv"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/yamltext"
)

// steps reads a sequence in a component's implementation.
func (r *reader) steps(c *component, entries []stepEntry) *node {
	n := &node{kind: sequenceNode}
	for _, e := range entries {
		n.parts = append(n.parts, r.step(c, e))
	}
	if len(n.parts) == 1 {
		return n.parts[0]
	}
	return n
}

func (r *reader) step(c *component, e stepEntry) *node {
	var read []*node
	if e.Activity.Given() {
		if r.activities[e.Activity.Value] == nil {
			r.find(e.Activity, slices.Sorted(maps.Keys(r.activities)), "there is no activity")
		}
		read = append(read, &node{kind: activityNode, activity: r.activities[e.Activity.Value]})
	}
	if e.Call.Given() {
		r.find(e.Call, c.requires, c.name+" does not require the service")
		read = append(read, &node{kind: callNode, name: e.Call})
	}
	if e.Branch != nil {
		read = append(read, r.branch(c, *e.Branch, e.Pos))
	}
	if e.Parallel != nil {
		read = append(read, r.parallel(c, *e.Parallel, e.Pos))
	}
	if e.Loop != nil {
		read = append(read, r.loop(c, loopNode, e.Loop))
	}
	if e.ParallelLoop != nil {
		read = append(read, r.loop(c, parallelLoopNode, e.ParallelLoop))
	}
	if e.Retry != nil {
		read = append(read, r.retry(c, e.Retry))
	}
	if e.Try != nil {
		read = append(read, r.try(c, *e.Try, e.Pos))
	}
	if e.Vote != nil {
		read = append(read, r.vote(c, e.Vote))
	}
	if len(read) != 1 {
		r.fail("input.ambiguous", e.Pos, "give each step an item of its own in a list", "a step is one activity, call or structure, and this has %d", len(read))
		return &node{kind: sequenceNode}
	}
	return read[0]
}

func (r *reader) requireParts(n *node, least int, pos diag.Position, what string) {
	if len(n.parts) < least {
		r.fail("input.incomplete", pos, "add a part", "%s needs at least %d parts, and has %d", what, least, len(n.parts))
	}
}

func (r *reader) branch(c *component, cases yamltext.Map[[]stepEntry], pos diag.Position) *node {
	n, last := &node{kind: branchNode}, &node{kind: sequenceNode}
	for _, e := range cases {
		if part := r.steps(c, e.Value); e.Key.Value == wordElse {
			last = part
		} else {
			n.parts, n.conditions = append(n.parts, part), append(n.conditions, e.Key)
		}
	}
	if len(n.parts) == len(cases) {
		r.fail("input.incomplete", pos, `add it; "else: []" does nothing`, "the branch has no else")
	}
	n.parts = append(n.parts, last)
	return n
}

func (r *reader) parallel(c *component, parts [][]stepEntry, pos diag.Position) *node {
	n := &node{kind: parallelNode}
	for _, part := range parts {
		n.parts = append(n.parts, r.steps(c, part))
	}
	r.requireParts(n, 2, pos, "parallel")
	return n
}

func (r *reader) loop(c *component, k kind, e *loopEntry) *node {
	return &node{kind: k, name: e.Over, parts: []*node{r.steps(c, e.Do)}}
}

func (r *reader) signals(names []text) []int {
	var signals []int
	for _, name := range names {
		signals = append(signals, r.signal(name))
	}
	slices.Sort(signals)
	return slices.Compact(signals)
}

func (r *reader) retry(c *component, e *retryEntry) *node {
	return &node{kind: retryNode, retries: r.Count(e.Count, 0, maxRetries), handled: [][]int{r.signals(e.On)}, parts: []*node{r.steps(c, e.Do)}}
}

func (r *reader) try(c *component, parts []tryEntry, pos diag.Position) *node {
	n := &node{kind: tryNode, handled: make([][]int, len(parts))}
	for i, part := range parts {
		n.parts = append(n.parts, r.steps(c, part.Do))
		switch {
		case i == 0 && part.On != nil:
			r.fail("input.bad-value", part.Pos, `remove its "on"`, "the first part of a try handles nothing")
		case i > 0 && part.On == nil:
			r.fail("input.incomplete", part.Pos, "write {on: [failures], do: steps}", "part %d of the try does not say what it handles", i+1)
		case i > 0:
			n.handled[i] = r.signals(*part.On)
		}
	}
	r.requireParts(n, 2, pos, "try")
	return n
}

func (r *reader) vote(c *component, e *voteEntry) *node {
	count := len(e.Versions)
	v := &voter{output: r.state(e.Output), signal: r.signal(e.Signal)}
	n := &node{kind: voteNode, voter: v}
	if count > maxVersions {
		r.fail("input.limit", e.Pos, "use fewer", "the vote has more than %d versions", maxVersions)
		return n
	}
	if v.output == correct {
		r.fail("input.bad-value", e.Output.Pos, "name a propagating failure type", "the output of a wrong majority cannot be correct")
	}
	for _, version := range e.Versions {
		n.parts, v.late = append(n.parts, r.steps(c, version.Do)), append(v.late, r.lateness(version))
	}
	if r.requireParts(n, 3, e.Pos, "a vote"); count >= 3 {
		v.maxIncomplete, v.majority = r.Count(e.MaxIncomplete, 0, count), r.Count(e.Majority, count/2+1, count)
		v.agreement = r.agreement(e, v.majority)
	}
	return n
}

func (r *reader) lateness(e versionEntry) []float64 {
	late := make([]float64, r.types.states())
	if len(e.Late) == 0 {
		return late
	}
	for i, outputs := range cover(r, e.Late, correct+1, text{Value: "late", Pos: e.Pos}, `add it, or "otherwise: 0"`) {
		share := r.Probability(e.Late[i].Value)
		for _, output := range outputs {
			late[output] = share
		}
	}
	return late
}

func (r *reader) agreement(e *voteEntry, majority int) []float64 {
	agreement, given := make([]float64, len(e.Versions)+1), map[int]bool{}
	for _, a := range e.Agreement {
		wrong, err := strconv.Atoi(a.Key.Value)
		if err != nil || wrong <= len(e.Versions)/2 || wrong > len(e.Versions) || given[wrong] {
			r.fail("input.bad-value", a.Key.Pos, "give each number from the majority to that of the versions once", "agreement cannot have the entry %s", a.Key.Value)
			continue
		}
		agreement[wrong], given[wrong] = r.Probability(a.Value), true
	}
	for wrong := majority; wrong < len(agreement); wrong++ {
		if !given[wrong] {
			r.fail("input.incomplete", e.Pos, "give the probability that a majority of them agree", "agreement has no entry for %d wrong results", wrong)
		}
	}
	return agreement
}
