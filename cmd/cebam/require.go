package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/study"
	"github.com/cebam/cebam/sm2srn"
)

// errGoalMissed ends a command that has printed its goals.
var errGoalMissed = fmt.Errorf("a goal is not met: %w", errReported)

func registerRequire(cmd *cobra.Command, goals *[]string) {
	cmd.Flags().StringArrayVar(goals, "require", nil, "exit with 1 unless this `GOAL` is met, such as 'unreliability@24h<0.01' or 'mttf>1000h' (repeatable)")
}

func requireMet(checks []study.Check) error {
	if !study.AllMet(checks) {
		return errGoalMissed
	}
	return nil
}

// goalFlags are the goals of one analysis.
type goalFlags struct {
	texts   []string
	goals   []study.Goal
	request study.Request
}

// extend reads the goals, and adds what they need to the analysis.
func (f *goalFlags) extend(opts *measure.Options) (err error) {
	f.request.Limits = opts.Limits
	f.goals, err = f.request.Require(study.Design{}, f.texts)
	study.ExtendAnalysis(opts, f.request.Columns)
	return err
}

func (f *goalFlags) judge(ctx context.Context, s *session, d *sm2srn.Derivation, result *measure.Result) []study.Check {
	outcome := study.ReadAnalysis(ctx, d, result, f.request)
	s.found = append(s.found, outcome.Findings...)
	return study.Judge(f.goals, f.request.Columns, outcome)
}
