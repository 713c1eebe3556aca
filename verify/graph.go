package verify

import (
	"context"
	"slices"

	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/reach"
)

// graph is the firing graph with the searches that the checks share. Markings are numbered breadth first, so the
// first one that has a property is also nearest to the start.
type graph struct {
	*reach.Graph
	net *srn.Net
	// The firings into marking i are arrivals[starts[i]:starts[i+1]], with Target standing for where they come from.
	starts   []int
	arrivals []reach.Firing
}

func walk(ctx context.Context, net *srn.Net, disabled []bool, opts Options) (*graph, error) {
	g, err := reach.Walk(ctx, net, reach.WalkOptions{MaxStates: opts.MaxStates, MaxMemory: opts.MaxMemory, Disabled: disabled, Progress: opts.Progress})
	return &graph{Graph: g, net: net}, err
}

func (g *graph) countFirings() int {
	count := 0
	for i := range g.Expanded {
		count += len(g.Firings(i))
	}
	return count
}

// fired reports for each transition whether it fires anywhere.
func (g *graph) fired() []bool {
	fired := make([]bool, len(g.net.Transitions))
	for i := range g.Expanded {
		for _, f := range g.Firings(i) {
			fired[f.Transition] = true
		}
	}
	return fired
}

// where evaluates a test on every marking.
func (g *graph) where(test func(marking []int32) bool) []bool {
	holds := make([]bool, g.Len())
	var marking []int32
	for i := range holds {
		marking = g.Marking(i, marking)
		holds[i] = test(marking)
	}
	return holds
}

func (g *graph) reverse() {
	g.starts = make([]int, g.Len()+2)
	for i := range g.Expanded {
		for _, f := range g.Firings(i) {
			g.starts[f.Target+2]++
		}
	}
	for i := 1; i < len(g.starts); i++ {
		g.starts[i] += g.starts[i-1]
	}
	g.arrivals = make([]reach.Firing, g.starts[len(g.starts)-1])
	for i := range g.Expanded {
		for _, f := range g.Firings(i) {
			g.arrivals[g.starts[f.Target+1]] = reach.Firing{Transition: f.Transition, Target: int32(i)}
			g.starts[f.Target+1]++
		}
	}
}

// mayReach marks the markings from which a goal can be reached without the transitions to avoid, which may be nil.
// A marking that was not expanded may lead anywhere, so what stays unmarked is certain even in an incomplete graph.
func (g *graph) mayReach(goal func(i int) bool, avoid []bool) []bool {
	if g.starts == nil {
		g.reverse()
	}
	reaches := make([]bool, g.Len())
	var stack []int32
	for i := range reaches {
		if reaches[i] = i >= g.Expanded || goal(i); reaches[i] {
			stack = append(stack, int32(i))
		}
	}
	for len(stack) > 0 {
		i := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, f := range g.arrivals[g.starts[i]:g.starts[i+1]] {
			if !reaches[f.Target] && (avoid == nil || !avoid[f.Transition]) {
				reaches[f.Target] = true
				stack = append(stack, f.Target)
			}
		}
	}
	return reaches
}

// fires reports whether one of the transitions can fire in a marking.
func (g *graph) fires(i int, transitions []bool) bool {
	return slices.ContainsFunc(g.Firings(i), func(f reach.Firing) bool { return transitions[f.Transition] })
}

// timelessTrap returns the way into the nearest trap and once round its loop, and the transitions of that loop.
func (g *graph) timelessTrap() (trace, loop []int, found bool) {
	anyVanishing := false
	for i := 0; i < g.Expanded && !anyVanishing; i++ {
		anyVanishing = g.Vanishing(i)
	}
	if !anyVanishing {
		return nil, nil, false
	}
	i := slices.Index(g.mayReach(func(i int) bool { return !g.Vanishing(i) }, nil), false)
	if i < 0 {
		return nil, nil, false
	}
	trace = g.Path(i)
	seenAt := map[int]int{}
	for {
		if at, seen := seenAt[i]; seen {
			return trace, trace[at:], true
		}
		seenAt[i] = len(trace)
		next := g.Firings(i)[0]
		trace, i = append(trace, int(next.Transition)), int(next.Target)
	}
}
