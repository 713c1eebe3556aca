package main

import (
	"github.com/spf13/cobra"

	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/internal/report"
)

func newSolveCommand(s *session) *cobra.Command {
	var (
		model modelFlags
		query measure.Query
	)
	cmd := &cobra.Command{
		Use:   "solve FILE...",
		Short: "Compute rewards and first passages of a net",
		Long: `Compute rewards and first passages of a net in .srn, PNML, PNPRO or GreatSPN .net form, or of a design's net.

An expression has #Place, rate(Transition), deadlock, parameters, arithmetic, comparisons and && || !; true is 1.`,
		Example: "  cebam solve kanban.PNPRO --set N=3 --steady --measure 'throughput=rate(entry)'\n" +
			"  cebam solve duplex.PNPRO --at 10,1000 --until '#Failed1 == 2'",
		Args: needsFiles,
		RunE: func(cmd *cobra.Command, files []string) error {
			net, found := pipeline.ReadTimedNet(files, model.Options)
			if err := s.note(found); err != nil {
				return err
			}
			solution, found, err := measure.Solve(cmd.Context(), net, query)
			if err != nil {
				return measure.Explain(err, net)
			}
			if err := s.note(found); err != nil {
				return err
			}
			return answer(s, struct {
				*measure.Solution
				findings
			}{solution, s.findings()}, report.Solution(solution))
		},
	}
	(*times)(&query.Times).register(cmd)
	flags := cmd.Flags()
	flags.StringArrayVar(&query.Measures, "measure", nil, "a reward, as `NAME=EXPR` (repeatable; --steady and --at default to the net's own, else all places and throughputs)")
	flags.BoolVar(&query.Steady, "steady", false, "give the measures in the long run (implied by --measure without --at)")
	flags.BoolVar(&query.Cumulative, "cumulative", false, "give the integral of each measure up to each time")
	flags.BoolVar(&query.Average, "average", false, "give the mean of each measure up to each time")
	flags.StringVar(&query.Until, "until", "", "give the probability that `EXPR` has held by each time, and the mean time until it does")
	flags.BoolVar(&query.Whole, "whole", false, "with --until and --at, leave out no state of a large chain, however improbable")
	model.register(cmd)
	registerLimits(cmd, s, &query.Limits)
	registerSimulationShards(cmd, s, &model, &query.Limits)
	registerJSON(cmd, s)
	return cmd
}
