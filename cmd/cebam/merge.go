package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/internal/shard"
)

func newMergeCommand(s *session) *cobra.Command {
	var output string
	cmd := &cobra.Command{
		Use:   "merge SHARD...",
		Short: "Join the shards of a sweep or a simulation into the result of the whole run",
		Long: `Join the files that --shard wrote, or the folders that hold them, into what the command gives without --shard.

Run it where the shards were started: it reads the model again, and checks that it has not changed.`,
		Example: "  cebam sweep fms.uml --vary requests=1..4 --shard 1/2 -o shards/\n" +
			"  cebam sweep fms.uml --vary requests=1..4 --shard 2/2 -o shards/\n  cebam merge shards --csv",
		Args: needsFiles,
		RunE: func(cmd *cobra.Command, paths []string) error {
			set, err := shard.Gather(paths)
			if err != nil {
				return err
			}
			for _, file := range set {
				if err := refuseToOverwrite([]string{file.Path}, output); err != nil {
					return err
				}
			}
			return replay(cmd, s, set)
		},
	}
	cmd.Flags().Bool("csv", false, "print a sweep as CSV, with times in seconds (implied by -o FILE.csv)")
	registerOutput(cmd, &output)
	registerJSON(cmd, s)
	registerReport(cmd, s)
	return cmd
}

// replay runs the command that the shards record, with their results in place of its long computation. So there is
// one way to every output.
func replay(merge *cobra.Command, s *session, set shard.Set) error {
	recorded := set[0].Args
	original, _, err := merge.Root().Find(recorded)
	if err != nil || original.Flags().Lookup("shard") == nil {
		return errors.New("the shards record a command that this cebam cannot merge; run them again")
	}
	for _, name := range answerFlags {
		if merge.Flags().Changed(name) && original.Flags().Lookup(name) == nil {
			return fmt.Errorf("these are shards of %s, which has no --%s", original.Name(), name)
		}
	}
	answer, _ := splitFlags(merge, s.args, answerFlags)
	end := slices.Index(recorded, "--")
	if end < 0 {
		end = len(recorded)
	}
	s.merging = set
	return s.execute(merge.Context(), slices.Concat(recorded[:end], answer, recorded[end:]))
}

// splitFlags takes the named flags, with their values, out of a command line that cmd has accepted.
func splitFlags(cmd *cobra.Command, args, names []string) (named, rest []string) {
	for len(args) > 0 && args[0] != "--" {
		name, length := leadingFlag(cmd, args)
		if slices.Contains(names, name) {
			named = append(named, args[:length]...)
		} else {
			rest = append(rest, args[:length]...)
		}
		args = args[length:]
	}
	return named, append(rest, args...)
}

// leadingFlag gives the name of the flag that args start with, if any, and how many words it takes.
func leadingFlag(cmd *cobra.Command, args []string) (name string, length int) {
	word, _, joined := strings.Cut(args[0], "=")
	flag := cmd.Flags().Lookup(strings.TrimPrefix(word, "--"))
	if len(word) < 2 || word[0] != '-' {
		return "", 1
	} else if word[1] != '-' {
		flag, joined = cmd.Flags().ShorthandLookup(word[1:2]), len(args[0]) > 2
	}
	switch {
	case flag == nil:
		return "", 1
	case joined, flag.NoOptDefVal != "", len(args) == 1:
		return flag.Name, 1
	}
	return flag.Name, 2
}
