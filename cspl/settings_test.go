package cspl_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cebam/cebam/cspl"
)

func TestParseSettings(t *testing.T) {
	got, err := cspl.ParseSettings([]string{"iop_ssmethod=power", "IOP_ITERATIONS = 010", "FOP_ABS_RET_M0=0"})
	want := cspl.Settings{"IOP_SSMETHOD": "VAL_POWER", "IOP_ITERATIONS": "10", "FOP_ABS_RET_M0": "0.0"}
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Error(err, diff)
	}
	for assignment, want := range map[string]string{
		"IOP_MC":             "NAME=VALUE",
		"IOP_SSMETOD=POWER":  "did you mean IOP_SSMETHOD?",
		"precision=1":        "did you mean FOP_PRECISION?",
		"IOP_MC=VAL_YES":     "VAL_CTMC or VAL_DTMC",
		"IOP_ITERATIONS=1.5": "whole number",
		"FOP_PRECISION=Inf":  "above zero",
	} {
		if _, err := cspl.ParseSettings([]string{assignment}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v; want %q", assignment, err, want)
		}
	}
}

func TestReadSettings(t *testing.T) {
	const file = "\ufeff# from C:\\\r\nIOP_MC: CTMC\r\n\r\nFOP_PRECISION = \\\r\n  1e-9\r\nIOP_DEBUG=maybe\r\nnonsense"
	got, problems := cspl.ReadSettings("spnp.properties", []byte(file))
	if diff := cmp.Diff(cspl.Settings{"IOP_MC": "VAL_CTMC", "FOP_PRECISION": "1e-09"}, got); diff != "" {
		t.Error(diff)
	}
	if len(problems) != 2 || problems[0].Position.String() != "spnp.properties:6" || problems[1].Line != 7 {
		t.Errorf("got %v; want errors in lines 6 and 7", problems)
	}
}

func TestReadSettingsInUTF16(t *testing.T) {
	content := []byte{0xff, 0xfe}
	for _, c := range []byte("IOP_MC=DTMC") {
		content = append(content, c, 0)
	}
	if got, problems := cspl.ReadSettings("f", content); got["IOP_MC"] != "VAL_DTMC" || len(problems) > 0 {
		t.Errorf("got %v, %v", got, problems)
	}
}
