package dot_test

import (
	"strings"
	"testing"

	graphviz "gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"
	"pgregory.net/rapid"

	"github.com/cebam/cebam/internal/nettest"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/dot"
)

func TestMain(m *testing.M) { nettest.Main(m) }

func write(t rapid.TB, net *srn.Net) string {
	var written strings.Builder
	if err := dot.Write(&written, net); err != nil {
		t.Fatal(err)
	}
	return written.String()
}

func count(statements []ast.Stmt) (parts int) {
	for _, statement := range statements {
		switch s := statement.(type) {
		case *ast.NodeStmt, *ast.EdgeStmt:
			parts++
		case *ast.Subgraph:
			parts += count(s.Stmts)
		}
	}
	return parts
}

func TestAnotherParserFindsEveryNodeAndArc(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		net := nettest.Net(t)
		want := len(net.Places)
		for _, transition := range net.Transitions {
			want += 1 + len(transition.Inputs) + len(transition.Outputs) + len(transition.Inhibitors)
		}
		// This parser refuses the replacement character, which Graphviz takes.
		file, err := graphviz.ParseString(strings.ReplaceAll(write(t, net), "\ufffd", "?"))
		if err != nil || count(file.Graphs[0].Stmts) != want {
			t.Fatalf("want %d nodes and arcs: %v\n%s", want, err, write(t, net))
		}
	})
}

func TestLook(t *testing.T) {
	got := write(t, &srn.Net{
		Places: []srn.Place{{Name: `"\N&lt;`, Subnet: "Server/Port", Tokens: srn.Number(2)}},
		Transitions: []srn.Transition{
			{Name: "fail", Subnet: "Server", Rate: srn.Tokens(0)},
			{Name: "pick", Immediate: true, Inhibitors: []srn.Arc{{Multiplicity: srn.Number(3)}}},
		},
	})
	for _, want := range []string{
		"    subgraph cluster_2 {\n      label=\"Port\";\n      p0 ", `label="\"\\N&amp;lt;\n● 2"`,
		`t0 [shape=box, label="fail\nrate #`, "t1 [shape=box, style=filled", `p0 -> t1 [arrowhead=odot, label="3"]`,
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in\n%s", want, got)
		}
	}
}
