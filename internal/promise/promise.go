package promise

import (
	"flag"
	"os"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the records of what is promised")

// Check fails unless the file records just these lines. With the flag -update it writes them instead.
func Check(t *testing.T, file string, lines []string) {
	t.Helper()
	lines = slices.Compact(slices.Sorted(slices.Values(lines)))
	if *update && !t.Failed() {
		if err := os.WriteFile(file, []byte(strings.Join(lines, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	content, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	recorded := strings.FieldsFunc(string(content), func(r rune) bool { return r == '\n' || r == '\r' })
	if broken := without(recorded, lines); broken != "" {
		t.Errorf("%s promises these, but they were removed or changed. Users depend on them, so bring them back:\n%s", file, broken)
	}
	if added := without(lines, recorded); added != "" {
		t.Errorf("%s lacks these. If they are to be kept for ever, run go test . ./cmd/cebam -run Promised -update:\n%s", file, added)
	}
}

func without(lines, others []string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(others, line) }), "\n")
}
