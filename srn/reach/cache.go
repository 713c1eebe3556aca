package reach

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"sync"

	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/ctmc"
	"github.com/cebam/cebam/srn/internal/engine"
)

const (
	// A cache keeps up to mostKept spaces. Those beside the latest hold up to mostKeptJumps together, some 200 MB.
	mostKept      = 16
	mostKeptJumps = 1 << 22
)

// Cache lets nets that differ only in constant factors of their rates share one exploration. It explores the net
// with those factors set to 1, and multiplies them in afterwards, so a result does not depend on what was explored
// before. The zero value is ready, and may be used from several goroutines.
type Cache struct {
	mutex sync.Mutex
	// kept has the most recently used last.
	kept []*skeleton
}

// shape is all that decides the markings, and the rates up to a factor for each transition.
type shape struct {
	net       *srn.Net
	absorb    *srn.Expr
	maxStates int
}

// skeleton is the explored space of a shape.
type skeleton struct {
	shape
	store   *store
	jumps   []ctmc.Jump
	initial []ctmc.Mass
}

// explore returns neither a space nor an error for a net that must be explored as it is.
func (c *Cache) explore(ctx context.Context, net *engine.Net, opts Options) (*Space, error) {
	values, err := net.Source.Values()
	if err != nil || opts.Truncate || opts.KeepJumps || usesRates(opts.Absorb) {
		return nil, err
	}
	unit, factors := withUnitRates(net.Source, values)
	wanted := shape{unit, bind(opts.Absorb, values), opts.MaxStates}
	found := c.find(wanted)
	if found == nil {
		opts.Cache, opts.KeepJumps, opts.Absorb = nil, true, wanted.absorb
		space, err := Explore(ctx, unit, opts)
		if limit, ok := errors.AsType[*LimitError](err); ok && !limit.Memory {
			return nil, err
		}
		if err != nil {
			// A fault is best described in the net's own terms, and the chain alone may fit the memory.
			return nil, ctx.Err()
		}
		found = &skeleton{wanted, space.store, space.Jumps, space.initial}
	}
	c.keep(found)
	return found.scaled(net, factors), nil
}

func (c *Cache) find(wanted shape) *skeleton {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	for _, s := range slices.Backward(c.kept) {
		if reflect.DeepEqual(s.shape, wanted) {
			return s
		}
	}
	return nil
}

func (c *Cache) keep(latest *skeleton) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.kept = slices.DeleteFunc(c.kept, func(s *skeleton) bool { return s == latest })
	jumps := 0
	for i, s := range slices.Backward(c.kept) {
		if jumps += len(s.jumps); jumps > mostKeptJumps || len(c.kept)-i == mostKept {
			c.kept = slices.Delete(c.kept, 0, i+1)
			break
		}
	}
	c.kept = append(c.kept, latest)
}

// scaled is nil if a rate leaves the range of numbers.
func (s *skeleton) scaled(net *engine.Net, factors []float64) *Space {
	builder, jumps := ctmc.NewBuilder(), s.jumps
	for state := range s.store.count {
		for ; len(jumps) > 0 && jumps[0].From == state; jumps = jumps[1:] {
			rate := jumps[0].Rate * factors[jumps[0].Group]
			if !isRate(rate) {
				return nil
			}
			builder.Add(jumps[0].To, rate)
		}
		builder.EndRow()
	}
	chain, err := builder.Chain(s.initial)
	if err != nil {
		return nil
	}
	return &Space{Chain: chain, Complete: true, Expanded: int(s.store.count), net: net, store: s.store, initial: s.initial}
}

func isRate(value float64) bool { return value > 0 && !math.IsInf(value, 1) }
