package docs

import (
	"slices"
	"strings"
)

// entry is a key of a YAML mapping: its own line, and the lines indented below it.
type entry struct {
	head string
	body []string
}

func (e entry) key() string {
	key, _, _ := strings.Cut(e.head, ":")
	return key
}

func (e entry) isBlockMapping() bool {
	return len(e.body) > 0 && !strings.HasPrefix(strings.TrimSpace(e.body[0]), "-")
}

func indentOf(line string) int { return len(line) - len(strings.TrimLeft(line, " ")) }

func entriesOf(lines []string) []entry {
	var entries []entry
	for _, line := range lines {
		switch {
		case strings.HasPrefix(line, "#"):
		case indentOf(line) == indentOf(lines[0]):
			entries = append(entries, entry{head: line})
		default:
			last := &entries[len(entries)-1]
			last.body = append(last.body, line)
		}
	}
	return entries
}

// overlay makes a change by the rule at the top of findings.md. It works on the text, as a reader would.
func overlay(base, change []string) []string {
	entries := entriesOf(base)
	for _, changed := range entriesOf(change) {
		switch i := slices.IndexFunc(entries, func(e entry) bool { return e.key() == changed.key() }); {
		case i < 0:
			entries = append(entries, changed)
		case entries[i].isBlockMapping() && changed.isBlockMapping():
			entries[i].body = overlay(entries[i].body, changed.body)
		default:
			entries[i] = changed
		}
	}
	var lines []string
	for _, e := range entries {
		lines = append(append(lines, e.head), e.body...)
	}
	return lines
}
