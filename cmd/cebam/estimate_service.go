package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/internal/loadtest"
	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/internal/report"
	"github.com/cebam/cebam/predict/service"
)

type serviceFlags struct {
	service.Options
	units                         loadtest.Units
	holdOut                       []string
	load, model, activity, output string
}

func newEstimateServiceCommand(s *session) *cobra.Command {
	var f serviceFlags
	cmd := &cobra.Command{
		Use:   "service DATA.csv",
		Short: "Estimate a service's response time and saturation from load tests",
		Long: "Fit queueing models and plain regressors to load tests: a CSV file with one row for each arrival rate,\n" +
			"and columns such as \"rate (1/s)\" and \"time (ms)\".",
		Example: "  cebam example bookstore\n  cebam estimate service bookstore.csv --load 1.8\n" +
			"  cebam estimate service bookstore.csv --load 1.8 --annotate 'Shop::Ordering::do' -o numbers.yaml",
		Args: needsFiles,
		RunE: func(cmd *cobra.Command, files []string) error {
			if len(files) > 1 {
				return errors.New("estimate service takes one file")
			}
			if err := f.check(); err != nil {
				return err
			}
			return f.run(cmd.Context(), s, files[0])
		},
	}
	f.register(cmd)
	registerJSON(cmd, s)
	registerReport(cmd, s)
	return cmd
}

func serviceModels() []string {
	var names []string
	for _, kind := range service.Kinds() {
		names = append(names, string(kind))
	}
	return names
}

func (f *serviceFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.units.Rate, "rate-unit", "", "the `UNIT` of the rates, such as 1/s, if the header has none")
	flags.StringVar(&f.units.Time, "time-unit", "", "the `UNIT` of the times, such as ms, if the header has none")
	flags.Var((*count)(&f.Servers), "servers", "the servers of M/M/m (default 2)")
	flags.Var((*count)(&f.Queues), "queues", "the queues of the open network (default 2)")
	flags.Var((*count)(&f.Degree), "degree", "the degree of the polynomial (default 3)")
	flags.Uint64Var(&f.Seed, "seed", 0, "the seed `N` of the neural networks")
	flags.StringSliceVar(&f.holdOut, "hold-out", nil, "validate at these `RATES`, such as 0.7,1.1, after fitting to the others")
	flags.StringVar(&f.load, "load", "", "give the response time at this `RATE`, such as 90/min; a plain number is in the file's unit")
	flags.StringVar(&f.model, "model", "", "answer by the model `NAME`: "+strings.Join(serviceModels(), ", ")+" (default: the sound one that validates best)")
	flags.StringVar(&f.activity, "annotate", "", "make the response time the demand of this `ACTIVITY`, such as Component::State::do")
	flags.StringVarP(&f.output, "output", "o", "", "write the annotation to `FILE`")
	offer(cmd, "model", serviceModels()...)
	protectInputs(cmd, &f.output)
}

func (f *serviceFlags) check() error {
	switch unknown := checkChoice("model", f.model, serviceModels()); {
	case f.model != "" && unknown != nil:
		return unknown
	case f.load == "" && cmp.Or(f.model, f.activity) != "":
		return errors.New("--model and --annotate need --load, the rate to answer for")
	case f.activity != "" && (f.output == "" || f.output == "-"):
		return errors.New("--annotate needs -o FILE, the annotation file to write")
	case f.activity == "" && f.output != "":
		return errors.New("-o needs --annotate, the activity that gets the response time")
	}
	return nil
}

func (f *serviceFlags) run(ctx context.Context, s *session, file string) error {
	content, found := pipeline.ReadFile(file)
	if err := s.note(found); err != nil {
		return err
	}
	data, found := loadtest.Read(file, content, f.units)
	if err := s.note(found); err != nil {
		return err
	}
	estimate, found, err := data.Estimate(ctx, f.Options, f.holdOut)
	if err := cmp.Or(err, s.note(found)); err != nil {
		return err
	}
	var atLoad *loadtest.Answer
	if f.load != "" {
		if atLoad, err = f.answerAtLoad(s, data, estimate); err != nil {
			return err
		}
	}
	return answer(s, struct {
		*loadtest.Estimate
		Load *loadtest.Answer `json:"load,omitempty"`
		findings
	}{estimate, atLoad, s.findings()}, report.Service(estimate, atLoad))
}

// answerAtLoad also writes the annotation, if one is wanted.
func (f *serviceFlags) answerAtLoad(s *session, data *loadtest.Data, estimate *loadtest.Estimate) (*loadtest.Answer, error) {
	rate, err := data.Rate(f.load)
	if err != nil {
		return nil, fmt.Errorf("--load: %w", err)
	}
	atLoad, found := estimate.At(rate, service.Kind(f.model))
	if err := s.note(found); err != nil || f.activity == "" {
		return atLoad, err
	}
	annotation, err := atLoad.Annotation(f.activity)
	if err != nil {
		return nil, err
	}
	return atLoad, s.writeBytes(f.output, annotation)
}
