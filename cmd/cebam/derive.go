package main

import (
	"github.com/spf13/cobra"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/srn"
)

func newDeriveCommand(s *session) *cobra.Command {
	var (
		model          modelFlags
		output, format string
		reduced        reduceFlag
	)
	cmd := &cobra.Command{
		Use:     "derive FILE...",
		Short:   "Write the stochastic reward net of a design",
		Example: "  cebam derive vts.uml -o vts.srn\n  cebam derive vts.uml -o vts.pnml\n  cebam derive vts.uml --format dot",
		Args:    needsFiles,
		RunE: func(cmd *cobra.Command, files []string) error {
			return writeNet(s, func() (*srn.Net, diag.List) {
				return reduced.reader(cmd.Context(), pipeline.ReadNet)(files, model.Options)
			}, format, output)
		},
	}
	registerOutput(cmd, &output)
	cmd.Flags().StringVar(&format, "format", "", "the `FORMAT` to write: srn, pnml, pnpro, dot or svg (default: from the suffix of -o, else srn)")
	reduced.register(cmd)
	model.register(cmd)
	return cmd
}
