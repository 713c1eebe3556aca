package main

import (
	"cmp"
	"errors"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/internal/usage"
)

func newEstimateProfileCommand(s *session) *cobra.Command {
	var (
		opts   usage.Options
		output string
	)
	cmd := &cobra.Command{
		Use:     "profile MODEL... LOG",
		Short:   "Learn a design's branch probabilities from an event log",
		Long:    "Learn a design's branch probabilities from an event log. Those that the model or its annotation files have are the prior.",
		Example: "  cebam example rover\n  cebam estimate profile rover.yaml events.csv -o profile.yaml\n  cebam analyze rover.yaml profile.yaml --at 8h",
		RunE: func(cmd *cobra.Command, files []string) error {
			last := len(files) - 1
			if last < 1 {
				return errors.New("name the model's files and then the log")
			}
			result, found, err := usage.Estimate(cmd.Context(), files[:last], files[last], opts)
			if err := cmp.Or(err, s.note(found)); err != nil {
				return err
			}
			return answerProfile(s, result, output)
		},
	}
	flags := cmd.Flags()
	flags.StringVarP(&output, "output", "o", "", "write the probabilities to the annotation `FILE`")
	flags.StringVar(&opts.Component, "component", "", "the `NAME` of the component that wrote the log, where several have branches")
	registerSystem(cmd, &opts.Model.Root)
	registerSet(cmd, &opts.Model.Set)
	flags.StringSliceVar(&opts.Events, "events", nil, "the `KINDS` that are logged: states, triggers, activities (default: told from the log)")
	flags.StringArrayVar(&opts.Silent, "silent", nil, "the `NAME` of a step that is never logged (repeatable)")
	flags.BoolVar(&opts.Cut, "cut", false, "the traces break off at arbitrary moments, rather than at rest")
	flags.Float64Var(&opts.Weight, "weight", 0, "count the model's own probabilities as `N` visits to each decision")
	flags.Var((*count)(&opts.Restarts), "restarts", "random starts, at least 4 (default 8)")
	flags.Uint64Var(&opts.Seed, "seed", 0, "the seed `N` of the random starts")
	offerList(cmd, "events", "states", "triggers", "activities")
	opts.Progress = s.status.Show
	protectInputs(cmd, &output)
	registerJSON(cmd, s)
	registerReport(cmd, s)
	return cmd
}

func answerProfile(s *session, result *usage.Result, output string) error {
	if output != "" {
		if err := s.write(output, result.Write); err != nil {
			return err
		}
	}
	if output == "-" {
		return s.writeReport(result.Document())
	}
	return answer(s, struct {
		*usage.Result
		findings
	}{result, s.findings()}, result.Document())
}
