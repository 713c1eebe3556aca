package cebam_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/cebam/cebam"
	"github.com/cebam/cebam/diag"
)

var oven = []string{"testdata/formats/v1/bare.yaml", "testdata/formats/v1/annotations.yaml"}

// The oven heats 91 times on average, for 2700 s in all, and burns 10 s after the last.
func TestAnalyzeMatchesClosedForm(t *testing.T) {
	r, err := cebam.Analyze(t.Context(), oven, cebam.Options{Set: map[string]string{"idle": "100 s"}})
	if err != nil {
		t.Fatal(err)
	}
	if want := 91*100 + 2700 + 10.0; math.Abs(r.MTTF/want-1) > 1e-8 || math.Abs(r.SteadyUnavailability-1) > 1e-8 {
		t.Errorf("got %+v, want an MTTF of %g and an oven that stays down", r, want)
	}
}

func TestAnalyzeRefusesWhatTheCommandRefuses(t *testing.T) {
	for file, code := range map[string]string{
		"absent.uml":                "input.file",
		"duplex.PNPRO":              "input.command",
		"bad-unhandled-request.uml": "conformance.unhandled-request",
		"bad-deadlock.uml":          "behavior.deadlock",
	} {
		r, err := cebam.Analyze(t.Context(), []string{"testdata/models/" + file}, cebam.Options{})
		found, _ := errors.AsType[diag.List](err)
		if r != nil || !slices.ContainsFunc(found, func(d diag.Diagnostic) bool { return d.Code == code }) {
			t.Errorf("%s: got %v and %v, want %s", file, r, err, code)
		}
	}
}

func TestAnalyzeRefusesBadOptions(t *testing.T) {
	for _, opts := range []cebam.Options{
		{Times: []float64{-1}}, {Times: []float64{math.NaN()}}, {Capacity: -1}, {MaxStates: 1},
		{Set: map[string]string{"idel": "1 s"}}, {Tactics: []string{"standby:Fridge"}}, {Down: []string{"Fridge"}}, {System: "Fridge"},
	} {
		if r, err := cebam.Analyze(t.Context(), oven, opts); r != nil || err == nil {
			t.Errorf("%+v is accepted", opts)
		}
	}
	if _, err := cebam.Analyze(t.Context(), nil, cebam.Options{}); err == nil {
		t.Error("no files are accepted")
	}
}

func TestAnalyzeStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := cebam.Analyze(ctx, oven, cebam.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
