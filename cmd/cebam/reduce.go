package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/srn"
)

// reduceFlag is the flag --reduce.
type reduceFlag bool

type netReader func(files []string, opts pipeline.Options) (*srn.Net, diag.List)

func (f *reduceFlag) register(cmd *cobra.Command) {
	cmd.Flags().BoolVar((*bool)(f), "reduce", false, "write the smaller, approximate net that analyze --method reduce solves")
}

// reader returns the plain one unless the flag is set.
func (f *reduceFlag) reader(ctx context.Context, plain netReader) netReader {
	if !*f {
		return plain
	}
	return func(files []string, opts pipeline.Options) (*srn.Net, diag.List) {
		return pipeline.ReadReducedNet(ctx, files, opts)
	}
}
