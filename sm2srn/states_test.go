package sm2srn_test

import (
	"fmt"
	"math"
	"testing"

	. "github.com/cebam/cebam/internal/modeltest"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/uml"
)

// Each mix of entry, do and exit of Alzahrani's Table 7.2, with a fault in every local activity.
func TestEachMixOfActivities(t *testing.T) {
	for _, entry := range []bool{false, true} {
		for _, do := range []string{"none", "local", "asynchronous", "synchronous"} {
			for _, exit := range []bool{false, true} {
				t.Run(fmt.Sprintf("entry=%v,do=%s,exit=%v", entry, do, exit), func(t *testing.T) { testMix(t, entry, do, exit) })
			}
		}
	}
}

func testMix(t *testing.T, entry bool, do string, exit bool) {
	d := New()
	a := d.Component("A")
	caller := a.Instance("A")
	a.Failure("Down")
	stages := []stage{{mean: 10}}
	local := func(state, name string, s stage) *uml.Behavior {
		stages = append(stages, s)
		a.Fault(state, name, "Down")
		return a.Activity(name, Demand(s.mean), After(s.toFault))
	}
	a.On("Idle", "tick", "First", Closed(1, 10))
	a.State("First").Do = local("First", "self.first", stage{1, 900})
	a.Then("First", "Mixed")
	a.Then("Mixed", "Idle")
	mixed := a.State("Mixed")
	if entry {
		mixed.Entry = local("Mixed", "self.enter", stage{2, 300})
	}
	switch do {
	case "local":
		mixed.Do = local("Mixed", "self.work", stage{3, 500})
	case "asynchronous", "synchronous":
		d.Operation("IB.op", do == "synchronous")
		mixed.Do = a.Activity("IB.op(x)")
		b := d.Component("B")
		d.Connect(caller, b.Instance("B"), "IB")
		if do == "synchronous" {
			b.On("Idle", "IB.op", "Busy")
			b.Do("Busy", "self.serve", "Idle", Demand(7))
			stages = append(stages, stage{mean: 7})
		} else {
			b.On("Idle", "IB.op", "Idle")
		}
	}
	if exit {
		mixed.Exit = local("Mixed", "self.leave", stage{4, 700})
	}
	near(t, "MTTF", *analyze(t, d.Model, sm2srn.Options{}).MTTF, cycleMTTF(stages...))
}

func TestFinalStateEndsTheRisk(t *testing.T) {
	d := New()
	a := d.Component("A")
	a.Do("Idle", "self.once", "End", Demand(10), After(90))
	a.State("End").Kind = uml.Final
	a.Failure("Down")
	a.Fault("Idle", "self.once", "Down")
	result := analyze(t, d.Model, sm2srn.Options{})
	near(t, "steady unavailability", *result.SteadyUnavailability, 0.1)
	if !math.IsInf(float64(*result.MTTF), 1) {
		t.Errorf("MTTF = %v, want none", *result.MTTF)
	}
}

func TestChoiceLeavesTheRestToABranchWithoutProbability(t *testing.T) {
	d := New()
	a := d.Component("A")
	a.Do("Idle", "self.work", "Check", Demand(5))
	a.State("Check").Kind = uml.Choice
	a.Failure("Down")
	a.Then("Check", "Idle", Apply("GaStep", "prob", "0.98"))
	a.Then("Check", "Down").Guard = "else"
	near(t, "MTTF", *analyze(t, d.Model, sm2srn.Options{}).MTTF, 5/0.02)
}

func TestTimeEventInterruptsADoButNotAnEntry(t *testing.T) {
	d := New()
	a := d.Component("A")
	a.State("Idle").Entry = a.Activity("self.prepare", Demand(3))
	a.Do("Idle", "self.work", "Idle", Demand(5))
	a.Failure("Late")
	a.Timeout("Idle", 100, "Late")
	near(t, "MTTF", *analyze(t, d.Model, sm2srn.Options{}).MTTF, cycleMTTF(stage{mean: 3}, stage{5, 100}))
}

func TestExecTimeAndAnalysisContext(t *testing.T) {
	d := New()
	d.Model.Stereotypes = []*uml.Stereotype{Apply("GaAnalysisContext", "context", "in$work=250", "context", "$think=8")}
	a := d.Component("A")
	a.On("Idle", "tick", "Busy", Apply("GaWorkloadEvent", "pattern", "closed=(population=1,extDelay=(expr=$think,unit=s))"))
	a.Do("Busy", "self.work", "Idle", Apply("GaStep", "execTime", "(expr=2*$work,unit=ms)"), After(60))
	a.Failure("Down")
	a.Fault("Busy", "self.work", "Down")
	near(t, "MTTF", *analyze(t, d.Model, sm2srn.Options{}).MTTF, cycleMTTF(stage{mean: 8}, stage{0.5, 60}))
	overridden := sm2srn.Options{Set: map[string]string{"think": "2min"}}
	near(t, "MTTF with --set", *analyze(t, d.Model, overridden).MTTF, cycleMTTF(stage{mean: 120}, stage{0.5, 60}))
}
