package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/atomicfile"
	"github.com/cebam/cebam/internal/report"
	"github.com/cebam/cebam/internal/shard"
	"github.com/cebam/cebam/internal/terminal"
)

// The exit statuses.
const (
	exitDone        = 0
	exitModelErrors = 1
	exitCannotRun   = 2
	exitInterrupted = 130
)

var (
	// errReported ends a command whose errors are among the session's diagnostics.
	errReported = errors.New("errors were reported")
	// errIncomplete ends a verification that found no error but did not cover everything.
	errIncomplete  = fmt.Errorf("the search was incomplete: %w", errReported)
	errInterrupted = errors.New("interrupted")
)

// session is one run of a command: where its output goes, and what the stages have said so far.
type session struct {
	stdout, stderr io.Writer
	args           []string
	status         *terminal.Status
	// json is set by --json. answered is set once standard output has had its one object.
	json, answered bool
	found          diag.List
	// shown counts the findings that standard error has had.
	shown  int
	report reportFlag
	// merging holds the shards whose command is being replayed.
	merging shard.Set
}

func newSession(stdout, stderr io.Writer) *session {
	return &session{stdout: stdout, stderr: stderr, status: terminal.NewStatus(stderr)}
}

func (s *session) execute(ctx context.Context, args []string) error {
	root := newRootCommand(s)
	s.args = args
	root.SetArgs(args)
	cmd, err := root.ExecuteContextC(ctx)
	if err == nil && (cmd.Flags().Changed("help") || cmd.Name() == cobra.ShellCompRequestCmd) {
		s.answered = true
	}
	return err
}

func (s *session) run(ctx context.Context, args []string) int {
	err := s.execute(ctx, args)
	if ctx.Err() != nil {
		err = errInterrupted
	}
	s.noteFailure(err)
	s.showDiagnostics()
	if asksForJSON(args) && !s.answered && printJSON(s, s.findings()) != nil {
		return exitCannotRun
	}
	return s.exitStatus(err)
}

// noteFailure makes findings of the error with which a command ended.
func (s *session) noteFailure(err error) {
	if err == nil || errors.Is(err, errReported) {
		return
	}
	failure, ok := errors.AsType[diag.List](err)
	if !ok {
		failure = diag.List{{Code: "input.command", Severity: diag.Error, Message: err.Error()}}
	}
	s.found = append(s.found, failure...)
}

func (s *session) exitStatus(err error) int {
	unreadable := func(d diag.Diagnostic) bool { return d.Severity == diag.Error && d.Family() == "input" }
	switch {
	case errors.Is(err, errInterrupted):
		return exitInterrupted
	case errors.Is(err, errIncomplete), slices.ContainsFunc(s.found, unreadable):
		return exitCannotRun
	case err != nil:
		return exitModelErrors
	}
	return exitDone
}

// note keeps a stage's diagnostics, and returns an error if the command cannot go on.
func (s *session) note(found diag.List) error {
	s.found = append(s.found, found...)
	if s.found.HasErrors() {
		return errReported
	}
	return nil
}

func (s *session) showDiagnostics() {
	s.status.Clear()
	terminal.PrintDiagnostics(s.stderr, s.found[s.shown:].Sorted())
	s.shown = len(s.found)
}

// findings is the part that every JSON object has.
type findings struct {
	Findings diag.List `json:"findings"`
}

func (s *session) findings() findings { return findings{append(diag.List{}, s.found.Sorted()...)} }

func printJSON[T any](s *session, object T) error {
	s.showDiagnostics()
	err := writeJSON(s.stdout, object)
	s.answered = err == nil
	return err
}

func writeJSON[T any](w io.Writer, object T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(object)
}

// answer prints a result as JSON or as text, after writing the report if one is wanted.
func answer[T any](s *session, object T, text report.Document) error {
	if err := s.writeReport(text); err != nil {
		return err
	}
	if s.json {
		return printJSON(s, object)
	}
	s.showDiagnostics()
	return text.WriteText(s.stdout)
}

// write sends a product to the file at path or, if that is empty or "-", to standard output.
func (s *session) write(path string, produce func(io.Writer) error) error {
	if path == "" || path == "-" {
		if s.json {
			return errors.New("--json needs standard output to itself; name a file to write to")
		}
		s.status.Clear()
		return produce(s.stdout)
	}
	return atomicfile.Write(path, produce)
}

func (s *session) writeBytes(path string, content []byte) error {
	return s.write(path, func(w io.Writer) error { _, err := w.Write(content); return err })
}
