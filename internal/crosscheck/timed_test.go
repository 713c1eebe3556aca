package crosscheck

import gen "github.com/cebam/cebam/internal/systemgen"

// race collects the delays that run in a world.
type race struct {
	from  world
	moves []move
}

func (r *race) after(mean float64, construct string, change func(*world)) {
	next := r.from
	change(&next)
	r.moves = append(r.moves, move{next, 1 / mean, construct})
}

func (in *interpreter) timed(w world) []move {
	r := &race{from: w}
	for i := range in.Instances {
		in.work(r, i)
		in.delays(r, i)
		in.arrivals(r, i)
	}
	for link := range in.Links {
		in.transit(r, link)
	}
	for n, node := range in.Nodes {
		switch {
		case w.nodeDown[n]:
			r.after(node.MTTR, "repair", func(w *world) { in.repair(w, n) })
		case node.MTTF > 0 && len(in.hosted(n)) > 0:
			r.after(node.MTTF, "node failure", func(w *world) { in.crash(w, n) })
		}
	}
	return r.moves
}

func (in *interpreter) work(r *race, i int) {
	switch p := r.from.at[i]; {
	case p.phase == entering:
		r.after(p.state.Entry.Mean, "entry", func(w *world) { w.at[i] = afterEntry(p.state) })
	case p.phase == exiting:
		r.after(p.state.Exit.Mean, "exit", func(w *world) { in.enter(w, i, p.target) })
	case p.phase == doing && p.state.Name == "":
		r.after(p.state.Do.Mean, "effect", func(w *world) { w.at[i].phase = resting })
	case p.phase == doing:
		r.after(p.state.Do.Mean, "do", func(w *world) { w.at[i].phase = resting })
	}
}

func (in *interpreter) delays(r *race, i int) {
	p := r.from.at[i]
	for _, t := range in.leaving[p.state] {
		switch running := p.activity(); {
		case t.Kind == gen.Timeout && p.listens():
			r.after(t.Value, "timeout", func(w *world) { in.take(w, i, t) })
		case t.Kind == gen.Fault && running != nil && running.Name == t.Event:
			r.after(running.MTTF, "fault", func(w *world) { in.enter(w, i, t.To) })
		case t.Kind == gen.Recovery:
			r.after(t.Value, "recovery", func(w *world) { in.enter(w, i, t.To) })
		case t.Kind == gen.Propagation:
			r.after(t.Value, "propagation", func(w *world) {
				in.enter(w, i, t.To)
				in.notify(w, t.Event)
			})
		}
	}
}

func (in *interpreter) arrivals(r *race, i int) {
	m := in.Instances[i].Machine
	if m.Think == 0 || r.from.at[i].phase == off || !in.hasRoom(&r.from, i) {
		return
	}
	arrive := func(w *world) { w.ticks[i]++ }
	if m.Population == 0 {
		r.after(m.Think, "open workload", arrive)
	} else if thinking := m.Population - in.active(&r.from); thinking > 0 {
		r.after(m.Think/float64(thinking), "closed workload", arrive)
	}
}

func (in *interpreter) transit(r *race, link int) {
	c := r.from.channels[link]
	if c.travelling > 0 {
		in.reached["lossy path"] = in.Loss > 0
		r.after(in.Delay, "request in transit", func(w *world) {
			w.channels[link].travelling--
			in.deliver(w, link)
		})
	}
	if c.returning > 0 {
		r.after(in.Delay, "reply in transit", func(w *world) {
			w.channels[link].returning--
			in.deliverReply(w, link)
		})
	}
	if c.noticeTravelling {
		r.after(in.Delay, "notice in transit", func(w *world) {
			w.channels[link].noticeTravelling = false
			w.channels[link].noticeWaiting = w.at[in.Links[link].Caller].phase != off
		})
	}
}

func (in *interpreter) hosted(node int) (instances []int) {
	for i, instance := range in.Instances {
		if instance.Node == node {
			instances = append(instances, i)
		}
	}
	return instances
}

func (in *interpreter) crash(w *world, node int) {
	w.nodeDown[node] = true
	for _, i := range in.hosted(node) {
		w.at[i], w.ticks[i] = place{}, 0
	}
	for link, l := range in.Links {
		op, c := in.operation(link), &w.channels[link]
		if w.at[l.Caller].phase == off {
			in.reached["request left behind"] = in.reached["request left behind"] || op.Synchronous && c.travelling > 0
			c.lost, c.noticeWaiting = false, false
			c.noticeTravelling = c.noticeTravelling && !op.Synchronous
		}
		if w.at[op.Provider].phase == off {
			c.lost = c.lost || c.waiting+c.owed > 0 && in.awaited(w, link)
			c.waiting, c.owed, w.pool[l.Operation] = 0, 0, 0
		}
	}
}

func (in *interpreter) repair(w *world, node int) {
	w.nodeDown[node] = false
	for _, i := range in.hosted(node) {
		in.enter(w, i, in.Instances[i].Machine.States[0])
	}
	for link := range in.Links {
		if w.channels[link].lost && in.Instances[in.operation(link).Provider].Node == node {
			in.reached["request sent again"] = true
			w.channels[link].lost = false
			in.send(w, link)
		}
	}
}
