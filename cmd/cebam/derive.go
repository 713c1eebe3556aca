package main

import "github.com/spf13/cobra"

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
			return writeNet(s, files, model, format, output)
		},
	}
	registerOutput(cmd, &output)
	cmd.Flags().StringVar(&format, "format", "", "the `FORMAT` to write: srn, pnml, pnpro, dot or svg (default: from the suffix of -o, else srn)")
	model.register(cmd)
	return cmd
}
