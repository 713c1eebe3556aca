package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/shard"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/sim"
)

// registerSimulationShards lets a command that simulates once deal out its runs.
func registerSimulationShards(cmd *cobra.Command, s *session, model *modelFlags, limits *measure.Limits) {
	output := cmd.Flags().StringP("output", "o", "", "with --shard, the `FILE` or folder that takes the shard")
	d := registerShards(cmd, s, model, output)
	divided := cmd.RunE
	cmd.RunE = func(cmd *cobra.Command, files []string) error {
		if *output != "" && d.part.Count == 0 {
			return errors.New("-o is only for a shard of this command; redirect standard output to keep the result")
		}
		if d.active() {
			if limits.Method != measure.Simulate || limits.Simulation.Runs == 0 {
				return errors.New("only a fixed number of runs can be divided; add --method simulate --runs N")
			}
			limits.Simulator = d.simulate
		}
		return divided(cmd, files)
	}
}

// simulate stands for [sim.Run].
func (d *division) simulate(ctx context.Context, net *srn.Net, queries []sim.Query, opts sim.Options) (*sim.Result, error) {
	tallies, err := divide(d, func(part shard.Part) (*sim.Tally, error) {
		return sim.RunShard(ctx, net, queries, opts, part.Number-1, part.Count)
	})
	if err != nil {
		return nil, err
	}
	return sim.Merge(net, queries, opts, tallies)
}
