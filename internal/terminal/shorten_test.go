package terminal

import (
	"slices"
	"strings"
	"testing"

	"github.com/cebam/cebam/diag"
)

func TestALongListIsCutShortWithoutHidingAKind(t *testing.T) {
	list := slices.Repeat(diag.List{{Code: "guideline.common", Severity: diag.Warning, Message: "again"}}, 3000)
	list = append(list, diag.Diagnostic{Code: "behavior.rare", Severity: diag.Error, Message: "once"})
	var text strings.Builder
	PrintDiagnostics(&text, list)
	if got := text.String(); strings.Count(got, "again") != 10 || !strings.Contains(got, "once") || !strings.Contains(got, "2990 more") {
		t.Errorf("got\n%s", got)
	}
}
