package xmi_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cebam/cebam/uml/xmi"
)

func TestReadsEveryConstruct(t *testing.T) {
	m, _ := read(t, everything...)
	wantLines(t, m,
		"model Café«Reviewed[]»",
		"interface IBase [] [ask true]",
		"interface IAlarm [IBase] [alarm false]",
		"component Pump«Unknown[shade=teal]» true Life [io [IAlarm] [IBase] -] [] []",
		"component Plant false - [outer [IAlarm] [] -] [pumps:Pump*3] [k [-.outer pumps.io]]",
		"state Idle - OpaqueBehavior::self.wait -",
		"state Busy - - - Sub - [connectionPointReference in - - - - door",
		"go 0 Idle>in a < b Activity:self.fill: [ CallEvent  IBase.ask  false [io]  SignalEvent alarm",
		"«DaStep[affectedOperation=IBase.ask affectedOperation=IAlarm.alarm sourceOperation=self.fill "+
			"failure=(domain='a, b',occurrenceRate=(value=1,unit=fail_hr))]» 1 Idle>Idle  - [ TimeEvent  - 3 s true",
		"node Rack«Reviewed[]» - [Log] []", "node VM Rack [] [pumps]", "node spare - [Plant] []", "path bus Rack VM",
		"other Study«GaAnalysisContext[context=$a=1 context=$b=2]»",
	)
	if got := m.Components[0].Pos.String(); got != "testdata/everything.uml:23" {
		t.Errorf("Pump is at %s", got)
	}
}

func TestMatchesThreeFilesByName(t *testing.T) {
	m, _ := read(t, threeFiles...)
	wantLines(t, m,
		"component Data Store false StateMachine1 [io [IStore] [] DataStore-io]",
		"component Client false Asking [io [] [IStore] io Protocol]",
		"machine Asking false Client", "CallEvent  IStore.put",
	)
	if len(m.Components) != 2 || len(m.Interfaces) != 1 {
		t.Errorf("stubs remain in %q", outline(m))
	}
}

func TestLoadsEachFileOnce(t *testing.T) {
	followed, _ := read(t, withHrefs...)
	named, _ := read(t, withHrefs[0], "../../testdata/models/../models/vts-deployed.uml", withHrefs[0])
	if diff := cmp.Diff(outline(followed), outline(named)); diff != "" || len(named.Components) != 3 {
		t.Errorf("%d components, %s", len(named.Components), diff)
	}
}

func TestReportsBadInput(t *testing.T) {
	inRegion := func(members string) string {
		return inModel(`<packagedElement xmi:type="uml:StateMachine"><region><subvertex xmi:type="uml:State" xmi:id="s"/>` +
			"\n" + members + `</region></packagedElement>`)
	}
	const port = `<ownedPort name="p"/>`
	for name, c := range map[string]struct{ text, want string }{
		"empty":           {"", "1 input.xml;"},
		"unclosed":        {"<a>\n<b>\n</a>", "3 input.xml;"},
		"other XML":       {"<svg/>", "1 input.not-uml;"},
		"XMI 1":           {`<XMI xmi.version="1.2"/>`, "1 input.unsupported;"},
		"zip":             {"PK\x03\x04", "0 input.file;"},
		"all in one run":  {inRegion(`<transition source="s" target="x"/>` + "\n" + `<transition target="s"/>`), "3 input.reference;4 input.incomplete;"},
		"missing file":    {inRegion(`<subvertex xmi:type="uml:State"><submachine href="no.uml#a"/></subvertex>`), "3 input.reference;"},
		"needed library":  {inRegion(`<subvertex xmi:type="uml:State"><submachine href="pathmap://L/l.uml#a"/></subvertex>`), "3 input.reference;"},
		"wrong metaclass": {inRegion(`<subvertex xmi:type="uml:State" submachine="s"/>`), "3 input.reference;"},
		"duplicate id":    {inRegion(`<subvertex xmi:type="uml:State" xmi:id="s"/>`), "3 input.duplicate-id;"},
		"unknown kind":    {inRegion(`<subvertex xmi:type="uml:Pseudostate" kind="maybe"/>`), "3 input.unsupported;"},
		"broken base":     {inModel(`<p:GaStep xmlns:p="urn:p" base_State="x"/>`), "2 input.reference;"},
		"inherits itself": {inModel(`<packagedElement xmi:type="uml:Interface" xmi:id="i"><generalization general="i"/></packagedElement>`), "2 input.reference;"},
		"ambiguous name": {inModel(`<packagedElement xmi:type="uml:Component" name="A">` + port + `</packagedElement>` +
			`<packagedElement xmi:type="uml:Component" name="B">` + port + "</packagedElement>\n" +
			`<packagedElement xmi:type="uml:ProtocolStateMachine" name="P"/>`), "3 input.ambiguous;"},
	} {
		_, _, found := xmi.Read(save(t, t.TempDir(), c.text))
		var got strings.Builder
		for _, d := range found {
			fmt.Fprintf(&got, "%d %s;", d.Line, d.Code)
		}
		if got.String() != c.want || !found.HasErrors() {
			t.Errorf("%s: want %s, got %v", name, c.want, found)
		}
	}
}

// Whichever single value is spoilt, the model stays safe to walk.
func TestSurvivesEachSpoiltValue(t *testing.T) {
	data, err := os.ReadFile(everything[0])
	if err != nil {
		t.Fatal(err)
	}
	pieces, dir, refused := strings.Split(string(data), `"`), t.TempDir(), 0
	for i := 1; i < len(pieces); i += 2 {
		for _, spoilt := range []string{"", "idle", "pump"} {
			m, _, found := xmi.Read(save(t, dir, strings.Join(pieces[:i], `"`)+`"`+spoilt+`"`+strings.Join(pieces[i+1:], `"`)))
			outline(m)
			for _, d := range found {
				if d.Line == 0 || d.Cure == "" {
					t.Errorf("no line or no cure: %v", d)
				}
			}
			refused += len(found)
		}
	}
	if refused == 0 {
		t.Error("nothing was reported")
	}
}

func BenchmarkRead(b *testing.B) {
	for _, count := range []int{30_000, 300_000} {
		var members strings.Builder
		for i := range count {
			fmt.Fprintf(&members, `<subvertex xmi:type="uml:State" xmi:id="s%[1]d" name="State %[1]d">
<xmi:Extension extender="an editor"><shape x="10" y="20" width="120" height="40"/><font face="sans"/></xmi:Extension>
<doActivity xmi:type="uml:Activity" xmi:id="a%[1]d" name="self.work"/></subvertex>
<transition xmi:id="t%[1]d" source="s%[1]d" target="s0"/>`, i)
		}
		text := inModel(`<packagedElement xmi:type="uml:StateMachine"><region>` + members.String() + `</region></packagedElement>`)
		path := save(b, b.TempDir(), text)
		b.Run(fmt.Sprintf("%dMB", len(text)/1e6), func(b *testing.B) {
			for b.Loop() {
				read(b, path)
			}
		})
	}
}
