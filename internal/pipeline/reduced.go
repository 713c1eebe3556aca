package pipeline

import (
	"context"
	"errors"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/srn"
)

// ReadReducedNet derives the approximate net of a design, and says so in its name. The net is nil if there are errors.
func ReadReducedNet(ctx context.Context, files []string, opts Options) (*srn.Net, diag.List) {
	if IsNet(files) {
		return nil, inputError("input.command", files[0], "a bare net cannot be reduced: it does not tell its components and service paths", "give the design, or leave out --reduce")
	}
	derivation, found := ReadDerivation(files, opts)
	if derivation == nil {
		return nil, found
	}
	reduction, err := measure.Reduced(ctx, derivation, measure.Limits{})
	if more, ok := errors.AsType[diag.List](measure.Explain(err, derivation.Net)); ok {
		return nil, append(found, more...)
	} else if err != nil {
		return nil, append(found, inputError("input.command", files[0], err.Error(), "leave out --reduce")...)
	}
	net := reduction.Approximate.Net
	net.Name += " (reduced, approximate)"
	return net, found
}
