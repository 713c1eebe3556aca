package report

import (
	"fmt"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/pipeline"
)

// Verification lays out the verdict.
func Verification(v *pipeline.Verification) Document {
	text := verdict(v)
	return Document{Title: text, Answer: strings.ToUpper(text[:1]) + text[1:] + "."}
}

func verdict(v *pipeline.Verification) string {
	counts := map[diag.Severity]int{}
	for _, d := range v.Findings {
		counts[d.Severity]++
	}
	tally := Count(counts[diag.Error], "error") + ", " + Count(counts[diag.Warning], "warning")
	covered := Count(v.Markings, "marking") + " and " + Count(v.Firings, "firing")
	switch {
	case v.Verdict == pipeline.Clean:
		return "clean: nothing wrong in " + covered
	case v.Verdict == pipeline.Incomplete:
		return fmt.Sprintf("incomplete: no error in the %s searched, but there may be more to find", covered)
	case v.Markings == 0:
		return tally + "; the behaviour can be checked once the errors are mended"
	case !v.Complete:
		return fmt.Sprintf("%s in %s; there may be more to find", tally, covered)
	}
	return fmt.Sprintf("%s in %s", tally, covered)
}
