package report

import (
	"fmt"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/pipeline"
)

// Verification lays out the verdict.
func Verification(v *pipeline.Verification) Document {
	return Document{Title: verdict(v), Answer: verdictAnswer(v)}
}

// verdictAnswer names the first of the worst findings.
func verdictAnswer(v *pipeline.Verification) string {
	switch v.Verdict {
	case pipeline.Clean:
		return "Verification found nothing wrong."
	case pipeline.Incomplete:
		return "Verification found no error, but could not cover all of the behaviour."
	case pipeline.Warnings:
		return "Verification found no error, but " + firstOf(v.Findings, diag.Warning)
	default:
		return "Verification found " + firstOf(v.Findings, diag.Error)
	}
}

func firstOf(found diag.List, severity diag.Severity) string {
	found = slices.DeleteFunc(slices.Clone(found), func(d diag.Diagnostic) bool { return d.Severity != severity })
	lead := ":"
	if len(found) > 1 {
		lead = ", among them"
	}
	return fmt.Sprintf("%s%s “%s”.", Count(len(found), string(severity)), lead, found[0].Message)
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
