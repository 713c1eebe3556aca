package sm2srn_test

import (
	"testing"

	. "github.com/cebam/cebam/internal/modeltest"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/uml"
)

// clientAndServer has a client that thinks 10 s, asks, then checks for 2 s with a fault every 80 s, and a server
// that takes 3 s.
func clientAndServer(d *Design) (client, server *Machine) {
	d.Operation("IServer.ask", true)
	client, server = d.Component("Client"), d.Component("Server")
	client.On("Idle", "tick", "Asking", Closed(1, 10))
	client.Do("Asking", "IServer.ask", "Checking")
	client.Do("Checking", "self.check", "Idle", Demand(2), After(80))
	client.Failure("Down")
	client.Fault("Checking", "self.check", "Down")
	server.On("Idle", "IServer.ask", "Serving")
	server.Do("Serving", "self.serve", "Idle", Demand(3))
	return client, server
}

func TestMessageSizeOverCapacity(t *testing.T) {
	d := New()
	client, server := clientAndServer(d)
	client.State("Asking").Do.Stereotypes = []*uml.Stereotype{Apply("GaCommStep", "msgSize", "(value=5,unit=Mb)")}
	c, s := client.Instance("c"), server.Instance("s")
	d.Connect(c, s, "IServer")
	d.Path(d.Node("N1", nil, c), d.Node("N2", nil, s), Apply("GaCommHost", "capacity", "10 Mb/s"),
		Apply("DaConnector", "failure", "(MTTF=(value=1,unit=s))"))
	want := cycleMTTF(stage{mean: 10}, stage{mean: 0.5}, stage{mean: 3}, stage{mean: 0.5}, stage{2, 80})
	near(t, "MTTF", *analyze(t, d.Model, sm2srn.Options{}).MTTF, want)
}

func TestDelegationThroughTwoComposites(t *testing.T) {
	d := New()
	client, server := clientAndServer(d)
	inner, outer := d.Composite("Inner"), d.Composite("Outer")
	for _, level := range [][2]*uml.Component{{inner, server.Component}, {outer, inner}} {
		composite, held := level[0], level[1]
		d.Join(composite, uml.ConnectorEnd{Port: d.Provides(composite, "IServer")},
			uml.ConnectorEnd{Part: d.Part(composite, held.Name, held), Port: d.Provides(held, "IServer")})
	}
	c, box := client.Instance("c"), d.Part(d.Assembly, "box", outer)
	d.Connect(c, box, "IServer", Delay(1))
	d.Node("N1", nil, c)
	d.Node("N2", nil, box)
	want := cycleMTTF(stage{mean: 10}, stage{mean: 1}, stage{mean: 3}, stage{mean: 1}, stage{2, 80})
	near(t, "MTTF", *analyze(t, d.Model, sm2srn.Options{}).MTTF, want)
}

func TestALostRequestIsSentAgainAfterTheRepair(t *testing.T) {
	d := New()
	client, server := clientAndServer(d)
	c, s := client.Instance("c"), server.Instance("s")
	d.Connect(c, s, "IServer")
	d.Path(d.Node("N1", nil, c), d.Node("N2", Fails(30, 12), s), Delay(1))

	// While its request is lost nothing is active, so the next tick can come and wait.
	type state struct {
		phase      string
		down, tick bool
	}
	moves := func(s state, move func(state, float64)) {
		next := func(phase string, mean float64) { move(state{phase, s.down, s.tick}, mean) }
		switch {
		case s.phase == "failed":
			return
		case s.phase == "serving":
			move(state{"lost", true, s.tick}, 30)
		case s.phase == "lost":
			move(state{"request", false, s.tick}, 12)
		case s.down:
			move(state{s.phase, false, s.tick}, 12)
		default:
			move(state{s.phase, true, s.tick}, 30)
		}
		switch {
		case s.phase == "thinking":
			next("request", 10)
		case s.phase == "request" && s.down:
			next("lost", 1)
		case s.phase == "request":
			next("serving", 1)
		case s.phase == "lost" && !s.tick:
			move(state{"lost", true, true}, 10)
		case s.phase == "serving":
			next("reply", 3)
		case s.phase == "reply":
			next("checking", 1)
		case s.phase == "checking":
			move(state{phase: "failed"}, 80)
			move(state{phase: map[bool]string{true: "request", false: "thinking"}[s.tick], down: s.down}, 2)
		}
	}
	want := chainAt(state{phase: "thinking"}, moves, func(s state) bool { return s.phase == "failed" }, 500)
	near(t, "c::Down", analyze(t, d.Model, sm2srn.Options{}, 500).FailureModes["c::Down"][0], want)
}

