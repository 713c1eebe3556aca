package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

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
	errIncomplete = fmt.Errorf("the search was incomplete: %w", errReported)
)

// session is one run of a command: where its output goes, and what the stages have said so far.
type session struct {
	stdout, stderr io.Writer
	args           []string
	status         *terminal.Status
	// json is set by --json. answered is set once standard output has had its one object.
	json, answered bool
	found          diag.List
	shown          bool
	report         reportFlag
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
	root.SetOut(s.stdout)
	root.SetErr(s.stderr)
	return root.ExecuteContext(ctx)
}

func (s *session) run(ctx context.Context, args []string) int {
	err := s.execute(ctx, args)
	if ctx.Err() != nil {
		s.status.Clear()
		fmt.Fprintln(s.stderr, "interrupted")
		return exitInterrupted
	}
	if list, ok := errors.AsType[diag.List](err); ok {
		s.found = append(s.found, list...)
	} else if err != nil && !errors.Is(err, errReported) {
		s.found, s.shown = append(s.unshown(), diag.Diagnostic{Code: "input.command", Severity: diag.Error, Message: err.Error()}), false
	}
	s.showDiagnostics()
	if s.json && !s.answered && printJSON(s, s.findings()) != nil {
		return exitCannotRun
	}
	switch {
	case errors.Is(err, errIncomplete), slices.ContainsFunc(s.found, func(d diag.Diagnostic) bool { return d.Severity == diag.Error && d.Family() == "input" }):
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

func (s *session) unshown() diag.List {
	if s.shown {
		return nil
	}
	return s.found.Sorted()
}

func (s *session) showDiagnostics() {
	s.status.Clear()
	terminal.PrintDiagnostics(s.stderr, s.unshown())
	s.shown = true
}

// findings is the part that every JSON object has.
type findings struct {
	Findings diag.List `json:"findings"`
}

func (s *session) findings() findings { return findings{append(diag.List{}, s.found.Sorted()...)} }

func printJSON[T any](s *session, object T) error {
	s.showDiagnostics()
	s.answered = true
	return writeJSON(s.stdout, object)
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
		s.status.Clear()
		return produce(s.stdout)
	}
	return atomicfile.Write(path, produce)
}
