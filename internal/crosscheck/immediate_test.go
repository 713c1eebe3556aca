package crosscheck

import gen "github.com/cebam/cebam/internal/systemgen"

// immediate lists the moves that take no time and have the highest priority.
func (in *interpreter) immediate(w world) []move {
	for _, rule := range []func(world, int) []move{in.branches, in.calls, in.notices, in.completions, in.replies, in.requests} {
		var moves []move
		for i := range in.Instances {
			moves = append(moves, rule(w, i)...)
		}
		if len(moves) > 0 {
			return moves
		}
	}
	return nil
}

func (in *interpreter) branches(w world, i int) (moves []move) {
	for _, t := range in.leaving[w.at[i].state] {
		if t.Kind == gen.Branch {
			next := w
			in.enter(&next, i, t.To)
			moves = append(moves, move{next, t.Value, "choice"})
		}
	}
	return moves
}

func synchrony(op gen.Operation) string {
	if op.Synchronous {
		return "synchronous"
	}
	return "asynchronous"
}

func (in *interpreter) calls(w world, i int) []move {
	for link, l := range in.Links {
		if op := in.operation(link); l.Caller == i && w.at[i].phase == calling && w.at[i].state.Call == op.Name {
			if w.at[i].phase = resting; op.Synchronous {
				w.at[i].phase = blocked
			}
			in.send(&w, link)
			return []move{{w, 1, synchrony(op) + " call"}}
		}
	}
	return nil
}

func (in *interpreter) notices(w world, i int) (moves []move) {
	if !w.at[i].listens() && w.at[i].phase != blocked {
		return nil
	}
	for link, l := range in.Links {
		for _, t := range in.leaving[w.at[i].state] {
			op := in.operation(link)
			if l.Caller != i || !w.channels[link].noticeWaiting || t.Kind != gen.Notice || t.Event != op.Name {
				continue
			}
			next := w
			next.channels[link].noticeWaiting = false
			for other := range in.Links {
				if in.Links[other].Caller == i && in.awaited(&w, other) {
					next.channels[other] = channel{}
				}
			}
			in.enter(&next, i, t.To)
			moves = append(moves, move{next, 1, synchrony(op) + " notice"})
		}
	}
	return moves
}

func (in *interpreter) completions(w world, i int) (moves []move) {
	for _, t := range in.leaving[w.at[i].state] {
		if t.Kind == gen.Completion && w.at[i].phase == resting {
			next := w
			in.take(&next, i, t)
			moves = append(moves, move{next, 1, "completion"})
		}
	}
	return moves
}

func (in *interpreter) replies(w world, i int) (moves []move) {
	for link := range in.Links {
		if in.operation(link).Provider == i && w.at[i].phase == resting && w.channels[link].owed > 0 {
			next := w
			next.channels[link].owed--
			if in.remote(link) {
				next.channels[link].returning++
			} else {
				in.deliverReply(&next, link)
			}
			moves = append(moves, move{next, 1, "reply"})
		}
	}
	return moves
}

func (in *interpreter) requests(w world, i int) (moves []move) {
	construct := "request"
	if w.at[i].phase == doing {
		construct = "interruption"
	}
	for _, t := range in.leaving[w.at[i].state] {
		if t.Kind != gen.Request || !w.at[i].listens() {
			continue
		}
		for _, next := range in.withdrawals(w, i, t.Event) {
			in.take(&next, i, t)
			moves = append(moves, move{next, 1, construct})
		}
	}
	return moves
}

// withdrawals lists the ways to take an event out of a pool.
func (in *interpreter) withdrawals(w world, i int, event string) (worlds []world) {
	if event == gen.Tick && w.ticks[i] > 0 {
		w.ticks[i]--
		return []world{w}
	}
	for o, op := range in.Operations {
		if op.Name == event && w.pool[o] > 0 {
			w.pool[o]--
			return []world{w}
		}
	}
	for link := range in.Links {
		if in.operation(link).Name == event && w.channels[link].waiting > 0 {
			next := w
			next.channels[link].waiting--
			next.channels[link].owed++
			worlds = append(worlds, next)
		}
	}
	in.reached["competing callers"] = in.reached["competing callers"] || len(worlds) > 1
	return worlds
}
