package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/internal/pipeline"
)

func newDeriveCommand(s *session) *cobra.Command {
	var (
		model          modelFlags
		output, format string
	)
	cmd := &cobra.Command{
		Use:     "derive FILE...",
		Short:   "Write the stochastic reward net of a design",
		Example: "  cebam derive vts.uml -o vts.srn\n  cebam derive vts.uml -o vts.pnml\n  cebam derive vts.uml --format dot",
		Args:    needsFiles,
		RunE: func(_ *cobra.Command, files []string) error {
			write, err := pipeline.NetWriter(format, output)
			if err != nil {
				return err
			}
			derivation, err := model.derive(s, files)
			if err != nil {
				return err
			}
			return s.write(output, func(w io.Writer) error { return write(w, derivation.Net) })
		},
	}
	registerOutput(cmd, &output)
	cmd.Flags().StringVar(&format, "format", "", "the `FORMAT` to write: srn, pnml or dot (default: from the suffix of -o, else srn)")
	model.register(cmd)
	return cmd
}
