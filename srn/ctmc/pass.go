package ctmc

import "math"

// stay is a time cut down to the upper half of its float64.
type stay uint32

func newStay(time float64) stay { return stay(math.Float64bits(time) >> 32) }
func (s stay) time() float64    { return math.Float64frombits(uint64(s) << 32) }

// pass is the inner loop of both iteration and uniformisation. One after the
// other, the states of a chunk give up their mass, which follows the transitions
// for the time of a stay. What has not left by then comes back to the state.
type pass struct {
	rows  *chunk
	rates []float64
	first int32     // the first state of the chunk
	from  []float64 // by row; may be part of into
	stays []stay    // by row
	times []float64 // by row; gets mass times stay
	// into begins at state base. It must hold every state of the rows and every successor.
	into []float64
	base int32
	// threshold is the mass below which a state is dropped.
	threshold float64
}

// runPortably returns the mass dropped.
func (p *pass) runPortably() (dropped float64) {
	into, base, rates := p.into, p.base, p.rates
	for i, mass := range p.from {
		p.from[i], p.times[i] = 0, 0
		if mass < p.threshold {
			dropped += mass
			continue
		}
		time, moved := mass*p.stays[i].time(), 0.0
		for _, e := range p.rows.entries[p.rows.start[i]:p.rows.start[i+1]] {
			flow := float64(time * rates[e.rate]) // the conversion forbids fusing
			into[e.to-base] += flow
			moved += flow
		}
		p.times[i] = time
		into[p.first+int32(i)-base] += mass - moved
	}
	return dropped
}
