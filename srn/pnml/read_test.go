package pnml_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/cebam/cebam/internal/nettest"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/pnml"
)

// file has one element in each line, from line 2.
func file(elements ...string) string {
	return "<?xml version='1.0' encoding='iso-8859-1'?><pnml><net>\n" + strings.Join(elements, "\n") + "</net></pnml>"
}

// element writes labels such as "rate=2" as PIPE does, and takes any other as XML.
func element(tag, attributes string, labels ...string) string {
	var inside strings.Builder
	for _, label := range labels {
		if key, value, _ := strings.Cut(label, "="); label[0] != '<' {
			label = fmt.Sprintf("<%s><value>%s</value></%[1]s>", key, value)
		}
		inside.WriteString(label)
	}
	return fmt.Sprintf("<%s %s>%s</%[1]s>", tag, attributes, &inside)
}

func place(id string, labels ...string) string { return element("place", `id="`+id+`"`, labels...) }

func transition(id string, labels ...string) string {
	return element("transition", `id="`+id+`"`, labels...)
}

func timed(id, rate string, labels ...string) string {
	return transition(id, append(labels, "timed=true", "rate="+rate)...)
}

func arc(source, target string, labels ...string) string {
	return element("arc", `source="`+source+`" target="`+target+`"`, labels...)
}

const ours = `<toolspecific tool="cebam" version="1">`

var readings = map[string]struct {
	file string
	want nettest.Reading
}{
	"standard, with pages and references": {
		file("<page>", place("p", "<name><text>Up</text></name><initialMarking><text> 2 </text></initialMarking>"),
			`<toolspecific tool="nupn"><place id="no"/></toolspecific><page>`, place("q"), transition("t"),
			`<referencePlace id="r2" ref="r1"/><referencePlace id="r1" ref="p"/><referenceTransition id="rt" ref="t"/>`,
			arc("r2", "t"), arc("rt", "q", "<inscription><text>3</text></inscription>"), arc("q", "t", `<type value="inhibitor"/>`), "</page></page>"),
		nettest.Reading{Net: "place Up = 2; place q; timed t; in Up; out q: 3; inhibit q", Code: "input.untimed"},
	},
	"PIPE: names that are other ids, Latin-1": {
		file(place("P0", "name=P1", "initialMarking=Default,2,Red,0", "capacity=0"), place("P1", "name=Gr\xf6\xdfe", "initialMarking="),
			timed("T 0", "2.5", "name=go"), arc("P0", "T 0", "inscription=2"), arc("T 0", "P1", "inscription=Default,#(P0, Default)")),
		nettest.Reading{Net: "place P1 = 2; place Größe; timed go; rate 2.5; in P1: 2; out Größe: #P1"},
	},
	"PIPE: priorities and servers": {
		file(place("1"), timed("T", "2", "priority=1", "infiniteServer=true"), transition("I", "timed=false", "rate=3", "priority=1"), arc("1", "T")),
		nettest.Reading{Net: `place "1"; timed T; rate 2 * #"1"; in "1"; immediate I; weight 3; priority 1`},
	},
	"PIPE: definitions and expressions": {
		file(place("a b", "capacity=4"), `<definition type="rate" id="r" name="r" expression="1/4"/><definition id="m" expression="#(a b)*r"/>`,
			timed("T", "9", `<toolspecific rateDefinition="r"/>`), timed("U", "r"), timed("V", "m"), timed("W", "ceil(#(a b)/cap(a b))")),
		nettest.Reading{Net: `parameter r = 1 / 4; place "a b"; timed T; rate r; timed U; rate r; timed V; rate #"a b" * r; timed W; rate ceil(#"a b" / 4)`},
	},
	"Storm: immediate by default, capacities": {
		file(place("P", "capacity=Default,3"), transition("I", "rate=1"), timed("T", "1"), timed("U", "1"), arc("P", "I", `<type value="inhibition"/>`),
			arc("I", "P"), arc("P", "T"), arc("T", "P", "inscription=3"), arc("U", "P", "inscription=#(P)")),
		nettest.Reading{Net: "place P; immediate I; weight 1; guard #P <= 2; out P; inhibit P;" +
			"timed T; rate 1; guard #P <= 1; in P; out P: 3; timed U; rate 1; guard #P + #P - 0 <= 3; out P: #P"},
	},
	"unknown label":     {file(place("P", "delay=3")), nettest.Reading{Net: "place P", Code: "input.ignored", Line: 2}},
	"name or id":        {file(place("a", "name=b"), place("b", "name=c"), timed("T", "#(b)")), nettest.Reading{Code: "input.ambiguous", Line: 4}},
	"timed priorities":  {file(place("P"), timed("T", "1", "priority=1"), timed("U", "1", "priority=2")), nettest.Reading{Code: "input.unsupported", Line: 4}},
	"two colours":       {file(place("P", "initialMarking=Default,1"), place("Q", "initialMarking=Red,1")), nettest.Reading{Code: "input.unsupported", Line: 3}},
	"symmetric net":     {`<pnml><net type="grammar/symmetricnet"/></pnml>`, nettest.Reading{Code: "input.unsupported", Says: "coloured"}},
	"reset arc":         {file(place("P"), timed("T", "1"), arc("P", "T", "<arctype><text>reset</text></arctype>")), nettest.Reading{Code: "input.unsupported", Line: 4}},
	"arc by name":       {file(place("p", "name=P"), timed("T", "1"), arc("P", "T")), nettest.Reading{Code: "input.reference", Line: 4}},
	"reference cycle":   {file(place("P"), `<referencePlace id="r" ref="r"/>`), nettest.Reading{Code: "input.reference", Line: 3}},
	"one id twice":      {file(place("P"), timed("P", "1")), nettest.Reading{Code: "input.duplicate-id", Line: 3}},
	"no rate":           {file(place("P"), transition("T", "timed=true")), nettest.Reading{Code: "input.incomplete", Line: 3}},
	"decimal comma":     {file(place("P"), timed("T", "0,5")), nettest.Reading{Code: "input.expression", Line: 3}},
	"not a flag":        {file(place("P"), transition("T", "timed=yes", "rate=1")), nettest.Reading{Code: "input.bad-value", Line: 3}},
	"part of a token":   {file(place("P", "initialMarking=1.5")), nettest.Reading{Code: "input.bad-value", Line: 2}},
	"hidden marking":    {file(place("P", "<initialMarking><token><value>1</value></token></initialMarking>")), nettest.Reading{Code: "input.unsupported"}},
	"over its capacity": {file(place("P", "initialMarking=3", "capacity=2")), nettest.Reading{Code: "input.bad-marking", Line: 2}},
	"two nets":          {"<pnml><net/><net/></pnml>", nettest.Reading{Code: "input.ambiguous"}},
	"edited elsewhere":  {file(place("P", "initialMarking=3", ours+"<tokens>2</tokens></toolspecific>")), nettest.Reading{Code: "input.ambiguous", Line: 2}},
	"added elsewhere":   {file(place("P"), transition("T", ours+"<timed/></toolspecific>"), transition("U")), nettest.Reading{Code: "input.incomplete", Line: 4}},
	"newer version":     {file(place("P", `<toolspecific tool="cebam" version="2"/>`)), nettest.Reading{Code: "input.version"}},
}

