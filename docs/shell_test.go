package docs

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// bin is the folder of the cebam that TestMain builds.
var bin string

func TestMain(m *testing.M) {
	var err error
	if bin, err = os.MkdirTemp("", "cebam-docs"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(bin)
	if output, err := exec.Command("go", "build", "-o", bin, "../cmd/cebam").CombinedOutput(); err != nil { //nolint:noctx // TestMain has no context.
		panic(err.Error() + "\n" + string(output))
	}
	m.Run()
}

// folder is where a reader saves files and types commands.
type folder string

func (f folder) save(t *testing.T, name, text string) {
	if err := os.WriteFile(filepath.Join(string(f), name), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

// try gives what a command line prints, on either stream, and its exit status.
func (f folder) try(t *testing.T, line string) (string, int) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("there is no POSIX shell")
	}
	command := exec.CommandContext(t.Context(), "sh", "-c", line)
	command.Dir = string(f)
	command.Env = append(os.Environ(), "PATH="+bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	output, err := command.CombinedOutput()
	if exit := new(exec.ExitError); err != nil && !errors.As(err, &exit) {
		t.Fatal(err)
	}
	return string(output), command.ProcessState.ExitCode()
}

// run wants the exit status 0 or, after a leading "!", 1. Status 2 would mean that the example itself is broken.
func (f folder) run(t *testing.T, line string) string {
	want := 0
	if rest, mustFail := strings.CutPrefix(line, "! "); mustFail {
		line, want = rest, 1
	}
	output, status := f.try(t, line)
	if status != want {
		t.Fatalf("%s exits with %d, want %d\n%s", strings.TrimSpace(line), status, want, output)
	}
	return output
}
