package pnml_test

import (
	"bytes"
	"encoding/xml"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/nettest"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/pnml"
)

func TestMain(m *testing.M) { nettest.Main(m) }

type document struct {
	XMLName     xml.Name `xml:"http://www.pnml.org/version-2009/grammar/pnml pnml"`
	Parameters  []part   `xml:"net>toolspecific>parameter"`
	Rewards     []part   `xml:"net>toolspecific>reward"`
	Places      []node   `xml:"net>page>place"`
	Transitions []node   `xml:"net>page>transition"`
	Arcs        []node   `xml:"net>page>arc"`
}

type node struct {
	ID          string     `xml:"id,attr"`
	Source      string     `xml:"source,attr"`
	Target      string     `xml:"target,attr"`
	Name        string     `xml:"name>text"`
	Marking     string     `xml:"initialMarking>text"`
	Inscription string     `xml:"inscription>text"`
	Type        attributes `xml:"type"`
	Own         part       `xml:"toolspecific"`
}

type part struct {
	Name         string      `xml:"name,attr"`
	ExactName    attributes  `xml:"exactName"`
	Subnet       attributes  `xml:"subnet"`
	Origin       attributes  `xml:"origin"`
	Timed        attributes  `xml:"timed"`
	Immediate    *attributes `xml:"immediate"`
	Value        string      `xml:"value"`
	Tokens       string      `xml:"tokens"`
	Rate         string      `xml:"rate"`
	Weight       string      `xml:"weight"`
	Guard        string      `xml:"guard"`
	Multiplicity string      `xml:"multiplicity"`
}

type attributes struct {
	Value    string `xml:"value,attr"`
	Path     string `xml:"path,attr"`
	Element  string `xml:"element,attr"`
	Ref      string `xml:"ref,attr"`
	File     string `xml:"file,attr"`
	Line     int    `xml:"line,attr"`
	Column   int    `xml:"column,attr"`
	Priority int    `xml:"priority,attr"`
}

func decode(t rapid.TB, net *srn.Net) document {
	var written bytes.Buffer
	if err := pnml.Write(&written, net); err != nil {
		t.Fatal(err)
	}
	var doc document
	if err := xml.Unmarshal(written.Bytes(), &doc); err != nil {
		t.Fatalf("%v\n%s", err, &written)
	}
	return doc
}

func unescape(text string) string {
	plain, _ := strconv.Unquote(`"` + text + `"`)
	return plain
}

func (n node) name() string {
	if exact := n.Own.ExactName.Value; exact != "" {
		return unescape(exact)
	}
	return n.Name
}

func (p part) origin() srn.Origin {
	o := p.Origin
	return srn.Origin{Element: unescape(o.Element), ID: unescape(o.Ref), Pos: diag.Position{File: unescape(o.File), Line: o.Line, Column: o.Column}}
}

// rebuild makes a net of the document, with expr to turn a text into an expression.
func (d document) rebuild(expr func(string) *srn.Expr) *srn.Net {
	net, index := &srn.Net{}, map[string]int{}
	for _, p := range d.Parameters {
		net.Parameters = append(net.Parameters, srn.Parameter{Name: unescape(p.Name), Value: expr(p.Value), Origin: p.origin()})
	}
	for _, r := range d.Rewards {
		net.Rewards = append(net.Rewards, srn.Reward{Name: unescape(r.Name), Value: expr(r.Value)})
	}
	for i, p := range d.Places {
		index[p.ID] = i
		net.Places = append(net.Places, srn.Place{Name: p.name(), Subnet: unescape(p.Own.Subnet.Path), Tokens: expr(p.Own.Tokens), Origin: p.Own.origin()})
	}
	for _, n := range d.Transitions {
		t := srn.Transition{
			Name: n.name(), Subnet: unescape(n.Own.Subnet.Path), Origin: n.Own.origin(),
			Rate: expr(n.Own.Rate), Priority: n.Own.Timed.Priority, Guard: expr(n.Own.Guard),
		}
		if n.Own.Immediate != nil {
			t.Immediate, t.Rate, t.Priority = true, expr(n.Own.Weight), n.Own.Immediate.Priority
		}
		for _, a := range d.Arcs {
			switch multiplicity := expr(a.Own.Multiplicity); {
			case a.Source == n.ID:
				t.Outputs = append(t.Outputs, srn.Arc{Place: index[a.Target], Multiplicity: multiplicity})
			case a.Target == n.ID && a.Type.Value == "inhibitor":
				t.Inhibitors = append(t.Inhibitors, srn.Arc{Place: index[a.Source], Multiplicity: multiplicity})
			case a.Target == n.ID:
				t.Inputs = append(t.Inputs, srn.Arc{Place: index[a.Source], Multiplicity: multiplicity})
			}
		}
		net.Transitions = append(net.Transitions, t)
	}
	return net
}

func TestNothingIsLost(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		net := nettest.Net(t)
		expr := func(text string) *srn.Expr {
			e, _ := net.Parse(text)
			return e
		}
		back := decode(t, net).rebuild(expr)
		back.Name = net.Name
		if diff := cmp.Diff(net, back, nettest.SameExpressions(net)); diff != "" {
			t.Fatal(diff)
		}
	})
}

func TestStandardLabelsHoldOnlyFixedNumbers(t *testing.T) {
	doc := decode(t, &srn.Net{
		Parameters: []srn.Parameter{{Name: "n", Value: srn.Number(3)}, {Name: "unset"}},
		Places: []srn.Place{
			{Name: "A", Tokens: srn.Param(0)}, {Name: "B", Tokens: srn.Apply(srn.OpGt, srn.Param(1), srn.Number(0))},
		},
		Transitions: []srn.Transition{{Name: "t", Rate: srn.Param(1), Inputs: []srn.Arc{
			{Place: 0, Multiplicity: srn.Number(2)}, {Place: 1, Multiplicity: srn.Tokens(1)},
		}}},
	})
	got := []string{doc.Places[0].Marking, doc.Places[1].Marking, doc.Arcs[0].Inscription, doc.Arcs[1].Inscription}
	if diff := cmp.Diff([]string{"3", "", "2", ""}, got); diff != "" {
		t.Error(diff)
	}
}
