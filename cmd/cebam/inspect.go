package main

import (
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/outline"
	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/uml/yaml"
)

func newInspectCommand(s *session) *cobra.Command {
	var (
		model    modelFlags
		skeleton string
	)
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
			if skeleton != "" {
				return writeSkeleton(s, design, skeleton)
			}
			derivation, missing := design.Derive(model.Options)
			tree := outline.New(design.Model, legend.Of(derivation).System.Parameters, missing)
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
	cmd.Flags().StringVar(&skeleton, "skeleton", "", "write an annotation file with blanks for the missing numbers to a new `FILE`; - is standard output")
	model.register(cmd)
	registerJSON(cmd, s)
	return cmd
}

// writeSkeleton never replaces a file, which may hold the numbers that were filled in.
func writeSkeleton(s *session, design *pipeline.Design, path string) error {
	if _, err := os.Stat(path); err == nil {
		return fmt.Errorf("%s exists, and may have been filled in; move it away or choose another name", path)
	}
	woven, found := design.Weave()
	if err := s.note(found); err != nil {
		return err
	}
	return s.write(path, func(w io.Writer) error { return yaml.WriteSkeleton(w, woven) })
}
