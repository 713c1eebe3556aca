package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/internal/measure"
)

// method is the flag --method.
type method measure.Method

func (m *method) Type() string { return "METHOD" }

func (m *method) String() string { return string(*m) }

func (m *method) Set(text string) error {
	if !slices.Contains([]measure.Method{measure.Exact, measure.Reduce, measure.Simulate}, measure.Method(text)) {
		return errors.New("choose exact, reduce or simulate")
	}
	*m = method(text)
	return nil
}

func registerMethod(cmd *cobra.Command, limits *measure.Limits) {
	flags, simulation := cmd.Flags(), &limits.Simulation
	flags.Var((*method)(&limits.Method), "method", "exact (the default), or for what is too large for that, reduce or simulate")
	offer(cmd, "method", string(measure.Exact), string(measure.Reduce), string(measure.Simulate))
	flags.Var((*fraction)(&simulation.Precision), "precision", "simulate until each 95% interval is this narrow, relative to its value (default 0.05)")
	flags.Uint64Var(&simulation.Seed, "seed", 0, "the `N` from which a simulation draws its random numbers")
	flags.Var((*count)(&simulation.Runs), "runs", "simulate this many runs, whatever their precision")
	flags.Var((*longCount)(&simulation.MaxFirings), "max-firings", "give up a simulation after this many firings (default 4e9, about a minute's work)")
	before := cmd.PreRunE
	cmd.PreRunE = func(cmd *cobra.Command, args []string) error {
		for _, name := range []string{"precision", "seed", "runs", "max-firings"} {
			if flags.Changed(name) && limits.Method != measure.Simulate {
				return fmt.Errorf("--%s applies only to --method simulate", name)
			}
		}
		if before == nil {
			return nil
		}
		return before(cmd, args)
	}
}

// longCount is a flag like count, for numbers beyond 32 bits.
type longCount int64

func (c *longCount) Type() string { return "N" }

func (c *longCount) String() string { return fmt.Sprint(int64(*c)) }

func (c *longCount) Set(text string) error {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || !(value >= 1 && value <= 1e18) {
		return errors.New("give a number from 1 to 1e18")
	}
	*c = longCount(value)
	return nil
}
