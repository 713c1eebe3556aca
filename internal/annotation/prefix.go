package annotation

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/cebam/cebam/uml/vsl"
)

// doubtfulUnit matches the units of data that MARTE counts by 1024 and many people by 1000.
var doubtfulUnit = regexp.MustCompile(`(?:^|[^\pL$_])([KMG])[Bb](?:$|\PL)`)

// warnOfPrefixes warns if the size of a message over a capacity depends on what K, M and G stand for.
func (r *Reader) warnOfPrefixes(sizes, capacities []entry) {
	size, _ := r.mean(sizes)
	capacity, _ := r.mean(capacities)
	if r.doubtfulPower(size.value.Text) != r.doubtfulPower(capacity.value.Text) {
		r.warn(capacity.site, codeAmbiguous,
			fmt.Sprintf("is %.60s for a message of %.60s, where K, M and G are taken to count by 1024, not 1000", capacity.value.Text, size.value.Text),
			"write KiB, MiB or Mibit to count by 1024, or kB, kbit or Mbit to count by 1000")
	}
}

// doubtfulPower is the power of 1024 in the doubtful unit of a value, or else of its parameters; 0 if there is none.
func (r *Reader) doubtfulPower(text string) int {
	power, seen := 0, map[string]bool{}
	for texts := []string{text}; len(texts) > 0; texts = texts[1:] {
		// A parameter's own unit overrides that of the tuple around it, so the last one found counts.
		if match := doubtfulUnit.FindStringSubmatch(texts[0]); match != nil {
			power = 1 + strings.Index("KMG", match[1])
		}
		for _, name := range vsl.Parameters(texts[0]) {
			if !seen[name] {
				seen[name], texts = true, append(texts, r.parameter(name).texts...)
			}
		}
	}
	return power
}
