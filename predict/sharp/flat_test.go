package sharp

import (
	"context"
	"fmt"
	"math"
	"testing"

	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/ctmc"
	"github.com/cebam/cebam/srn/reach"
)

// flat builds a whole system as one net, in which instances really run side by side and join.
type flat struct {
	netBuilder
	failed int
}

func newFlat() *flat {
	f := &flat{}
	f.failed = f.place(0)
	return f
}

// each lets every token of a place move on at the rate, and returns where it goes.
func (f *flat) each(from int, rate float64) int {
	to := f.place(0)
	f.move(perToken(from, rate), []int{from}, []int{to})
	return to
}

func perToken(place int, rate float64) *srn.Expr {
	return srn.Apply(srn.OpMul, srn.Number(rate), srn.Tokens(place))
}

func (f *flat) fails(place int, rate, recovery float64) {
	down := []int{f.place(0), f.failed}
	f.move(perToken(place, rate), []int{place}, down)
	f.move(perToken(down[0], recovery), down, []int{place})
}

// regroup turns so many tokens into so many others, at once.
func (f *flat) regroup(from, taken, given int) int {
	to := f.place(0)
	t := f.move(nil, []int{from}, []int{to})
	t.Inputs[0].Multiplicity, t.Outputs[0].Multiplicity = srn.Number(float64(taken)), srn.Number(float64(given))
	return to
}

func (f *flat) twoSensors() int {
	serving := f.each(f.each(f.place(2), 0.2), 5)
	f.fails(serving, 0.05, 0.8)
	return f.regroup(f.each(serving, 1), 2, 1)
}

func (f *flat) controlAC() {
	idle := f.place(1)
	asking, changing := f.each(idle, 0.005), f.place(0)
	f.fails(asking, 0.01, 0.4)
	f.move(srn.Number(0.02), []int{asking}, []int{idle})
	f.move(srn.Number(0.98*0.3), []int{asking}, []int{changing})
	f.move(srn.Number(0.98*0.7), []int{asking}, nil)
	f.move(srn.Number(2), []int{changing}, nil)
}

func (f *flat) outcome(t *testing.T) Outcome {
	t.Helper()
	o, err := f.solve(t.Context(), f.failed, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func TestASequenceEqualsItsFlatModel(t *testing.T) {
	f := newFlat()
	f.controlAC()
	want, got := f.outcome(t), predicted(t, example(t, "midas-control-ac"), nil)["ControlAC"]
	near(t, "flat", want.Reliability, 0.9998757282, 1e-10)
	near(t, "reliability", got.Reliability, want.Reliability, 1e-13)
	near(t, "time", got.Time, want.Time, 1e-9)
}

func TestTwoSensorsWithAJoin(t *testing.T) {
	f := newFlat()
	f.twoSensors()
	o := f.outcome(t)
	near(t, "reliability", o.Reliability, 0.985938, 1e-6)
	near(t, "time", o.Time, 8.868857, 1e-6)
	near(t, "states", float64(o.States), 14, 0)
}

// The source has no such values. They are those of our net, kept so that docs/sharp.md stays true.
func TestTheWholeOfMIDASAsOneNet(t *testing.T) {
	f := newFlat()
	f.controlAC()
	for range 3 {
		atHub := f.each(f.twoSensors(), 1.0/15)
		f.each(f.regroup(atHub, 1, 2), 0.5)
	}
	o, states := f.outcome(t), 0
	for _, s := range predicted(t, example(t, "midas"), nil) {
		states += s.States
	}
	near(t, "unreliability", o.Unreliability, 0.00189163, 1e-8)
	near(t, "time", o.Time, 209.464, 1e-3)
	near(t, "flat states", float64(o.States), 29159, 0)
	near(t, "states of the hierarchy", float64(states), 25, 0)
}

func TestTheJointChainOfCounts(t *testing.T) {
	f := newFlat()
	measuring, controlling := f.place(3), f.place(1)
	f.each(measuring, 1/measurement.Time)
	f.each(controlling, 1/controlAC.Time)
	space, err := reach.Explore(context.Background(), &f.Net, reach.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for r, want := range map[float64]float64{0.986726: 0.994788, 0.995448: 0.998126} {
		states := make([]Outcome, space.Len())
		for i := range states {
			m := space.Marking(i, nil)
			states[i] = leaf(math.Pow(r, float64(m[measuring]))*math.Pow(controlAC.Reliability, float64(m[controlling])), 1)
		}
		o, err := renewal(t.Context(), space.Chain, states, Options{Solver: ctmc.Options{Tolerance: 1e-10}})
		if err != nil {
			t.Fatal(err)
		}
		near(t, "reliability", o.Reliability, want, 1e-6)
		near(t, "time of a true join", o.Time, 212.772, 1e-3)
	}
}

const clientServer = header + `
events: {ask: 0.2, reply: $service}
components:
  Client: {initial: A, transitions: [{from: A, send: ask, to: B}, {from: B, receive: reply, to: A}]}
  Server:
    initial: A
    transitions: [{from: A, receive: ask, to: B}, {from: B, send: reply, to: A}]
    failures: {in: B, rate: 0.2, recovery: 0.8}
scenarios:
  S: {parallel: {of: {Call: $clients}}}
  Call:
    messages:
      - {event: ask, from: Client, to: Server, contention: {callers: $callers, think: 5, service: 1}}
      - {event: reply, from: Server, to: Client}
`

func flatClientServer(t *testing.T, clients int) Outcome {
	f := newFlat()
	queue := f.each(f.place(clients), 0.2)
	f.move(srn.Number(1), []int{queue}, nil).Inhibitors = arcsOf(f.failed)
	f.move(srn.Number(0.2), []int{queue}, []int{queue, f.failed}).Inhibitors = arcsOf(f.failed)
	f.move(srn.Number(0.8), []int{f.failed}, nil)
	return f.outcome(t)
}

func TestClientsOfOneServer(t *testing.T) {
	hierarchy := func(clients, callers int, service string) Outcome {
		return predicted(t, clientServer, map[string]string{"clients": fmt.Sprint(clients), "callers": fmt.Sprint(callers), "service": service})["S"]
	}
	near(t, "one client, flat", flatClientServer(t, 1).Reliability, 0.96, 1e-12)
	near(t, "one client", hierarchy(1, 1, "1").Reliability, 0.96, 1e-12)
	eight := flatClientServer(t, 8)
	near(t, "eight, flat", eight.Reliability, 0.876478, 1e-6)
	near(t, "flat states", float64(eight.States), 80, 0)
	near(t, "eight", hierarchy(8, 8, "1").Reliability, 0.920832, 1e-6)
	near(t, "eight, with the wait as service", hierarchy(8, 1, "3.602593 s").Reliability, 0.761946, 1e-6)

	// The source counts n³ operations for n states: 9 counts of clients and 2 states of a call, against 2⁹ states.
	counts := float64(hierarchy(8, 8, "1").States)
	near(t, "published operations", counts*counts*counts+8, 737, 0)
	near(t, "published flat operations", math.Exp2(3*counts), 1.34e8, 5e5)
}
