package profile

// silent is the symbol of an arc that the log does not show.
const silent = -1

// table has a number for each branch of each decision.
type table [][]float64

type arc struct {
	Arc
	symbol      int
	probability float64
}

type mass struct {
	state int
	value float64
}

// hmm is a machine with its log, and the storage of the passes over it.
type hmm struct {
	*Machine
	events []string
	out    [][]arc
	log    []sequence
	// brokenOff is the last event of the first trace that cannot end where it stops.
	brokenOff *Event
	// closure has, for each state, the expected visits to those that silent arcs lead to.
	closure [][]mass
	visits  []float64

	// alphas holds the scaled forward values before each event, one run after another, divided at offsets.
	alphas               []mass
	offsets              []int
	scales               []float64
	spare, later, sooner []float64
}

func newHMM(m *Machine) *hmm {
	n := m.States
	h := &hmm{
		Machine: m, events: m.Events(), out: make([][]arc, n), closure: make([][]mass, n), visits: make([]float64, n*n),
		spare: make([]float64, n), later: make([]float64, n), sooner: make([]float64, n),
	}
	symbols := map[string]int{"": silent}
	for i, event := range h.events {
		symbols[event] = i
	}
	audible := m.audible()
	for _, a := range m.Arcs {
		symbol := symbols[a.Event]
		if a.Ends {
			symbol = h.end()
		}
		// An arc into eternal silence explains no event, and the visits behind it may be infinite.
		if symbol != silent || audible[a.To] {
			h.out[a.From] = append(h.out[a.From], arc{Arc: a, symbol: symbol})
		}
	}
	return h
}

// audible tells the states from which something can still be logged.
func (m *Machine) audible() []bool {
	back := make([][]int, m.States)
	var emitting []int
	for _, a := range m.Arcs {
		back[a.To] = append(back[a.To], a.From)
		if a.Event != "" || a.Ends {
			emitting = append(emitting, a.From)
		}
	}
	audible := make([]bool, m.States)
	for _, s := range reach(back, emitting...) {
		audible[s] = true
	}
	return audible
}

// end is the symbol of the arcs that end a trace.
func (h *hmm) end() int { return len(h.events) }

func (h *hmm) newTable(value func(d Decision, branch int) float64) table {
	t := make(table, len(h.Decisions))
	for i, d := range h.Decisions {
		for b := range d.Branches {
			t[i] = append(t[i], value(d, b))
		}
	}
	return t
}

// weigh gives the arcs their probabilities.
func (h *hmm) weigh(p table) {
	clear(h.visits)
	for _, arcs := range h.out {
		for i := range arcs {
			a := &arcs[i]
			a.probability = 1
			for _, o := range a.Outcomes {
				a.probability *= p[o.Decision][o.Branch]
			}
			if a.symbol == silent {
				h.visits[a.From*h.States+a.To] += a.probability
			}
		}
	}
	h.closeSilence()
}

// closeSilence sums over all silent paths, by Kleene's algorithm.
func (h *hmm) closeSilence() {
	const leastEscape = 1e-15
	n := h.States
	for k := range n {
		row, loops := nonzero(h.closure[k][:0], h.visits[k*n:][:n]), 1/max(1-h.visits[k*n+k], leastEscape)
		for i := 0; i < n && len(row) > 0; i++ {
			if into := h.visits[i*n+k] * loops; into > 0 {
				for _, m := range row {
					h.visits[i*n+m.state] += into * m.value
				}
			}
		}
	}
	for k := range n {
		h.visits[k*n+k]++
		h.closure[k] = nonzero(h.closure[k][:0], h.visits[k*n:][:n])
	}
}

func nonzero(list []mass, values []float64) []mass {
	for state, value := range values {
		if value > 0 {
			list = append(list, mass{state, value})
		}
	}
	return list
}
