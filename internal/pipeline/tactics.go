package pipeline

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/weave/tactic"
)

// applyTactic takes a kind that is not built in, and looks like a file, for the file of a generic aspect.
func applyTactic(woven *uml.Model, spec string) (*uml.Model, diag.List) {
	t, err := tactic.Parse(spec)
	if err != nil {
		return woven, inputError("input.tactic", "", err.Error(), "")
	}
	if _, missing := os.Stat(t.Kind); !t.IsBuiltIn() && (missing == nil || filepath.Ext(t.Kind) != "") {
		aspect, found := Read([]string{t.Kind})
		if aspect == nil {
			return woven, found
		}
		t.Aspect = aspect.Model
	}
	return t.Apply(woven)
}

// Candidates lists the built-in tactics that apply to the design, after those of the options. A failure that has
// spread outlasts the restart of one component, so the restart of all is listed too, joined by " + ".
func (d *Design) Candidates(opts Options) []tactic.Candidate {
	woven, _ := d.Weave(opts.Tactics...)
	candidates := tactic.Candidates(woven)
	var restarts []string
	var all tactic.Candidate
	for _, c := range candidates {
		if strings.HasPrefix(c.Spec, "restart:") {
			restarts, all.Assumption = append(restarts, c.Spec), c.Assumption
		}
	}
	if all.Spec = strings.Join(restarts, " + "); len(restarts) > 1 {
		candidates = append(candidates, all)
	}
	return candidates
}
