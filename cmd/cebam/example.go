package main

import (
	"bytes"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/examples"
	"github.com/cebam/cebam/internal/report"
)

func newExampleCommand(s *session) *cobra.Command {
	var (
		force bool
		list  report.Table
	)
	all := builtInExamples()
	for _, example := range all {
		list.Add(example.Name, example.Summary)
	}
	cmd := &cobra.Command{
		Use:       "example [NAME]",
		Short:     "Write a built-in example into the current folder, or list the examples",
		Example:   "  cebam example vts",
		Args:      takesOneName,
		ValidArgs: choices(list),
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return report.Document{Title: "cebam example NAME writes one of these:", Tables: []report.Table{list}}.WriteText(s.stdout)
			}
			chosen := slices.IndexFunc(all, func(e builtInExample) bool { return e.Name == args[0] })
			return writeExample(s, all[chosen], force)
		},
	}
	cmd.Flags().BoolVar(&force, "force", false, "replace a file that differs from the example")
	return cmd
}

func writeExample(s *session, example builtInExample, force bool) error {
	contents := make([][]byte, len(example.Files))
	for i, file := range example.Files {
		var err error
		if contents[i], err = examples.Read(file); err != nil {
			return err
		}
		if existing, err := os.ReadFile(file); err == nil && !force && !bytes.Equal(existing, contents[i]) {
			return fmt.Errorf("%s exists and differs from the example; move it away, or replace it with --force", file)
		}
	}
	for i, file := range example.Files {
		if err := s.writeBytes(file, contents[i]); err != nil {
			return err
		}
	}
	message := "wrote " + strings.Join(example.Files, ", ")
	if example.Try != "" {
		message += "\ntry: " + example.Try
	}
	_, err := fmt.Fprintln(s.stdout, message)
	return err
}
