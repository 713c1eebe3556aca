package main

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/internal/prediction"
	"github.com/cebam/cebam/internal/study"
)

// studyFlags are those that compare and sweep share.
type studyFlags struct {
	model                 modelFlags
	limits                measure.Limits
	times                 times
	only, goals, measures []string
	until                 string
}

func (f *studyFlags) register(cmd *cobra.Command, s *session) {
	f.times.register(cmd)
	flags := cmd.Flags()
	flags.StringSliceVar(&f.only, "only", nil, "give these `MEASURES` instead: "+strings.Join(study.DesignMeasures(), ", "))
	offerList(cmd, "only", study.DesignMeasures()...)
	flags.StringArrayVar(&f.measures, "measure", nil, "for a bare net, a reward as `NAME=EXPR`, at the times of --at or else in the long run (repeatable)")
	flags.StringVar(&f.until, "until", "", "for a bare net, give the probability that `EXPR` has held by each time, and the mean time until it does")
	registerRequire(cmd, &f.goals)
	f.model.register(cmd)
	registerLimits(cmd, s, &f.limits)
	registerJSON(cmd, s)
	registerReport(cmd, s)
}

// open reads the files as what they hold. The error is for what the command line gets wrong.
func (f *studyFlags) open(s *session, files []string, opts pipeline.Options) (study.Subject, error) {
	if pipeline.IsNet(files) {
		net, found := pipeline.ReadTimedNet(files, opts)
		return study.Net{Source: net, Measures: f.measures, Until: f.until}, s.note(found)
	}
	if len(f.measures) > 0 || f.until != "" {
		return nil, errors.New("--measure and --until are for bare nets; choose the measures of a design with --only")
	}
	if pipeline.IsPrediction(files[0]) {
		if len(files) > 1 || len(f.times)+len(opts.Tactics)+len(opts.Down)+len(opts.System)+opts.Capacity > 0 {
			return nil, errors.New("a predict file stands alone, and takes no times, tactics or options of a design")
		}
		file, found := prediction.Read(files[0])
		return prediction.Subject{File: file, Set: opts.Set}, s.note(found)
	}
	return study.ReadDesign(files, opts), nil
}
