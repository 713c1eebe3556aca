package ctmc

// maxPasses bounds the attempt to prove a chain irreducible without a search.
const maxPasses = 48

// plainlyIrreducible reports whether passes in state order show that all states
// communicate. For a chain numbered as it was explored, that is much cheaper
// than a depth-first search. False proves nothing.
func (c *Chain) plainlyIrreducible() bool {
	for state := range int32(c.states) {
		if len(c.row(state)) == 0 {
			return false
		}
	}
	proofs, holds := [...]func() bool{c.allReached, c.allReturn}, [2]bool{}
	inLanes(len(proofs), func(lane int) { holds[lane] = proofs[lane]() })
	return holds[0] && holds[1]
}

// allReached reports whether each state but 0 is a successor of an earlier one.
func (c *Chain) allReached() bool {
	reached := make([]bool, c.states)
	reached[0] = true
	for state := range int32(c.states) {
		if !reached[state] {
			return false
		}
		for _, e := range c.row(state) {
			reached[e.to] = true
		}
	}
	return true
}

// allReturn reports whether it finds a path to state 0 from every state.
func (c *Chain) allReturn() bool {
	returns := make([]bool, c.states)
	returns[0] = true
	left := c.states - 1
	for pass := 0; pass < maxPasses && left > 0; pass++ {
		before, state, step := left, 0, 1
		if pass%2 == 1 {
			state, step = c.states-1, -1
		}
		for ; 0 <= state && state < c.states; state += step {
			if !returns[state] && leadsInto(c.row(int32(state)), returns) {
				returns[state] = true
				left--
			}
		}
		if left == before {
			break
		}
	}
	return left == 0
}

func leadsInto(row []entry, set []bool) bool {
	for _, e := range row {
		if set[e.to] {
			return true
		}
	}
	return false
}
