package measure

import (
	"cmp"
	"context"
	"fmt"

	"github.com/cebam/cebam/internal/memory"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/ctmc"
	"github.com/cebam/cebam/srn/reach"
	"github.com/cebam/cebam/srn/sim"
)

// Method is a way to get a measure.
type Method string

// The methods. The zero value is Exact too.
const (
	Exact    Method = "exact"
	Reduce   Method = "reduce"
	Simulate Method = "simulate"
)

// Limits choose the method and bound its work. The zero value takes the defaults.
type Limits struct {
	Method    Method
	MaxStates int
	// MaxMemory is in bytes.
	MaxMemory int64
	Tolerance float64
	// Simulation steers the method Simulate. Simulator, if set, stands in for [sim.Run]; it is called once per analysis.
	Simulation sim.Options
	Simulator  func(context.Context, *srn.Net, []sim.Query, sim.Options) (*sim.Result, error)
	// Spaces, if set, keeps state spaces for nets that differ only in their rates.
	Spaces *reach.Cache
	// Progress, if set, is told what is going on, from any goroutine.
	Progress func(text string)
}

const defaultTolerance = 1e-8

// Memory is the budget in bytes: by default three quarters of what the machine has.
func (l Limits) Memory() int64 { return cmp.Or(l.MaxMemory, memory.Available()/4*3) }

// Exploration returns the options for building a chain. It may take half the memory; the solver needs the rest.
func (l Limits) Exploration(absorb *srn.Expr) reach.Options {
	opts := reach.Options{MaxStates: l.MaxStates, MaxMemory: l.Memory() / 2, Absorb: absorb, Cache: l.Spaces}
	if l.Progress != nil {
		opts.Progress = func(states int) { l.Progress(fmt.Sprintf("exploring: %d states", states)) }
	}
	return opts
}

// Solver returns the options for solving a chain.
func (l Limits) Solver() ctmc.Options {
	opts := ctmc.Options{Tolerance: l.Tolerance}
	if l.Progress != nil {
		opts.Progress = func(stage string, fraction float64) { l.Progress(fmt.Sprintf("%s: %.0f%%", stage, 100*fraction)) }
	}
	return opts
}
