package assemble

import (
	"errors"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/xmltext"
	"github.com/cebam/cebam/srn"
)

// Builder collects a net and what is wrong with it. Its zero value is ready. All names must be declared before the
// first expression is read.
type Builder struct {
	Net      srn.Net
	problems diag.List
	integers map[string]bool
	parse    func(string) (*srn.Expr, error)
}

// Report records a diagnostic.
func (b *Builder) Report(severity diag.Severity, at diag.Position, code, message, cure string) {
	b.problems = append(b.problems, diag.Diagnostic{Code: code, Severity: severity, Position: at, Message: message, Cure: cure})
}

// Fail records an error.
func (b *Builder) Fail(at diag.Position, code, message, cure string) {
	b.Report(diag.Error, at, code, message, cure)
}

// Coloured refuses a part of a coloured net.
func (b *Builder) Coloured(at diag.Position, what string) {
	b.Fail(at, "input.unsupported", what+", and cebam reads no coloured nets", "unfold the net in the tool that made it")
}

// AddParameter declares a parameter. Whether it is an integer decides what a division means in some notations.
func (b *Builder) AddParameter(name string, integer bool, at diag.Position) {
	if b.integers == nil {
		b.integers = map[string]bool{}
	}
	b.integers[name] = integer
	b.Net.Parameters = append(b.Net.Parameters, srn.Parameter{Name: name, Origin: srn.Origin{Pos: at}})
}

// Finish gives a valid net, or else nil, with all diagnostics about the file.
func (b *Builder) Finish(file string) (*srn.Net, diag.List) {
	for _, d := range b.Net.Validate() {
		d.File = file
		b.problems = append(b.problems, d)
	}
	problems := b.problems.Sorted()
	if problems.HasErrors() {
		return nil, problems
	}
	return &b.Net, problems
}

// XML gives the root of a file, or nil after an error if it is not XML or the root has another tag.
func (b *Builder) XML(file string, data []byte, tag string) *xmltext.Node {
	text, err := xmltext.Decode(data)
	var root *xmltext.Node
	if err == nil {
		root, err = xmltext.Parse(file, text, xmltext.Options{})
	}
	if fault, failed := errors.AsType[*xmltext.Error](err); failed {
		b.Fail(diag.Position{File: file, Line: fault.Line}, "input.xml", "the file is not well-formed XML: "+fault.Reason,
			"save it again from the tool that made it")
		return nil
	}
	if root.Name.Local != tag {
		b.Fail(root.Pos, "input.syntax", "the root element is "+root.Name.Local+", not "+tag, "check the format of the file")
		return nil
	}
	return root
}

// Children lists the children of an element that have a tag. A nil element has none.
func Children(parent *xmltext.Node, tag string) []*xmltext.Node {
	if parent == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(parent.Children), func(n *xmltext.Node) bool { return n.Name.Local != tag })
}

// CheckWeight refuses a weight of 0, which disables a transition here but leaves the choice open in Storm.
func (b *Builder) CheckWeight(t *srn.Transition) {
	if IsNumber(t.Rate, 0) {
		b.Fail(t.Origin.Pos, "input.ambiguous",
			"immediate transition "+t.Name+" has weight 0, which may mean that it never fires or that its choice is left open",
			"give it a positive weight, or remove it")
	}
}
