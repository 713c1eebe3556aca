package profile

import (
	"cmp"
	"context"
	"errors"
	"math"
	"path/filepath"

	"github.com/cebam/cebam/diag"
)

func (r *reader) learning(opts ReadOptions) LearnOptions {
	learning := LearnOptions{Progress: opts.Progress}
	if log := r.doc.Log; log != nil && log.Weight.Given() {
		learning.Weight = r.Number(log.Weight)
	}
	if log := r.doc.Log; log != nil && log.Seed.Given() {
		learning.Seed = uint64(r.Count(log.Seed, 0, math.MaxInt32))
	}
	return learning
}

// learn replaces the component's profile by that of the log.
func (r *reader) learn(ctx context.Context, c *Model, readFile func(string) ([]byte, diag.List), opts LearnOptions) (diag.List, error) {
	if readFile == nil {
		return nil, errors.New("the file names a log, but ReadOptions has no ReadFile")
	}
	path := r.doc.Log.File.Value
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(r.doc.Log.File.Pos.File), path)
	}
	data, found := readFile(path)
	if found.HasErrors() {
		return found, nil
	}
	traces, found := ReadLog(path, data)
	if found.HasErrors() {
		return found, nil
	}
	m, deciding := r.machine(c)
	learnt, more, err := Learn(ctx, m, traces, opts)
	if found = append(found, more...); learnt == nil {
		return found, err
	}
	c.Learnt = learnt
	for i, e := range learnt.Estimates {
		if !e.Known {
			found = append(found, fault("input.incomplete", m.Decisions[i].Position, "the log does not settle the ways out of "+e.Name, "give a prior under next"))
		}
		for b, branch := range e.Branches {
			c.steps[deciding[i]][b].value = branch.Probability
		}
	}
	return found, err
}

// machine has a start of its own, since entering the initial state is logged too. It comes with the state of each decision.
func (r *reader) machine(c *Model) (m *Machine, deciding []int) {
	enter := func(from, state int) Arc {
		s := r.doc.States[state].Value
		if s.Silent {
			return Arc{From: from, To: state + 1}
		}
		return Arc{From: from, To: state + 1, Event: cmp.Or(s.Event.Value, r.names[state])}
	}
	m = &Machine{States: c.states + 1, Arcs: []Arc{enter(0, 0)}}
	for i, s := range r.doc.States {
		row := c.steps[i]
		if len(row) == 1 {
			m.Arcs = append(m.Arcs, enter(i+1, row[0].state))
			continue
		}
		d := Decision{Name: s.Key.Value, Position: s.Key.Pos}
		for b, next := range row {
			a := enter(i+1, next.state)
			a.Outcomes = []Outcome{{len(m.Decisions), b}}
			m.Arcs, d.Branches = append(m.Arcs, a), append(d.Branches, r.names[next.state])
			if len(s.Value.Next) > 0 {
				d.Prior = append(d.Prior, next.value)
			}
		}
		m.Decisions, deciding = append(m.Decisions, d), append(deciding, i)
	}
	return m, deciding
}
