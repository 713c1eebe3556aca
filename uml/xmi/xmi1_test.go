package xmi_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cebam/cebam/uml/xmi"
)

func TestReadsXMI1(t *testing.T) {
	for file, lines := range map[string][]string{
		"argouml.xmi": {
			"component Grinder false Life", "interface IMill [] [start false]", "node Shed - [Grinder]", "path wire Shed Office",
			"choice Which", "[left [state Grinding - OpaqueBehavior:«GaStep[hostDemand=2 s]»:self.grind -", "right [final End",
			"go 0 Idle>Busy full - [ CallEvent  IMill.start", "tick 1 Idle>Idle  - [ TimeEvent  - after(3 s) true",
		},
		"sparx.xml": {
			"machine Gate false - [] [ [state On - - - - - [] [ [state Shut«ErrorState[]» - - - - - [entryPoint In", "choice Ok",
			"«Propagation[affectedOperation=I.open]» 0 Shut>Ok  OpaqueBehavior::beep [ CallEvent push",
		},
	} {
		t.Run(file, func(t *testing.T) {
			m, source := read(t, "testdata/xmi1/"+file)
			wantLines(t, m, lines...)
			if len(m.Machines) != 1 {
				t.Errorf("got %d machines", len(m.Machines))
			}
			again, _ := read(t, save(t, t.TempDir(), write(t, m, source)))
			if diff := cmp.Diff(outline(m), outline(again)); diff != "" {
				t.Errorf("written as XMI 2, it reads otherwise: %s", diff)
			}
		})
	}
}

func TestXMI1KeepsLines(t *testing.T) {
	m, _ := read(t, "testdata/xmi1/argouml.xmi")
	if got := m.Machines[0].Pos.Line; got != 10 {
		t.Errorf("the machine is on line %d", got)
	}
}

func TestUmbrelloHoldsNoStateMachine(t *testing.T) {
	m, _, found := xmi.Read("testdata/xmi1/umbrello.xmi")
	wantLines(t, m, "component Till false - [slot [] [] -]")
	if len(found) != 1 || found[0].Line != 5 || !strings.Contains(found[0].Message, "no state machine outside diagram data") {
		t.Errorf("got %v", found)
	}
}
