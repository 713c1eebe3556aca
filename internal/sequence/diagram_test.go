package sequence_test

import (
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/sequence"
)

func expect(t *testing.T, draw func(io.Writer, string, []diag.Step) error, title string, trace []diag.Step, want ...string) {
	t.Helper()
	var b strings.Builder
	if err := draw(&b, title, trace); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(strings.Join(want, "\n")+"\n", strings.ReplaceAll(b.String(), "\n    ", "\n")); diff != "" {
		t.Errorf("-want +got\n%s", diff)
	}
}

func TestEachKindOfStep(t *testing.T) {
	trace := []diag.Step{
		{Text: "Web calls IDb.get", From: "Web", To: "Db", Message: "IDb.get"},
		{Text: "Db enters Busy", From: "Db"},
		{Text: "Db replies to IDb.get", From: "Db", To: "Web", Message: "IDb.get", Reply: true},
		{Text: "node A fails"},
	}
	expect(t, sequence.Mermaid, "stuck", trace, "sequenceDiagram", "title stuck", "participant P1 as Web", "participant P2 as Db",
		"P1->>P2: IDb.get", "Note over P2: Db enters Busy", "P2-->>P1: IDb.get", "Note over P1,P2: node A fails")
	expect(t, sequence.PlantUML, "stuck", trace, "@startuml", "title stuck", `participant "Web" as P1`, `participant "Db" as P2`,
		"P1 -> P2 : IDb.get", "note over P2 : Db enters Busy", "P2 --> P1 : IDb.get", "note over P1,P2 : node A fails", "@enduml")
}

func TestTextStaysText(t *testing.T) {
	for _, c := range []struct{ text, mermaid, plantUML string }{
		{"t_1 fires (größer)", "t_1 fires (größer)", "t_1 fires (größer)"},
		{"a;#b", "a#59;#35;b", "a<U+003B><U+0023>b"},
		{`<b>"`, "#60;b#62;#34;", "<U+003C>b<U+003E><U+0022>"},
		{"a\r\nend\u2028@enduml", "a end #64;enduml", "a end <U+0040>enduml"},
		{"%%x", "#37;#37;x", "<U+0025><U+0025>x"},
		{`__a__\n`, "#95;#95;a_#95;#92;n", "<U+005F><U+005F>a_<U+005F><U+005C>n"},
		{"", "#32;", "<U+0020>"},
	} {
		trace := []diag.Step{{Text: c.text}}
		expect(t, sequence.Mermaid, "", trace, "sequenceDiagram", "participant P1 as System", "Note over P1: "+c.mermaid)
		expect(t, sequence.PlantUML, "", trace, "@startuml", `participant "System" as P1`, "note over P1 : "+c.plantUML, "@enduml")
	}
}