func TestRead(t *testing.T) {
	for name, c := range readings {
		t.Run(name, func(t *testing.T) {
			net, problems := pnml.Read("n.pnml", []byte(c.file))
			c.want.Check(t, net, problems)
		})
	}
}

func TestSharedNamesGiveWayToIDs(t *testing.T) {
	net, problems := pnml.Read("n", []byte(file(place("a", "name=x"), place("b", "name=x"), place("c", "name=b"))))
	if len(problems) != 2 || net.Places[0].Name != "a" || net.Places[1].Name != "b_2" || net.Places[2].Name != "b" {
		t.Errorf("got %v with %v", net, problems)
	}
}

func TestOurFilesReadBack(t *testing.T) {
	// A part without an origin is given its position in the file.
	origins := cmp.Transformer("stated", func(o srn.Origin) srn.Origin {
		if o.Pos.File == "written.pnml" {
			return srn.Origin{}
		}
		return o
	})
	rapid.Check(t, func(t *rapid.T) {
		net := nettest.Net(t)
		var written bytes.Buffer
		if err := pnml.Write(&written, net); err != nil {
			t.Fatal(err)
		}
		read, problems := pnml.Read("written.pnml", written.Bytes())
		if len(problems) > 0 {
			t.Fatal(problems)
		}
		if diff := cmp.Diff(net, read, nettest.SameExpressions(net), origins); diff != "" {
			t.Fatal(diff)
		}
	})
}

func FuzzRead(f *testing.F) {
	for _, c := range readings {
		f.Add([]byte(c.file))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		net, problems := pnml.Read("n.pnml", data)
		nettest.Sound(t, net, problems)
	})
}
