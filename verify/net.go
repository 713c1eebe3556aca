package verify

import (
	"context"
	"fmt"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/srn"
)

// firstLook is how many markings are searched for growth before the whole graph is attempted.
const firstLook = 20_000

// netCheck searches the graph of a bare net.
type netCheck struct {
	code string
	run  func(*graph) []diag.Diagnostic
}

var netChecks = []netCheck{
	{deadlock.code, findDeadMarking},
	{timelessTrap.code, findTrap},
	{unbounded.code, findGrowth},
	{deadTransition.code, findDeadTransitions},
}

// Net searches the markings of a bare net for dead markings, timeless traps, unbounded places and dead transitions.
func Net(ctx context.Context, net *srn.Net, opts Options) (*Result, error) {
	first := opts
	if opts.MaxStates == 0 || opts.MaxStates > firstLook {
		first.MaxStates = firstLook
	}
	g, err := walk(ctx, net, nil, first)
	if err == nil && !g.Complete && first.MaxStates != opts.MaxStates && len(findGrowth(g)) == 0 {
		g, err = walk(ctx, net, nil, opts)
	}
	if err != nil {
		return nil, err
	}
	result := &Result{Complete: true}
	result.cover(g)
	for _, check := range netChecks {
		if !opts.wants(check.code) {
			continue
		}
		for _, d := range check.run(g) {
			d.Code = check.code
			result.Findings = append(result.Findings, d)
		}
	}
	if !g.Complete {
		result.hitLimit(g, "the net")
	}
	return result, ctx.Err()
}

// firingSteps starts with the initial marking, so that a trace is never empty.
func (g *graph) firingSteps(firings []int) []diag.Step {
	steps := []diag.Step{{Text: "start with " + g.describe(0)}}
	for _, t := range firings {
		steps = append(steps, diag.Step{Text: g.net.Transitions[t].Name + " fires"})
	}
	return shorten(steps)
}

// describe lists the first marked places of a marking.
func (g *graph) describe(i int) string {
	const most = 12
	var marked []string
	for place, tokens := range g.Marking(i, nil) {
		if tokens > 0 {
			marked = append(marked, fmt.Sprintf("%s=%d", g.net.Places[place].Name, tokens))
		}
	}
	if len(marked) == 0 {
		return "no tokens"
	} else if len(marked) > most {
		marked = append(marked[:most], fmt.Sprintf("and %d more", len(marked)-most))
	}
	return strings.Join(marked, ", ")
}

func findDeadMarking(g *graph) []diag.Diagnostic {
	first, count := 0, 0
	for i := g.Expanded - 1; i >= 0; i-- {
		if len(g.Firings(i)) == 0 {
			first, count = i, count+1
		}
	}
	if count == 0 {
		return nil
	}
	path := g.Path(first)
	d := diag.Diagnostic{
		Severity: diag.Error, Element: g.net.Name, Message: "deadlock: nothing can fire with " + g.describe(first),
		Cause: fmt.Sprintf("dead markings found: %d", count), Trace: g.firingSteps(path),
		Cure: "add a transition that leaves this marking, unless the net is meant to end there",
	}
	if len(path) > 0 {
		last := g.net.Transitions[path[len(path)-1]]
		d.Element, d.Position = last.Name, last.Origin.Pos
	} else if len(g.net.Places) > 0 {
		d.Element, d.Position = g.net.Places[0].Name, g.net.Places[0].Origin.Pos
	}
	return []diag.Diagnostic{d}
}

func findTrap(g *graph) []diag.Diagnostic {
	trace, loop, found := g.timelessTrap()
	if !found {
		return nil
	}
	first := g.net.Transitions[loop[0]]
	return []diag.Diagnostic{{
		Severity: diag.Error, Element: first.Name, Position: first.Origin.Pos, Trace: g.firingSteps(trace),
		Message: "the immediate transition " + first.Name + " is on a loop with no way out",
		Cause:   "time stands still once it is entered, so no measure is defined", Cure: "make a transition of the loop timed, or add a way out",
	}}
}

func findDeadTransitions(g *graph) []diag.Diagnostic {
	var found []diag.Diagnostic
	for i, fired := range g.fired() {
		if t := g.net.Transitions[i]; !fired && g.Complete {
			found = append(found, diag.Diagnostic{
				Severity: diag.Warning, Element: t.Name, Position: t.Origin.Pos, Message: "transition " + t.Name + " never fires",
				Cause: "no reachable marking enables it", Cure: "remove it, or check its arcs, guard and priority",
			})
		}
	}
	return found
}
