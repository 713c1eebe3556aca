package main

import (
	"cmp"
	"context"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/bridge"
	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/predict/propagation"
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
		Example: "  cebam derive vts.uml -o vts.srn\n  cebam derive vts.uml -o vts.pnml\n  cebam derive vts.uml --format propagation -o graph.yaml",
		Args:    needsFiles,
		RunE: func(cmd *cobra.Command, files []string) error {
			if format == "propagation" && cmd.Flags().Changed("reduce") {
				return errors.New("--reduce applies to a net, not to the component graph")
			} else if format == "propagation" {
				return writeComponentGraph(cmd.Context(), s, model, files, output)
			}
			return writeNet(s, func() (*srn.Net, diag.List) {
				return reduced.reader(cmd.Context(), pipeline.ReadNet)(files, model.Options)
			}, format, output)
		},
	}
	registerOutput(cmd, &output)
	cmd.Flags().StringVar(&format, "format", "", "the `FORMAT` to write: srn, pnml, pnpro, dot or svg; or propagation, the component graph for predict (default: from the suffix of -o, else srn)")
	reduced.register(cmd)
	offer(cmd, "format", "srn", "pnml", "pnpro", "dot", "svg", "propagation")
	model.register(cmd)
	registerJSON(cmd, s)
	return cmd
}

func writeComponentGraph(ctx context.Context, s *session, model modelFlags, files []string, output string) error {
	derivation, err := model.derive(s, files)
	if err != nil {
		return err
	}
	limits := measure.Limits{Progress: s.status.Show}
	found, err := pipeline.Screen(ctx, derivation, limits)
	if err := cmp.Or(err, s.note(found)); err != nil {
		return err
	}
	graph, found, err := bridge.Graph(ctx, derivation, limits)
	if err := cmp.Or(measure.Explain(err, derivation.Net), s.note(found)); err != nil {
		return err
	}
	return s.write(output, func(w io.Writer) error { return propagation.Write(w, graph, bridge.Comment) })
}
