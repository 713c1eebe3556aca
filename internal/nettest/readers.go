package nettest

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/text"
)

// Reading is what a reader should make of a file.
type Reading struct {
	// Net is in the text format, with semicolons for line ends and no header. It is empty if the file is refused.
	Net string
	// Code, Line and Says describe the only diagnostic, if there is one. Line 0 is any line.
	Code, Says string
	Line       int
}

// Check compares a reader's result with what is wanted, apart from the net's name and origins.
func (want Reading) Check(t *testing.T, net *srn.Net, problems diag.List) {
	t.Helper()
	Sound(t, net, problems)
	if want.Code == "" && len(problems) > 0 || want.Code != "" && (len(problems) != 1 || !want.describes(problems[0])) {
		t.Fatalf("got %v, want %+v", problems, want)
	}
	if (net == nil) != (want.Net == "") {
		t.Fatalf("got the net %v with %v", net, problems)
	}
	if net == nil {
		return
	}
	wanted, faults := text.Read("want", []byte("cebam net 1\n"+strings.ReplaceAll(want.Net, ";", "\n")))
	if wanted == nil {
		t.Fatal(faults)
	}
	wanted.Name = net.Name
	anyOrigin := cmp.Comparer(func(_, _ srn.Origin) bool { return true })
	if diff := cmp.Diff(wanted, net, SameExpressions(net), anyOrigin); diff != "" {
		t.Error(diff)
	}
}

func (want Reading) describes(d diag.Diagnostic) bool {
	return d.Code == want.Code && strings.Contains(d.Message, want.Says) && (want.Line == 0 || d.Line == want.Line)
}

// Sound checks that a reader gave either a valid net or errors, and that each diagnostic names the file.
func Sound(t *testing.T, net *srn.Net, problems diag.List) {
	t.Helper()
	if (net == nil) != problems.HasErrors() || net != nil && net.Validate() != nil {
		t.Fatalf("got the net %v with %v", net, problems)
	}
	for _, d := range problems {
		if d.File == "" {
			t.Errorf("%v names no file", d)
		}
	}
}
