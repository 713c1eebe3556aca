package shard

import (
	"embed"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"text/template"

	"github.com/cebam/cebam/internal/atomicfile"
)

//go:embed scripts
var scripts embed.FS

// Job is a run as a Slurm job array, with a merge that waits for it.
type Job struct {
	// Program, WorkDir and Folder are absolute. Folder takes the scripts, the shards, the logs and the result.
	Program, WorkDir, Folder string
	Count                    int
	// Args are those of every shard, and MergeArgs say how to give the result.
	Args, MergeArgs []string
	// Result names the file in Folder that takes what the merge prints.
	Result string
	// Options are given to sbatch for both jobs.
	Options []string
}

// Write writes submit.sh and the two scripts that it submits. No text of the user's goes into a #SBATCH line, whose
// quoting is not the shell's.
func (j Job) Write() error {
	if strings.Contains(j.Folder, `\`) {
		return fmt.Errorf("a backslash in %s would keep Slurm from writing its logs there; choose another folder", j.Folder)
	}
	templates, err := template.New("").Funcs(template.FuncMap{
		"word":    Quote,
		"pattern": strings.NewReplacer("%", "%%").Replace,
		"words":   func(words []string) string { return Quote(words...) },
	}).ParseFS(scripts, "scripts/*")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(j.Folder, 0o777); err != nil {
		return err
	}
	for _, name := range []string{"shard.sh", "merge.sh", "submit.sh"} {
		err := atomicfile.Write(filepath.Join(j.Folder, name), func(w io.Writer) error { return templates.ExecuteTemplate(w, name+".tmpl", j) })
		if err != nil {
			return err
		}
	}
	return nil
}

var plainWord = regexp.MustCompile(`^[\w@%+=:,./-]+$`)

// Quote joins words so that a POSIX shell reads them back as they are.
func Quote(words ...string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		if quoted[i] = word; !plainWord.MatchString(word) {
			quoted[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}
