package reach

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/cebam/cebam/diag"
)

// leastExit is the smallest probability of leaving a loop whose shares keep their precision in a float64.
const leastExit = 1e-290

// loops is the part of a settler's graph that topological order could not finish, as a sparse matrix.
type loops struct {
	// rows holds the probabilities out of each remaining vanishing node, and sources the nodes that lead into it.
	rows    []map[int32]float64
	sources [][]int32
}

// eliminateLoops removes the remaining vanishing nodes one by one, passing on their mass and their branches.
func (s *settler) eliminateLoops(ctx context.Context) error {
	l := loops{rows: make([]map[int32]float64, len(s.nodes)), sources: make([][]int32, len(s.nodes))}
	for i, n := range s.nodes {
		if n.waiting > 0 && !n.tangible() {
			l.rows[i] = map[int32]float64{}
			for _, b := range s.branches[n.first:n.end] {
				l.add(int32(i), b.target, b.probability)
			}
		}
	}
	for i := int32(len(s.nodes)) - 1; i >= 0; i-- {
		if err := ctx.Err(); err != nil {
			return err
		}
		if l.rows[i] == nil {
			continue
		}
		exits, precise := l.takeExits(i)
		switch {
		case len(exits) == 0:
			return s.trapError(ctx, i)
		case !precise:
			return s.underflowError(i)
		}
		for _, exit := range exits {
			s.nodes[exit.target].mass += s.nodes[i].mass * exit.probability
		}
		l.bypass(i, exits)
	}
	return nil
}

// add leaves out a return to the same node, which only repeats the choice.
func (l loops) add(from, to int32, probability float64) {
	if from == to {
		return
	}
	if _, known := l.rows[from][to]; !known {
		l.sources[to] = append(l.sources[to], from)
	}
	l.rows[from][to] += probability
}

// takeExits removes the row of a node and scales it to a distribution. Dividing by the sum of the exits, and not
// by one less the probability of returning, is what avoids subtraction.
func (l loops) takeExits(i int32) (exits []branch, precise bool) {
	row, total := l.rows[i], 0.0
	l.rows[i] = nil
	for _, target := range slices.Sorted(maps.Keys(row)) {
		exits = append(exits, branch{target: target, probability: row[target]})
		total += row[target]
	}
	if len(exits) == 1 {
		exits[0].probability = 1
		return exits, true
	}
	for e := range exits {
		exits[e].probability /= total
	}
	return exits, total >= leastExit
}

// bypass leads whatever entered node i straight to its exits.
func (l loops) bypass(i int32, exits []branch) {
	for _, source := range l.sources[i] {
		row := l.rows[source]
		if row == nil {
			continue
		}
		for _, exit := range exits {
			l.add(source, exit.target, row[i]*exit.probability)
		}
		delete(row, i)
	}
}

func (s *settler) underflowError(i int32) error {
	t := s.net.Source.Transitions[s.branches[s.nodes[i].first].transition]
	return diag.List{{
		Code: "input.bad-weight", Severity: diag.Error, Element: t.Origin.Element, Position: t.Origin.Pos,
		Message: fmt.Sprintf("the loop of immediate transitions through %s is left too rarely to compute with", t.Name),
		Cause:   fmt.Sprintf("the probability of leaving it in one round is below %g", leastExit),
		Cure:    "bring the weights in the loop closer together",
	}}
}
