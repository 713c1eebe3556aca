package sharp

import (
	"slices"
	"strings"
	"testing"

	"github.com/cebam/cebam/diag"
)

func TestFaultsAreLocated(t *testing.T) {
	midas := example(t, "midas")
	for _, c := range []struct{ old, changed, message string }{
		{"system: System", "system: Sistem", `"Sistem" is no scenario`},
		{"method: sharp", "method: rmpi", "for the method rmpi"},
		{"ack: 1}", "ack: 0}", "not above 0"},
		{"ack: 1}", "ack: 1 kB}", "is not a rate"},
		{"recovery: 0.8", "recovery: 0", "not above 0"},
		{", recovery: 0.8", "", "recovery"},
		{"in: Waiting", "in: Wating", "no state of Sensor"},
		{"in: Waiting", "in: [Waiting, Waiting]", "listed twice"},
		{"in: Waiting", "to: Waiting, in: Idle", "has not been yet"},
		{"send: reading,", "send: reading, receive: ack,", "either send or receive"},
		{"from: Waiting, receive: ack", "from: Idle, send: reading", "two ways"},
		{"event: ack", "event: reading", "cannot send reading"},
		{"from: Gateway, to: Sensor", "from: Sensor, to: Sensor", "to itself"},
		{"contention: {", "wait: 1, contention: {", "both a wait and contention"},
		{"service: 1 s", "service: 1 s, others: {callers: 1e6, think: 1}", "populations"},
		{"ControlAC: 1}", "ControlAC: 0}", "whole number from 1"},
		{"ControlAC: 1}", "ControlAC: {instances: 1, failsAt: 0}}", "whole number from 1 to 1"},
		{"ControlAC: 1}", "ControlAC: {instances: 1, failsAt: 2}}", "whole number from 1 to 1"},
		{"  System:\n    parallel:\n      of: {", "  System:\n    parallel:\n      of: {System: 1, ", "contains itself"},
		{"of: {GWACK: $sensors}", "forbid: {running: {GWHub: 1}}\n      of: {GWACK: 2}", "no scenario that GWACK_PAR runs"},
		{"of: {GWACK: $sensors}", "forbid: {}\n      of: {GWACK: 2}", "counts nothing"},
		{"end: 0.7", "end: 0.6", "add up to 0.9"},
		{"Failed: {Asking: 0.4}", "Failed: {}", "never ends once it reaches Failed"},
		{"GWACK_PAR: {end: 1}", "GWACK_PAR: {GWHub: 1}", "never ends"},
		{"{reliability: 1, time: 15 s}", "{reliability: 1}", "needs a time"},
		{"{reliability: 1, time: 15 s}", "{}", "not described"},
		{"time: 15 s}", "time: 15 s, parallel: {of: {GWACK: 1}}}", "more than one way"},
		{"time: 15 s}", `time: ""}`, ""},
	} {
		at := strings.Index(midas, c.old)
		line := 1 + strings.Count(midas[:at], "\n")
		m, found := Read("midas.yaml", []byte(strings.Replace(midas, c.old, c.changed, 1)), ReadOptions{})
		if m != nil || !slices.ContainsFunc(found, func(d diag.Diagnostic) bool { return d.Line == line && strings.Contains(d.Message, c.message) }) {
			t.Errorf("%q: want %q on line %d, got %v", c.changed, c.message, line, found)
		}
	}
}

func TestAllFaultsComeInOneRun(t *testing.T) {
	file := strings.NewReplacer("name:", "nmae:", "ack: 1}", "ack: -1}", "GWHub: 1", "GWHb: 1", "time: 2 s", "time: 0").Replace(example(t, "midas"))
	if _, found := Read("midas.yaml", []byte(file), ReadOptions{}); len(found) != 4 {
		t.Errorf("want four faults, got %v", found)
	}
}

func TestWhatHasNoEffectIsWarnedOf(t *testing.T) {
	m, found := Read("midas.yaml", []byte(example(t, "midas")+"  Spare: {reliability: 1, time: 1}\n"), ReadOptions{})
	if m == nil || len(found) != 1 || found[0].Code != "input.ignored" {
		t.Errorf("got %v", found)
	}
}

func TestNoMissingLineCausesAPanic(t *testing.T) {
	lines := strings.SplitAfter(example(t, "midas"), "\n")
	for i := range lines {
		m, found := Read("midas.yaml", []byte(strings.Join(slices.Delete(slices.Clone(lines), i, i+1), "")), ReadOptions{})
		if m == nil && !found.HasErrors() {
			t.Errorf("without line %d there is neither a model nor an error", i+1)
		} else if m != nil {
			if _, err := m.Predict(t.Context(), Options{}); err != nil {
				t.Errorf("without line %d: %v", i+1, err)
			}
		}
	}
}

func TestAScenarioWithTooManyStatesIsNamed(t *testing.T) {
	m, _ := Read("midas.yaml", []byte(example(t, "midas")), ReadOptions{})
	if _, err := m.Predict(t.Context(), Options{MaxStates: 2}); err == nil || !strings.Contains(err.Error(), "SensorGW has more than 2 states") {
		t.Errorf("got %v", err)
	}
}

func TestAWaitThatOverflowsIsRefused(t *testing.T) {
	file := strings.Replace(example(t, "midas"), "service: 1 s", "service: 1e308", 1)
	m, _ := Read("midas.yaml", []byte(file), ReadOptions{Set: map[string]string{"sensors": "8"}})
	if _, err := m.Predict(t.Context(), Options{}); err == nil || !strings.Contains(err.Error(), "SensorGW has times too long") {
		t.Errorf("got %v", err)
	}
}
