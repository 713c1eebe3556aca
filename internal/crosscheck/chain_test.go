package crosscheck

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"
)

type edge struct {
	from, to int
	rate     float64
}

// chain is a Markov chain that starts in its first world.
type chain struct {
	worlds []world
	edges  []edge
}

func (w world) down() bool {
	return slices.Contains(w.nodeDown[:], true) || slices.ContainsFunc(w.at[:], place.failed)
}

// explore builds the chain, in which down worlds may absorb. It returns nil if there are more worlds than the limit.
func (in *interpreter) explore(absorb bool, limit int) *chain {
	var start world
	for i, instance := range in.Instances {
		in.enter(&start, i, instance.Machine.States[0])
	}
	c, index := &chain{worlds: []world{start}}, map[world]int{start: 0}
	for from := 0; from < len(c.worlds); from++ {
		if len(c.worlds) > limit {
			return nil
		}
		if absorb && c.worlds[from].down() {
			continue
		}
		in.settle(in.timed(c.worlds[from]), 1, func(w world, rate float64) {
			if _, seen := index[w]; !seen {
				index[w] = len(c.worlds)
				c.worlds = append(c.worlds, w)
			}
			c.edges = append(c.edges, edge{from, index[w], rate})
		})
	}
	return c
}

// settle follows moves through all that takes no time.
func (in *interpreter) settle(moves []move, scale float64, arrive func(world, float64)) {
	for _, m := range moves {
		in.reached[m.construct] = true
		next, total := in.immediate(m.to), 0.0
		for _, n := range next {
			total += n.weight
		}
		if len(next) == 0 {
			arrive(m.to, scale*m.weight)
		} else {
			in.settle(next, scale*m.weight/total, arrive)
		}
	}
}

// at returns, by uniformisation, the probability at a time of any set of worlds.
func (c *chain) at(time float64) func(chosen func(world) bool) float64 {
	n := len(c.worlds)
	out := make([]float64, n)
	for _, e := range c.edges {
		out[e.from] += e.rate
	}
	rate := floats.Max(out) + 1
	jumps := distuv.Poisson{Lambda: rate * time}
	step, sum := make([]float64, n), make([]float64, n)
	step[0] = 1
	for k := 0.0; k < jumps.Lambda || jumps.Prob(k) > 1e-18; k++ {
		floats.AddScaled(sum, jumps.Prob(k), step)
		before := slices.Clone(step)
		for _, e := range c.edges {
			step[e.from] -= before[e.from] * e.rate / rate
			step[e.to] += before[e.from] * e.rate / rate
		}
	}
	return func(chosen func(world) bool) (p float64) {
		for i, w := range c.worlds {
			if chosen(w) {
				p += sum[i]
			}
		}
		return p
	}
}

// mustFail reports whether every world can lead to one that is down.
func (c *chain) mustFail() bool {
	doomed := make([]bool, len(c.worlds))
	for i, w := range c.worlds {
		doomed[i] = w.down()
	}
	for changed := true; changed; {
		changed = false
		for _, e := range c.edges {
			if doomed[e.to] && !doomed[e.from] {
				doomed[e.from], changed = true, true
			}
		}
	}
	return !slices.Contains(doomed, false)
}

// mttf is the mean time to absorption.
func (c *chain) mttf() (float64, error) {
	if !c.mustFail() {
		return math.Inf(1), nil
	}
	n := len(c.worlds)
	a, b := mat.NewDense(n, n, nil), mat.NewVecDense(n, nil)
	for _, e := range c.edges {
		a.Set(e.from, e.from, a.At(e.from, e.from)+e.rate)
		a.Set(e.from, e.to, a.At(e.from, e.to)-e.rate)
		b.SetVec(e.from, 1)
	}
	for i, w := range c.worlds {
		if w.down() {
			a.Set(i, i, 1)
		}
	}
	var times mat.VecDense
	err := times.SolveVec(a, b)
	return times.AtVec(0), err
}