func TestEachReplyGoesToItsOwnCaller(t *testing.T) {
	d := New()
	d.Operation("IServer.ask", true)
	client, server := d.Component("Client"), d.Component("Server")
	client.Do("Idle", "self.prepare", "Asking", Demand(5), After(100))
	client.Do("Asking", "IServer.ask", "Idle")
	client.Failure("Down")
	client.Fault("Idle", "self.prepare", "Down")
	server.On("Idle", "IServer.ask", "Serving")
	server.Do("Serving", "self.serve", "Idle", Demand(3))
	s := server.Instance("s")
	d.Connect(client.Instance("first"), s, "IServer")
	d.Connect(client.Instance("second"), s, "IServer")

	const preparing, waiting, served, failed = 0, 1, 2, 3
	moves := func(s [2]int, move func([2]int, float64)) {
		for i := range 2 {
			next := s
			switch s[i] {
			case preparing:
				next[i] = failed
				move(next, 100)
				if next[i] = served; s[1-i] == served {
					next[i] = waiting
				}
				move(next, 5)
			case served:
				if next[i] = preparing; s[1-i] == waiting {
					next[1-i] = served
				}
				move(next, 3)
			}
		}
	}
	result := analyze(t, d.Model, sm2srn.Options{}, 60)
	near(t, "second::Down", result.FailureModes["second::Down"][0], chainAt([2]int{}, moves, func(s [2]int) bool { return s[1] == failed }, 60))
	near(t, "unreliability", result.Unreliability[0], chainAt([2]int{}, moves, func(s [2]int) bool { return s[0] == failed || s[1] == failed }, 60))
}

func TestANoticeEndsTheWaitAndWithdrawsTheRequest(t *testing.T) {
	d := New()
	d.Operation("IServer.ask", true)
	client, server := d.Component("Client"), d.Component("Server")
	client.Do("Idle", "self.prepare", "Asking", Demand(5))
	client.Do("Asking", "IServer.ask", "Idle")
	client.Failure("Refused")
	client.Notice("Asking", "IServer.ask", "Refused")
	client.Recover("Refused", 7, "Idle")
	server.On("Idle", "IServer.ask", "Serving")
	server.Do("Serving", "self.serve", "Idle", Demand(3), After(20))
	server.Error("Wrong")
	server.Failure("Down")
	server.Fault("Serving", "self.serve", "Wrong")
	server.Propagate("Wrong", 2, "Down", "IServer.ask")
	server.Recover("Down", 30, "Idle")
	d.Connect(client.Instance("c"), server.Instance("s"), "IServer")

	moves := func(s string, move func(string, float64)) {
		for to, mean := range map[string]map[string]float64{
			"preparing":       {"serving": 5},
			"serving":         {"preparing": 3, "wrong": 20},
			"wrong":           {"refused, down": 2},
			"refused, down":   {"preparing, down": 7, "refused": 30},
			"refused":         {"preparing": 7},
			"preparing, down": {"waiting, down": 5, "preparing": 30},
			"waiting, down":   {"serving": 30},
		}[s] {
			move(to, mean)
		}
	}
	want := chainAt("preparing", moves, func(s string) bool { return s == "refused" || s == "refused, down" }, 90)
	result := analyze(t, d.Model, sm2srn.Options{}, 90)
	near(t, "c::Refused", result.FailureModes["c::Refused"][0], want)
	if result.States != 7 {
		t.Errorf("%d states, want 7: the ports must add none", result.States)
	}
}

func TestNestedNodesBothCount(t *testing.T) {
	d := New()
	a := d.Component("A")
	a.Do("Idle", "self.work", "Idle", Demand(1))
	d.Node("VM", Fails(90, 10), a.Instance("a")).Parent = d.Node("Host", Fails(400, 100))
	result := analyze(t, d.Model, sm2srn.Options{})
	near(t, "steady unavailability", *result.SteadyUnavailability, 1-0.9*0.8)
	near(t, "MTTF", *result.MTTF, 1/(1.0/90+1.0/400))
}
