package diag

import (
	"fmt"
	"strings"
)

// Position is a place in an input file. Lines and columns count from 1; 0 means unknown.
type Position struct {
	File   string `json:"file,omitempty"`
	Line   int    `json:"line,omitempty"`
	Column int    `json:"column,omitempty"`
}

// String gives file:line:column, as far as they are known.
func (p Position) String() string {
	switch {
	case p.Line == 0:
		return p.File
	case p.Column == 0:
		return fmt.Sprintf("%s:%d", p.File, p.Line)
	}
	return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
}

// Severity says whether a diagnostic stops the run.
type Severity string

// An error stops the run, a warning may change what a number means, and a note states an assumption.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
	Note    Severity = "note"
)

// Diagnostic is one finding, in the modeller's own names.
type Diagnostic struct {
	Code     string   `json:"code"`
	Severity Severity `json:"severity"`
	Message  string   `json:"message"`
	// Element is the qualified name of what the finding is about.
	Element string `json:"element,omitempty"`
	Position
	// Cause explains the message, and Cure says what to change.
	Cause string `json:"cause,omitempty"`
	Cure  string `json:"cure,omitempty"`
	// Place is the place of the net that dangles or grows.
	Place string `json:"place,omitempty"`
	// Trace is a shortest scenario that shows the finding.
	Trace []Step `json:"trace,omitempty"`
}

// Step is one event of a trace.
type Step struct {
	// Text is the whole event as a sentence, such as "Client calls IServer.ask".
	Text string `json:"text"`
	// From is who acts. To and Message are set when a message goes from one component to another.
	From    string `json:"from,omitempty"`
	To      string `json:"to,omitempty"`
	Message string `json:"message,omitempty"`
	// Reply marks a message that answers a call.
	Reply bool `json:"reply,omitempty"`
}

// Family is the part of the code before the dot.
func (d Diagnostic) Family() string {
	family, _, _ := strings.Cut(d.Code, ".")
	return family
}

// String gives the message on one line, then cause, trace and cure on indented lines.
func (d Diagnostic) String() string {
	var b strings.Builder
	if d.File != "" {
		fmt.Fprintf(&b, "%s: ", d.Position)
	}
	fmt.Fprintf(&b, "%s: %s [%s]", d.Severity, d.Message, d.Code)
	if d.Cause != "" {
		fmt.Fprintf(&b, "\n  %s", d.Cause)
	}
	for i, step := range d.Trace {
		fmt.Fprintf(&b, "\n  %3d. %s", i+1, step.Text)
	}
	if d.Cure != "" {
		fmt.Fprintf(&b, "\n  %s", d.Cure)
	}
	return b.String()
}
