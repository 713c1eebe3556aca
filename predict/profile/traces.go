package profile

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/spell"
)

// mostFaults bounds the faults that are listed for one log.
const mostFaults = 20

// sequence is a trace as symbols, with how often the log has it.
type sequence struct {
	symbols []int
	times   float64
}

// symbolsOf numbers the names in a log, and reports each that is unknown where it first occurs.
func (h *hmm) symbolsOf(traces []Trace) (map[string]int, diag.List) {
	symbols := map[string]int{}
	var found diag.List
	for _, trace := range traces {
		for _, e := range trace {
			if _, seen := symbols[e.Name]; seen || len(found) == mostFaults {
				continue
			}
			symbols[e.Name] = silent
			switch meanings := spell.Meanings(e.Name, h.events); len(meanings) {
			case 1:
				symbols[e.Name] = slices.Index(h.events, meanings[0])
			case 0:
				found = append(found, fault("input.reference", e.Position, fmt.Sprintf("the normal behaviour has no event %q", e.Name),
					spell.Cure(e.Name, h.events, "remove it from the log, or name one of "+some(h.events))))
			default:
				found = append(found, fault("input.ambiguous", e.Position, fmt.Sprintf("%q can mean more than one event", e.Name), "write one of "+some(meanings)))
			}
		}
	}
	return symbols, found
}

func some(names []string) string {
	const most = 8
	if len(names) > most {
		names = append(names[:most:most], "…")
	}
	return strings.Join(names, ", ")
}

// encode gathers equal traces, and reports those that the machine cannot produce. Unless all are cut, a trace that can
// end where it stops is taken to have done so.
func (h *hmm) encode(ctx context.Context, traces []Trace, cut bool) diag.List {
	symbols, found := h.symbolsOf(traces)
	if found != nil {
		return found
	}
	h.weigh(h.evenStart())
	index := map[string]int{}
	for _, trace := range traces {
		var run []int
		for _, e := range trace {
			run = append(run, symbols[e.Name])
		}
		key := fmt.Sprint(run)
		if i, seen := index[key]; seen {
			h.log[i].times++
			continue
		}
		run = append(run, h.end())
		possible := h.forward(run)
		if possible < len(trace) {
			found = append(found, h.impossible(trace, possible))
		}
		if len(found) == mostFaults || ctx.Err() != nil {
			break
		}
		if cut {
			possible = min(possible, len(trace))
		} else if possible == len(trace) && h.brokenOff == nil && possible > 0 {
			h.brokenOff = &trace[possible-1]
		}
		index[key], h.log = len(h.log), append(h.log, sequence{run[:possible], 1})
	}
	return found
}

// doubtEnds warns if some traces are taken to have ended although another plainly broke off.
func (h *hmm) doubtEnds() diag.List {
	if h.brokenOff == nil || !slices.ContainsFunc(h.log, func(s sequence) bool { return slices.Contains(s.symbols, h.end()) }) {
		return nil
	}
	return diag.List{{
		Code: "input.weak-evidence", Severity: diag.Warning, Position: h.brokenOff.Position,
		Message: "this trace breaks off after " + h.brokenOff.Name + ", before the machine is at rest",
		Cause:   "the traces that can end at rest are taken to have done so", Cure: "if they too may have broken off, say --cut",
	}}
}

// impossible explains where the last forward pass stopped.
func (h *hmm) impossible(trace Trace, at int) diag.Diagnostic {
	var expected []string
	for _, m := range h.before(at) {
		for _, a := range h.out[m.state] {
			if a.symbol != silent && a.symbol != h.end() {
				expected = append(expected, h.events[a.symbol])
			}
		}
	}
	slices.Sort(expected)
	d := fault("input.impossible-trace", trace[at].Position, trace[at].Name+" cannot begin a trace",
		"correct the log or the machine, or declare as silent what is never logged")
	if at > 0 {
		d.Message = fmt.Sprintf("%s, event %d of its trace, cannot follow %s", trace[at].Name, at+1, trace[at-1].Name)
	}
	if d.Cause = "the machine has stopped by then"; expected != nil {
		d.Cause = "the machine allows only " + some(slices.Compact(expected))
	}
	return d
}
