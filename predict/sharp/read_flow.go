package sharp

import (
	"fmt"
	"maps"
	"math"

	"github.com/cebam/cebam/internal/yamltext"
)

// sumTolerance is how far probabilities may be from adding up to 1.
const sumTolerance = 1e-9

func (r *reader) chain(s *scenario, t chainText) chain {
	what := "state under the rates of " + s.name
	f, states := r.flow(what, t.Start, t.Rates, r.Rate)
	c := chain{f, make([]bool, f.end())}
	for _, name := range t.Failed {
		if i, known := lookUp(r, states, what, name); known {
			c.failed[i] = true
		}
	}
	for _, row := range t.Rates {
		for _, to := range row.Value {
			if to.Key.Value == row.Key.Value {
				r.ignored(to.Key.Pos, "a rate from "+to.Key.Value+" to itself changes nothing", "remove it")
			}
		}
	}
	return c
}

func (r *reader) sequence(s *scenario, t sequenceText) flow {
	f, _ := r.flow("scenario under next in "+s.name, t.Start, t.Next, r.Probability)
	for i, row := range t.Next {
		child, _ := lookUp(r, r.scenarios, "scenario", row.Key)
		s.children = append(s.children, child)
		sum := 0.0
		for _, a := range f.arcs[i] {
			sum += a.weight
		}
		if math.Abs(sum-1) > sumTolerance && !r.partial {
			r.reject(row.Key.Pos, fmt.Sprintf("the probabilities after %s add up to %.12g, not 1", row.Key.Value, sum),
				"make them add up to 1, with "+endName+" for runs that stop here; write a third as 1/3")
		}
	}
	return f
}

// flow also returns the number of each node.
func (r *reader) flow(what string, start text, rows yamltext.Map[numbers], read func(text) float64) (flow, map[string]int) {
	nodes, unknown := map[string]int{}, r.unknown
	for i, row := range rows {
		if nodes[row.Key.Value] = i; row.Key.Value == endName {
			r.reject(row.Key.Pos, "nothing can follow "+endName, "use another name; "+endName+" stands for the end of a run")
		}
	}
	f, targets := flow{arcs: make([][]arc, len(rows))}, maps.Clone(nodes)
	targets[endName] = f.end()
	f.start, _ = lookUp(r, nodes, what, start)
	for i, row := range rows {
		for _, next := range row.Value {
			to, _ := lookUp(r, targets, what, next.Key)
			f.arcs[i] = append(f.arcs[i], arc{to, r.number(next.Value, read)})
		}
	}
	if !r.partial && r.unknown == unknown {
		r.checkPaths(f, rows)
	}
	return f, nodes
}

func (r *reader) checkPaths(f flow, rows yamltext.Map[numbers]) {
	reached, ending := f.reached(), f.ending()
	for i, row := range rows {
		switch name := row.Key; {
		case !reached[i]:
			r.ignored(name.Pos, "no run reaches "+name.Value, "add a way to it, or remove it")
		case !ending[i]:
			r.reject(name.Pos, "a run never ends once it reaches "+name.Value, "add a way to "+endName+"; a failure needs a recovery")
		}
	}
}
