package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/cebam/cebam/internal/promise"
)

func TestPromisedFlags(t *testing.T) {
	promise.Check(t, "testdata/flags.txt", flagsOf(newRootCommand(newSession(io.Discard, io.Discard))))
}

// flagsOf lists a command and those below it, with their aliases and flags.
func flagsOf(cmd *cobra.Command) []string {
	path := cmd.CommandPath()
	lines := []string{path}
	for _, alias := range cmd.Aliases {
		lines = append(lines, path+", also called "+alias)
	}
	cmd.LocalFlags().VisitAll(func(f *pflag.Flag) {
		line := path + " --" + f.Name
		if f.NoOptDefVal == "" {
			line += " VALUE"
		}
		lines = append(lines, line)
		if f.Shorthand != "" {
			lines = append(lines, line+", also called -"+f.Shorthand)
		}
	})
	for _, below := range cmd.Commands() {
		lines = append(lines, flagsOf(below)...)
	}
	return lines
}

// jsonRuns has, under each heading of the record, the runs that between them bring out its keys.
var jsonRuns = map[string][]string{
	"analyze": {
		"analyze v1/model.yaml --at 1h --sensitivity unreliability@1h --require mttf>1h",
		"analyze examples/vts.uml --at 1h --method reduce",
		"analyze v1/bare.yaml v1/annotations.yaml --at 1h --method simulate --runs 200",
		"analyze examples/fms.uml --at 1h --set requests=2 --capacity 1 --only unreliability,steadyUnavailability",
	},
	"compare": {"compare v1/bare.yaml v1/annotations.yaml --at 1h --require mttf>1h"},
	"sweep":   {"sweep v1/model.yaml --vary think=1min,2min --at 1h --require mttf>1h"},
	"solve": {
		"solve v1/net.srn --at 1 --steady --cumulative --average",
		"solve v1/net.srn --at 1 --until #Up==0",
		"solve v1/net.srn --at 1 --method simulate --runs 200",
	},
	"verify":              {"verify v1/net.srn", "verify models/bad-deadlock.uml", "verify models/bad-unhandled-request.uml"},
	"inspect":             {"inspect v1/model.yaml", "inspect v1/bare.yaml"},
	"predict component":   {"predict v1/component.yaml"},
	"predict propagation": {"predict v1/propagation.yaml --require reliability>0.5"},
	"predict rmpi":        {"predict v1/rmpi.yaml", "predict v1/rmpi.yaml --method simulate --runs 200"},
	"predict sharp":       {"predict v1/sharp.yaml"},
	"estimate profile":    {"estimate profile examples/rover.yaml examples/events.csv"},
	"estimate service":    {"estimate service examples/bookstore.csv --load 1.8"},
	"weave":               {"weave v1/model.yaml -o out.uml"},
	"derive":              {"derive v1/model.yaml -o out.srn"},
	"convert":             {"convert v1/net.srn -o out.pnml"},
	"cspl":                {"cspl v1/net.srn -o out.c"},
}

// The command merge is left out: it answers as the command whose shards it joins.
func TestPromisedJSONKeys(t *testing.T) {
	record, err := filepath.Abs("testdata/json-keys.txt")
	if err != nil {
		t.Fatal(err)
	}
	work := t.TempDir()
	for _, folder := range []string{storedFormats, "../../examples", "../../testdata/models"} {
		if err := os.CopyFS(filepath.Join(work, filepath.Base(folder)), os.DirFS(folder)); err != nil {
			t.Fatal(err)
		}
	}
	t.Chdir(work)
	var lines []string
	for heading, commands := range jsonRuns {
		for _, command := range commands {
			for key, value := range answerOf(t, command) {
				if value != nil {
					lines = append(lines, fmt.Sprintf("%s: %s %s", heading, key, kindOf(value)))
				}
			}
		}
	}
	promise.Check(t, record, lines)
}

// answerOf runs a command with --json, and gives its values by paths such as solvers[].method.
func answerOf(t *testing.T, command string) map[string]any {
	t.Helper()
	var stdout, stderr bytes.Buffer
	status := newSession(&stdout, &stderr).run(t.Context(), append(strings.Fields(command), "--json"))
	var object map[string]any
	if err := json.Unmarshal(stdout.Bytes(), &object); err != nil || status == exitCannotRun {
		t.Errorf("%s ends with %d (%v):\n%s", command, status, err, &stderr)
	}
	values := map[string]any{}
	for key, value := range object {
		collectValues(values, key, value)
	}
	return values
}

func collectValues(into map[string]any, path string, value any) {
	if into[path] == nil {
		into[path] = value
	}
	switch value := value.(type) {
	case map[string]any:
		for key, inner := range value {
			collectValues(into, path+"."+key, inner)
		}
	case []any:
		for _, inner := range value {
			collectValues(into, path+"[]", inner)
		}
	}
}

func kindOf(value any) string {
	switch value.(type) {
	case map[string]any:
		return "object"
	case []any:
		return "list"
	case float64:
		return "number"
	}
	return fmt.Sprintf("%T", value)
}
