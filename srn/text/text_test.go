package text_test

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/nettest"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/text"
)

func TestMain(m *testing.M) { nettest.Main(m) }

const file = "net.srn"

func read(t rapid.TB, source string) *srn.Net {
	t.Helper()
	net, problems := text.Read(file, []byte(source))
	if problems.HasErrors() {
		t.Fatalf("%v\n%s", problems, source)
	}
	return net
}

func repair(t testing.TB) string {
	data, err := os.ReadFile("testdata/repair.srn")
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// ignoreOwnPositions leaves out the origins that Read gives to parts that state none.
var ignoreOwnPositions = cmp.Transformer("stated", func(p diag.Position) diag.Position {
	if p.File == file {
		return diag.Position{}
	}
	return p
})

func checkRoundTrip(t rapid.TB, net *srn.Net) {
	var written strings.Builder
	if err := text.Write(&written, net); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(net, read(t, written.String()), ignoreOwnPositions, nettest.SameExpressions(net)); diff != "" {
		t.Fatalf("%s\n%s", diff, &written)
	}
}

func TestRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { checkRoundTrip(t, nettest.Net(t)) })
}

func TestMeaning(t *testing.T) {
	net := read(t, repair(t))
	want := srn.Transition{
		Name: "not covered", Subnet: "Servers", Immediate: true,
		Rate:    srn.Apply(srn.OpSub, srn.Number(1), srn.Param(2)),
		Inputs:  []srn.Arc{{Place: 1}, {Place: 0, Multiplicity: srn.Tokens(0)}},
		Outputs: []srn.Arc{{Place: 2, Multiplicity: srn.Apply(srn.OpAdd, srn.Tokens(0), srn.Number(1))}},
		Origin:  srn.Origin{Pos: diag.Position{File: file, Line: 23, Column: 11}},
	}
	if diff := cmp.Diff(want, net.Transitions[2]); diff != "" {
		t.Error(diff)
	}
}

func TestUseBeforeDeclaration(t *testing.T) {
	net := read(t, "cebam net 1\nreward a = 2 * b\nreward b = #P + n\ntimed t\nin P: min(n, 2), P\nplace P\nparameter n")
	if got := net.Format(net.Rewards[0].Value); got != "2 * (#P + n)" || len(net.Transitions[0].Inputs) != 2 {
		t.Errorf("got %s and %v", got, net.Transitions[0].Inputs)
	}
}

func TestEncodings(t *testing.T) {
	plain := repair(t)
	variants := []string{"\ufeff" + plain, strings.ReplaceAll(plain, "\n", "\r\n"), strings.ReplaceAll(plain, "\n", " // \xe9\r")}
	for _, order := range []unicode.Endianness{unicode.BigEndian, unicode.LittleEndian} {
		wide, err := unicode.UTF16(order, unicode.UseBOM).NewEncoder().String(plain)
		if err != nil {
			t.Fatal(err)
		}
		variants = append(variants, wide)
	}
	for _, variant := range variants {
		if diff := cmp.Diff(read(t, plain), read(t, variant)); diff != "" {
			t.Error(diff)
		}
	}
}

func TestEachFaultGivesOneError(t *testing.T) {
	const start = "cebam net 1\nplace Up\n"
	for source, want := range map[string]string{
		"":                                     "1: error: the file holds no net",
		"<pnml>\n</pnml>":                      "1:1: error: this is not a net",
		"cebam net 2\nnovelty":                 "1:11: error: the net is in version 2",
		start + "place Up":                     "3:7: error: place Up is already declared on line 2",
		start + "place \"\xe9\"":               "3:8: error: this character is not UTF-8",
		start + "place P 2":                    "3:9: error: expected the end of the line",
		start + "place P = #Up":                "3:7: error: the initial marking of place P counts",
		start + "place P = 7//2":               "3:13: error: expected a value",
		start + "timd t\n in Up":               "did you mean timed?",
		start + "rate 2":                       "belongs to no transition",
		start + "timed t\n weight 2":           "has no weight",
		start + "timed t\n rate 1\n rate 2":    "5:2: error: rate is given twice",
		start + "timed t\n rate":               "4:6: error: expected a value",
		start + "timed t\n in Upp":             "did you mean Up?",
		start + "timed t\n in Up Up":           "expected a comma",
		start + "timed t\n in Up: 1 + #Q, Up":  "4:13: error: the net has no place Q",
		start + "immediate t\n priority 1.5":   "whole number",
		start + "timed t\n priority 1":         "4:11: warning: the priority",
		start + "reward a = b\nreward b = a":   "4:12: error: reward a has no value here",
		start + "reward a = 1\nparameter a":    "already declared on line 3",
		start + "reward a\nreward b = a":       "expected = and the value",
		start + "place P = #Up\n origin id id": "3:7: error",
	} {
		net, problems := text.Read(file, []byte(source))
		if len(problems) != 1 || !strings.Contains(problems.Error(), want) || (net == nil) != problems.HasErrors() {
			t.Errorf("%q: got %v, want only %q", source, problems, want)
		}
	}
}

func TestAllErrorsInOneRun(t *testing.T) {
	_, problems := text.Read(file, []byte("cebam net 1\nplace A = x\nplace B = #A\nplaec C\ntimed t\n out D"))
	if len(problems) != 4 {
		t.Errorf("got %v, want four errors", problems)
	}
}

func TestInvalidNetIsNotWritten(t *testing.T) {
	var written bytes.Buffer
	if err := text.Write(&written, &srn.Net{Places: []srn.Place{{}}}); err == nil || written.Len() > 0 {
		t.Errorf("got %v and %q", err, &written)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(repair(f))
	f.Fuzz(func(t *testing.T, source string) {
		if net, problems := text.Read(file, []byte(source)); !problems.HasErrors() {
			checkRoundTrip(t, net)
		}
	})
}
