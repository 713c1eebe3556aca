package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/cebam/cebam/internal/spell"
)

func seeHelp(cmd *cobra.Command) string { return "see '" + cmd.CommandPath() + " --help'" }

// needsFiles is the check of a command's arguments.
func needsFiles(cmd *cobra.Command, files []string) error {
	if len(files) == 0 {
		return fmt.Errorf("%s needs a file to read; %s", cmd.Name(), seeHelp(cmd))
	}
	return nil
}

// takesOneName is the check for a command that lists its names if it is given none.
func takesOneName(cmd *cobra.Command, names []string) error {
	switch {
	case len(names) > 1:
		return fmt.Errorf("%s takes one name at a time", cmd.Name())
	case len(names) == 1:
		return checkChoice(cmd.Name(), names[0], choiceNames(cmd.ValidArgs))
	}
	return nil
}

// choiceNames drops the descriptions that a shell shows.
func choiceNames(choices []cobra.Completion) []string {
	names := make([]string, len(choices))
	for i, choice := range choices {
		names[i], _, _ = strings.Cut(choice, "\t")
	}
	return names
}

func checkChoice(kind, name string, names []string) error {
	if slices.Contains(names, name) {
		return nil
	}
	return fmt.Errorf("there is no %s %s; %s", kind, name, spell.Cure(name, names, "choose among "+strings.Join(names, ", ")))
}

// needsSubcommand makes a command show its help when it stands alone, and refuse a word that it does not know.
func needsSubcommand(cmd *cobra.Command) {
	cmd.Args = refuseUnknownCommand
	cmd.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() }
}

func refuseUnknownCommand(parent *cobra.Command, words []string) error {
	if len(words) == 0 || !parent.HasSubCommands() {
		return nil
	}
	var names []string
	for _, cmd := range parent.Commands() {
		names = append(names, cmd.Name())
	}
	cure := spell.Cure(words[0], names, seeHelp(parent))
	if _, err := os.Stat(words[0]); err == nil && !parent.HasParent() {
		cure = "put a command before the file, as in 'cebam analyze " + words[0] + "'"
	} else if parent.Flags().Lookup(words[0]) != nil {
		cure = "write --" + words[0]
	}
	return fmt.Errorf("unknown command %q for %s; %s", words[0], parent.CommandPath(), cure)
}

func explainFlagError(cmd *cobra.Command, err error) error {
	// The flags of a misspelt command are not the fault.
	if err := refuseUnknownCommand(cmd, cmd.Flags().Args()); err != nil {
		return err
	}
	cure := seeHelp(cmd)
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() == "" {
		var names []string
		cmd.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, flag.Name) })
		if nearest := spell.Nearest(unknown.GetSpecifiedName(), names); nearest != "" {
			cure = "did you mean --" + nearest + "? If not, " + cure
		}
	}
	return fmt.Errorf("%w; %s", err, cure)
}

// asksForJSON finds --json even in a command line that cannot be parsed.
func asksForJSON(args []string) (asked bool) {
	for _, arg := range args {
		if arg == "--" {
			break
		}
		if name, value, valued := strings.Cut(arg, "="); name == "--json" {
			on, _ := strconv.ParseBool(value)
			asked = on || !valued
		}
	}
	return asked
}
