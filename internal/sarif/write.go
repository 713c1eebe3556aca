package sarif

import (
	"encoding/json"
	"io"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
)

const schemaURI = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

// Write writes the findings as one run of the given version of cebam. A search that was not complete is
// an unsuccessful invocation, so that no reader takes an empty list of results for a clean design.
func Write(w io.Writer, findings diag.List, complete bool, version string) error {
	rules, results := []rule{}, []result{}
	for _, d := range findings {
		index := slices.IndexFunc(rules, func(r rule) bool { return r.ID == d.Code })
		if index < 0 {
			index, rules = len(rules), append(rules, ruleOf(d))
		}
		results = append(results, resultOf(d, index))
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(log{Schema: schemaURI, Version: "2.1.0", Runs: []run{{
		Tool:        tool{driver{Name: "cebam", Version: version, Rules: rules}},
		Invocations: []invocation{invocationOf(complete)},
		ColumnKind:  "unicodeCodePoints",
		Results:     results,
	}}})
}

func invocationOf(complete bool) invocation {
	if complete {
		return invocation{ExecutionSuccessful: true}
	}
	return invocation{Notifications: []notification{{
		Level:   string(diag.Error),
		Message: message{"The search was incomplete: errors or a limit left part of the behaviour unchecked."},
	}}}
}

func resultOf(d diag.Diagnostic, ruleIndex int) result {
	sentences := slices.DeleteFunc([]string{d.Message, d.Cause, d.Cure}, func(s string) bool { return s == "" })
	r := result{
		RuleID: d.Code, RuleIndex: ruleIndex, Level: string(d.Severity),
		Message: plainText(strings.Join(sentences, "\n")), Properties: properties{d.Place},
	}
	if d.File != "" || d.Element != "" {
		r.Locations = []location{locate(d.Position, d.Element)}
	}
	if len(d.Trace) > 0 {
		r.CodeFlows = []codeFlow{{[]threadFlow{flowOf(d)}}}
	}
	return r
}

// flowOf puts every step at the finding's position: a step has none of its own, and viewers drop those without.
func flowOf(d diag.Diagnostic) threadFlow {
	var flow threadFlow
	for i, step := range d.Trace {
		at := locate(d.Position, step.From)
		at.Message = plainText(step.Text)
		flow.Locations = append(flow.Locations, threadFlowLocation{at, i + 1})
	}
	return flow
}

// In a message, braces mark a placeholder (section 3.11.5) and brackets a link (section 3.11.6).
var markup = strings.NewReplacer("{", "{{", "}", "}}", "[", `\[`, "]", `\]`)

func plainText(text string) message { return message{markup.Replace(text)} }
