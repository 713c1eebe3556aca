package main

import "github.com/spf13/cobra"

func newEstimateCommand(s *session) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "estimate",
		Short:   "Estimate a model's numbers from logs or load tests",
		Example: "  cebam estimate profile rover.yaml events.csv -o profile.yaml\n  cebam estimate service bookstore.csv",
	}
	needsSubcommand(cmd)
	cmd.AddCommand(newEstimateServiceCommand(s))
	cmd.AddCommand(newEstimateProfileCommand(s))
	return cmd
}
