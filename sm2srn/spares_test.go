package sm2srn_test

import (
	"testing"

	. "github.com/cebam/cebam/internal/modeltest"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/weave/tactic"
)

func withTactics(t *testing.T, model *uml.Model, specs ...string) *uml.Model {
	t.Helper()
	for _, spec := range specs {
		parsed, err := tactic.Parse(spec)
		if err != nil {
			t.Fatal(err)
		}
		changed, found := parsed.Apply(model)
		if model = changed; found.HasErrors() {
			t.Fatal(found)
		}
	}
	return model
}

// Two units that fail and are repaired independently.
func TestEitherReplicaMayLoseItsNode(t *testing.T) {
	const failure, repair = 1.0 / 900, 1.0 / 100
	d := New()
	a := d.Component("A")
	a.Do("Idle", "self.work", "Idle", Demand(1))
	d.Node("Host", Fails(1/failure, 1/repair), a.Instance("a"))
	result := analyze(t, withTactics(t, d.Model, "standby:a"), sm2srn.Options{})
	near(t, "MTTF", *result.MTTF, (3*failure+repair)/(2*failure*failure))
	near(t, "steady unavailability", *result.SteadyUnavailability, 0.1*0.1)
}

// job takes two stages of 4 s and 6 s, of which the second has a fault every 50 s.
func job(d *Design, population int) *Machine {
	a := d.Component("A")
	a.On("Idle", "tick", "First", Closed(population, 20))
	a.Do("First", "self.first", "Second", Demand(4))
	a.Do("Second", "self.second", "Idle", Demand(6), After(50))
	a.Failure("Down")
	a.Fault("Second", "self.second", "Down")
	return a
}

func TestTheSpareRedoesTheRequestAndTakesThoseThatWait(t *testing.T) {
	type state struct {
		stage          string
		requests, lost int
	}
	for spec, c := range map[string]struct{ resume, afterFirst string }{
		"standby:A":                      {"first", "second"},
		"checkpoint:A,at=Second":         {"second", "second"},
		"checkpoint:A,at=Second,time=2s": {"second", "saving"},
	} {
		moves := func(s state, move func(state, float64)) {
			if s.lost == 2 {
				return
			}
			if s.requests < 3 {
				move(state{s.stage, s.requests + 1, s.lost}, 20/float64(3-s.requests))
			}
			switch {
			case s.requests == 0:
			case s.stage == "first":
				move(state{c.afterFirst, s.requests, s.lost}, 4)
			case s.stage == "saving":
				move(state{"second", s.requests, s.lost}, 2)
			default:
				move(state{"first", s.requests - 1, s.lost}, 6)
				move(state{c.resume, s.requests, s.lost + 1}, 50)
			}
		}
		d := New()
		job(d, 3)
		want := chainAt(state{stage: "first"}, moves, func(s state) bool { return s.lost == 2 }, 150)
		near(t, spec, analyze(t, withTactics(t, d.Model, spec), sm2srn.Options{}, 150).Unreliability[0], want)
	}
}

func TestARestartedReplicaIsASpareAgain(t *testing.T) {
	d := New()
	a := d.Component("A")
	a.Do("Idle", "self.work", "Idle", Demand(1), After(200))
	a.Failure("Down")
	a.Fault("Idle", "self.work", "Down")
	// A cold standby: the spare cannot fail while it waits, and both are restarted at once.
	const failure, restart = 1.0 / 200, 1.0 / 30
	for _, order := range [][]string{{"standby:A", "restart:A,time=30s"}, {"restart:A,time=30s", "standby:A"}} {
		result := analyze(t, withTactics(t, d.Model, order...), sm2srn.Options{})
		near(t, "MTTF", *result.MTTF, (2*failure+restart)/(failure*failure))
		load := failure / restart
		near(t, "steady unavailability", *result.SteadyUnavailability, load*load/2/(1+load+load*load/2))
	}
}

