package cebam

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/sm2srn"
)

// Options says what to analyse. The zero value works for a model that has one system and no open parameter, and gives
// the measures that need no time.
type Options struct {
	// Times are the moments, in seconds, for the measures over time.
	Times []float64
	// Set gives values to the model's $parameters, as text such as "2" or "90 s".
	Set map[string]string
	// Tactics are applied in order, and written as for the flag --tactic: "retry:Server,time=5s".
	Tactics []string
	// System names the assembly, component or state machine to analyse, where the model holds several.
	System string
	// Down narrows what counts as down to these failure modes, instances and nodes.
	Down []string
	// Capacity is how many messages each pool and path holds. Zero chooses one that suits the workload.
	Capacity int
	// MaxStates limits each Markov chain. Zero means 20 million.
	MaxStates int
	// MaxMemory limits the bytes that the states take. Zero means three quarters of the machine's.
	MaxMemory int64
	// Progress, if set, is told what is going on, from any goroutine.
	Progress func(text string)
}

// Result is the measures of a design. Each list of numbers has one value for each of [Options.Times].
type Result struct {
	// Unreliability is the probability that the system has been down by each time.
	Unreliability []float64
	// MTTF is the mean time to the first failure, in seconds. It is +Inf if the system may never fail.
	MTTF float64
	// Unavailability is the probability that the system is down at each time.
	Unavailability []float64
	// SteadyUnavailability is the share of time that the system is down in the long run.
	SteadyUnavailability float64
	// FailureModes is the probability of being in each failure mode, named Instance::State, at each time.
	FailureModes map[string][]float64
	// States counts the states of the largest chain solved.
	States int
	// Findings are the warnings and notes. Show them: a warning may change what the numbers mean.
	Findings diag.List
}

// Analyze reads, weaves, checks and exactly solves one design. The files are XMI files or one YAML model, and any
// annotation files. If they or the design are at fault, the error is a [diag.List] of all that was found.
func Analyze(ctx context.Context, files []string, opts Options) (*Result, error) {
	if len(files) == 0 {
		return nil, errors.New("there is no file to analyse")
	}
	if err := errors.Join(ctx.Err(), opts.check()); err != nil {
		return nil, err
	}
	limits := measure.Limits{MaxStates: opts.MaxStates, MaxMemory: opts.MaxMemory, Progress: opts.Progress}
	derivation, found, err := deriveChecked(ctx, files, opts, limits)
	if err != nil {
		return nil, err
	}
	wanted := []measure.Name{measure.Unreliability, measure.MTTF, measure.Unavailability, measure.SteadyUnavailability, measure.FailureModes}
	r, more, err := measure.Analyze(ctx, derivation, measure.Options{Limits: limits, Times: opts.Times, Only: wanted})
	if err != nil {
		return nil, measure.Explain(err, derivation.Net)
	}
	if found = append(found, more...).Sorted(); found.HasErrors() {
		return nil, found
	}
	return &Result{
		Unreliability: r.Unreliability, MTTF: float64(*r.MTTF),
		Unavailability: r.Unavailability, SteadyUnavailability: *r.SteadyUnavailability,
		FailureModes: r.FailureModes, States: r.States, Findings: found,
	}, nil
}

func (o Options) check() error {
	for _, t := range o.Times {
		if !(t >= 0) || math.IsInf(t, 0) {
			return fmt.Errorf("the time %v is not a finite number of seconds from 0 on", t)
		}
	}
	if o.Capacity < 0 || o.MaxStates < 0 || o.MaxMemory < 0 {
		return errors.New("the options Capacity, MaxStates and MaxMemory cannot be negative")
	}
	return nil
}

// deriveChecked returns a net that is fit to solve, and the warnings on the way to it.
func deriveChecked(ctx context.Context, files []string, opts Options, limits measure.Limits) (*sm2srn.Derivation, diag.List, error) {
	derivation, found := pipeline.ReadDerivation(files, pipeline.Options{
		Options: sm2srn.Options{Set: opts.Set, System: opts.System, Capacity: opts.Capacity, Down: opts.Down},
		Tactics: opts.Tactics,
	})
	if derivation == nil {
		return nil, nil, found.Sorted()
	}
	more, err := pipeline.Screen(ctx, derivation, limits)
	if err != nil {
		return nil, nil, err
	}
	found = append(found, more...).Sorted()
	return derivation, found, found.Err()
}
