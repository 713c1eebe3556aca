package main

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/internal/series"
	"github.com/cebam/cebam/sm2srn"
)

// assignments is a repeatable NAME=VALUE flag.
type assignments map[string]string

func (a *assignments) Type() string { return "NAME=VALUE" }

func (a *assignments) String() string { return strings.Join(slices.Sorted(maps.Keys(*a)), ",") }

func cutAssignment(text string) (name, value string, err error) {
	name, value, _ = strings.Cut(text, "=")
	name, value = strings.TrimPrefix(strings.TrimSpace(name), "$"), strings.TrimSpace(value)
	if name == "" || value == "" {
		return "", "", errors.New("write it as NAME=VALUE")
	}
	return name, value, nil
}

func (a *assignments) Set(text string) error {
	name, value, err := cutAssignment(text)
	if err != nil {
		return err
	}
	if _, repeated := (*a)[name]; repeated {
		return fmt.Errorf("%s is given twice", name)
	}
	if *a == nil {
		*a = assignments{}
	}
	(*a)[name] = value
	return nil
}

// times is the flag --at, in seconds.
type times []float64

func (t *times) Type() string { return "TIMES" }

func (t *times) String() string { return "" }

func (t *times) Set(text string) error {
	more, err := series.Times(text)
	*t = append(*t, more...)
	return err
}

func (t *times) register(cmd *cobra.Command) {
	cmd.Flags().Var(t, "at", "times, such as 1h,8h or 1h..24h/1h; a plain number is seconds")
}

// modelFlags say how a model becomes a net.
type modelFlags struct{ pipeline.Options }

func (f *modelFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	registerSet(cmd, &f.Set)
	registerSystem(cmd, &f.System)
	flags.Var((*count)(&f.Capacity), "capacity", "messages that each pool and path holds (default: chosen from the workload)")
	flags.StringArrayVar(&f.Down, "down", nil, "count only this failure mode, instance or node `NAME` as down (repeatable)")
	registerTactics(cmd, &f.Tactics)
}

func registerSet(cmd *cobra.Command, set *map[string]string) {
	cmd.Flags().Var((*assignments)(set), "set", "give a parameter a value (repeatable)")
}

func registerSystem(cmd *cobra.Command, name *string) {
	cmd.Flags().StringVar(name, "system", "", "the assembly, component or machine `NAME` to use, where the model holds several")
}

func registerTactics(cmd *cobra.Command, tactics *[]string) {
	cmd.Flags().StringArrayVar(tactics, "tactic", nil,
		"add a `TACTIC`: retry:C,time=T, restart:C,time=T, standby:C, checkpoint:C,at=STATE or FILE:C,NAME=VALUE (repeatable)")
	offerStarts(cmd, "tactic", "retry:", "restart:", "standby:", "checkpoint:")
}

func (f *modelFlags) derive(s *session, files []string) (*sm2srn.Derivation, error) {
	design, found := pipeline.Read(files)
	if err := s.note(found); err != nil {
		return nil, err
	}
	derivation, found := design.Derive(f.Options)
	return derivation, s.note(found)
}

// count is a flag whose value is a whole number above zero.
type count int

func (c *count) Type() string { return "N" }

func (c *count) String() string { return fmt.Sprint(int(*c)) }

func (c *count) Set(text string) error {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || value < 1 || value > 2e9 || value != float64(int(value)) {
		return errors.New("give a whole number from 1 to 2e9")
	}
	*c = count(value)
	return nil
}

// fraction is a flag whose value lies between 0 and 1.
type fraction float64

func (f *fraction) Type() string { return "X" }

func (f *fraction) String() string { return fmt.Sprint(float64(*f)) }

func (f *fraction) Set(text string) error {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || !(value > 0 && value < 1) {
		return errors.New("give a number between 0 and 1")
	}
	*f = fraction(value)
	return nil
}

func registerMaxStates(cmd *cobra.Command, s *session, limits *measure.Limits) {
	limits.Progress = s.status.Show
	cmd.Flags().Var((*count)(&limits.MaxStates), "max-states", "stop beyond this many states (default 20 million)")
	cmd.Flags().Var((*size)(&limits.MaxMemory), "max-memory", "stop before the states need more memory than this (default: three quarters of the machine's)")
}

func registerLimits(cmd *cobra.Command, s *session, limits *measure.Limits) {
	registerMaxStates(cmd, s, limits)
	registerMethod(cmd, limits)
	cmd.Flags().Var((*fraction)(&limits.Tolerance), "tolerance", "relative error allowed on each value (default 1e-8)")
}

func registerJSON(cmd *cobra.Command, s *session) {
	cmd.Flags().BoolVar(&s.json, "json", false, "print one JSON object with the findings and any result, with times in seconds")
}
