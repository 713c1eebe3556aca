package docs

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	fileName  = regexp.MustCompile(`\A(?:#|//) ([\w-]+\.\w+)\n`)
	wholeFile = regexp.MustCompile(`(?m)^cebam(: | net )1$`)
	number    = regexp.MustCompile(`\d+(?:\.\d+)?(?:e[-+]?\d+)?`)
	// resultRow is a row of published-results.md, with its command and the cell on agreement.
	resultRow = regexp.MustCompile("(?m)^\\|.*\\| `(cebam [^`]+)` \\| (.*) \\|$")
	bold      = regexp.MustCompile(`\*\*[^*]+\*\*`)
)

func TestAReaderCanFollowEachPage(t *testing.T) {
	for _, page := range pages(t) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			follow(t, blocksOf(read(t, page)))
		})
	}
}

// follow saves the files, runs the commands and compares the output, by the rules in CONTRIBUTING.md.
func follow(t *testing.T, blocks []block) {
	here := folder(t.TempDir())
	var output string
	var unused []string
	for _, b := range blocks {
		switch name := fileName.FindStringSubmatch(b.text); {
		case b.label == "":
			t.Errorf("this block has no label:\n%s", b.text)
		case b.label == "sh":
			output = ""
			for line := range strings.Lines(b.text) {
				output += here.run(t, line)
			}
			unused = slices.DeleteFunc(unused, func(file string) bool { return strings.Contains(b.text, file) })
		case b.label == "text":
			wantNumbers(t, b.text, output)
		case name != nil:
			here.save(t, name[1], b.text)
			unused = append(unused, name[1])
		case wholeFile.MatchString(b.text):
			t.Errorf("this file needs its name in a comment on its first line:\n%s", b.text)
		}
	}
	if len(unused) > 0 {
		t.Errorf("no command reads %v", unused)
	}
}

func wantNumbers(t *testing.T, shown, output string) {
	printed := number.FindAllString(output, -1)
	for _, n := range number.FindAllString(shown, -1) {
		if !slices.Contains(printed, n) {
			t.Errorf("the page shows %s, which is not in the output:\n%s", n, output)
			return
		}
	}
}

func TestPublishedResultsAreReproduced(t *testing.T) {
	rows := resultRow.FindAllStringSubmatch(read(t, "published-results.md"), -1)
	if len(rows) == 0 {
		t.Error("the page has no row with a command")
	}
	for _, row := range rows {
		wantNumbers(t, strings.Join(bold.FindAllString(row[2], -1), " "), folder("..").run(t, row[1]))
	}
}

func TestEveryCommandIsListed(t *testing.T) {
	page := read(t, "commands.md")
	for line := range strings.Lines(folder(t.TempDir()).run(t, "cebam __complete ''")) {
		if name, _, isCommand := strings.Cut(line, "\t"); isCommand && !strings.Contains(page, "| `"+name) {
			t.Errorf("commands.md has no row for %s", name)
		}
	}
}
