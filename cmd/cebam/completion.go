package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

var completionExamples = map[string]string{
	"bash":       "  source <(cebam completion bash)",
	"zsh":        "  source <(cebam completion zsh)",
	"fish":       "  cebam completion fish | source",
	"powershell": "  cebam completion powershell | Out-String | Invoke-Expression",
}

// addCompletionCommand adds cobra's own, once all other commands are there.
func addCompletionCommand(root *cobra.Command) {
	root.InitDefaultCompletionCmd()
	completion, _, _ := root.Find([]string{"completion"})
	completion.Short, completion.Example = "Print the script that lets a shell complete commands, flags and values", completionExamples["bash"]
	needsSubcommand(completion)
	for _, shell := range completion.Commands() {
		shell.Example = completionExamples[shell.Name()]
	}
	offerFilesOnlyForPaths(root)
}

// offerFilesOnlyForPaths keeps a shell from offering file names for a time, a number or a name.
func offerFilesOnlyForPaths(cmd *cobra.Command) {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		placeholder, _ := pflag.UnquoteUsage(flag)
		isPath := strings.HasPrefix(placeholder, "FILE") || placeholder == "FOLDER"
		if _, offered := cmd.GetFlagCompletionFunc(flag.Name); !offered && !isPath && flag.NoOptDefVal == "" {
			offer(cmd, flag.Name)
		}
	})
	for _, child := range cmd.Commands() {
		offerFilesOnlyForPaths(child)
	}
}

// offer lets a shell complete a flag with one of the values.
func offer(cmd *cobra.Command, flag string, values ...string) {
	complete(cmd, flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}

// offerList lets a shell complete the last item of a list with commas.
func offerList(cmd *cobra.Command, flag string, values ...string) {
	complete(cmd, flag, func(_ *cobra.Command, _ []string, typed string) (lists []cobra.Completion, _ cobra.ShellCompDirective) {
		earlier := typed[:strings.LastIndex(typed, ",")+1]
		for _, value := range values {
			if !slices.Contains(strings.Split(earlier, ","), value) {
				lists = append(lists, earlier+value)
			}
		}
		return lists, cobra.ShellCompDirectiveNoFileComp
	})
}

// offerStarts lets a shell complete the start of a value, and leave the cursor there.
func offerStarts(cmd *cobra.Command, flag string, starts ...string) {
	complete(cmd, flag, cobra.FixedCompletions(starts, cobra.ShellCompDirectiveNoFileComp|cobra.ShellCompDirectiveNoSpace))
}

// complete panics only if the program names a flag that the command lacks, or names it twice.
func complete(cmd *cobra.Command, flag string, completer cobra.CompletionFunc) {
	if err := cmd.RegisterFlagCompletionFunc(flag, completer); err != nil {
		panic(err)
	}
}
