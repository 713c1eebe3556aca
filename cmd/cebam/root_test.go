package main

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func allCommands() []*cobra.Command {
	all := []*cobra.Command{newRootCommand(newSession(io.Discard, io.Discard))}
	for i := 0; i < len(all); i++ {
		all = append(all, all[i].Commands()...)
	}
	return all
}

func TestEveryCommandHasAnExampleOfItself(t *testing.T) {
	for _, cmd := range allCommands() {
		if !strings.Contains(cmd.Example, cmd.CommandPath()) {
			t.Errorf("the help of %s has no example of it", cmd.CommandPath())
		}
	}
}

func TestAFlagTakesTheSameKindOfValueInEveryCommand(t *testing.T) {
	kinds := map[string]string{}
	for _, cmd := range allCommands() {
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			placeholder, _ := pflag.UnquoteUsage(flag)
			kind := "-" + flag.Shorthand + " " + placeholder
			if earlier, seen := kinds[flag.Name]; seen && earlier != kind {
				t.Errorf("--%s is %q in %s, but %q elsewhere", flag.Name, kind, cmd.CommandPath(), earlier)
			}
			kinds[flag.Name] = kind
		})
	}
}

func TestEveryFailurePrintsOneJSONObject(t *testing.T) {
	for _, cmd := range allCommands() {
		if cmd.Flags().Lookup("json") == nil {
			continue
		}
		for _, rest := range []string{"--json", "absent.uml --json", "--unknown --json", "--json --set", "absent.uml --set x --json=true"} {
			expectFailureInJSON(t.Context(), t, exitCannotRun, strings.TrimPrefix(cmd.CommandPath(), "cebam")+" "+rest)
		}
	}
	const model = " ../../examples/vts.uml --json"
	for _, line := range []string{
		"analize", "analyze --max-states 2", "analyze --report absent/r.html", "verify --sarif -", "inspect --skeleton -", "cspl", "weave -o -",
		"compare --tactic retry:Nobody", "sweep --vary x=1,2", "predict", "merge",
	} {
		expectFailureInJSON(t.Context(), t, exitCannotRun, line+model)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	expectFailureInJSON(cancelled, t, exitInterrupted, "analyze"+model)
}

func expectFailureInJSON(ctx context.Context, t *testing.T, want int, line string) {
	t.Helper()
	var stdout, stderr bytes.Buffer
	status := newSession(&stdout, &stderr).run(ctx, strings.Fields(line))
	var object findings
	if err := json.Unmarshal(stdout.Bytes(), &object); err != nil || !object.Findings.HasErrors() {
		t.Errorf("%s: want one object with an error, got %v in %q", line, err, stdout.String())
	}
	if status != want || stderr.Len() == 0 {
		t.Errorf("%s: exit status %d, want %d and a message; got %q", line, status, want, stderr.String())
	}
}

func TestAReleaseNamesTheVersion(t *testing.T) {
	release = "v9.8.7"
	t.Cleanup(func() { release = "" })
	var stdout bytes.Buffer
	newSession(&stdout, io.Discard).run(t.Context(), []string{"--version"})
	if got := stdout.String(); got != "cebam version v9.8.7\n" {
		t.Errorf("got %q", got)
	}
}
