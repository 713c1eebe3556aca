package shard

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestEveryCutAndEveryChangedByteIsNoticed(t *testing.T) {
	file := File{filepath.Join(t.TempDir(), "a"), Header{Run{"v1", []string{"sweep", "a\nb"}, Inputs{"abc", "def"}}, Part{1, 1}}, []byte(`{"0":1}`)}
	check(t, file.Write())
	_, err := Gather([]string{file.Path})
	check(t, err)
	whole, err := os.ReadFile(file.Path)
	check(t, err)
	for i := range whole {
		changed := bytes.Clone(whole)
		changed[i] ^= 1
		for _, content := range [][]byte{whole[:i], changed} {
			check(t, os.WriteFile(file.Path, content, 0o644))
			if _, err := Gather([]string{file.Path}); err == nil {
				t.Fatalf("%q was accepted", content)
			}
		}
	}
}

func TestOnlyChangedInputsAreRefused(t *testing.T) {
	set := Set{{Header: Header{Run: Run{Version: "v1", Inputs: Inputs{"files", "model"}}}}}
	for _, c := range []struct {
		version string
		inputs  Inputs
		want    string
	}{
		{"v1", Inputs{"files", "model"}, ""},
		{"v1", Inputs{"files", "other"}, "error: the shards are out of date"},
		{"v2", Inputs{"files", "other"}, "warning: the shards were made by cebam v1, not v2"},
		{"v2", Inputs{"other", "model"}, "error: the shards are out of date"},
	} {
		found := set.Check(Run{Version: c.version, Inputs: c.inputs})
		if (len(found) == 0) != (c.want == "") || !strings.Contains(found.Error(), c.want) {
			t.Errorf("%s on %v: got %v, want %q", c.version, c.inputs, found, c.want)
		}
	}
}

func TestTheDigestCoversTheTargetOfAnHref(t *testing.T) {
	folder := t.TempDir()
	digest := func(old, replacement string) string {
		for _, name := range []string{"vts-deployed-aspects.uml", "vts-deployed.uml"} {
			content, err := os.ReadFile("../../testdata/models/" + name)
			check(t, err)
			if name == "vts-deployed.uml" {
				content = bytes.ReplaceAll(content, []byte(old), []byte(replacement))
			}
			check(t, os.WriteFile(filepath.Join(folder, name), content, 0o644))
		}
		sum, err := DigestInputs([]string{filepath.Join(folder, "vts-deployed-aspects.uml")}, nil)
		check(t, err)
		return sum.Model
	}
	if first := digest("", ""); first != digest("", "") || first == digest("value=", "value=1+") {
		t.Error("the digest must change with the file that is referred to, and only then")
	}
}

func TestTheShellReadsQuotedWordsBack(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("there is no POSIX shell")
	}
	words := []string{"", "a b", "it's", `"$HOME"`, "`pwd`", "a\nb\n", `\`, "*", "~", "#", "é"}
	out, err := exec.CommandContext(t.Context(), "sh", "-c", "printf '[%s]' "+Quote(words...)).Output()
	check(t, err)
	if want := "[" + strings.Join(words, "][") + "]"; string(out) != want {
		t.Errorf("got %q, want %q", out, want)
	}
}
