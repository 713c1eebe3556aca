package pipeline

import (
	"io"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/picture"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/uml/xmi"
	"github.com/cebam/cebam/uml/yaml"
	"github.com/cebam/cebam/verify"
	"github.com/cebam/cebam/weave"
)

// Design is a model as it was read, with the annotation files that are yet to be applied to it.
type Design struct {
	Model *uml.Model
	// source is nil for a model that came from YAML.
	source      *xmi.Source
	annotations []*yaml.File
}

// Options says how a design becomes a net.
type Options struct {
	sm2srn.Options
	// Tactics are as the flag --tactic takes them, and are applied in order.
	Tactics []string
}

// Read reads the files of one model: XMI files or one YAML model, and any annotation files. The design is nil if
// they have errors.
func Read(files []string) (*Design, diag.List) {
	if IsNet(files) {
		return nil, inputError("input.command", files[0], "this is a net, and the command needs a design", "use cebam solve, verify, convert or cspl")
	}
	if i := slices.IndexFunc(files, IsPrediction); i >= 0 {
		return nil, inputError("input.command", files[i], "this file is for a companion method, and the command needs a design", "use cebam predict, sweep or compare")
	}
	d := &Design{}
	var found diag.List
	if exports := slices.DeleteFunc(slices.Clone(files), isYAML); len(exports) > 0 {
		d.Model, d.source, found = xmi.Read(exports...)
	}
	for _, file := range files {
		if isYAML(file) {
			found = append(found, d.readYAML(file)...)
		}
	}
	if d.Model == nil && !found.HasErrors() {
		found = inputError("input.no-system", files[0], "the file holds annotations, but no model", "name the model's file too")
	}
	if found.HasErrors() {
		return nil, found
	}
	return d, found
}

func (d *Design) readYAML(path string) diag.List {
	content, found := ReadFile(path)
	if found != nil {
		return found
	}
	file, found := yaml.Read(path, content)
	if file == nil {
		return found
	}
	if model := file.Model(); model != nil && d.Model != nil {
		return inputError("input.command", path, "this is a whole model, and another was given too", "give one model, and any files that hold only annotate and parameters")
	} else if model != nil {
		d.Model = model
	}
	d.annotations = append(d.annotations, file)
	return found
}

// Weave returns the model with its aspects woven in and the annotation files and tactics applied, in the order given.
// It is not nil, even if some of that failed.
func (d *Design) Weave(tactics ...string) (*uml.Model, diag.List) {
	woven, found := weave.Weave(d.Model)
	for _, file := range d.annotations {
		var more diag.List
		woven, more = file.Annotate(woven)
		found = append(found, more...)
	}
	if found.HasErrors() {
		return woven, found
	}
	for _, spec := range tactics {
		var more diag.List
		woven, more = applyTactic(woven, spec)
		found = append(found, more...)
	}
	return woven, found
}

// Write prepares a model that was made from the design for writing, in one of the formats of models.
func (d *Design) Write(model *uml.Model, format string) Product {
	return func(w io.Writer) error {
		if format == "svg" {
			return picture.WriteMachines(w, model)
		}
		if format != "yaml" && format != "yml" {
			return xmi.Write(w, model, d.source)
		}
		found, err := yaml.Write(w, model)
		if found.HasErrors() {
			return found
		}
		return err
	}
}

// Derive weaves the design, and derives and checks its net, which is fit to solve only if no error is reported.
func (d *Design) Derive(opts Options) (*sm2srn.Derivation, diag.List) {
	woven, found := d.Weave(opts.Tactics...)
	derivation, more := sm2srn.Derive(woven, opts.Options)
	more = append(more, verify.Structure(derivation)...)
	switch {
	case slices.ContainsFunc(found, func(d diag.Diagnostic) bool { return d.Severity == diag.Error && d.Family() == "input" }):
		// An annotation file or a tactic was not applied, so all that it gives would be reported as missing.
		derivation.Net, legend.Of(derivation).Net, more = nil, nil, nil
	case slices.ContainsFunc(found, func(d diag.Diagnostic) bool { return d.Code == "aspect.no-base" }):
		// Any machine may lack its erroneous paths because of that aspect.
		derivation.Net = nil
		more = slices.DeleteFunc(more, func(d diag.Diagnostic) bool {
			return d.Code == "guideline.unhandled-fault" || strings.HasSuffix(d.Code, "-failure")
		})
	}
	return derivation, inOwnNotation(append(found, more...))
}

// ReadDerivation reads a design and derives its net. It is nil if there are errors.
func ReadDerivation(files []string, opts Options) (*sm2srn.Derivation, diag.List) {
	design, found := Read(files)
	if design == nil {
		return nil, found
	}
	derivation, more := design.Derive(opts)
	if found = append(found, more...); found.HasErrors() {
		return nil, found
	}
	return derivation, found
}
