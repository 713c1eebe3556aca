package sharp

import (
	"context"
	"errors"

	"github.com/cebam/cebam/srn/ctmc"
)

// flow is a graph from a start to the end, which is the node after the last. Its weights are rates or probabilities.
type flow struct {
	start int
	arcs  [][]arc
}

type arc struct {
	to     int
	weight float64
}

func (f flow) end() int { return len(f.arcs) }

// solve takes for each node what one unit of its occupancy stands for.
func (f flow) solve(ctx context.Context, nodes []Outcome, opts Options) (Outcome, error) {
	b := ctmc.NewBuilder()
	for _, arcs := range f.arcs {
		for _, a := range arcs {
			b.Add(int32(a.to), a.weight)
		}
		b.EndRow()
	}
	b.EndRow()
	c, err := b.Chain([]ctmc.Mass{{State: int32(f.start), Probability: 1}})
	if err != nil {
		return Outcome{}, err
	}
	return renewal(ctx, c, nodes, opts)
}

// chain is a flow of rates between states.
type chain struct {
	flow
	failed []bool
}

func (c chain) solve(ctx context.Context, _ []Outcome, opts Options) (Outcome, error) {
	states := make([]Outcome, len(c.failed))
	for i, failed := range c.failed {
		states[i] = second(failed)
	}
	return c.flow.solve(ctx, states, opts)
}

// second is one second in a state.
func second(failed bool) Outcome {
	if failed {
		return Outcome{Unreliability: 1, Time: 1}
	}
	return Outcome{Reliability: 1, Time: 1}
}

// renewal weighs the nodes by the time that one run spends in each.
func renewal(ctx context.Context, c *ctmc.Chain, nodes []Outcome, opts Options) (Outcome, error) {
	occupancy, report, err := ctmc.Occupancy(ctx, c, opts.Solver)
	if _, inexact := errors.AsType[*ctmc.ToleranceError](err); inexact {
		return Outcome{}, &refusal{"input.tolerance", "cannot be solved: " + err.Error(), "check its rates and their units, or split it"}
	}
	if err != nil {
		return Outcome{}, err
	}
	var up, down float64
	for i, n := range nodes {
		up += occupancy[i] * n.Time * n.Reliability
		down += occupancy[i] * n.Time * n.Unreliability
	}
	time := up + down
	return Outcome{Reliability: up / time, Unreliability: down / time, Time: time, States: c.Len() - 1, SolverError: 2 * report.Error}, nil
}

// reached marks the nodes that a run can visit.
func (f flow) reached() []bool {
	return f.spread(f.start, func(from, to int) (int, int) { return from, to })
}

// ending marks the nodes from which a run can end.
func (f flow) ending() []bool {
	return f.spread(f.end(), func(from, to int) (int, int) { return to, from })
}

func (f flow) spread(origin int, direct func(from, to int) (int, int)) []bool {
	next := make([][]int, f.end()+1)
	for i, arcs := range f.arcs {
		for _, a := range arcs {
			if from, to := direct(i, a.to); a.weight != 0 {
				next[from] = append(next[from], to)
			}
		}
	}
	marked := make([]bool, len(next))
	for queue := []int{origin}; len(queue) > 0; queue = queue[1:] {
		if node := queue[0]; !marked[node] {
			marked[node], queue = true, append(queue, next[node]...)
		}
	}
	return marked
}
