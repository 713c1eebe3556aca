package measure

import (
	"errors"
	"testing"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/srn/ctmc"
	"github.com/cebam/cebam/srn/reach"
)

func TestExplainNeedsNoNet(t *testing.T) {
	for code, failure := range map[string]error{
		"behavior.timeless-trap": &reach.TrapError{},
		"input.limit":            &reach.LimitError{},
		"input.tolerance":        &ctmc.ToleranceError{},
	} {
		if found, _ := errors.AsType[diag.List](Explain(failure, nil)); len(found) != 1 || found[0].Code != code {
			t.Errorf("got %v, want %s", found, code)
		}
	}
}
