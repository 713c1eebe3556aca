package engine

import (
	"math"

	"github.com/cebam/cebam/srn"
)

// tokenRange is the condition from <= tokens in places < below. Without an upper end, below is math.MaxInt64.
type tokenRange struct {
	places      []int
	from, below int64
}

// largestBound keeps bounds where a float64 counts exactly.
const largestBound = 1 << 52

// mirrored is the comparison that holds when its sides are swapped.
var mirrored = map[srn.Op]srn.Op{
	srn.OpEq: srn.OpEq, srn.OpNe: srn.OpNe,
	srn.OpLt: srn.OpGt, srn.OpGt: srn.OpLt,
	srn.OpLe: srn.OpGe, srn.OpGe: srn.OpLe,
}

// asRange recognises a condition that confines a sum of places to an interval.
func (n *Net) asRange(e *srn.Expr) (tokenRange, bool) {
	if places, ok := summedPlaces(e); ok {
		return tokenRange{places, 1, math.MaxInt64}, true
	}
	if e.Op == srn.OpNot {
		if r, ok := n.asRange(e.Args[0]); ok {
			return r.complement()
		}
	}
	if e.Op == srn.OpOr {
		return n.anyMarked(e.Args)
	}
	mirror, compares := mirrored[e.Op]
	if !compares {
		return tokenRange{}, false
	}
	op, sum, constant := e.Op, e.Args[0], e.Args[1]
	if isConstant(sum) {
		op, sum, constant = mirror, constant, sum
	}
	places, ok := summedPlaces(sum)
	if !ok || !isConstant(constant) {
		return tokenRange{}, false
	}
	return comparedRange(places, op, n.constant(constant))
}

// anyMarked recognises alternatives that each ask for a token in some places.
func (n *Net) anyMarked(alternatives []*srn.Expr) (tokenRange, bool) {
	union := tokenRange{from: 1, below: math.MaxInt64}
	for _, alternative := range alternatives {
		r, ok := n.asRange(alternative)
		if !ok || r.from != union.from || r.below != union.below {
			return tokenRange{}, false
		}
		union.places = append(union.places, r.places...)
	}
	return union, true
}

func comparedRange(places []int, op srn.Op, bound float64) (tokenRange, bool) {
	if math.IsNaN(bound) || math.Abs(bound) > largestBound {
		return tokenRange{}, false
	}
	reaches, exceeds := int64(math.Ceil(bound)), int64(math.Floor(bound))+1
	switch op {
	case srn.OpGe:
		return tokenRange{places, reaches, math.MaxInt64}, true
	case srn.OpGt:
		return tokenRange{places, exceeds, math.MaxInt64}, true
	case srn.OpLt:
		return tokenRange{places, 0, reaches}, true
	case srn.OpLe:
		return tokenRange{places, 0, exceeds}, true
	case srn.OpEq:
		return tokenRange{places, reaches, exceeds}, true
	default:
		return tokenRange{places, reaches, exceeds}.complement()
	}
}

// complement is the opposite condition, if that is an interval too.
func (r tokenRange) complement() (tokenRange, bool) {
	switch {
	case r.below == math.MaxInt64:
		return tokenRange{r.places, 0, r.from}, true
	case r.from <= 0:
		return tokenRange{r.places, r.below, math.MaxInt64}, true
	}
	return tokenRange{}, false
}

// summedPlaces gives the terms of an expression that only adds up places.
func summedPlaces(e *srn.Expr) (places []int, ok bool) {
	if e.Op == srn.OpTokens {
		return []int{e.Index}, true
	}
	if e.Op != srn.OpAdd {
		return nil, false
	}
	for _, arg := range e.Args {
		terms, ok := summedPlaces(arg)
		if !ok {
			return nil, false
		}
		places = append(places, terms...)
	}
	return places, true
}
