package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/verify"
)

// Verdict sums up a verification.
type Verdict string

// The verdicts, from worst to best.
const (
	Errors     Verdict = "errors"
	Incomplete Verdict = "incomplete"
	Warnings   Verdict = "warnings"
	Clean      Verdict = "clean"
)

// Verification is all that is known to be wrong with a design or a net.
type Verification struct {
	Verdict Verdict `json:"verdict"`
	// Complete is false if errors or a limit left part of the behaviour unchecked.
	Complete bool      `json:"complete"`
	Markings int       `json:"markings"`
	Firings  int       `json:"firings"`
	Findings diag.List `json:"findings"`
}

func newVerification(found diag.List, search *verify.Result) *Verification {
	v := &Verification{
		Verdict: Clean, Complete: search.Complete, Markings: search.Markings, Firings: search.Firings,
		Findings: append(diag.List{}, slices.Concat(found, search.Findings).Sorted()...),
	}
	switch {
	case v.Findings.HasErrors():
		v.Verdict = Errors
	case !v.Complete:
		v.Verdict = Incomplete
	case slices.ContainsFunc(v.Findings, func(d diag.Diagnostic) bool { return d.Severity == diag.Warning }):
		v.Verdict = Warnings
	}
	return v
}

// Verify runs every check on the design or the net in the files.
func Verify(ctx context.Context, files []string, opts Options, limits measure.Limits) (*Verification, error) {
	if IsNet(files) {
		return verifyNet(ctx, files, opts, limits)
	}
	design, found := Read(files)
	if design == nil {
		return newVerification(found, &verify.Result{}), nil
	}
	derivation, more := design.Derive(opts)
	search, err := verify.Behavior(ctx, derivation, searchOptions(limits))
	if err != nil {
		return nil, err
	}
	search.Findings = inOwnNotation(search.Findings)
	return newVerification(append(found, more...), search), nil
}

func verifyNet(ctx context.Context, files []string, opts Options, limits measure.Limits) (*Verification, error) {
	net, found := ReadNet(files, opts)
	if net == nil {
		return newVerification(found, &verify.Result{}), nil
	}
	search, err := verify.Net(ctx, net, searchOptions(limits))
	if err != nil {
		return nil, err
	}
	// Whether a net has rates makes no difference here.
	return newVerification(slices.DeleteFunc(found, isUntimed), search), nil
}

func searchOptions(limits measure.Limits, only ...string) verify.Options {
	opts := verify.Options{MaxStates: limits.MaxStates, MaxMemory: limits.Memory() / 2, Only: only}
	if limits.Progress != nil {
		opts.Progress = func(markings int) { limits.Progress(fmt.Sprintf("verifying: %d markings", markings)) }
	}
	return opts
}

// screeningLimit keeps the search that goes before an analysis from costing more than the analysis.
const screeningLimit = 1_000_000

// Screen looks for the behaviour that would make a design's measures misleading.
func Screen(ctx context.Context, d *sm2srn.Derivation, limits measure.Limits) (diag.List, error) {
	limits.MaxStates = min(screeningLimit, 10*cmp.Or(limits.MaxStates, screeningLimit))
	if limits.Method == measure.Reduce || limits.Method == measure.Simulate {
		limits.MaxStates = min(limits.MaxStates, screeningLimit/5)
	}
	result, err := verify.Behavior(ctx, d, searchOptions(limits, "behavior.deadlock", "behavior.blocked-after-failure"))
	if err != nil {
		return nil, err
	}
	for i, d := range result.Findings {
		if d.Code == "behavior.incomplete" {
			result.Findings[i].Cure = "the measures are computed all the same, but a deadlock further on would flatter them; cebam verify can search further"
		}
	}
	return inOwnNotation(result.Findings), nil
}
