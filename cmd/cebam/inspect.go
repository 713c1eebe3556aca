package main

import (
	"github.com/spf13/cobra"

	"github.com/cebam/cebam/internal/outline"
	"github.com/cebam/cebam/internal/pipeline"
)

func newInspectCommand(s *session) *cobra.Command {
	var model modelFlags
	cmd := &cobra.Command{
		Use:     "inspect FILE...",
		Short:   "Show what was understood of a model, and what is missing for an analysis",
		Example: "  cebam inspect vts.uml\n  cebam inspect oven.xmi --skeleton oven.yaml",
		Args:    needsFiles,
		RunE: func(_ *cobra.Command, files []string) error {
			design, found := pipeline.Read(files)
			if err := s.note(found); err != nil {
				return err
			}
			derivation, missing := design.Derive(model.Options)
			tree := outline.New(design.Model, derivation.Legend.System.Parameters, missing)
			if s.json {
				return printJSON(s, struct {
					*outline.Outline
					findings
				}{tree, s.findings()})
			}
			s.showDiagnostics()
			return tree.WriteText(s.stdout)
		},
	}
	model.register(cmd)
	registerJSON(cmd, s)
	return cmd
}
