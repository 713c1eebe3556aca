package xmi_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/uml/xmi"
)

func exported(editor, members string) string {
	return `<xmi:XMI xmlns:uml="http://schema.omg.org/spec/UML/2.1" xmlns:xmi="http://schema.omg.org/spec/XMI/2.1">` +
		`<xmi:Documentation exporter="` + editor + `"/><uml:Model name="Shop">` + members + `</uml:Model></xmi:XMI>`
}

// withStates is a machine that has the states A and B, and further members.
func withStates(members string) string {
	return `<packagedElement xmi:type="uml:StateMachine" name="M"><region>
		<subvertex xmi:type="uml:State" xmi:id="a" name="A"/><subvertex xmi:type="uml:State" xmi:id="b" name="B"/>` +
		members + `</region></packagedElement>`
}

func signalTrigger(name, signal string) string {
	return `<ownedMember xmi:type="uml:Trigger" xmi:id="` + name + `" name="` + name + `">
		<event xmi:type="uml:SignalEvent"><signal xmi:idref="` + signal + `"/></event></ownedMember>`
}

var quirks = map[string]struct {
	text    string
	lines   []string
	warning string
}{
	"Enterprise Architect": {
		text: exported("Enterprise Architect", withStates(`
			<subvertex xmi:type="uml:State" name="C"><entry xmi:type="uml:Behavior"><ownedOperation name="heat">
				<bodyCondition><specification xmi:type="uml:OpaqueExpression" body="on();"/></bodyCondition></ownedOperation></entry></subvertex>
			<transition kind="local" source="a" target="b"><trigger xmi:idref="up"/><trigger xmi:idref="down"/><trigger xmi:idref="T1"/>
				<effect xmi:type="uml:OpaqueBehavior" xmi:id="e" xmi:idref="sub" body="log"/></transition>`)+
			signalTrigger("up", "any")+signalTrigger("down", "any")+signalTrigger("T1", "stop")+`
			<packagedElement xmi:type="uml:Signal" xmi:id="any" name="Key"/><packagedElement xmi:type="uml:Signal" xmi:id="stop" name="Stop"/>
			<packagedElement xmi:type="uml:StateMachine" xmi:id="sub" name="Sub"/>
			<transition source="sub" target="a"><trigger name="back"><event xmi:type="uml:Event"/></trigger></transition>`),
		lines: []string{
			"state C OpaqueBehavior:heat:on();", "0 A>B  OpaqueBehavior::log [up SignalEvent up", "down SignalEvent down",
			"T1 SignalEvent Stop", "state Sub - - - Sub", "0 Sub>A  - [back CallEvent back",
		},
	},
	"StarUML": {
		text: exported("StarUML", withStates(`
			<subvertex xmi:type="uml:Pseudostate" kind="entryPoint" name="in"/>
			<subvertex xmi:type="uml:State" name="C"><exit xmi:type="uml:OpaqueBehavior" name="x"/><exit xmi:type="uml:Activity" name="y"/></subvertex>
			<transition source="a" target="b"><guard specification="n > 1"/><ownedMember xmi:type="uml:AnyReceiveEvent" xmi:id="e" name="go"/>
				<trigger xmi:type="uml:Trigger" event="e"/><trigger xmi:type="uml:AnyReceiveEvent" xmi:id="e" name="go"/></transition>`)),
		lines: []string{"machine M false - [entryPoint in", "state C - - OpaqueBehavior::x; y", "A>B n > 1 - [ CallEvent go -  false []]"},
	},
	"Visual Paradigm": {
		text: exported("Visual Paradigm", `<ownedMember xmi:type="uml:Package" name="Till">
			<ownedMember xmi:type="uml:Pseudostate" kind="fork" name="of an activity"/>
			<ownedMember xmi:type="uml:State" xmi:id="a" name="A"><region><subvertex xmi:type="uml:Pseudostate" kind="exitPoint" name="out"/></region>
				<xmi:Extension><appliedStereotype xmi:value="State_GaStep_id"/></xmi:Extension></ownedMember>
			<ownedMember xmi:type="uml:State" name="B"><submachine xmi:type="uml:StateMachine" name="Sub">
				<ownedBehavior xmi:type="uml:StateMachine"><region><subvertex xmi:type="uml:State" name="Inner"/></region></ownedBehavior></submachine></ownedMember>
			<ownedMember xmi:type="uml:Pseudostate" kind="final" xmi:id="z" name="Z"/></ownedMember>
			<ownedMember xmi:type="uml:StateMachine"><region><transition kind="External" source="a" target="z">
				<trigger xmi:type="uml:AnyReceiveEvent" name="pay"/></transition></region></ownedMember>`),
		lines: []string{
			"machine Till false - [] [ [state A - - - - - [exitPoint out - - - - - [] []] [] state B - - - Sub", "final Z",
			"0 A>Z  - [ CallEvent pay", "machine Sub false - [] [ [state Inner",
		},
		warning: "the stereotype GaStep is left out",
	},
	"real-time RSA": {
		text: strings.Replace(exported("", withStates(`<transition source="a" target="b"><effect xmi:type="uml:OpaqueBehavior" name="Effect" body="f()"/>
			<trigger><event href="platform:/plugin/rt/lib.emx#x?Lib/Clock/ring?"/></trigger></transition>`)), " ", ` xmlns:UMLRealTime="urn:rt" `, 1),
		lines: []string{"A>B  OpaqueBehavior::f() [ CallEvent ring"}, warning: `is read as a call of "ring"`,
	},
	"blank triggers": {
		text: inModel(withStates(`<subvertex xmi:type="uml:Pseudostate" kind="choice" xmi:id="c" name="C"/>
			<transition source="a" target="c"><trigger/></transition><transition source="c" target="b"><trigger/></transition>`)),
		lines: []string{"A>C  - [ CallEvent unnamed event", "C>B  - []"}, warning: "has no event",
	},
	"absent module": {
		text: inModel(`<packagedElement xmi:type="uml:Component" name="C"><ownedAttribute><type href="Standard_Profile.xml#int"/></ownedAttribute>
			</packagedElement><p:Note xmlns:p="urn:p"><base_Class href="gone.uml#c"/></p:Note>`),
		lines: []string{"component C false - [] [] []"}, warning: "the stereotype Note is left out",
	},
	"connector of a package": {
		text: inModel(`<packagedElement xmi:type="uml:Component"><ownedPort xmi:id="p"/></packagedElement>
			<ownedConnector><end role="p"/><end role="p"/></ownedConnector>`),
		warning: "no component owns it",
	},
	"states only drawn": {
		text: inModel(`<uml:Diagram diagramType="StateDiagram"/>`), warning: "holds no state machine outside diagram data",
	},
	"wrong declaration": {
		text:  `<?xml version="1.0" encoding="UTF-8"?>` + inModel("<packagedElement xmi:type='uml:Component' name='Caf\xe9'/>"),
		lines: []string{"component Café"}, warning: "read as Windows-1252",
	},
}

func TestReadsQuirksAndWritesThemBack(t *testing.T) {
	for name, c := range quirks {
		t.Run(name, func(t *testing.T) {
			m, source, found := xmi.Read(save(t, t.TempDir(), c.text))
			if c.warning == "" && len(found) > 0 || c.warning != "" &&
				(len(found) != 1 || found[0].Severity != diag.Warning || !strings.Contains(found[0].Message, c.warning)) {
				t.Errorf("want the warning %q, got %v", c.warning, found)
			}
			wantLines(t, m, c.lines...)
			text := write(t, m, source)
			wantText(t, text, strings.Contains(c.text, "exporter"), "Written afresh")
			back, _, found := xmi.Read(save(t, t.TempDir(), text))
			if diff := cmp.Diff(outline(m), outline(back)); diff != "" || found.HasErrors() {
				t.Error(diff, found)
			}
		})
	}
}
