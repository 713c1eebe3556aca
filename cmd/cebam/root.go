package main

import "github.com/spf13/cobra"

func newRootCommand(s *session) *cobra.Command {
	root := &cobra.Command{
		Use:   "cebam",
		Short: "Tell how reliable a design is, from its UML model",
		Long: `cebam reads a UML design, weaves in its erroneous behaviour, derives a stochastic reward net and solves it.

Results go to standard output; findings and progress go to standard error. A time is written 200ms, 5min or 8h, and a
plain number is seconds. With --json, standard output is one object that has "findings", even if the command fails.

Exit status: 0 done, perhaps with warnings; 1 the model has errors or misses a goal; 2 it could not be read or run;
130 interrupted.`,
		Example:       "  cebam example vts\n  cebam analyze vts.uml --at 1h..24h/1h",
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetOut(s.stdout)
	root.SetErr(s.stderr)
	root.SetFlagErrorFunc(explainFlagError)
	needsSubcommand(root)
	addGroup(root, "Start a model and check it:", newExampleCommand(s), newInspectCommand(s), newVerifyCommand(s), newSchemaCommand(s))
	addGroup(root, "Measure a design or a net:", newAnalyzeCommand(s), newCompareCommand(s), newSweepCommand(s), newMergeCommand(s), newSolveCommand(s))
	addGroup(root, "Use a companion method:", newPredictCommand(s), newEstimateCommand(s))
	addGroup(root, "Write a model or its net:", newWeaveCommand(s), newDeriveCommand(s), newConvertCommand(s), newCSPLCommand(s))
	addHelpCommand(root)
	addCompletionCommand(root)
	return root
}

// addGroup adds commands under one heading of the help.
func addGroup(root *cobra.Command, title string, commands ...*cobra.Command) {
	root.AddGroup(&cobra.Group{ID: title, Title: title})
	for _, cmd := range commands {
		cmd.GroupID = title
		root.AddCommand(cmd)
	}
}

// addHelpCommand adds cobra's own, but lets it fail on a topic that does not exist.
func addHelpCommand(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	help, _, _ := root.Find([]string{"help"})
	help.Example = "  cebam help analyze"
	help.Args = func(_ *cobra.Command, topic []string) error {
		cmd, rest, _ := root.Find(topic)
		return refuseUnknownCommand(cmd, rest)
	}
}
