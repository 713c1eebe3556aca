package verify_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/cebam/cebam/diag"
	. "github.com/cebam/cebam/internal/modeltest"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/verify"
)

// check requires exactly the given codes, notes aside, and returns their findings.
func check(t *testing.T, d *Design, opts verify.Options, want ...string) []diag.Diagnostic {
	t.Helper()
	derivation, found := sm2srn.Derive(d.Model, sm2srn.Options{})
	return expect(t, slices.Concat(found, verify.Structure(derivation), search(t, d, opts)), want...)
}

func search(t *testing.T, d *Design, opts verify.Options) diag.List {
	t.Helper()
	derivation, _ := sm2srn.Derive(d.Model, sm2srn.Options{})
	result, err := verify.Behavior(t.Context(), derivation, opts)
	if err != nil {
		t.Fatal(err)
	}
	return result.Findings
}

func expect(t *testing.T, found diag.List, want ...string) []diag.Diagnostic {
	t.Helper()
	found = slices.DeleteFunc(found, func(d diag.Diagnostic) bool { return d.Severity == diag.Note })
	var got []string
	for _, d := range found {
		got = append(got, d.Code)
	}
	if !slices.Equal(got, want) {
		t.Fatalf("want %v, got:\n%v", want, found)
	}
	return found
}

func story(d diag.Diagnostic) string {
	var texts []string
	for _, step := range d.Trace {
		texts = append(texts, step.Text)
	}
	return strings.Join(texts, "; ")
}

func clientAndServer() (d *Design, client, server *Machine) {
	d = New()
	d.Operation("IServer.ask", true)
	client, server = d.Component("Client"), d.Component("Server")
	client.On("Idle", "tick", "Asking", Closed(1, 10))
	client.Do("Asking", "IServer.ask", "Idle")
	server.On("Idle", "IServer.ask", "Serving")
	server.State("Serving").Do = server.Activity("self.serve", Demand(1))
	d.Connect(client.Instance("Client"), server.Instance("Server"), "IServer")
	return d, client, server
}

func TestDeadlockOfAPartWhileTheRestRunsOn(t *testing.T) {
	d, _, server := clientAndServer()
	server.Then("Serving", "Deaf")
	clock := d.Component("Clock")
	clock.Do("Idle", "self.count", "Idle", Demand(1))
	clock.Instance("Clock")
	found := check(t, d, verify.Options{}, "behavior.deadlock")
	if got := strings.Count(story(found[0]), "Client calls IServer.ask"); got != 2 {
		t.Errorf("the second call is the one that hangs, but the trace is: %s", story(found[0]))
	}
}

func TestIndependentDeadlocksAreBothReported(t *testing.T) {
	d := New()
	for _, name := range []string{"A", "B"} {
		c := d.Component(name)
		c.On("Idle", "tick", "Deaf", Closed(1, 10))
		c.Instance(name)
	}
	check(t, d, verify.Options{}, "behavior.deadlock", "behavior.deadlock")
}

func TestAFailureModeOrAFinalStateIsNoDeadlock(t *testing.T) {
	d := New()
	a := d.Component("A")
	a.On("Idle", "tick", "Which", Closed(2, 10))
	a.State("Which").Kind, a.State("End").Kind = uml.Choice, uml.Final
	a.Failure("Down")
	a.Then("Which", "Down", Apply("GaStep", "prob", "0.5"))
	a.Then("Which", "End", Apply("GaStep", "prob", "0.5"))
	check(t, d, verify.Options{})
}

func TestAMissingDemandDoesNotHideADeadlock(t *testing.T) {
	d, _, server := clientAndServer()
	server.State("Serving").Do.Stereotypes = nil
	check(t, d, verify.Options{}, "guideline.missing-demand", "behavior.deadlock")
}

func TestBlockedAfterFailure(t *testing.T) {
	d, _, server := clientAndServer()
	server.Then("Serving", "Idle")
	server.State("Serving").Do = server.Activity("self.serve", Demand(1), After(100))
	server.Failure("Down")
	server.Fault("Serving", "self.serve", "Down")
	// While the server stays down, so does the system.
	check(t, d, verify.Options{}, "conformance.unpropagated-failure")

	server.Recover("Down", 5, "Idle")
	found := check(t, d, verify.Options{}, "conformance.unpropagated-failure", "behavior.blocked-after-failure")
	if want := "Server has a fault in serve; Server enters Down; Server recovers from Down; Server enters Idle"; !strings.HasSuffix(story(found[1]), want) {
		t.Errorf("the trace is: %s", story(found[1]))
	}
}

func TestTimelessTrapIsNotAlsoADeadlock(t *testing.T) {
	d, _, server := clientAndServer()
	server.Then("Serving", "Ping")
	server.Then("Ping", "Pong")
	server.Then("Pong", "Ping")
	check(t, d, verify.Options{}, "behavior.timeless-trap")
}

func TestOnlyTheFirstOfARowOfDeadTransitionsIsReported(t *testing.T) {
	d, client, server := clientAndServer()
	server.Then("Serving", "Idle")
	client.Timeout("Asking", 5, "Late")
	client.Do("Late", "self.complain", "Idle", Demand(1))
	if found := check(t, d, verify.Options{}, "behavior.dead-transition"); found[0].Element != "Client::Asking -> Late" {
		t.Error(found)
	}
}

func TestASenderThatNothingHoldsBack(t *testing.T) {
	d := New()
	d.Operation("ILog.add", false)
	sensor, log := d.Component("Sensor"), d.Component("Log")
	sensor.Do("Idle", "self.read", "Send", Demand(1))
	sensor.Do("Send", "ILog.add", "Idle")
	log.On("Idle", "ILog.add", "Write")
	log.Do("Write", "self.write", "Idle", Demand(2))
	d.Connect(sensor.Instance("Sensor"), log.Instance("Log"), "ILog")
	if found := check(t, d, verify.Options{}, "behavior.unbounded"); found[0].Place != "P_request_ILog_add" {
		t.Error(found)
	}
}

func TestALimitNeverPassesForClean(t *testing.T) {
	d, _, server := clientAndServer()
	server.Then("Serving", "Idle")
	check(t, d, verify.Options{})
	for limit := 1; limit < 15; limit++ {
		check(t, d, verify.Options{MaxStates: limit}, "behavior.incomplete", "behavior.incomplete")
	}
}
