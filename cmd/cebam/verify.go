package main

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/internal/report"
	"github.com/cebam/cebam/internal/sarif"
	"github.com/cebam/cebam/internal/sequence"
)

func newVerifyCommand(s *session) *cobra.Command {
	var (
		model              modelFlags
		limits             measure.Limits
		strict             bool
		sarifPath, diagram string
	)
	cmd := &cobra.Command{
		Use:   "verify FILE...",
		Short: "List everything that is wrong with a design or a net",
		Long: `List everything that is wrong with a design: broken guidelines and aspects, behaviours that do not fit their
ports, ports that do not fit each other, deadlocks and messages out of order. For a net: dead markings,
timeless traps, unbounded places and dead transitions.

Exit status: 0 no errors; 1 errors, or warnings under --strict; 2 not read, or the search was incomplete.`,
		Example: "  cebam verify vts.uml\n  cebam verify vts.uml --strict --sarif findings.sarif --trace trace.mmd",
		Args:    needsFiles,
		RunE: func(cmd *cobra.Command, files []string) error {
			draw, err := diagramWriter(diagram)
			if err != nil {
				return err
			}
			v, err := pipeline.Verify(cmd.Context(), files, model.Options, limits)
			if err != nil {
				return err
			}
			s.found = v.Findings
			if err := writeTraces(s, diagram, draw, v.Findings); err != nil {
				return err
			}
			if sarifPath != "" {
				if err := s.write(sarifPath, func(w io.Writer) error { return sarif.Write(w, v.Findings, v.Complete, version()) }); err != nil {
					return err
				}
			}
			s.report.depictFiles(files, model.Options)
			if sarifPath == "-" {
				err = s.writeReport(report.Verification(v))
			} else {
				err = answer(s, v, report.Verification(v))
			}
			if err != nil {
				return err
			}
			return verdictError(v.Verdict, strict)
		},
	}
	flags := cmd.Flags()
	flags.BoolVar(&strict, "strict", false, "fail on warnings too")
	flags.StringVar(&sarifPath, "sarif", "", "write the findings to `FILE` as SARIF 2.1.0; - is standard output")
	flags.StringVar(&diagram, "trace", "", "write each trace as a sequence diagram: `FILE`.mmd for Mermaid, FILE.puml for PlantUML")
	model.register(cmd)
	registerMaxStates(cmd, s, &limits)
	registerJSON(cmd, s)
	registerReport(cmd, s)
	protectInputs(cmd, &sarifPath, &diagram)
	return cmd
}

func verdictError(verdict pipeline.Verdict, strict bool) error {
	switch {
	case verdict == pipeline.Incomplete:
		return errIncomplete
	case verdict == pipeline.Errors || verdict == pipeline.Warnings && strict:
		return errReported
	}
	return nil
}

type drawFunc func(w io.Writer, title string, trace []diag.Step) error

func diagramWriter(path string) (drawFunc, error) {
	switch suffix := strings.ToLower(filepath.Ext(path)); {
	case path == "" || suffix == ".mmd" || suffix == ".mermaid":
		return sequence.Mermaid, nil
	case suffix == ".puml" || suffix == ".plantuml":
		return sequence.PlantUML, nil
	}
	return nil, fmt.Errorf("--trace %s does not say which notation; end it in .mmd for Mermaid or .puml for PlantUML", path)
}

// writeTraces writes the first trace to the path, and later ones beside it as NAME-2, NAME-3 and so on.
func writeTraces(s *session, path string, draw drawFunc, found diag.List) error {
	written := 0
	for _, d := range found {
		if path == "" || len(d.Trace) == 0 {
			continue
		}
		name, suffix := path, filepath.Ext(path)
		if written++; written > 1 {
			name = fmt.Sprintf("%s-%d%s", strings.TrimSuffix(path, suffix), written, suffix)
		}
		if err := s.write(name, func(w io.Writer) error { return draw(w, d.Message, d.Trace) }); err != nil {
			return err
		}
	}
	return nil
}
