package ctmc

import "gonum.org/v1/gonum/floats"

// damping is the share of a state's inflow that a sweep passes on. Keeping
// some back stops a periodic chain from oscillating.
const damping = 0.99

// sweeper runs Gauss-Seidel on the balance of flows in an irreducible chain:
// each state in turn passes on the inflow that it has received. The states are
// cut into stretches, which are swept in parallel and then trade their flows.
type sweeper []*stretch

type stretch struct {
	class
	chain *Chain
	// inflow is what has been received and not yet passed on. It covers the
	// states from base on, as far as the stretch leads.
	inflow []float64
	base   int32
	// stays are the damped mean times of a visit. They only set the share passed
	// on, so their rounding does not touch the solution.
	stays    []stay
	unwanted [chunkRows]float64 // takes the times of all sweeps but the last
}

// newSweeper gives each stretch about the same number of entries.
func newSweeper(c *Chain) sweeper {
	s := make(sweeper, c.lanes())
	var chunks, entries int
	for lane := range s {
		lo := min(c.states, chunks*chunkRows)
		for ; chunks < len(c.chunks) && entries*len(s) < c.entries*(lane+1); chunks++ {
			entries += len(c.chunks[chunks].entries)
		}
		s[lane] = &stretch{class: class{int32(lo), int32(min(c.states, chunks*chunkRows))}, chain: c}
	}
	s.each(func(_ int, t *stretch) { t.prepare() })
	return s
}

func (s sweeper) each(work func(lane int, t *stretch)) {
	inLanes(len(s), func(lane int) { work(lane, s[lane]) })
}

func (t *stretch) prepare() {
	t.stays = make([]stay, t.size())
	lo, hi := t.lo, t.hi
	for i := range t.stays {
		var exit float64
		row := t.chain.row(t.lo + int32(i))
		for _, e := range row {
			exit += t.chain.rates[e.rate]
		}
		t.stays[i] = newStay(damping / exit)
		lo, hi = min(lo, row[0].to), max(hi, row[len(row)-1].to+1)
	}
	t.base, t.inflow = lo, make([]float64, hi-lo)
}

// window returns the inflow of the states from lo up to hi.
func (t *stretch) window(lo, hi int32) []float64 { return t.inflow[lo-t.base : hi-t.base] }

// own returns the inflow of the stretch's own states.
func (t *stretch) own() []float64 { return t.window(t.lo, t.hi) }

// sweep visits every state once. Unless time is nil, it gets the time spent in each.
func (s sweeper) sweep(time []float64) {
	s.each(func(_ int, t *stretch) {
		for first := t.lo; first < t.hi; first += chunkRows {
			t.sweepChunk(first, time)
		}
	})
	s.each(func(_ int, t *stretch) {
		for _, other := range s {
			if lo, hi := max(t.lo, other.base), min(t.hi, other.base+int32(len(other.inflow))); other != t && lo < hi {
				floats.Add(t.window(lo, hi), other.window(lo, hi))
				clear(other.window(lo, hi))
			}
		}
	})
}

func (t *stretch) sweepChunk(first int32, time []float64) {
	p := pass{
		rows: &t.chain.chunks[first/chunkRows], rates: t.chain.rates, first: first,
		from: t.window(first, min(t.hi, first+chunkRows)), stays: t.stays[first-t.lo:], times: t.unwanted[:],
		into: t.inflow, base: t.base, threshold: smallest,
	}
	if time != nil {
		p.times = time[first:]
	}
	p.run()
}
