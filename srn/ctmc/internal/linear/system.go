package linear

import (
	"context"
	"errors"

	"github.com/cebam/cebam/srn/ctmc/internal/gth"
	"gonum.org/v1/gonum/floats"
)

const (
	// rateStep is the ratio of the rates that are cut together to split a block.
	rateStep = 2
	// widthAllowance is how many times its budget of entries the square of a
	// block's width may be for elimination to be worth a try.
	widthAllowance = 2
)

// Effort limits the work on a system.
type Effort struct {
	// Eliminating a block may take its share of Whole, or PerState for each of
	// its states if that is more.
	Whole, PerState gth.Budget
	// Sweeps is the most that one solution may take.
	Sweeps int
}

// System is a matrix split into blocks that are eliminated exactly. Its own
// vectors are indexed by place. It is not safe for concurrent use.
type System struct {
	*ordering
	effort  Effort
	blocks  []block // those of more than one state, in order
	factors gth.Factors
	// stay is the mean time of a visit to a state that is a block of its own.
	stay []float64
	// sources holds the rates into each place from other blocks.
	sources sparse
	exact   bool
	sweeps  int
	coarse  *coarse // nil while sweeps alone do well
	spare   []float64
	basis   [][]float64 // work space of GMRES
}

type block struct {
	span
	first int // in the factors of the system
}

// New splits a matrix into the largest blocks that the effort can eliminate.
func New(ctx context.Context, m *Matrix, effort Effort) (*System, error) {
	n := len(m.leak)
	s := &System{ordering: newOrdering(m), effort: effort, stay: make([]float64, n), exact: true}
	if err := s.split(ctx, span{0, int32(n)}, 0); err != nil {
		return nil, err
	}
	s.link()
	return s, nil
}

// Exact reports whether one sweep solves the system, to rounding error.
func (s *System) Exact() bool { return s.exact }

// Sweeps returns the number of sweeps so far.
func (s *System) Sweeps() int { return s.sweeps }

// split makes blocks of a span, disregarding rates up to slow.
func (s *System) split(ctx context.Context, whole span, slow float64) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	for _, part := range s.separate(whole, slow) {
		if part.size() == 1 {
			s.stay[part.lo] = s.visit(s.states[part.lo])
			continue
		}
		least, width := s.survey(part, slow)
		err := gth.ErrTooDense
		// Most of a span that was too dense is too dense as well.
		if slow == 0 || part.size() <= whole.size()*3/4 {
			err = s.eliminate(ctx, part, width)
		}
		if errors.Is(err, gth.ErrTooDense) {
			s.exact = false
			err = s.split(ctx, part, rateStep*least)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// visit is the mean time of one visit to a state.
func (s *System) visit(state int32) float64 {
	_, rates := s.rows.of(state)
	return 1 / (s.leak[state] + floats.Sum(rates))
}

func (s *System) eliminate(ctx context.Context, part span, width int) error {
	n := part.size()
	budget := gth.Budget{
		Entries:    n * max(s.effort.PerState.Entries, s.effort.Whole.Entries/len(s.states)),
		Operations: n * max(s.effort.PerState.Operations, s.effort.Whole.Operations/len(s.states)),
	}
	if width*width > widthAllowance*budget.Entries {
		return gth.ErrTooDense
	}
	rows, leak := make([][]gth.Entry, n), make([]float64, n)
	for i, state := range s.states[part.lo:part.hi] {
		targets, rates := s.rows.of(state)
		rows[i], leak[i] = make([]gth.Entry, 0, len(targets)), s.leak[state]
		for j, to := range targets {
			if at := s.place[to]; part.holds(at) {
				rows[i] = append(rows[i], gth.Entry{State: at - part.lo, Value: rates[j]})
			} else {
				leak[i] += rates[j]
			}
		}
	}
	factors, err := gth.Factor(ctx, rows, leak, budget)
	if err == nil {
		s.blocks = append(s.blocks, block{part, s.factors.Append(factors)})
	}
	return err
}

// link collects the rates between blocks.
func (s *System) link() {
	home := make([]span, len(s.states))
	for _, b := range s.blocks {
		for at := b.lo; at < b.hi; at++ {
			home[at] = b.span
		}
	}
	s.sources = gather(len(s.states), func(add func(list, state int32, rate float64)) {
		for from, state := range s.states {
			targets, rates := s.rows.of(state)
			for i, to := range targets {
				if at := s.place[to]; !home[from].holds(at) {
					add(at, int32(from), rates[i])
				}
			}
		}
	})
}

// sweep is a step of block Gauss-Seidel towards x A = b: it replaces x with
// b M⁻¹ + x G. A nil b stands for zero.
func (s *System) sweep(x, b []float64) {
	s.sweeps++
	var at int32
	for _, k := range s.blocks {
		s.sweepSingles(x, b, span{at, k.lo})
		for at = k.lo; at < k.hi; at++ {
			x[at] = s.inflow(x, b, at)
		}
		s.factors.SolveAppended(k.first, x[k.lo:k.hi])
	}
	s.sweepSingles(x, b, span{at, int32(len(x))})
}

func (s *System) sweepSingles(x, b []float64, singles span) {
	for at := singles.lo; at < singles.hi; at++ {
		x[at] = s.inflow(x, b, at) * s.stay[at]
	}
}

func (s *System) inflow(x, b []float64, at int32) float64 {
	sum := s.sources.weigh(at, x)
	if b != nil {
		sum += b[at]
	}
	return sum
}

// byPlace returns a copy of a vector that is indexed by state.
func (s *System) byPlace(x []float64) []float64 {
	placed := make([]float64, len(x))
	for at, state := range s.states {
		placed[at] = x[state]
	}
	return placed
}

// byState undoes byPlace.
func (s *System) byState(dst, placed []float64) {
	for at, state := range s.states {
		dst[state] = placed[at]
	}
}
