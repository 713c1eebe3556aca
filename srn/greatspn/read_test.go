package greatspn_test

import (
	"strings"
	"testing"

	"github.com/cebam/cebam/internal/nettest"
	"github.com/cebam/cebam/srn/greatspn"
)

const sample = `|0|
f is the first letter of this comment
|
f 1 2 1 2 2 0 0
N -7134 1.0 1.0 0
Up|tag -1 1.0 2.0 1.0 2.0 0
Down 1 1.0 3.0 1.0 3.0 0
mu 5.000000e-01 2.0 1.0 0
G1 0.0 0.0 4
G2 0.0 0.0 7
fail|a -1 0 0 1 0 1.0 1.0 1.0 1.0 1.0 1.0 0
   -2 1 2 0
3.0 3.0
4.0 4.0
   1
   1 2 0 0
   0
fix 3.0 1 2 1 0 1.0 1.0 1.0 1.0 1.0 1.0 0
   1 2 0 0
   0
   1
   5 1 0 0
`

const (
	definitions = "|2\nwhen (#Up = 1 o ~(#Down <> 2) & #Up > 0) : 1/2;\never mu;\n|256\n%\n|up 1.0 1.0 : p{#Up>0};\n|\n"
	meaning     = "parameter N; parameter mu = 0.5; place Up = N; place Down = 1; timed fail; rate mu * floor(#Up / 2); in Up: 2; out Down;" +
		"immediate fix; weight 3; priority 7; in Down; inhibit Up: 5"
)

func TestRead(t *testing.T) {
	changed := func(from, to string) nettest.Reading {
		return nettest.Reading{Net: strings.Replace(meaning, from, to, 1)}
	}
	for name, c := range map[string]struct {
		from, to string
		want     nettest.Reading
	}{
		"as it is":          {"", "", nettest.Reading{Net: meaning}},
		"from Windows":      {"\n", " \r\n", nettest.Reading{Net: meaning}},
		"Latin-1 comment":   {"letter", "l\xe9tter", nettest.Reading{Net: meaning}},
		"one server":        {"a -1 0", "a -1 1", changed("mu * floor(#Up / 2)", "mu")},
		"three servers":     {"a -1 0", "a -1 3", changed("floor(#Up / 2)", "min(3, floor(#Up / 2))")},
		"in the .def":       {"fix 3.0", "fix -510", changed("weight 3", "weight if(#Up == 1 || !(#Down != 2) && #Up > 0, 1 / 2, mu)")},
		"not in the .def":   {"a -1 0", "a -510 1", nettest.Reading{Code: "input.incomplete", Line: 11}},
		"deterministic":     {"a -1 0 0", "a 2 1 127", nettest.Reading{Code: "input.unsupported", Line: 11}},
		"load-dependent":    {"a -1 0", "a 2 -3", nettest.Reading{Code: "input.unsupported", Line: 11}},
		"coloured":          {"3.0 1.0 3.0 0", "3.0 1.0 3.0 0 1.0 1.0 C", nettest.Reading{Code: "input.unsupported", Line: 7}},
		"no such parameter": {"Down 1", "Down -2", nettest.Reading{Code: "input.reference", Line: 7}},
		"no such group":     {"3.0 1 2", "3.0 1 3", nettest.Reading{Code: "input.reference", Line: 18}},
		"no such place":     {"5 1 0", "5 3 0", nettest.Reading{Code: "input.syntax", Line: 22}},
		"coded arc":         {"5 1 0", "20001 1 0", nettest.Reading{Code: "input.ambiguous", Line: 22}},
		"count too low":     {"f 1 2 1 2", "f 1 2 1 1", nettest.Reading{Code: "input.syntax", Line: 18}},
		"count too high":    {"f 1 2 1 2", "f 1 2 1 2000000000", nettest.Reading{Code: "input.syntax", Says: "ends"}},
		"another format":    {"|0|", "<pnml>", nettest.Reading{Code: "input.syntax", Line: 1}},
	} {
		t.Run(name, func(t *testing.T) {
			net, problems := greatspn.Read("n.net", []byte(strings.ReplaceAll(sample, c.from, c.to)), []byte(definitions))
			c.want.Check(t, net, problems)
		})
	}
}

func TestFaultInDefinitionsIsLocated(t *testing.T) {
	net, problems := greatspn.Read("n.net", []byte(strings.Replace(sample, "fix 3.0", "fix -510", 1)), []byte("|1\n1\n|2\n#Dwon\n|\n"))
	nettest.Reading{Code: "input.expression", Says: "Dwon", Line: 3}.Check(t, net, problems)
	if problems[0].File != "n.def" {
		t.Errorf("the fault is in %s", problems[0].File)
	}
}

func TestEveryTruncationIsRefused(t *testing.T) {
	for end := range strings.LastIndex(sample, "5 1 0") {
		if net, _ := greatspn.Read("n.net", []byte(sample[:end]), nil); net != nil {
			t.Errorf("the first %d bytes were read as a net", end)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(sample), []byte(nil))
	f.Add([]byte(strings.Replace(sample, "fix 3.0", "fix -510", 1)), []byte(definitions))
	f.Fuzz(func(t *testing.T, data, def []byte) {
		net, problems := greatspn.Read("n.net", data, def)
		nettest.Sound(t, net, problems)
	})
}
