package rmpi

import (
	"fmt"
	"math/bits"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/internal/yamltext"
)

func (r *reader) profile(doc document, system *instance) []*usage {
	var parts []*usage
	var weights []float64
	pos := doc.Pos
	for _, e := range doc.Usage {
		u := &usage{name: e.Key.Value, weight: 1, shares: map[*node][]float64{}, loops: map[string]distribution{}}
		if pos = e.Key.Pos; e.Value.Weight.Given() {
			u.weight = r.Probability(e.Value.Weight)
		} else if len(doc.Usage) > 1 {
			r.fail("input.incomplete", pos, "give its share of all requests", "usage %s has no weight", u.name)
			continue
		}
		r.usage(u, e, system)
		parts, weights = append(parts, u), append(weights, u.weight)
	}
	if len(parts) == len(doc.Usage) {
		r.requireWhole(weights, pos, "the weights of the usage profile")
	}
	return parts
}

func (r *reader) usage(u *usage, e yamltext.Entry[usageEntry], system *instance) {
	w := coverage{
		reader: r, part: u, entry: e.Value, pos: e.Key.Pos, conditions: map[string]float64{},
		seen: map[*node]bool{}, usedConditions: map[string]bool{}, usedLoops: map[string]bool{},
	}
	for _, b := range e.Value.Branches {
		w.conditions[b.Key.Value] = r.Probability(b.Value)
	}
	for _, l := range e.Value.Loops {
		u.loops[l.Key.Value] = r.distribution(l.Key, l.Value)
	}
	if u.root = r.userInterface(e.Value.Call, system); u.root == nil {
		return
	}
	w.visit(u.root)
	if r.nodes > maxNodes || r.tooMany(w.matrices) {
		r.fail("input.limit", w.pos, "merge failure types, or model less detail", "usage %s needs more than %d steps or %d probabilities", u.name, maxNodes, maxCells)
	}
	if r.errors == 0 {
		warnUnused(r, e.Value.Branches, w.usedConditions, u.name+" meets no condition ")
		warnUnused(r, e.Value.Loops, w.usedLoops, u.name+" meets no loop over ")
	}
}

func (r *reader) userInterface(call text, system *instance) *node {
	name, rest, dotted := strings.Cut(call.Value, ".")
	if !dotted {
		r.fail("input.bad-value", call.Pos, "write instance.service", "%q does not name an instance and its service", call.Value)
		return nil
	}
	service := text{Value: rest, Pos: call.Pos}
	if system == nil || !r.checkProvider(system.component, text{Value: name, Pos: call.Pos}, service) {
		return nil
	}
	return r.provided(r.nested(system, name), service)
}

func (r *reader) distribution(name text, e countEntry) distribution {
	if e.Count.Given() == (len(e.Distribution) > 0) {
		r.fail("input.incomplete", name.Pos, "give one of the two", "the loop over %s needs either a count or a distribution", name.Value)
		return distribution{}
	}
	if e.Count.Given() {
		return distribution{[]int{r.Count(e.Count, 0, maxRounds)}, []float64{1}}
	}
	var d distribution
	for _, point := range e.Distribution {
		d.counts, d.shares = append(d.counts, r.Count(point.Key, 0, maxRounds)), append(d.shares, r.Probability(point.Value))
	}
	r.requireWhole(d.shares, name.Pos, "the probabilities of the counts of "+name.Value)
	return d
}

func warnUnused[T any](r *reader, given yamltext.Map[T], used map[string]bool, message string) {
	for _, e := range given {
		if !used[e.Key.Value] {
			r.Report(diag.Warning, "input.ignored", e.Key.Pos, "usage "+message+e.Key.Value, "remove it")
		}
	}
}

// coverage walks what one part of the profile calls, to match its branches and loops with their numbers.
type coverage struct {
	*reader
	part                      *usage
	entry                     usageEntry
	pos                       diag.Position
	conditions                map[string]float64
	seen                      map[*node]bool
	usedConditions, usedLoops map[string]bool
	// matrices bounds how many the reduction will make.
	matrices int
}

func (w *coverage) visit(n *node) {
	if w.seen[n] {
		return
	}
	w.seen[n] = true
	w.matrices += len(n.parts)
	switch n.kind {
	case branchNode:
		w.branch(n)
	case loopNode, parallelLoopNode:
		w.loop(n)
	}
	for _, part := range n.parts {
		w.visit(part)
	}
}

func (w *coverage) branch(n *node) {
	var shares []float64
	var names []string
	for _, condition := range n.conditions {
		p, given := w.conditions[condition.Value]
		if !given {
			w.lacks(condition, "probability", "branches", w.entry.Branches.Keys())
		}
		w.usedConditions[condition.Value] = true
		shares, names = append(shares, p), append(names, condition.Value)
	}
	w.part.shares[n] = append(shares, w.rest(shares, w.pos, "the probabilities of "+strings.Join(names, ", ")))
}

func (w *coverage) loop(n *node) {
	d, given := w.part.loops[n.name.Value]
	if !given {
		w.lacks(n.name, "count", "loops", w.entry.Loops.Keys())
	}
	w.usedLoops[n.name.Value] = true
	for _, count := range d.counts {
		w.matrices += bits.Len(uint(count)) + bits.OnesCount(uint(count))
	}
}

func (w *coverage) lacks(name text, what, key string, given []string) {
	cure := spell.Cure(name.Value, given, fmt.Sprintf("add it under %s of that usage, from line %d", key, w.pos.Line))
	w.fail("input.incomplete", name.Pos, cure, "usage %s gives no %s for %s", w.part.name, what, name.Value)
}
