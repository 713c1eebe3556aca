package main

import (
	"github.com/spf13/cobra"

	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/internal/report"
)

func newAnalyzeCommand(s *session) *cobra.Command {
	var (
		model modelFlags
		opts  measure.Options
		only  []string
	)
	cmd := &cobra.Command{
		Use:     "analyze FILE...",
		Aliases: []string{"analyse"},
		Short:   "Compute unreliability, unavailability, MTTF and the failure modes of a design",
		Example: "  cebam analyze vts.uml --at 1h..24h/1h\n  cebam analyze fms.uml --at 8h --set requests=3 --only unreliability,mttf --json",
		Args:    needsFiles,
		RunE: func(cmd *cobra.Command, files []string) error {
			for _, text := range only {
				name, err := measure.ParseName(text)
				if err != nil {
					return err
				}
				opts.Only = append(opts.Only, name)
			}
			derivation, err := model.derive(s, files)
			if err != nil {
				return err
			}
			found, err := pipeline.Screen(cmd.Context(), derivation, opts.Limits)
			if err != nil {
				return err
			}
			if err := s.note(found); err != nil {
				return err
			}
			result, found, err := measure.Analyze(cmd.Context(), derivation, opts)
			if err != nil {
				return measure.Explain(err, derivation.Net)
			}
			if err := s.note(found); err != nil {
				return err
			}
			return answer(s, struct {
				*measure.Result
				findings
			}{result, s.findings()}, report.Analysis(result))
		},
	}
	(*times)(&opts.Times).register(cmd)
	cmd.Flags().StringSliceVar(&only, "only", nil, "compute only these `MEASURES`: unreliability, mttf, unavailability, steadyUnavailability, failureModes")
	model.register(cmd)
	registerLimits(cmd, s, &opts.Limits)
	registerJSON(cmd, s)
	return cmd
}
