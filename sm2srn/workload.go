package sm2srn

import (
	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/srn"
)

// addWorkload adds the event generator. A closed one needs no closing arcs: its rate is max(0, N - active) / Z.
func (b *builder) addWorkload(w *system.Workload) {
	c := b.components[w.Instance]
	at := c.site(w.Element, "workload of "+w.Message.Name)
	rate := b.rate(w.Delay, at, "arrival", w.Message.Name)
	if w.Closed {
		thinking := srn.Apply(srn.OpSub, srn.Number(float64(w.Population)), srn.Tokens(b.active(w.Instance)...))
		rate = srn.Apply(srn.OpMul, srn.Apply(srn.OpMax, srn.Number(0), thinking), rate)
	}
	event := legend.Event{Action: legend.Arrive, Instance: w.Instance, Workload: w, Message: w.Message}
	b.timed(legend.Name("T_eventGenerator", w.Message.Name), at, rate, event).
		to(c.pools[poolKey{kind: system.Request, message: w.Message}]).when(c.isOn(), c.poolHasRoom())
}

// active returns the places whose tokens are unfinished work among the instances connected to the given one.
func (b *builder) active(instance *system.Instance) []int {
	connected := b.system.Connected(instance)
	var places []int
	for i, p := range b.legend.Places {
		var counts bool
		switch p.Role {
		case legend.Pool:
			counts = connected[p.Instance] && p.Kind != system.Notice
		case legend.Transit:
			counts = connected[p.Link.From.Owner] && p.Kind != system.Notice && p.Link.Delay != nil
		case legend.Running, legend.Erring:
			counts = connected[p.Instance] && !p.Instance.Machine.SelfRunning()
		}
		if counts {
			places = append(places, i)
		}
	}
	return places
}
