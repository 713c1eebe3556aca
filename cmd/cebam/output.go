package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"
)

const outputUsage = "write to `FILE` instead of standard output"

func registerOutput(cmd *cobra.Command, path *string) {
	cmd.Flags().StringVarP(path, "output", "o", "", outputUsage)
	protectInputs(cmd, path)
}

// protectInputs refuses to let an output flag name one of the files that are read.
func protectInputs(cmd *cobra.Command, outputs ...*string) {
	earlier := cmd.PreRunE
	cmd.PreRunE = func(_ *cobra.Command, files []string) error {
		for _, output := range outputs {
			if err := refuseToOverwrite(files, *output); err != nil {
				return err
			}
		}
		if earlier != nil {
			return earlier(cmd, files)
		}
		return nil
	}
}

func refuseToOverwrite(inputs []string, output string) error {
	for _, file := range inputs {
		if sameFile(file, output) {
			return fmt.Errorf("%s would be overwritten by what is made from it; write to another file", file)
		}
	}
	return nil
}

func sameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}
