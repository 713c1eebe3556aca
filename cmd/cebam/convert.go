package main

import (
	"github.com/spf13/cobra"

	"github.com/cebam/cebam/internal/pipeline"
)

func newConvertCommand(s *session) *cobra.Command {
	var (
		model          modelFlags
		output, format string
	)
	cmd := &cobra.Command{
		Use:     "convert FILE...",
		Short:   "Write a net in another format",
		Example: "  cebam convert kanban.PNPRO -o kanban.srn\n  cebam convert kanban.srn --set N=3 -o kanban.pnml",
		Args:    needsFiles,
		RunE: func(_ *cobra.Command, files []string) error {
			return writeNet(s, files, model, format, output)
		},
	}
	registerOutput(cmd, &output)
	cmd.Flags().StringVar(&format, "format", "", "the `FORMAT` to write: srn, pnml, pnpro or dot (default: from the suffix of -o, else srn)")
	model.register(cmd)
	return cmd
}

func writeNet(s *session, files []string, model modelFlags, format, output string) error {
	product, found := pipeline.ConvertNet(files, model.Options, pipeline.FormatName(format, output))
	if err := s.note(found); err != nil {
		return err
	}
	return s.write(output, product)
}
