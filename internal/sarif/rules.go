package sarif

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/verify"
)

var familyHelp = map[string]string{
	"guideline":     "The model breaks a rule that the derivation of its net relies on.",
	"aspect":        "An aspect cannot be woven as it is drawn.",
	"conformance":   "The behaviour of a component does not fit its ports.",
	"compatibility": "Connected ports do not fit each other.",
	"behavior":      "The search of the design's states has something to report.",
	"input":         "The input could not be read or run as it is.",
}

// ruleOf describes a code, in words that hold for every finding that has it.
func ruleOf(d diag.Diagnostic) rule {
	help := fmt.Sprintf("%s Each result says what to change. See %s in the manual, docs/findings.md.", familyHelp[d.Family()], d.Code)
	return rule{ID: d.Code, ShortDescription: message{describe(d.Code)}, Help: message{strings.TrimSpace(help)}}
}

// describe takes the check's own description or, for a code of an earlier stage, spells the code out.
func describe(code string) string {
	var doc string
	for _, check := range verify.Checks() {
		if check.Code == code {
			doc = check.Doc
		}
	}
	return cmp.Or(doc, strings.NewReplacer(".", ": ", "-", " ").Replace(code))
}
