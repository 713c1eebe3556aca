package main

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/internal/pipeline"
)

func newWeaveCommand(s *session) *cobra.Command {
	var (
		output, format string
		tactics        []string
	)
	cmd := &cobra.Command{
		Use:     "weave FILE...",
		Short:   "Weave the aspects into their state machines and write the model",
		Example: "  cebam weave vts.uml -o woven.uml\n  cebam weave vts.uml --tactic 'standby:Tracking Data Service' -o spare.uml",
		Args:    needsFiles,
		RunE: func(_ *cobra.Command, files []string) error {
			return writeModel(s, files, tactics, cmp.Or(pipeline.FormatName(format, output), "uml"), output)
		},
	}
	registerOutput(cmd, &output)
	registerTactics(cmd, &tactics)
	cmd.Flags().StringVar(&format, "format", "", "the `FORMAT` to write: uml (XMI), yaml or svg (default: from the suffix of -o, else uml)")
	offer(cmd, "format", "uml", "yaml", "svg")
	registerJSON(cmd, s)
	return cmd
}

func writeModel(s *session, files, tactics []string, format, output string) error {
	if !pipeline.IsModelFormat(format) {
		return fmt.Errorf("a model cannot be written as %q; use the suffix or --format uml, yaml or svg", format)
	}
	design, found := pipeline.Read(files)
	if err := s.note(found); err != nil {
		return err
	}
	woven, found := design.Weave(tactics...)
	if err := s.note(found); err != nil {
		return err
	}
	return s.write(output, design.Write(woven, format))
}
