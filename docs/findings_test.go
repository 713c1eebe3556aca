// Package docs holds the manual, and the tests that keep it in step with the product.
package docs

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/verify"
)

var (
	codeLiteral = regexp.MustCompile(`^"((?:guideline|aspect|conformance|compatibility|behavior|input)\.[a-z-]+)"$`)
	inputRow    = regexp.MustCompile("(?m)^\\| `(input\\.[a-z-]+)` \\| \\S")
	entryBody   = regexp.MustCompile(`(?s)^\n\n\*\*(Error|Warning|Note)\.\*\* \S.*\n\n    \S.*\n\n\*\*Cure\.\*\* \S`)
)

// emittedCodes are the codes among the string literals of the product. One that ends in "-" is completed at run time.
func emittedCodes(t *testing.T) []string {
	var codes []string
	err := filepath.WalkDir("..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			if literal, ok := node.(*ast.BasicLit); ok {
				if match := codeLiteral.FindStringSubmatch(literal.Value); match != nil {
					codes = append(codes, match[1])
				}
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	slices.Sort(codes)
	return slices.Compact(codes)
}

// readPage gives the text of each entry by its code, and the codes in the table of input.
func readPage(t *testing.T) (entries map[string]string, inputs []string) {
	content, err := os.ReadFile("findings.md")
	if err != nil {
		t.Fatal(err)
	}
	page := strings.ReplaceAll(string(content), "\r\n", "\n")
	entries = map[string]string{}
	for _, section := range strings.Split(page, "\n### `")[1:] {
		code, text, _ := strings.Cut(section, "`")
		entries[code], _, _ = strings.Cut(text, "\n## ")
	}
	for _, row := range inputRow.FindAllStringSubmatch(page, -1) {
		inputs = append(inputs, row[1])
	}
	return entries, inputs
}

func TestThePageListsExactlyTheCodesOfTheProduct(t *testing.T) {
	entries, inputs := readPage(t)
	listed, emitted := slices.AppendSeq(inputs, maps.Keys(entries)), emittedCodes(t)
	for _, code := range emitted {
		completes := func(entry string) bool { return strings.HasSuffix(code, "-") && strings.HasPrefix(entry, code) }
		if !slices.Contains(listed, code) && !slices.ContainsFunc(listed, completes) {
			t.Errorf("findings.md has no entry for %s", code)
		}
	}
	for _, entry := range listed {
		starts := func(code string) bool { return strings.HasSuffix(code, "-") && strings.HasPrefix(entry, code) }
		if !slices.Contains(emitted, entry) && !slices.ContainsFunc(emitted, starts) {
			t.Errorf("findings.md has an entry for %s, which nothing emits", entry)
		}
	}
}

func TestEachExampleGivesItsFindingAndNoOther(t *testing.T) {
	entries, _ := readPage(t)
	for code, text := range entries {
		t.Run(code, func(t *testing.T) {
			body := entryBody.FindStringSubmatch(text)
			if body == nil || examples[code] == nil {
				t.Fatal("an entry needs a severity, a meaning, an example and a cure, and its example a place in examples_test.go")
			}
			severity := diag.Severity(strings.ToLower(body[1]))
			d := newDesign()
			examples[code](d)
			found := slices.DeleteFunc(d.findings(t), func(f diag.Diagnostic) bool { return f.Severity == diag.Note && f.Code != code })
			if len(found) == 0 {
				t.Error("the example gives no finding")
			}
			for _, f := range found {
				if f.Code != code || f.Severity != severity || f.Cure == "" {
					t.Errorf("want the %s %s with a cure, got\n%v", severity, code, f)
				}
			}
		})
	}
}

// findings are those of cebam verify or, if the example asks for it, of an analysis.
func (d *design) findings(t *testing.T) diag.List {
	derivation, found := (&pipeline.Design{Model: d.Model}).Derive(pipeline.Options{})
	if d.analyze {
		_, warnings, err := measure.Analyze(t.Context(), derivation, measure.Options{Times: []float64{100}})
		if err != nil {
			t.Fatal(err)
		}
		return append(found, warnings...)
	}
	result, err := verify.Behavior(t.Context(), derivation, verify.Options{MaxStates: d.maxStates})
	if err != nil {
		t.Fatal(err)
	}
	return append(found, result.Findings...)
}
