package pnpro_test

import (
	"fmt"
	"html"
	"math"
	"os"
	"testing"

	"github.com/cebam/cebam/internal/nettest"
	"github.com/cebam/cebam/srn/pnpro"
	"github.com/cebam/cebam/srn/reach"
)

func TestMain(m *testing.M) { nettest.Main(m) }

// project has the places P and Q, the given nodes in line 2 and the given edges in line 3.
func project(nodes, edges string) string {
	return fmt.Sprintf(`<project><gspn name="n"><nodes><place name="P" marking="3"/><place name="Q"/>
		%s</nodes><edges>
		%s</edges></gspn><measures><assignment varname="N" single-val="9"/></measures></project>`, nodes, edges)
}

const (
	places = "place P = 3; place Q;"
	fromP  = `<arc tail="P" head="T" kind="INPUT"/>`
)

func timed(attributes string) string { return `<transition name="T" type="EXP" ` + attributes + `/>` }

var readings = map[string]struct {
	file string
	want nettest.Reading
}{
	"delay is a rate, servers are infinite": {project(timed(`delay="4"`), fromP), nettest.Reading{Net: places + "timed T; rate 4 * #P; in P"}},
	"defaults":                              {project(timed(""), fromP), nettest.Reading{Net: places + "timed T; rate #P; in P"}},
	"single server":                         {project(timed(`nservers="Single" guard="True"`), fromP), nettest.Reading{Net: places + "timed T; rate 1; in P"}},
	"two servers, old attributes": {
		project(timed(`delay="4" nservers="2"`), fromP+`<arc tail="Q" head="T" type="INPUT" multiplicity="2"/>`),
		nettest.Reading{Net: places + "timed T; rate 4 * min(2, #P, floor(#Q / 2)); in P, Q: 2"},
	},
	"parallel arcs, inhibitor": {
		project(timed(""), fromP+fromP+`<arc tail="Q" head="T" kind="INHIBITOR" mult="2"/><arc tail="T" head="Q" kind="OUTPUT" mult="#P"/>`),
		nettest.Reading{Net: places + "timed T; rate floor(#P / 2); in P, P; out Q: #P; inhibit Q: 2"},
	},
	"immediate, with a stale delay": {
		project(`<transition name="T" type="IMM" delay="7"/><transition name="U" type="IMM" weight="2" priority="3"/>`, fromP),
		nettest.Reading{Net: places + "immediate T; weight 1; priority 1; in P; immediate U; weight 2; priority 3"},
	},
	"use before declaration, remembered binding": {
		project(timed(`delay="r" nservers="1"`)+`<constant name="r" consttype="REAL" value="2*N"/><template name="N" type="INTEGER" last-binding="5"/>`, ""),
		nettest.Reading{Net: "parameter r = 2 * N; parameter N;" + places + "timed T; rate r", Code: "input.ignored", Says: "bound to 5"},
	},
	"whole division in a rate": {
		project(timed(`delay="7/2" nservers="1"`), ""),
		nettest.Reading{Net: places + "timed T; rate floor(7 / 2)", Code: "input.ambiguous", Says: "remainder"},
	},
	"servers and a rate of the marking": {
		project(timed(`delay="2*#Q"`), fromP),
		nettest.Reading{Net: places + "timed T; rate 2 * #Q * #P; in P", Code: "input.ambiguous", Says: "one server"},
	},
	"infinite source":   {project(timed(""), ""), nettest.Reading{Code: "input.ambiguous", Says: "no input place", Line: 2}},
	"no servers":        {project(timed(`nservers="0"`), fromP), nettest.Reading{Code: "input.bad-value", Line: 2}},
	"general":           {project(`<transition name="T" type="GEN" delay="I[2]"/>`, ""), nettest.Reading{Code: "input.unsupported", Line: 2}},
	"continuous":        {project(`<transition name="T" type="CONT"/>`, ""), nettest.Reading{Code: "input.unsupported", Line: 2}},
	"fluid place":       {project(`<place name="F" type="CONTINUOUS"/>`, ""), nettest.Reading{Code: "input.unsupported", Line: 2}},
	"colour class":      {project(`<color-class name="C"/>`, ""), nettest.Reading{Code: "input.unsupported", Says: "coloured"}},
	"colour domain":     {project(`<place name="F" domain="C"/>`, ""), nettest.Reading{Code: "input.unsupported", Says: "coloured"}},
	"weight 0":          {project(`<transition name="T" type="IMM" weight="0"/>`, ""), nettest.Reading{Code: "input.ambiguous", Line: 2}},
	"unknown function":  {project(timed(`delay="Sin[1]"`), fromP), nettest.Reading{Code: "input.expression", Says: "Sin", Line: 2}},
	"unknown name":      {project(timed(`delay="mu"`), fromP), nettest.Reading{Code: "input.expression", Says: "mu", Line: 2}},
	"arc the wrong way": {project(timed(`nservers="1"`), `<arc tail="T" head="P" kind="INPUT"/>`), nettest.Reading{Code: "input.reference", Line: 3}},
	"one name twice":    {project(`<place name="P"/>`, ""), nettest.Reading{Code: "input.invalid-net", Line: 2}},
	"two nets":          {`<project><gspn name="a"/><gspn name="b"/></project>`, nettest.Reading{Code: "input.ambiguous", Says: "a, b"}},
	"no net":            {`<project><dta/></project>`, nettest.Reading{Code: "input.incomplete"}},
	"cut short":         {"<project>\n<gspn", nettest.Reading{Code: "input.xml", Line: 2}},
}

