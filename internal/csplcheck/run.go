package csplcheck

import (
	"bytes"
	"embed"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

//go:embed harness
var harness embed.FS

// Harness is the compiled explorer. It may be used by parallel tests.
type Harness struct{ dir string }

// New compiles the explorer. Without gcc it skips the test, or fails it if CI is set.
func New(t *testing.T) *Harness {
	t.Helper()
	if _, err := exec.LookPath("gcc"); err != nil {
		if os.Getenv("CI") != "" {
			t.Fatal(err)
		}
		t.Skip("gcc is needed to compile CSPL")
	}
	root := t.TempDir()
	if err := os.CopyFS(root, harness); err != nil {
		t.Fatal(err)
	}
	h := &Harness{filepath.Join(root, "harness")}
	if _, err := h.run("gcc", "-Wall", "-Werror", "-c", "explorer.c"); err != nil {
		t.Fatal(err)
	}
	return h
}

func (h *Harness) run(program string, args ...string) ([]byte, error) {
	var stderr bytes.Buffer
	command := exec.Command(program, args...)
	command.Dir, command.Stderr = h.dir, &stderr
	output, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w\n%s", filepath.Base(program), err, &stderr)
	}
	return output, nil
}

// marking is a line of the explorer's output. The first is the initial marking.
type marking struct {
	Vanishing bool
	Tokens    []int32
	Rewards   []float64
	// Firings holds, by transition, the marking that it leads to and its rate or weight.
	Firings map[int]struct {
		To   int
		Rate float64
	}
}

func (h *Harness) explore(source []byte) ([]marking, error) {
	dir, err := os.MkdirTemp(h.dir, "net")
	if err != nil {
		return nil, err
	}
	file, binary := filepath.Join(dir, "net.c"), filepath.Join(dir, "net")
	if err := os.WriteFile(file, source, 0o600); err != nil {
		return nil, err
	}
	if _, err := h.run("gcc", "-Wall", "-Werror", "-I.", "-o", binary, file, "explorer.o", "-lm"); err != nil {
		return nil, err
	}
	output, err := h.run(binary)
	if err != nil {
		return nil, err
	}
	var markings []marking
	for line := range bytes.Lines(output) {
		var m marking
		if err := json.Unmarshal(line, &m); err != nil {
			return nil, err
		}
		markings = append(markings, m)
	}
	return markings, nil
}