// The caller is blocked through a takeover, whether a fault or a node causes it, and hears only of the last failure.
func TestASynchronousCallerOfASpare(t *testing.T) {
	d := New()
	d.Operation("IServer.ask", true)
	client, server := d.Component("Client"), d.Component("Server")
	client.Do("Idle", "self.prepare", "Asking", Demand(5))
	client.Do("Asking", "IServer.ask", "Idle")
	client.Failure("Refused")
	client.Notice("Asking", "IServer.ask", "Refused")
	server.On("Idle", "IServer.ask", "Serving")
	server.Do("Serving", "self.serve", "Idle", Demand(3), After(40))
	server.Error("Wrong")
	server.Failure("Down")
	server.Fault("Serving", "self.serve", "Wrong")
	server.Propagate("Wrong", 2, "Down", "IServer.ask")
	c, s := client.Instance("c"), server.Instance("s")
	d.Connect(c, s, "IServer")
	d.Node("Host", Fails(100, 25), s)

	// The replicas are alike, so it is enough to know the work of the one that serves and the mode of the other.
	type state struct{ work, other string }
	moves := func(s state, move func(state, float64)) {
		if s.work == "refused" || s.work == "off" {
			return
		}
		if s.other == "off" {
			move(state{s.work, "ready"}, 25)
		} else {
			move(state{s.work, "off"}, 100)
		}
		orElse := func(work, other, otherwise string) state {
			if s.other == "ready" {
				return state{work, other}
			}
			return state{work: otherwise}
		}
		if s.work == "idle" {
			move(state{"serving", s.other}, 5)
			move(orElse("idle", "off", "off"), 100)
			return
		}
		move(orElse("serving", "off", "off"), 100)
		if s.work == "serving" {
			move(state{"idle", s.other}, 3)
			move(state{"wrong", s.other}, 40)
		} else {
			move(orElse("serving", "failed", "refused"), 2)
		}
	}
	model, start := withTactics(t, d.Model, "standby:s"), state{"idle", "ready"}
	want := chainAt(start, moves, func(s state) bool { return s.other == "" }, 120)
	near(t, "unreliability", analyze(t, model, sm2srn.Options{}, 120).Unreliability[0], want)
}

func TestRetryRemembersWhereTheFaultStruck(t *testing.T) {
	d := New()
	a := d.Component("A")
	a.Do("Idle", "self.first", "Second", Demand(4), After(30))
	a.State("Second").Entry = a.Activity("self.enter", Demand(1))
	a.Do("Second", "self.second", "Idle", Demand(6), After(50))
	a.Error("Shared")
	a.Failure("Down")
	a.Fault("Idle", "self.first", "Shared")
	a.Fault("Second", "self.second", "Shared")
	a.Propagate("Shared", 8, "Down", "")
	moves := func(s string, move func(string, float64)) {
		for to, mean := range map[string]map[string]float64{
			"first": {"enter": 4, "error 1": 30}, "enter": {"second": 1}, "second": {"first": 6, "error 2": 50},
			"error 1": {"first": 3, "down": 8}, "error 2": {"enter": 3, "down": 8},
		}[s] {
			move(to, mean)
		}
	}
	want := chainAt("first", moves, func(s string) bool { return s == "down" }, 100)
	near(t, "unreliability", analyze(t, withTactics(t, d.Model, "retry:A,time=3s"), sm2srn.Options{}, 100).Unreliability[0], want)
}

func TestATacticOnOnePartLeavesItsSiblingAlone(t *testing.T) {
	d := New()
	a := job(d, 1)
	a.Instance("left")
	a.Instance("right")
	before := analyze(t, d.Model, sm2srn.Options{}, 200).FailureModes
	after := analyze(t, withTactics(t, d.Model, "standby:left"), sm2srn.Options{}, 200).FailureModes
	both := analyze(t, withTactics(t, d.Model, "standby:A"), sm2srn.Options{}, 200).FailureModes
	near(t, "right::Down", after["right::Down"][0], before["right::Down"][0])
	near(t, "right::Down with spares for both", both["right::Down"][0], after["left::Down"][0])
	if after["left::Down"][0] >= before["left::Down"][0] {
		t.Error("the spare gains nothing")
	}
}
