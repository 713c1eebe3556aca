package terminal

import (
	"strings"
	"testing"

	"github.com/cebam/cebam/diag"
)

func TestOnlyOurOwnEscapesReachTheTerminal(t *testing.T) {
	d := diag.Diagnostic{Code: "guideline.x", Severity: diag.Error, Message: "state \x1b[2J\nis wrong"}
	if got, want := render(d, false), "error: state  [2J is wrong [guideline.x]"; got != want {
		t.Errorf("plain: got %q, want %q", got, want)
	}
	if got := render(d, true); !strings.HasPrefix(got, "\x1b[1;31merror:\x1b[0m") || strings.Contains(got, "\x1b[2J") {
		t.Errorf("coloured: got %q", got)
	}
}
