package linear

// Matrix is A = D - N. N holds rates between states, row by row, and the
// diagonal D holds each row's sum plus its leak.
type Matrix struct {
	rows sparse
	leak []float64
}

// NewMatrix returns an empty matrix with room for so many states and rates.
func NewMatrix(states, rates int) *Matrix {
	return &Matrix{
		rows: sparse{make([]int, 1, states+1), make([]int32, 0, rates), make([]float64, 0, rates)},
		leak: make([]float64, 0, states),
	}
}

// Add records a positive rate from the current state to another, at most once.
func (m *Matrix) Add(to int32, rate float64) {
	m.rows.states, m.rows.rates = append(m.rows.states, to), append(m.rows.rates, rate)
}

// EndRow finishes the current state. Every state must lead to one that leaks.
func (m *Matrix) EndRow(leak float64) {
	m.rows.start, m.leak = append(m.rows.start, len(m.rows.states)), append(m.leak, leak)
}

// sparse lists, for each state, other states with a rate each.
type sparse struct {
	start  []int
	states []int32
	rates  []float64
}

func (s *sparse) of(state int32) ([]int32, []float64) {
	lo, hi := s.start[state], s.start[state+1]
	return s.states[lo:hi], s.rates[lo:hi]
}

// weigh sums the values of x in a list, each times its rate.
func (s *sparse) weigh(list int32, x []float64) (sum float64) {
	states, rates := s.of(list)
	for i, state := range states {
		sum += x[state] * rates[i]
	}
	return sum
}

// gather builds the lists of n states from entries in any order. It runs
// through them twice.
func gather(n int, entries func(add func(list, state int32, rate float64))) sparse {
	s := sparse{start: make([]int, n+2)}
	entries(func(list, _ int32, _ float64) { s.start[list+2]++ })
	for i := 2; i < len(s.start); i++ {
		s.start[i] += s.start[i-1]
	}
	s.states, s.rates = make([]int32, s.start[n+1]), make([]float64, s.start[n+1])
	entries(func(list, state int32, rate float64) {
		next := &s.start[list+1]
		s.states[*next], s.rates[*next] = state, rate
		*next++
	})
	return s
}
