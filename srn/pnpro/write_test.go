package pnpro_test

import (
	"bytes"
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/cebam/cebam/internal/nettest"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/pnpro"
	"github.com/cebam/cebam/srn/reach"
	"github.com/cebam/cebam/srn/text"
)

var nearly = cmp.Options{cmpopts.EquateApprox(1e-12, 0), cmpopts.EquateNaNs()}

func rewritten(t rapid.TB, net *srn.Net) *srn.Net {
	var file bytes.Buffer
	if err := pnpro.Write(&file, net); err != nil {
		t.Fatal(err)
	}
	read, problems := pnpro.Read("n", file.Bytes())
	if len(problems) > 0 {
		t.Fatal(problems, &file)
	}
	return read
}

func parsed(t rapid.TB, statements string) *srn.Net {
	net, problems := text.Read("n", []byte("cebam net 1\n"+strings.ReplaceAll(statements, ";", "\n")))
	if net == nil {
		t.Fatal(problems)
	}
	return net
}

// chain gives the initial probabilities and the rates by marking, or nil for a timeless trap.
func chain(net *srn.Net) map[string]float64 {
	space, err := reach.Explore(context.Background(), net, reach.Options{})
	if err != nil {
		return nil
	}
	entries := map[string]float64{}
	for _, mass := range space.Chain.Initial() {
		entries[fmt.Sprint(space.Marking(int(mass.State), nil))] = mass.Probability
	}
	for from := range space.Len() {
		for to, rate := range space.Chain.Row(int32(from)) {
			entries[fmt.Sprint(space.Marking(from, nil), space.Marking(int(to), nil))] = rate
		}
	}
	return entries
}

// conservative draws a net whose transitions give what they take, so that it is bounded.
func conservative(t *rapid.T) *srn.Net {
	one := func(options ...string) string { return rapid.SampledFrom(options).Draw(t, "option") }
	place := func() string { return one("A", `"b c"`, "Min") }
	count := func() string {
		return one("1", "1", "2", "0", "N - 1", "#"+place(), "floor(#A / 2)", "h * 2", "#A > 1")
	}
	statements := `parameter N = 3; parameter h = 1 / 2; place A = N; place "b c" = 4 * h; place Min;
		timed x; in A; out "b c"; timed y; in "b c"; out Min; timed z; in Min; out A;`
	for _, name := range []string{"A", "b_c", `"1"`, "N", "T"} {
		moved := count()
		statements += one("timed "+name+"; rate ", "timed "+name+"; rate ", "immediate "+name+"; priority "+one("-1", "0", "5")+"; weight ") +
			one("1", "0", "h", "N / 2", "#A / 2", "1e-9 * (1 + #Min)", "2 ^ -#A") +
			"; guard " + one("true", "#A", "!(#Min > 1)", "#A < N || #Min") +
			"; in " + place() + ": " + moved + ", " + place() + "; out " + place() + ": " + moved + ", " + place() +
			one("", "", "; inhibit "+place()+": "+count()+", "+place()+": 3") + ";"
	}
	return parsed(t, statements)
}

func TestWritingKeepsTheChain(t *testing.T) {
	entries := 0
	rapid.Check(t, func(t *rapid.T) {
		net := conservative(t)
		want := chain(net)
		entries += len(want)
		if diff := cmp.Diff(want, chain(rewritten(t, net)), nearly); diff != "" {
			t.Fatal(diff)
		}
	})
	if entries < 500 {
		t.Errorf("the chains had only %d entries in all", entries)
	}
}

func TestWritingKeepsEveryExpression(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		net := parsed(t, "parameter N = 3; parameter r = 2; place P = N; place Q; timed T")
		// The sum keeps a rate of zero from becoming a guard.
		net.Transitions[0].Rate = srn.Apply(srn.OpAdd, nettest.Expr(t, net), srn.Number(0))
		value := func(n *srn.Net) float64 { return n.Transitions[0].Rate.Eval([]int32{5, 2}, []float64{3, 2}) }
		if want, got := value(net), value(rewritten(t, net)); !cmp.Equal(want, got, nearly) {
			t.Fatalf("%s is %v, but %v after writing", net.Format(net.Transitions[0].Rate), want, got)
		}
	})
}

func TestWrittenText(t *testing.T) {
	var file bytes.Buffer
	net := parsed(t, `parameter N; parameter r; place "a.b" = N; place a_b; timed a_b; rate r * (#a_b / 2); guard #a_b; reward up = #"a.b"`)
	if err := pnpro.Write(&file, net); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		`<template name="N" type="INTEGER"`, `<template name="r" type="REAL"`, `<place name="a_b_2" marking="N"`, `<place name="a_b" x=`,
		`name="a_b_3" type="EXP" delay="r * ((1.0 * #a_b) / 2)" nservers="1" guard="#a_b != 0"`, "up = #a_b_2",
	} {
		if !strings.Contains(file.String(), want) {
			t.Errorf("no %s in %s", want, &file)
		}
	}
}

func TestWriteRefuses(t *testing.T) {
	for _, statements := range []string{
		"place P = 2.5", "parameter a = b; parameter b = a; place P",
		"place P; timed T; rate " + strings.Repeat("round(", 30) + "#P" + strings.Repeat(")", 30),
	} {
		var file bytes.Buffer
		if err := pnpro.Write(&file, parsed(t, statements)); err == nil || file.Len() > 0 {
			t.Errorf("%s: wrote %d bytes with error %v", statements, file.Len(), err)
		}
	}
}
