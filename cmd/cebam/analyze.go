package main

import (
	"cmp"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/internal/report"
	"github.com/cebam/cebam/internal/study"
)

func newAnalyzeCommand(s *session) *cobra.Command {
	var (
		model modelFlags
		opts  measure.Options
		only  []string
		goals goalFlags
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
			if err := goals.extend(&opts); err != nil {
				return err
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
			checks := goals.judge(cmd.Context(), s, derivation, result)
			document := report.Analysis(result).WithGoals(checks)
			if s.report.wanted() {
				curves, err := measure.Curves(cmd.Context(), derivation, opts, result)
				if err != nil {
					return err
				}
				document.Charts = append([]report.Chart{report.Curves(curves)}, document.Charts...)
				s.report.Solvers = result.Solvers
				s.report.depict(derivation, model.Tactics)
			}
			return cmp.Or(answer(s, struct {
				*measure.Result
				Goals []study.Check `json:"goals,omitzero"`
				findings
			}{result, checks, s.findings()}, document), requireMet(checks))
		},
	}
	(*times)(&opts.Times).register(cmd)
	cmd.Flags().StringSliceVar(&only, "only", nil, "compute only these `MEASURES`: "+strings.Join(measure.AllNames(), ", "))
	cmd.Flags().Var((*sensitivityFlag)(&opts.Sensitivity), "sensitivity", "rank all times and rates by their effect on mttf, steadyUnavailability, unreliability@TIME or unavailability@TIME")
	offerList(cmd, "only", measure.AllNames()...)
	offerStarts(cmd, "sensitivity", "mttf", "steadyUnavailability", "unreliability@", "unavailability@")
	registerRequire(cmd, &goals.texts)
	model.register(cmd)
	registerLimits(cmd, s, &opts.Limits)
	registerSimulationShards(cmd, s, &model, &opts.Limits)
	registerJSON(cmd, s)
	registerReport(cmd, s)
	return cmd
}

// sensitivityFlag names the measure to differentiate.
type sensitivityFlag measure.Point

func (f *sensitivityFlag) Type() string { return "MEASURE" }

func (f *sensitivityFlag) String() string { return measure.Point(*f).String() }

func (f *sensitivityFlag) Set(text string) error {
	if f.Name != "" {
		return errors.New("give one measure in a run")
	}
	point, err := measure.ParsePoint(text)
	*f = sensitivityFlag(point)
	return err
}
