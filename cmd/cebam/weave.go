package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/uml/xmi"
)

func newWeaveCommand(s *session) *cobra.Command {
	var output string
	cmd := &cobra.Command{
		Use:     "weave FILE...",
		Short:   "Weave the aspects into their state machines and write the model as XMI",
		Example: "  cebam weave vts.uml -o woven.uml",
		Args:    needsFiles,
		RunE: func(_ *cobra.Command, files []string) error {
			design, found := pipeline.Read(files)
			if err := s.note(found); err != nil {
				return err
			}
			woven, found := design.Weave()
			if err := s.note(found); err != nil {
				return err
			}
			return s.write(output, func(w io.Writer) error { return xmi.Write(w, woven.Model, woven.Source) })
		},
	}
	registerOutput(cmd, &output)
	return cmd
}
