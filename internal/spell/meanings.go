package spell

import (
	"slices"
	"strings"
)

// Meanings lists the events that a logged name may stand for: itself or, failing that, those that differ only in case,
// spaces, underscores or an interface before a dot.
func Meanings(logged string, events []string) []string {
	if slices.Contains(events, logged) {
		return []string{logged}
	}
	name := foldEvent(strings.TrimPrefix(logged, "self."))
	return slices.DeleteFunc(slices.Clone(events), func(event string) bool {
		return foldEvent(event) != name && !strings.HasSuffix(foldEvent(event), "."+name)
	})
}

func foldEvent(name string) string {
	return strings.ToLower(strings.Join(strings.Fields(strings.ReplaceAll(name, "_", " ")), ""))
}
