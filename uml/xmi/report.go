package xmi

import (
	"fmt"

	"github.com/cebam/cebam/diag"
)

const (
	codeFile        = "input.file"
	codeXML         = "input.xml"
	codeNotUML      = "input.not-uml"
	codeReference   = "input.reference"
	codeDuplicateID = "input.duplicate-id"
	codeIncomplete  = "input.incomplete"
	codeAmbiguous   = "input.ambiguous"
	codeUnsupported = "input.unsupported"
	codeLimit       = "input.limit"
	codeIgnored     = "input.ignored"
)

type reporter struct{ found diag.List }

func (r *reporter) fail(pos diag.Position, code, cure, format string, args ...any) {
	r.found = append(r.found, diag.Diagnostic{
		Code: code, Severity: diag.Error, Position: pos, Message: fmt.Sprintf(format, args...), Cure: cure,
	})
}

// ignore warns of something that is left out of the model.
func (r *reporter) ignore(pos diag.Position, cure, format string, args ...any) {
	r.fail(pos, codeIgnored, cure, format, args...)
	r.found[len(r.found)-1].Severity = diag.Warning
}

// describe names an element as a message does.
func describe(n *node) string {
	kind := metaclass(n)
	if kind == "" {
		kind = n.Name.Local
	}
	if name := nameOf(n); name != "" {
		return fmt.Sprintf("%s %q", kind, name)
	}
	for owner := n.Parent; owner != nil; owner = owner.Parent {
		if name := nameOf(owner); name != "" && !is(owner, "Region") {
			return fmt.Sprintf("the %s in %q", kind, name)
		}
	}
	return "the " + kind
}
