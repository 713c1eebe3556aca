package main

import (
	"errors"
	"slices"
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
	flags.StringSliceVar(&f.only, "only", nil, "give these `MEASURES` instead: unreliability, mttf, downtime, unavailability, steadyUnavailability")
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

// request lists the columns of --only, or else the subject's usual ones.
func (f *studyFlags) request(subject study.Subject) (study.Request, error) {
	request := study.Request{Limits: f.limits}
	var (
		columns []study.Column
		err     error
	)
	if len(f.only) == 0 {
		columns, err = columnsOf(subject, subject.Defaults(f.times))
		if f.limits.Method == measure.Simulate && len(f.times) > 0 {
			// What has no time takes runs without end, so it is simulated only when named.
			columns = slices.DeleteFunc(columns, func(c study.Column) bool { return !c.Timed })
		}
	}
	for _, text := range f.only {
		more, err := f.columns(subject, text)
		if err != nil {
			return request, err
		}
		columns = append(columns, more...)
	}
	if err == nil && len(columns) == 0 {
		err = errors.New("there is nothing to compute; name a reward with --measure")
	}
	for _, column := range columns {
		request.Include(column)
	}
	return request, err
}

// columns reads a measure. One that takes a time and is given none stands for each time of --at.
func (f *studyFlags) columns(subject study.Subject, text string) ([]study.Column, error) {
	if columns, err := columnsOf(subject, study.At(strings.TrimSpace(text), f.times)); err == nil && len(columns) > 0 {
		return columns, nil
	}
	column, err := study.ParseColumn(subject, text)
	return []study.Column{column}, err
}

func columnsOf(subject study.Subject, measures []study.Measure) (columns []study.Column, err error) {
	columns = make([]study.Column, len(measures))
	for i, m := range measures {
		if columns[i], err = subject.Column(m); err != nil {
			return nil, err
		}
	}
	return columns, nil
}
