package main

import (
	"cmp"
	"encoding/json"
	"errors"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/internal/prediction"
	"github.com/cebam/cebam/internal/study"
)

func newPredictCommand(s *session) *cobra.Command {
	var (
		opts  prediction.Options
		goals []string
	)
	cmd := &cobra.Command{
		Use:     "predict FILE",
		Short:   "Predict reliability by one of the companion methods",
		Long:    "Predict reliability by the companion method that a YAML file names. sweep and compare take such files too.",
		Example: "  cebam example webscan\n  cebam predict webscan.yaml",
		Args:    needsFiles,
		RunE: func(cmd *cobra.Command, files []string) error {
			if len(files) > 1 {
				return errors.New("predict takes one file; cebam compare takes several")
			}
			file, found := prediction.Read(files[0])
			if err := s.note(found); err != nil {
				return err
			}
			var request study.Request
			required, err := request.Require(prediction.Subject{File: file}, goals)
			if err != nil {
				return err
			}
			result, found, err := file.Predict(cmd.Context(), opts)
			if err := cmp.Or(err, s.note(found)); err != nil {
				return err
			}
			outcome := result.Outcome(request.Columns)
			if err := s.note(outcome.Findings); err != nil {
				return err
			}
			return answerPrediction(s, file, result, study.Judge(required, request.Columns, outcome))
		},
	}
	registerSet(cmd, &opts.Set)
	registerLimits(cmd, s, &opts.Limits)
	registerRequire(cmd, &goals)
	registerJSON(cmd, s)
	registerReport(cmd, s)
	return cmd
}

func answerPrediction(s *session, file *prediction.File, result *prediction.Result, checks []study.Check) error {
	object, err := result.Object(file)
	if err != nil {
		return err
	}
	shared, err := json.Marshal(struct {
		Goals []study.Check `json:"goals,omitzero"`
		findings
	}{checks, s.findings()})
	if err := cmp.Or(err, json.Unmarshal(shared, &object)); err != nil {
		return err
	}
	return cmp.Or(answer(s, object, result.Document.WithGoals(checks)), requireMet(checks))
}
