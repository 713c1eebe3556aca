package measure

import (
	"errors"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/ctmc"
	"github.com/cebam/cebam/srn/reach"
)

// Explain turns a failure to explore or solve a net into diagnostics with a cure. It returns other errors as they are.
// The net is nil for a chain that came from none.
func Explain(err error, net *srn.Net) error {
	if trap, ok := errors.AsType[*reach.TrapError](err); ok {
		var origin srn.Origin
		if net != nil {
			origin = net.Transitions[trap.Transitions[0]].Origin
		}
		return diag.List{{
			Code: "behavior.timeless-trap", Severity: diag.Error, Element: origin.Element, Position: origin.Pos,
			Message: "the system can go round for ever without time passing",
			Cause:   "the immediate transitions " + strings.Join(trap.Names, ", ") + " form a loop with no way out",
			Cure:    "let one step of the loop take time",
		}}
	}
	if limit, ok := errors.AsType[*reach.LimitError](err); ok {
		d := diag.Diagnostic{Code: "input.limit", Severity: diag.Error, Message: limit.Error(),
			Cure: "raise --max-states; or use --method simulate, or for a design --method reduce; or start with fewer tokens or requests; or ask --only unreliability,mttf"}
		if limit.Memory {
			d.Cure = strings.Replace(d.Cure, "--max-states", "--max-memory", 1)
		}
		if limit.Vanishing {
			d.Code, d.Cure = "behavior.unbounded", "let one step of the loop that fills the place take time"
		}
		if net != nil && len(limit.Growing) > 0 {
			place := net.Places[limit.Growing[0].Place]
			d.Place, d.Element, d.Position = place.Name, place.Origin.Element, place.Origin.Pos
		}
		return diag.List{d}
	}
	if missed, ok := errors.AsType[*ctmc.ToleranceError](err); ok {
		d := diag.Diagnostic{Code: "input.tolerance", Severity: diag.Error, Message: err.Error(), Cure: "use --method simulate or reduce, or make the chain smaller by a lower population or --capacity"}
		if missed.Reached < 1 {
			d.Cure = "allow a larger --tolerance"
		} else if net == nil {
			d.Cure = "make the model smaller"
		}
		return diag.List{d}
	}
	return err
}
