package main

import (
	"cmp"
	"errors"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/srn"
)

func newConvertCommand(s *session) *cobra.Command {
	var (
		model          modelFlags
		output, format string
	)
	cmd := &cobra.Command{
		Use:     "convert FILE...",
		Short:   "Write a model or a net in another format",
		Example: "  cebam convert vts.uml -o vts.yaml\n  cebam convert kanban.PNPRO -o kanban.srn\n  cebam convert kanban.srn --set N=3 -o kanban.pnml",
		Args:    needsFiles,
		RunE: func(_ *cobra.Command, files []string) error {
			name := pipeline.FormatName(format, output)
			if pipeline.IsNet(files) || name != "" && !pipeline.IsModelFormat(name) {
				return writeNet(s, func() (*srn.Net, diag.List) { return pipeline.ReadNet(files, model.Options) }, format, output)
			}
			if len(model.Set)+len(model.Down)+len(model.System)+model.Capacity > 0 {
				return errors.New("--set, --system, --capacity and --down apply to a net; a model is converted as it is")
			}
			return writeModel(s, files, model.Tactics, cmp.Or(name, "yaml"), output)
		},
	}
	registerOutput(cmd, &output)
	cmd.Flags().StringVar(&format, "format", "", "the `FORMAT` to write: uml or yaml; srn, pnml, pnpro or dot; svg for a picture of either (default: from the suffix of -o, else yaml or srn)")
	offer(cmd, "format", "uml", "yaml", "srn", "pnml", "pnpro", "dot", "svg")
	model.register(cmd)
	registerJSON(cmd, s)
	return cmd
}

func writeNet(s *session, read func() (*srn.Net, diag.List), format, output string) error {
	product, found := pipeline.ConvertNet(read, pipeline.FormatName(format, output))
	if err := s.note(found); err != nil {
		return err
	}
	return s.write(output, product)
}
