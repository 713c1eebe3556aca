package annotation

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/uml/vsl"
)

// Quantity is an exponential delay.
type Quantity struct {
	// Value is a mean in seconds or, if IsRate, a rate per second. It is finite and positive, except that a
	// failure rate may be 0.
	Value  float64
	IsRate bool
	// Tag names the tag or field that gave the value, and Source is the stereotype that holds it, if any.
	Tag    string
	Pos    diag.Position
	Source *uml.Stereotype
	// Unknown marks a stand-in for a value that is missing or has been reported as bad.
	Unknown bool
}

// Rate is the rate per second.
func (q *Quantity) Rate() float64 {
	if q.IsRate {
		return q.Value
	}
	return 1 / q.Value
}

// unit is a base unit, which is assumed where none is written.
type unit struct {
	dimension vsl.Dimension
	name      string
}

var (
	seconds       = unit{vsl.Dimension{Time: 1}, "s"}
	hertz         = unit{vsl.Dimension{Time: -1}, "Hz"}
	bits          = unit{vsl.Dimension{Data: 1}, "bit"}
	bitsPerSecond = unit{vsl.Dimension{Time: -1, Data: 1}, "bit/s"}
)

// measure says what a tag or a field of that name holds.
type measure struct {
	name      string
	assumed   unit
	mayBeZero bool // as a rate
}

func (s site) quantity(value float64, isRate bool) *Quantity {
	return &Quantity{Value: value, IsRate: isRate, Tag: s.tag, Pos: s.pos, Source: s.source}
}

func (s site) placeholder() *Quantity {
	q := s.quantity(1, false)
	q.Unknown = true
	return q
}

// mean picks, among the values of one tag, the one that stands for the mean.
func (r *Reader) mean(entries []entry) (entry, bool) {
	if slices.ContainsFunc(entries, func(e entry) bool { return e.value == nil }) {
		return entries[0], false
	}
	means := slices.DeleteFunc(slices.Clone(entries), func(e entry) bool { return e.value.Statistic() != "mean" })
	if len(means) > 0 {
		entries = means
	}
	e := entries[0]
	if slices.ContainsFunc(entries, func(other entry) bool { return other.value.Text != e.value.Text }) {
		r.fail(e.site, codeBadValue, fmt.Sprintf("has %d values, and it is not clear which is the mean", len(entries)),
			"keep one value, or give exactly one of them statQ=mean")
		return e, false
	}
	const cure = "give the mean, with statQ=mean"
	switch statistic := e.value.Statistic(); statistic {
	case "", "mean":
	case "min", "max", "determ":
		r.warn(e.site, codeIgnored, "has statQ="+statistic+" but is taken as the mean", cure)
	default:
		r.fail(e.site, codeUnsupported, "has statQ="+statistic+", which does not tell its mean", cure)
		return e, false
	}
	return e, true
}

// amount evaluates the mean among the values of one tag.
func (r *Reader) amount(entries []entry) (site, vsl.Quantity, bool) {
	e, ok := r.mean(entries)
	if !ok {
		return e.site, vsl.Quantity{}, false
	}
	q, err := r.evaluate(e.site, e.value)
	if err != nil && !errors.Is(err, errReported) {
		r.unreadable(e.site, e.value.Text, err)
	}
	return e.site, q, err == nil
}

// positive evaluates an amount in the assumed unit of the measure or in one of the others.
func (r *Reader) positive(entries []entry, m measure, others ...unit) (site, vsl.Quantity, bool) {
	at, q, ok := r.amount(entries)
	if !ok {
		return at, q, false
	}
	plain := q.Dimension == vsl.Dimension{}
	if plain {
		q.Dimension = m.assumed.dimension
	}
	switch {
	case !slices.ContainsFunc(append(others, m.assumed), func(u unit) bool { return u.dimension == q.Dimension }):
		r.fail(at, codeBadValue, fmt.Sprintf("is %s, not %s", q.Dimension, m.assumed.dimension),
			"give it a unit such as "+m.assumed.name)
	case q.Value == 0 && m.mayBeZero && q.Dimension == hertz.dimension:
		return at, q, true
	case q.Value == 0:
		r.fail(at, codeBadValue, "is zero", "give it a value above zero")
	case q.Value < 0:
		r.fail(at, codeBadValue, "is negative", "give it a value above zero")
	default:
		if plain {
			r.warn(at, codeMissingUnit, fmt.Sprintf("has no unit, and is taken as %g %s", q.Value, m.assumed.name),
				fmt.Sprintf("write the unit, as in (value=%g,unit=%s)", q.Value, m.assumed.name))
		}
		return at, q, r.inRange(at, q.Value)
	}
	return at, q, false
}

// inRange checks that a positive number and its inverse are both finite.
func (r *Reader) inRange(at site, value float64) bool {
	if math.IsInf(value, 0) || math.IsInf(1/value, 0) {
		r.fail(at, codeBadValue, "is too large or too small to compute with", "check its exponent and its unit")
		return false
	}
	return true
}

// delay reads a mean time or a rate, as the unit decides.
func (r *Reader) delay(entries []entry, m measure) (*Quantity, bool) {
	at, q, ok := r.positive(entries, m, seconds, hertz)
	if !ok {
		return at.placeholder(), false
	}
	return at.quantity(q.Value, q.Dimension == hertz.dimension), true
}

// oneDelay reads a delay that any of several measures may give, and which must then agree. It is nil if none does.
func (r *Reader) oneDelay(find func(name string) []entry, measures ...measure) *Quantity {
	// Rounding to three digits, as in a rate of 0.333 beside a time of 3, is no disagreement.
	const tolerance = 5e-3
	var first *Quantity
	for _, m := range measures {
		entries := find(m.name)
		if len(entries) == 0 {
			continue
		}
		switch q, ok := r.delay(entries, m); {
		case !ok:
			return q
		case first == nil:
			first = q
		case math.Abs(q.Rate()-first.Rate()) > tolerance*first.Rate():
			r.fail(entries[0].site, codeBadValue, "disagrees with its "+first.Tag, "keep one of the two")
		}
	}
	return first
}

// plainNumber reads a number that has no unit and is valid.
func (r *Reader) plainNumber(entries []entry, valid func(float64) bool, wanted string) float64 {
	switch at, q, ok := r.amount(entries); {
	case !ok:
	case q.Dimension != vsl.Dimension{}:
		r.fail(at, codeBadValue, fmt.Sprintf("is %s, not %s", q.Dimension, wanted), "remove the unit")
	case !valid(q.Value):
		r.fail(at, codeBadValue, fmt.Sprintf("is %g", q.Value), "make it "+wanted)
	default:
		return q.Value
	}
	return 1
}
