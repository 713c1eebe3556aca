package linear

import (
	"context"

	"gonum.org/v1/gonum/floats"
)

// coarse is a smaller system whose states are groups of those of a fine one. It
// moves mass between the groups, which sweeps do slowly when they cut fast cycles.
type coarse struct {
	*System
	group []int32   // by fine place
	share []float64 // by fine place, of the mass in the group
	// backward holds the rates of N, listed by the group that they enter.
	backward sparse
}

// coarsen gives a system its coarse levels, for solutions shaped like the scale.
func (s *System) coarsen(ctx context.Context, scale []float64) error {
	group, groups := s.basins()
	if s.exact || groups == len(group) {
		return nil
	}
	c := &coarse{group: group, share: make([]float64, len(group))}
	mass := make([]float64, groups)
	for at, g := range group {
		mass[g] += scale[at]
	}
	for at, g := range group {
		c.share[at] = scale[at] / mass[g]
	}
	c.backward = gather(groups, func(add func(list, state int32, rate float64)) {
		for at, g := range group {
			sources, rates := s.sources.of(int32(at))
			for i, from := range sources {
				if int(from) > at {
					add(g, from, rates[i])
				}
			}
		}
	})
	var err error
	if c.System, err = New(ctx, s.lump(c, groups), s.effort); err != nil {
		return err
	}
	s.coarse = c
	return c.coarsen(ctx, c.byPlace(mass))
}

// basins groups the places that end in the same cycle if each takes its fastest
// transition. Such a path does not leave a set that only slow transitions leave.
func (s *System) basins() (group []int32, groups int) {
	const unseen, onPath = -1, -2
	group = make([]int32, len(s.states))
	for at := range group {
		group[at] = unseen
	}
	var path []int32
	for start := range int32(len(group)) {
		at := start
		for path = path[:0]; group[at] == unseen; at = s.fastest(at) {
			group[at], path = onPath, append(path, at)
		}
		found := group[at]
		if found == onPath {
			found = int32(groups)
			groups++
		}
		for _, member := range path {
			group[member] = found
		}
	}
	return group, groups
}

// fastest returns the likeliest successor of a place, or the place itself if it
// is likelier to leak.
func (s *System) fastest(at int32) int32 {
	state := s.states[at]
	targets, rates := s.rows.of(state)
	if len(targets) == 0 || floats.Max(rates) < s.leak[state] {
		return at
	}
	return s.place[targets[floats.MaxIdx(rates)]]
}

// lump averages the rates between groups by the shares of their members.
func (s *System) lump(c *coarse, groups int) *Matrix {
	members := gather(groups, func(add func(list, state int32, rate float64)) {
		for at, g := range c.group {
			add(g, s.states[at], c.share[at])
		}
	})
	m, flow := NewMatrix(groups, groups), make([]float64, groups)
	var entered []int32
	for g := range int32(groups) {
		var leak float64
		states, shares := members.of(g)
		for i, state := range states {
			leak += shares[i] * s.leak[state]
			targets, rates := s.rows.of(state)
			for j, target := range targets {
				if to, rate := c.group[s.place[target]], shares[i]*rates[j]; to != g && rate > 0 {
					if flow[to] == 0 {
						entered = append(entered, to)
					}
					flow[to] += rate
				}
			}
		}
		for _, to := range entered {
			m.Add(to, flow[to])
			flow[to] = 0
		}
		m.EndRow(leak)
		entered = entered[:0]
	}
	return m
}

// correct takes v towards v (I - G)⁻¹ = v + v N A⁻¹, with the coarse levels in
// place of A. It is linear in v.
func (s *System) correct(v []float64) {
	c := s.coarse
	if c == nil {
		return
	}
	b := make([]float64, len(c.states))
	for at, g := range c.states {
		b[at] = c.backward.weigh(g, v)
	}
	x := make([]float64, len(b))
	c.sweep(x, b)
	if !c.exact {
		c.correct(x)
		c.sweep(x, b)
	}
	for at, g := range c.group {
		v[at] += c.share[at] * x[c.place[g]]
	}
}
