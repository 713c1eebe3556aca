package gth

// queue is a tournament tree that names the state of least cost.
// Ties go to the higher state.
type queue struct {
	cost   []int64
	winner []int32 // node i plays 2i against 2i+1; the leaves come last
}

func newQueue(cost []int64) queue {
	n := len(cost)
	q := queue{cost, make([]int32, 2*n)}
	for state := range cost {
		q.winner[n+state] = int32(state)
	}
	for node := n - 1; node > 0; node-- {
		q.play(node)
	}
	return q
}

func (q queue) cheapest() int32 { return q.winner[1] }

func (q queue) set(state int32, cost int64) {
	q.cost[state] = cost
	for node := (len(q.cost) + int(state)) / 2; node > 0; node /= 2 {
		before := q.winner[node]
		q.play(node)
		if before != state && q.winner[node] == before {
			return
		}
	}
}

func (q queue) play(node int) {
	a, b := q.winner[2*node], q.winner[2*node+1]
	if q.cost[b] < q.cost[a] || q.cost[b] == q.cost[a] && b > a {
		a = b
	}
	q.winner[node] = a
}
