package docs

import (
	"encoding/json"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/cebam/cebam/diag"
)

var (
	codeLiteral = regexp.MustCompile(`^"((?:guideline|aspect|conformance|compatibility|behavior|input)\.[a-z-]+)"$`)
	inputRow    = regexp.MustCompile("(?m)^\\| `(input\\.[a-z-]+)` \\| \\S")
	entryBody   = regexp.MustCompile(`(?s)^\n\n\*\*(Error|Warning|Note)\.\*\* \S.*\n\n(    \S|\x60{3}yaml).*\n\n\*\*Cure\.\*\* \S`)
	ownCommand  = regexp.MustCompile(`(?m)^# (cebam .*)$`)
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
	page := read(t, "findings.md")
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
			t.Parallel()
			body := entryBody.FindStringSubmatch(text)
			if body == nil {
				t.Fatal("an entry needs a severity, a meaning, an example and a cure")
			}
			severity := diag.Severity(strings.ToLower(body[1]))
			found := slices.DeleteFunc(findingsOf(t, code, text), func(f diag.Diagnostic) bool { return f.Severity == diag.Note && f.Code != code })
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

// findingsOf runs the example of an entry: its YAML or, where it has only a sketch, the model built for that.
func findingsOf(t *testing.T, code, entry string) diag.List {
	blocks := blocksOf(entry)
	if len(blocks) == 0 {
		return findingsOfSketch(t, code)
	}
	change, here := blocks[0].text, folder(t.TempDir())
	here.save(t, "design.yaml", changedDesign(t, change))
	command := "cebam verify design.yaml"
	if match := ownCommand.FindStringSubmatch(change); match != nil {
		command = match[1]
	}
	output, _ := here.try(t, command+" --json 2>/dev/null")
	var result struct{ Findings diag.List }
	if err := json.Unmarshal([]byte(output), &result); err != nil {
		t.Fatalf("%v in\n%s", err, output)
	}
	return result.Findings
}

// changedDesign is the design at the top of the page, with a change.
func changedDesign(t *testing.T, change string) string {
	linesOf := func(text string) []string { return slices.Collect(strings.Lines(text)) }
	models := slices.DeleteFunc(blocksOf(read(t, "findings.md")), func(b block) bool { return b.label != "yaml" })
	design, failing := linesOf(models[0].text), linesOf(models[1].text)
	if strings.HasPrefix(change, "# failing\n") {
		design = overlay(design, failing)
	}
	return strings.Join(overlay(design, linesOf(change)), "")
}