func TestRead(t *testing.T) {
	for name, c := range readings {
		t.Run(name, func(t *testing.T) {
			net, problems := pnpro.Read("n.PNPRO", []byte(c.file))
			c.want.Check(t, net, problems)
		})
	}
}

func TestExpressions(t *testing.T) {
	for text, want := range map[string]float64{
		"7/2": 3, "-7/2": -3, "7/2.0": 3.5, "1.0*7/2": 3.5, "7/2*1.0": 3, "#P/2": 1, "I/2": 1, "R/2": 1.5, "Floor[R]/2": 1, "1e1/4": 2.5,
		"Min[#P, 2]": 2, "Max[#P, 2.0]/2": 1.5, "Mod[7, 4]": 3, "Pow[2, 3]": 8, "Abs[-2]": 2, "Ceil[0.1]": 1, "Round[2.5]": 3, "Round[-2.5]": -2,
		"Sqrt[9]/2": 1.5, "Log[Exp[0]]": 0, "If[!#P == 2 && True, 5, 6]": 5, "If[#Q > 0 || False, 5, 6]": 6,
		"when #P == 1 : 10; when #P == 3 : 20; ever 30;": 20, "ever 4;": 4,
	} {
		declarations := `<constant name="I" consttype="INTEGER" value="3"/><constant name="R" consttype="REAL" value="3"/>`
		net, problems := pnpro.Read("n", []byte(project(declarations+timed(`nservers="1" delay="`+html.EscapeString(text)+`"`), "")))
		if net == nil {
			t.Errorf("%s: %v", text, problems)
		} else if got := net.Transitions[0].Rate.Eval([]int32{3, 0}, []float64{3, 3}); math.Abs(got-want) > 1e-15 {
			t.Errorf("%s is %v, want %v", text, got, want)
		}
	}
}

// The counts are those of the PRISM benchmark suite.
func TestPublishedCounts(t *testing.T) {
	for name, want := range map[string][2]int{"kanban": {4600, 28120}, "fms": {810, 3699}, "cluster": {276, 1120}} {
		data, err := os.ReadFile("../../testdata/models/" + name + ".PNPRO")
		if err != nil {
			t.Fatal(err)
		}
		net, problems := pnpro.Read(name, data)
		if net == nil {
			t.Fatal(problems)
		}
		if net, err = net.With(map[string]string{"N": "2"}); err != nil {
			t.Fatal(err)
		}
		space, err := reach.Explore(t.Context(), net, reach.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := [2]int{space.Len(), space.Chain.Entries()}; got != want {
			t.Errorf("%s has %v states and edges, want %v", name, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range readings {
		f.Add([]byte(c.file))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		net, problems := pnpro.Read("n.PNPRO", data)
		nettest.Sound(t, net, problems)
	})
}
