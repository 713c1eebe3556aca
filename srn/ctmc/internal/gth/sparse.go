package gth

import (
	"context"
	"errors"
	"math"
)

// ErrTooDense says that elimination would exceed its budget.
var ErrTooDense = errors.New("elimination fills in too much")

// Budget limits an elimination.
type Budget struct {
	Entries    int // stored at any one time
	Operations int // sparse multiply-adds, or their worth in dense ones
}

const (
	// denseShare is the share of filled elements, as one in so many, from
	// which dense elimination is the faster.
	denseShare = 8
	// denseSpeedup is how many dense operations cost as much as a sparse one.
	denseSpeedup = 8
)

// elimination is the part of the matrix that is still to be eliminated.
type elimination struct {
	rows       [][]Entry
	leak       []float64
	sources    [][]int32 // predecessors, eliminated ones included
	inDegree   []int32
	gone       []bool
	pivotRow   []float64 // the pivot's rates by state, otherwise zero
	seen       []int     // the value of merges when a row last held the state
	merges     int
	queue      queue
	entries    int
	operations int
	factors    Factors
}

// Factor eliminates every state. Rows hold no diagonal and no duplicates;
// they and leak are consumed.
func Factor(ctx context.Context, rows [][]Entry, leak []float64, budget Budget) (*Factors, error) {
	e := newElimination(rows, leak)
	left := len(rows)
	for ; left > 0 && e.entries*denseShare < left*left; left-- {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if e.entries+e.factors.Entries > budget.Entries || e.operations > budget.Operations {
			return nil, ErrTooDense
		}
		e.eliminate(e.queue.cheapest())
	}
	if left*left+e.factors.Entries > budget.Entries || e.operations+left*left*left/(3*denseSpeedup) > budget.Operations {
		return nil, ErrTooDense
	}
	if err := e.finishDense(ctx); err != nil {
		return nil, err
	}
	factors := e.factors // a copy, so that the work space can be freed
	return &factors, nil
}

func newElimination(rows [][]Entry, leak []float64) *elimination {
	n := len(rows)
	e := &elimination{
		rows: rows, leak: leak,
		sources: make([][]int32, n), inDegree: make([]int32, n), gone: make([]bool, n),
		pivotRow: make([]float64, n), seen: make([]int, n),
		factors: newFactors(n),
	}
	for from, row := range rows {
		for _, to := range row {
			e.link(int32(from), to.State)
		}
	}
	costs := make([]int64, n)
	for state := range costs {
		costs[state] = e.cost(int32(state))
	}
	e.queue = newQueue(costs)
	return e
}

func (e *elimination) link(from, to int32) {
	e.sources[to] = append(e.sources[to], from)
	e.inDegree[to]++
	e.entries++
}

func (e *elimination) cost(state int32) int64 {
	return int64(e.inDegree[state]) * int64(len(e.rows[state]))
}

func (e *elimination) eliminate(state int32) {
	s := step{state: state, pivot: e.leak[state], out: e.rows[state], in: make([]Entry, 0, e.inDegree[state])}
	for _, to := range s.out {
		s.pivot += to.Value
		e.pivotRow[to.State] = to.Value
	}
	for _, from := range e.sources[state] {
		if !e.gone[from] {
			s.in = append(s.in, Entry{from, e.reroute(from, &s)})
			e.queue.set(from, e.cost(from))
		}
	}
	for _, to := range s.out {
		e.pivotRow[to.State] = 0
		e.inDegree[to.State]--
		e.queue.set(to.State, e.cost(to.State))
	}
	e.gone[state], e.rows[state], e.sources[state] = true, nil, nil
	e.queue.set(state, math.MaxInt64)
	e.entries -= len(s.in) + len(s.out)
	e.factors.record(s)
}

// reroute replaces the transition from a state to the pivot with transitions
// to the pivot's successors, and returns its rate over the pivot.
func (e *elimination) reroute(from int32, s *step) float64 {
	row, rate := take(e.rows[from], s.state)
	share := rate / s.pivot
	e.merges++
	merge, seen, pivotRow := e.merges, e.seen, e.pivotRow
	seen[from] = merge // a loop back to the state itself is dropped
	for i := range row {
		to := &row[i]
		to.Value += share * pivotRow[to.State]
		seen[to.State] = merge
	}
	for _, to := range s.out {
		if seen[to.State] != merge {
			row = append(row, Entry{to.State, share * to.Value})
			e.link(from, to.State)
		}
	}
	e.rows[from] = row
	e.leak[from] += share * e.leak[s.state]
	e.operations += len(row)
	return share
}

// take removes a state from a row that holds it and returns its value.
func take(row []Entry, state int32) ([]Entry, float64) {
	last := len(row) - 1
	i := last
	for row[i].State != state {
		i--
	}
	value := row[i].Value
	row[i] = row[last]
	return row[:last], value
}
