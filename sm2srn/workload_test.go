package sm2srn_test

import (
	"math"
	"testing"

	. "github.com/cebam/cebam/internal/modeltest"
	"github.com/cebam/cebam/sm2srn"
)

// A pool of K with one more in service is the M/M/1/K+1 queue.
func TestOpenWorkloadsAreTurnedAwayByAFullPool(t *testing.T) {
	const capacity, load = 3, 0.8
	want := math.Pow(load, capacity+1) * (1 - load) / (1 - math.Pow(load, capacity+2))
	for _, pattern := range []string{
		"open=(arrivalRate=(value=0.2,unit=Hz))",
		"open=(interArrivalTime=(value=5,unit=s))",
		"periodic(period=(value=5000,unit=ms))",
	} {
		d := New()
		a := d.Component("A")
		a.On("Idle", "job", "Busy", Apply("GaWorkloadEvent", "pattern", pattern))
		a.Do("Busy", "self.work", "Idle", Demand(4))
		overflow := analyze(t, d.Model, sm2srn.Options{Capacity: capacity}).Overflow
		if len(overflow) != 1 || !overflow[0].TurnsAway {
			t.Fatalf("%s: overflow is %+v", pattern, overflow)
		}
		near(t, pattern, *overflow[0].Steady, want)
	}
}

func TestOpenWorkloadDrivesFaults(t *testing.T) {
	d := New()
	a := d.Component("A")
	a.On("Idle", "job", "Busy", Apply("GaWorkloadEvent", "pattern", "open=(arrivalRate=(value=0.1,unit=Hz))"))
	a.Do("Busy", "self.work", "Idle", Demand(4), After(500))
	a.Failure("Down")
	a.Fault("Busy", "self.work", "Down")
	const down, farBeyondReach = -1, 100
	want := chainAt(0, func(jobs int, move func(int, float64)) {
		if jobs != down && jobs < farBeyondReach {
			move(jobs+1, 10)
		}
		if jobs > 0 {
			move(jobs-1, 4)
			move(down, 500)
		}
	}, func(jobs int) bool { return jobs == down }, 600)
	near(t, "unreliability", analyze(t, d.Model, sm2srn.Options{}, 600).Unreliability[0], want)
}

func TestAFullPathDrops(t *testing.T) {
	d := New()
	d.Operation("IB.op", false)
	a, b := d.Component("A"), d.Component("B")
	a.Do("Idle", "self.sample", "Send", Demand(4))
	a.Do("Send", "IB.op", "Idle")
	b.On("Idle", "IB.op", "Idle")
	sender, receiver := a.Instance("A"), b.Instance("B")
	d.Connect(sender, receiver, "IB")
	d.Path(d.Node("N1", nil, sender), d.Node("N2", nil, receiver), Delay(2))
	overflow := analyze(t, d.Model, sm2srn.Options{Capacity: 2}).Overflow
	// M/M/1/2 at load 1/2 is full for 1/7 of the time.
	near(t, overflow[0].Queue, *overflow[0].Steady, 1.0/7)
}

func TestUnconnectedWorkloadsDoNotSlowEachOther(t *testing.T) {
	d := New()
	a := d.Component("A")
	a.On("Idle", "tick", "Busy", Closed(1, 10))
	a.Do("Busy", "self.work", "Idle", Demand(4), After(200))
	a.Failure("Down")
	a.Fault("Busy", "self.work", "Down")
	a.Instance("left")
	alone := analyze(t, d.Model, sm2srn.Options{}, 300).Unreliability[0]
	a.Instance("right")
	both := analyze(t, d.Model, sm2srn.Options{}, 300)
	near(t, "unreliability", both.Unreliability[0], 1-(1-alone)*(1-alone))
	near(t, "right::Down", both.FailureModes["right::Down"][0], alone)
	near(t, "narrowed unreliability", analyze(t, d.Model, sm2srn.Options{Down: []string{"left"}}, 300).Unreliability[0], alone)
}
