package main

import (
	"fmt"

	"github.com/spf13/cobra"
)

func newRootCommand(s *session) *cobra.Command {
	root := &cobra.Command{
		Use:   "cebam",
		Short: "Tell how reliable a design is, from its UML model",
		Long: `cebam reads a UML design, weaves in its erroneous behaviour, derives a stochastic reward net and solves it.

Exit status: 0 done, perhaps with warnings; 1 the model has errors or misses a goal; 2 it could not be read or run.`,
		Example:       "  cebam example vts\n  cebam analyze vts.uml --at 1h..24h/1h",
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see '%s --help'", err, cmd.CommandPath())
	})
	root.AddCommand(
		newAnalyzeCommand(s),
		newCompareCommand(s),
		newSweepCommand(s),
		newMergeCommand(s),
		newVerifyCommand(s),
		newInspectCommand(s),
		newSolveCommand(s),
		newPredictCommand(s),
		newEstimateCommand(s),
		newConvertCommand(s),
		newWeaveCommand(s),
		newDeriveCommand(s),
		newCSPLCommand(s),
		newExampleCommand(s),
	)
	return root
}

// needsFiles is the check of a command's arguments.
func needsFiles(cmd *cobra.Command, files []string) error {
	if len(files) == 0 {
		return fmt.Errorf("%s needs a file to read; see '%s --help'", cmd.Name(), cmd.CommandPath())
	}
	return nil
}
