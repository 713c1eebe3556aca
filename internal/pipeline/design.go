package pipeline

import (
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/uml/xmi"
	"github.com/cebam/cebam/verify"
	"github.com/cebam/cebam/weave"
)

// Design is a model with the files that it came from.
type Design struct {
	Model  *uml.Model
	Source *xmi.Source
}

// Read reads the files of one model. The design is nil if they have errors.
func Read(files []string) (*Design, diag.List) {
	if IsNet(files) {
		return nil, inputError("input.command", files[0], "this is a net, and the command needs a design", "use cebam solve, verify, convert or cspl")
	}
	model, source, found := xmi.Read(files...)
	if found.HasErrors() {
		return nil, found
	}
	return &Design{model, source}, found
}

// Weave returns the design with its aspects woven in. It is not nil, even if some could not be.
func (d *Design) Weave() (*Design, diag.List) {
	woven, found := weave.Weave(d.Model)
	return &Design{woven, d.Source}, found
}

// Derive weaves the design and derives and checks its net, which is fit to solve only if no error is reported.
func (d *Design) Derive(opts sm2srn.Options) (*sm2srn.Derivation, diag.List) {
	woven, found := d.Weave()
	derivation, more := sm2srn.Derive(woven.Model, opts)
	more = append(more, verify.Structure(derivation)...)
	if slices.ContainsFunc(found, func(d diag.Diagnostic) bool { return d.Code == "aspect.no-base" }) {
		// Any machine may lack its erroneous paths because of that aspect.
		derivation.Net = nil
		more = slices.DeleteFunc(more, func(d diag.Diagnostic) bool {
			return d.Code == "guideline.unhandled-fault" || strings.HasSuffix(d.Code, "-failure")
		})
	}
	return derivation, append(found, more...)
}
