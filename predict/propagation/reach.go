package propagation

// reached marks the components that a run can visit.
func (m *Model) reached() []bool {
	return spread(len(m.Components), m.Start, func(i int) []Transfer { return m.Components[i].Next })
}

// trapped lists the components that a run can reach and then never end.
func (m *Model) trapped(reached []bool) []int {
	last, before := reversed(m.Components, func(_ int, t Transfer) float64 { return t.Probability })
	ends := spread(len(before), last, func(i int) []Transfer { return before[i] })
	var trapped []int
	for i := range ends {
		if reached[i] && !ends[i] {
			trapped = append(trapped, i)
		}
	}
	return trapped
}

// reversed turns round, with new weights, the transfers to the end and those to each component.
func reversed(components []Component, weight func(from int, t Transfer) float64) (last []Transfer, before [][]Transfer) {
	before = make([][]Transfer, len(components))
	for i, c := range components {
		for _, t := range c.Next {
			if back := (Transfer{i, weight(i, t)}); t.To == End {
				last = append(last, back)
			} else {
				before[t.To] = append(before[t.To], back)
			}
		}
	}
	return last, before
}

// spread marks what the first transfers lead to in any number of steps.
func spread(n int, first []Transfer, next func(int) []Transfer) []bool {
	marked, pending := make([]bool, n), [][]Transfer{first}
	for ; len(pending) > 0; pending = pending[1:] {
		for _, t := range pending[0] {
			// A probability that could not be read is NaN. It counts, so that it causes no further finding.
			if t.To != End && t.Probability != 0 && !marked[t.To] {
				marked[t.To] = true
				pending = append(pending, next(t.To))
			}
		}
	}
	return marked
}
