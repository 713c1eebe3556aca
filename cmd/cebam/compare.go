package main

import (
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/internal/report"
	"github.com/cebam/cebam/internal/study"
)

type compareFlags struct {
	studyFlags
	with []string
	by   string
}

func newCompareCommand(s *session) *cobra.Command {
	var f compareFlags
	cmd := &cobra.Command{
		Use:   "compare FILE...",
		Short: "Rank tactics and alternative models against a design",
		Long: `Rank tactics and alternative models against a design, by unreliability at the last time or else by MTTF.

Each --tactic is one alternative; " + " joins tactics that are applied together. Each further file that holds a system
is one too, with the aspect and annotation files that follow it. With nothing to compare against, every tactic is
tried on every component that can fail.`,
		Example: "  cebam compare vts.uml --at 24h\n  cebam compare old.uml new.uml --at 24h --by downtime",
		Args:    needsFiles,
		RunE: func(cmd *cobra.Command, files []string) error {
			comparison, err := f.compare(cmd, s, files)
			if err != nil {
				return err
			}
			for _, entry := range comparison.Entries {
				s.report.WorstError = max(s.report.WorstError, entry.WorstError())
			}
			if err := answer(s, struct {
				*study.Comparison
				findings
			}{comparison, s.findings()}, report.Comparison(comparison)); err != nil {
				return err
			}
			if s.found.HasErrors() {
				return errReported
			}
			return requireMet(comparison.Checks)
		},
	}
	cmd.Flags().StringArrayVar(&f.with, "with", nil, "an alternative as `FILE[,FILE]`: a model, or aspects and annotations to add to the base (repeatable)")
	cmd.Flags().StringVar(&f.by, "by", "", "rank by this `MEASURE`, such as mttf, downtime or unreliability@8h")
	offer(cmd, "by", study.DesignMeasures()...)
	f.register(cmd, s)
	return cmd
}

func (f *compareFlags) compare(cmd *cobra.Command, s *session, files []string) (*study.Comparison, error) {
	alternatives, err := f.alternatives(s, files)
	if err != nil {
		return nil, err
	}
	base, named := alternatives[0].Subject, len(alternatives) > 1
	request, err := study.NewRequest(base, f.only, f.times, f.limits)
	if err != nil {
		return nil, err
	}
	by, err := request.Ranking(base, f.by, f.times)
	if err != nil {
		return nil, err
	}
	goals, err := request.Require(base, f.goals)
	if err != nil {
		return nil, err
	}
	if !named {
		alternatives = append(alternatives, study.Candidates(base)...)
	}
	comparison, err := study.Compare(cmd.Context(), alternatives, request, by, goals)
	if err != nil {
		return nil, err
	}
	if err := s.note(comparison.Base().Findings); err != nil {
		return nil, err
	}
	if len(alternatives) == 1 {
		return nil, errors.New("no tactic applies, so there is nothing to compare with; name another model, or a tactic with --tactic")
	}
	if named {
		s.found = append(s.found, comparison.Failures()...)
	}
	return comparison, nil
}

// alternatives lists the base and then what the command line names.
func (f *compareFlags) alternatives(s *session, files []string) ([]study.Alternative, error) {
	plain := f.model.Options
	plain.Tactics = nil
	var list []study.Alternative
	add := func(name string, files []string, opts pipeline.Options) error {
		subject, err := f.open(s, files, opts)
		list = append(list, study.Alternative{Name: name, Subject: subject})
		return err
	}
	models := pipeline.Group(files)
	s.report.Depicted = "the base design"
	s.report.depictFiles(models[0], plain)
	for _, model := range models {
		if err := add(strings.Join(model, " + "), model, plain); err != nil {
			return nil, err
		}
	}
	for _, text := range f.with {
		model := strings.Split(text, ",")
		if err := refuseToOverwrite(model, s.report.path); err != nil {
			return nil, err
		}
		name := strings.Join(model, " + ")
		if !slices.ContainsFunc(model, pipeline.HoldsSystem) {
			model = slices.Concat(models[0], model)
		}
		if err := add(name, model, plain); err != nil {
			return nil, err
		}
	}
	for _, text := range f.model.Tactics {
		opts := plain
		opts.Tactics = strings.Split(text, " + ")
		if err := add(text, models[0], opts); err != nil {
			return nil, err
		}
	}
	return list, nil
}
