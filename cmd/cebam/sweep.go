package main

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/internal/report"
	"github.com/cebam/cebam/internal/series"
	"github.com/cebam/cebam/internal/study"
)

type sweepFlags struct {
	studyFlags
	vary   []string
	output string
	csv    bool
	shards *division
}

func newSweepCommand(s *session) *cobra.Command {
	var f sweepFlags
	cmd := &cobra.Command{
		Use:   "sweep FILE...",
		Short: "Compute the measures of a design or a net over a grid of parameter values",
		Long: `Compute the measures of a design or a net for every combination of the values given, up to 100,000 points.

Values are a list (10s,20s), whole numbers (1..4), a range with a step (10s..60s/10s) or a number of points in a
constant ratio (1h..1000h/log7).`,
		Example: "  cebam sweep fms.uml --vary think=10s,20s --vary requests=1..4 --at 8h -o sweep.csv\n" +
			"  cebam sweep kanban.PNPRO --vary N=1..3 --measure 'throughput=rate(entry)'",
		Args: needsFiles,
		RunE: func(cmd *cobra.Command, files []string) error {
			if f.csv && s.json {
				return errors.New("--csv and --json exclude each other")
			}
			sweep, subject, err := f.plan(s, files)
			if err != nil {
				return err
			}
			if err := f.shards.sweep(cmd.Context(), sweep, subject, f.limits); err != nil {
				return err
			}
			s.report.depictSweep(files, f.model.Options, sweep)
			return f.conclude(s, sweep)
		},
	}
	cmd.Flags().StringArrayVar(&f.vary, "vary", nil, "a parameter and its values, as `NAME=VALUES` (repeatable; the last moves fastest)")
	cmd.Flags().BoolVar(&f.csv, "csv", false, "print CSV, with times in seconds (implied by -o FILE.csv)")
	registerOutput(cmd, &f.output)
	f.register(cmd, s)
	f.shards = registerShards(cmd, s, &f.model, &f.output)
	return cmd
}

func (f *sweepFlags) plan(s *session, files []string) (*study.Sweep, study.Subject, error) {
	grid, err := f.grid()
	if err != nil {
		return nil, nil, err
	}
	subject, err := f.open(s, files, f.model.Options)
	if err != nil {
		return nil, nil, err
	}
	request, err := study.NewRequest(subject, f.only, f.times, f.limits)
	if err != nil {
		return nil, nil, err
	}
	goals, err := request.Require(subject, f.goals)
	return study.NewSweep(grid, request.Columns, goals), subject, err
}

// grid takes the lists and ranges out of --set, and puts them before the axes of --vary.
func (f *sweepFlags) grid() (grid study.Grid, err error) {
	set := f.model.Set
	for _, name := range slices.Sorted(maps.Keys(set)) {
		if series.IsSeveral(set[name]) {
			if err := grid.Add(name, set[name]); err != nil {
				return nil, err
			}
			delete(set, name)
		}
	}
	for _, text := range f.vary {
		name, values, err := cutAssignment(text)
		if _, fixed := set[name]; fixed {
			err = fmt.Errorf("%s has a value from --set too", name)
		}
		if err == nil {
			err = grid.Add(name, values)
		}
		if err != nil {
			return nil, fmt.Errorf("--vary %s: %w", text, err)
		}
	}
	if len(grid) == 0 {
		return nil, errors.New("sweep needs a parameter to vary, as in --vary requests=1..4")
	}
	return grid, nil
}

// conclude gives the points even if some failed, and then the exit status.
func (f *sweepFlags) conclude(s *session, sweep *study.Sweep) error {
	failure := s.note(sweep.Findings())
	if !slices.ContainsFunc(sweep.Points, func(p study.Point) bool { return len(p.Values) > 0 }) {
		return failure
	}
	if err := f.deliver(s, sweep); err != nil {
		return err
	}
	if failure == nil && sweep.Meeting() < len(sweep.Points) {
		return errGoalMissed
	}
	return failure
}

// deliver prints the sweep, or writes it in the format that the flags or the suffix of the file ask for.
func (f *sweepFlags) deliver(s *session, sweep *study.Sweep) error {
	object := struct {
		*study.Sweep
		findings
	}{sweep, s.findings()}
	document := report.Sweep(sweep)
	toFile := f.output != "" && f.output != "-"
	if !toFile && !f.csv {
		return answer(s, object, document)
	}
	if err := s.writeReport(document); err != nil {
		return err
	}
	produce := document.WriteText
	switch format := pipeline.FormatName("", f.output); {
	case f.csv, format == "csv":
		produce = func(w io.Writer) error { return report.WriteSweepCSV(w, sweep) }
	case s.json, format == "json":
		produce = func(w io.Writer) error { return writeJSON(w, object) }
	}
	s.showDiagnostics()
	if err := s.write(f.output, produce); err != nil {
		return err
	}
	if s.json {
		return printJSON(s, object)
	}
	if len(sweep.Goals) > 0 {
		fmt.Fprintln(s.stderr, report.SweepGoals(sweep))
	}
	return nil
}
