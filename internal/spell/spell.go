package spell

import (
	"strings"

	"github.com/agnivade/levenshtein"
)

// longestName bounds the quadratic cost of a comparison.
const longestName = 200

// Nearest returns the candidate that differs from name by a slip of the pen, or "" if there is none.
func Nearest(name string, candidates []string) string {
	if len(name) > longestName {
		return ""
	}
	// A shared qualifier such as "IFile." says nothing of how alike two operations are.
	allowed := min(3, max(1, len(name[strings.LastIndex(name, ".")+1:])/2))
	nearest := ""
	for _, candidate := range candidates {
		if candidate == name || len(candidate) > longestName {
			continue
		}
		if d := distance(strings.ToLower(name), strings.ToLower(candidate)); d <= allowed {
			nearest, allowed = candidate, d-1
		}
	}
	return nearest
}

// distance counts two neighbouring letters in the wrong order as one slip.
func distance(a, b string) int {
	for i := 0; len(a) == len(b) && i+1 < len(a); i++ {
		if a[i] != b[i] && a[:i]+a[i+1:i+2]+a[i:i+1]+a[i+2:] == b {
			return 1
		}
	}
	return levenshtein.ComputeDistance(a, b)
}

// Cure puts "did you mean …?" before the given cure when a candidate is near the name.
func Cure(name string, candidates []string, otherwise string) string {
	if nearest := Nearest(name, candidates); nearest != "" {
		return "did you mean " + nearest + "? If not, " + otherwise
	}
	return otherwise
}
