package sarif

import (
	"bytes"
	"encoding/json"
	"net/url"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cebam/cebam/diag"
)

func expect(t *testing.T, findings diag.List, complete bool, fragments ...string) {
	t.Helper()
	var written, compact bytes.Buffer
	if err := Write(&written, findings, complete, "1.2.3"); err != nil {
		t.Fatal(err)
	}
	if err := json.Compact(&compact, written.Bytes()); err != nil {
		t.Fatal(err)
	}
	for _, fragment := range fragments {
		if !strings.Contains(compact.String(), fragment) {
			t.Errorf("no %s in\n%s", fragment, &compact)
		}
	}
}

func TestOnlyACompleteSearchIsSuccessful(t *testing.T) {
	expect(t, nil, true, `"version":"2.1.0"`, `"rules":[]`, `"results":[]`, `"invocations":[{"executionSuccessful":true}]`)
	expect(t, nil, false, `"results":[]`, `"executionSuccessful":false`, "The search was incomplete")
}

func TestResults(t *testing.T) {
	deadlock := diag.Diagnostic{
		Code: "behavior.deadlock", Severity: diag.Error, Message: "stuck", Cause: "why", Cure: "how", Element: "A::B", Place: "P_B",
		Position: diag.Position{File: "m.uml", Line: 7}, Trace: []diag.Step{{Text: "A starts"}, {Text: "A waits"}},
	}
	bare := diag.Diagnostic{Code: "input.bad-value", Severity: diag.Note, Message: "{0} [a](b)"}
	expect(t, diag.List{deadlock, bare, deadlock}, true,
		`"id":"behavior.deadlock","shortDescription":{"text":"with no fault`,
		`"id":"input.bad-value","shortDescription":{"text":"input: bad value"}`,
		`"message":{"text":"stuck\nwhy\nhow"},"locations":[{"physicalLocation":{"artifactLocation":{"uri":"m.uml"},"region":{"startLine":7}},`+
			`"logicalLocations":[{"fullyQualifiedName":"A::B"}]}]`,
		`"message":{"text":"A waits"}},"executionOrder":2}`, `"properties":{"place":"P_B"}`,
		`"ruleIndex":1,"level":"note","message":{"text":"{{0}} \\[a\\](b)"}},{"ruleId":"behavior.deadlock","ruleIndex":0`,
	)
}

func TestURIs(t *testing.T) {
	for path, want := range map[string]string{
		"./a/my model#1?.uml": "a/my%20model%231%3F.uml",
		"../100%ü.uml":        "../100%25%C3%BC.uml",
		"ab:c.uml":            "./ab:c.uml",
	} {
		if got := uriOf(path); got != want {
			t.Errorf("%s gives %s, want %s", path, got, want)
		}
	}
	got := uriOf(filepath.Join(t.TempDir(), "a b.uml"))
	if _, err := url.Parse(got); err != nil || !strings.HasPrefix(got, "file:///") || !strings.HasSuffix(got, "/a%20b.uml") {
		t.Errorf("an absolute path gives %s (%v)", got, err)
	}
}
