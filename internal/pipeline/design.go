package pipeline

import (
	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/uml/xmi"
	"github.com/cebam/cebam/weave"
)

// Design is a model with the files that it came from.
type Design struct {
	Model  *uml.Model
	Source *xmi.Source
}

// Read reads the files of one model. The design is nil if they have errors.
func Read(files []string) (*Design, diag.List) {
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

// Derive weaves the design and derives its net, which is fit to solve only if no error is reported.
func (d *Design) Derive(opts sm2srn.Options) (*sm2srn.Derivation, diag.List) {
	woven, found := d.Weave()
	derivation, more := sm2srn.Derive(woven.Model, opts)
	return derivation, append(found, more...)
}
