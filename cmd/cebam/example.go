package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/examples"
	"github.com/cebam/cebam/internal/report"
	"github.com/cebam/cebam/internal/spell"
)

func newExampleCommand(s *session) *cobra.Command {
	var (
		force bool
		names []string
		list  report.Table
	)
	for _, example := range examples.All() {
		names = append(names, example.Name)
		list.Add(example.Name, example.Summary)
	}
	cmd := &cobra.Command{
		Use:       "example [NAME]",
		Short:     "Write a built-in example into the current folder, or list the examples",
		Example:   "  cebam example vts",
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: names,
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return report.Document{Title: "cebam example NAME writes one of these:", Tables: []report.Table{list}}.WriteText(s.stdout)
			}
			for _, example := range examples.All() {
				if example.Name == args[0] {
					return writeExample(s, example, force)
				}
			}
			return fmt.Errorf("there is no example %s; %s", args[0], spell.Cure(args[0], names, "choose among "+strings.Join(names, ", ")))
		},
	}
	cmd.Flags().BoolVar(&force, "force", false, "replace a file that differs from the example")
	return cmd
}

func writeExample(s *session, example examples.Example, force bool) error {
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
		if err := s.write(file, func(w io.Writer) error { _, err := w.Write(contents[i]); return err }); err != nil {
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
