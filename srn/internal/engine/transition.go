package engine

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"sync"

	"github.com/cebam/cebam/srn"
)

// compiler fills in the transitions and counters of a net.
type compiler struct {
	*Net
	// sums finds the counter of a list of places, so that guards share it.
	sums map[string]int32
}

func (c *compiler) transition(t int32) {
	source, compiled := &c.Source.Transitions[t], &c.transitions[t]
	compiled.rate = c.read(t, orOne(source.Rate))
	if source.Guard != nil {
		c.guard(t, source.Guard)
	}
	for _, a := range source.Inhibitors {
		multiplicity := orOne(a.Multiplicity)
		if tokens, ok := c.fixedCount(multiplicity); !ok {
			c.addReader(t, a.Place)
			compiled.inhibitors = append(compiled.inhibitors, arc{int32(a.Place), c.read(t, multiplicity)})
		} else if tokens > 0 {
			c.require(int32(a.Place), threshold{tokens, t, false})
		}
	}
	c.flows(t)
	compiled.reads = ordered(placesOf(source))
	compiled.settlingScope = sync.OnceValue(func() []int { return c.findSettlingScope(t) })
	if len(compiled.guards)+len(compiled.needs)+len(compiled.inhibitors) == 0 {
		compiled.plainRate = c.plainRate(orOne(source.Rate))
	}
}

// plainRate is the value of a rate that is constant and valid, or else 0.
func (c *compiler) plainRate(rate *srn.Expr) float64 {
	if isConstant(rate) {
		if value := c.constant(rate); value > 0 && value <= math.MaxFloat64 {
			return value
		}
	}
	return 0
}

// flows compiles the input and output arcs. Parallel arcs add up.
func (c *compiler) flows(t int32) {
	source, compiled := &c.Source.Transitions[t], &c.transitions[t]
	inputs, outputs := byPlace(source.Inputs), byPlace(source.Outputs)
	places := slices.AppendSeq(slices.Collect(maps.Keys(inputs)), maps.Keys(outputs))
	slices.Sort(places)
	for _, place := range slices.Compact(places) {
		taken, takes := c.multiplicities(t, inputs[place])
		given, gives := c.multiplicities(t, outputs[place])
		if taken > 0 {
			c.require(int32(place), threshold{taken, t, true})
		}
		if takes != nil {
			c.addReader(t, place)
			compiled.needs = append(compiled.needs, arc{int32(place), c.compile(srn.Apply(srn.OpAdd, inputs[place]...))})
		}
		if given != taken || takes != nil || gives != nil {
			compiled.effects = append(compiled.effects, effect{int32(place), given - taken, takes, gives})
		}
	}
}

// multiplicities gives the total of the plain constants, and the others compiled.
func (c *compiler) multiplicities(t int32, all []*srn.Expr) (fixed int64, others []function) {
	for _, e := range all {
		if tokens, ok := c.fixedCount(e); ok {
			fixed += tokens
		} else {
			others = append(others, c.read(t, e))
		}
	}
	return fixed, others
}

func (c *compiler) fixedCount(e *srn.Expr) (int64, bool) {
	if !isConstant(e) {
		return 0, false
	}
	return count(c.constant(e))
}

// guard turns the terms of a conjunction into thresholds where it can.
func (c *compiler) guard(t int32, guard *srn.Expr) {
	if guard.Op == srn.OpAnd {
		for _, term := range guard.Args {
			c.guard(t, term)
		}
		return
	}
	r, ok := c.asRange(guard)
	if !ok {
		c.transitions[t].guards = append(c.transitions[t].guards, c.read(t, guard))
		return
	}
	counter := c.counterOf(r.places)
	if r.from > 0 {
		c.require(counter, threshold{r.from, t, true})
	}
	if r.below != math.MaxInt64 {
		c.require(counter, threshold{r.below, t, false})
	}
}

func (c *compiler) counterOf(places []int) int32 {
	if len(places) == 1 {
		return int32(places[0])
	}
	slices.Sort(places)
	key := fmt.Sprint(places)
	sum, ok := c.sums[key]
	if !ok {
		sum = int32(len(c.counters))
		c.sums[key] = sum
		c.counters = append(c.counters, counter{})
		for _, p := range places {
			c.counters[p].sums = append(c.counters[p].sums, sum)
		}
	}
	return sum
}

func (c *compiler) require(counter int32, h threshold) {
	c.counters[counter].thresholds = append(c.counters[counter].thresholds, h)
}

// read compiles an expression of transition t and notes the places that it depends on.
func (c *compiler) read(t int32, e *srn.Expr) function {
	for _, place := range e.Places() {
		c.addReader(t, place)
	}
	return c.compile(e)
}

func (c *compiler) addReader(t int32, place int) {
	readers := &c.counters[place].readers
	if c.Source.Transitions[t].Immediate && !slices.Contains(*readers, t) {
		*readers = append(*readers, t)
	}
}

func byPlace(arcs []srn.Arc) map[int][]*srn.Expr {
	multiplicities := map[int][]*srn.Expr{}
	for _, a := range arcs {
		multiplicities[a.Place] = append(multiplicities[a.Place], orOne(a.Multiplicity))
	}
	return multiplicities
}

func orOne(e *srn.Expr) *srn.Expr {
	if e == nil {
		return srn.Number(1)
	}
	return e
}
