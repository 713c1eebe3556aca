package measure

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/ctmc"
	"github.com/cebam/cebam/srn/sim"
)

// Estimate is one simulated value with its 95% confidence interval.
type Estimate struct {
	Measure Name `json:"measure"`
	// Of names the failure mode or reward, where the measure has several.
	Of   string   `json:"of,omitzero"`
	Time *float64 `json:"time,omitzero"`
	sim.Estimate
}

// Spread is how far the interval reaches from the value.
func (e Estimate) Spread() float64 { return max(e.High-e.Value, e.Value-e.Low) }

// Estimates are those that a simulation could give.
type Estimates []Estimate

// Find returns the estimate of a measure, at a time unless it has none.
func (list Estimates) Find(measure Name, of string, time float64) (Estimate, bool) {
	i := slices.IndexFunc(list, func(e Estimate) bool { return e.Measure == measure && e.Of == of && (e.Time == nil || *e.Time == time) })
	if i < 0 {
		return Estimate{}, false
	}
	return list[i], true
}

// values returns nil unless there is an estimate for each time.
func (list Estimates) values(measure Name, of string, times []float64) []float64 {
	values := []float64{}
	for _, t := range times {
		e, known := list.Find(measure, of, t)
		if !known {
			return nil
		}
		values = append(values, e.Value)
	}
	return values
}

func (list Estimates) value(measure Name, of string) *float64 {
	if e, known := list.Find(measure, of, 0); known {
		return &e.Value
	}
	return nil
}

// questions collects what one simulation is to estimate.
type questions struct {
	labels  Estimates
	queries []sim.Query
}

func (q *questions) ask(measure Name, of string, query sim.Query) {
	q.labels, q.queries = append(q.labels, Estimate{Measure: measure, Of: of}), append(q.queries, query)
}

func (q *questions) askAt(times []float64, measure Name, of string, query sim.Query) {
	for _, t := range times {
		query.Time = t
		q.ask(measure, of, query)
		q.labels[len(q.labels)-1].Time = &t
	}
}

// answer runs the simulation. It returns the estimates that are known, and says where they fall short.
func (q *questions) answer(ctx context.Context, net *srn.Net, limits Limits) (Estimates, []Solver, diag.List, error) {
	if len(q.queries) == 0 {
		return nil, nil, nil, errors.New("there is nothing to simulate; give times with --at, or name a measure")
	}
	run, opts := limits.Simulator, limits.Simulation
	if run == nil {
		run = sim.Run
	}
	opts.Progress = limits.Progress
	result, err := run(ctx, net, q.queries, opts)
	if err != nil {
		return nil, nil, nil, err
	}
	var known Estimates
	var found diag.List
	for i, e := range q.labels {
		if e.Estimate = result.Estimates[i]; e.Known {
			known = append(known, e)
		}
		if d, short := shortfall(e, q.queries[i].Optional, opts); short && !slices.ContainsFunc(found, func(o diag.Diagnostic) bool { return o.Message == d.Message }) {
			found = append(found, d)
		}
	}
	if len(known) == 0 {
		for i := range found {
			found[i].Severity = diag.Error
		}
		return nil, nil, nil, found
	}
	return known, solversOf(known), found, nil
}

func shortfall(e Estimate, optional bool, opts sim.Options) (diag.Diagnostic, bool) {
	d := diag.Diagnostic{Code: "input.imprecise", Severity: diag.Warning, Element: string(e.Measure), Cure: "raise --max-firings, or use another method"}
	switch {
	case !e.Known && optional:
		d.Severity, d.Message, d.Cure = diag.Note, fmt.Sprintf("%s was not estimated along the way", e.Measure), "ask for it by name to spend effort on it"
	case !e.Known:
		d.Message, d.Cause = fmt.Sprintf("the simulation could not estimate %s", e.Measure), e.Method
	case optional:
		return d, false
	case e.BoundOnly:
		d.Message = fmt.Sprintf("no run showed what %s asks for, so its value is only an upper bound", e.Measure)
	case !e.Converged && opts.Runs == 0:
		d.Message = fmt.Sprintf("%s did not reach the precision asked for; mind its interval", e.Measure)
	default:
		return d, false
	}
	return d, true
}

// solversOf gives each measure its widest relative interval.
func solversOf(estimates Estimates) []Solver {
	solvers := []Solver{}
	for _, e := range estimates {
		i := slices.IndexFunc(solvers, func(s Solver) bool { return s.Measure == e.Measure })
		if i < 0 {
			i, solvers = len(solvers), append(solvers, Solver{Measure: e.Measure, Report: ctmc.Report{Method: e.Method, Work: fmt.Sprintf("%d runs", e.Runs)}})
		}
		if e.Value != 0 {
			solvers[i].Error = max(solvers[i].Error, e.Spread()/max(e.Value, -e.Value))
		}
	}
	return solvers
}

// simulateDesign spends its effort on the measures that were named or, if none was, on the two curves.
func simulateDesign(ctx context.Context, d *sm2srn.Derivation, opts Options) (*Result, diag.List, error) {
	if opts.Sensitivity.Name != "" || slices.Contains(opts.Only, FirstCause) {
		return nil, nil, errors.New("sensitivities and first causes are not simulated; use --method exact")
	}
	var q questions
	named := len(opts.Only) > 0
	if opts.wants(Unreliability) {
		q.askAt(opts.Times, Unreliability, "", sim.Query{Kind: sim.Reached, Expr: d.Down})
	}
	if opts.wants(Unavailability) {
		q.askAt(opts.Times, Unavailability, "", sim.Query{Kind: sim.Instant, Expr: d.Down})
	}
	if opts.wants(MTTF) {
		q.ask(MTTF, "", sim.Query{Kind: sim.MeanTime, Expr: d.Down, Optional: !named && len(opts.Times) > 0})
	}
	if opts.wants(SteadyUnavailability) {
		q.ask(SteadyUnavailability, "", sim.Query{Kind: sim.Steady, Expr: d.Down, Optional: !named})
	}
	for _, mode := range d.FailureModes {
		if opts.wants(FailureModes) {
			q.askAt(opts.Times, FailureModes, mode.Name, sim.Query{Kind: sim.Instant, Expr: mode.Value, Optional: len(opts.Only) != 1})
		}
	}
	for _, queue := range d.Queues {
		if queue.Open && len(opts.Times) > 0 {
			q.askAt(opts.Times[len(opts.Times)-1:], overflowing, queue.Name, sim.Query{Kind: sim.Instant, Expr: queue.Full, Optional: true})
		}
	}
	estimates, solvers, found, err := q.answer(ctx, d.Net, opts.Limits)
	if err != nil {
		return nil, nil, err
	}
	r := &Result{
		Model: d.Net.Name, Method: Simulate, Approximate: true, Times: append([]float64{}, opts.Times...),
		Parameters: legend.Of(d).System.Parameters, Estimates: estimates, Solvers: solvers,
		MTTF: (*Duration)(estimates.value(MTTF, "")), SteadyUnavailability: estimates.value(SteadyUnavailability, ""),
	}
	if len(opts.Times) > 0 {
		r.Unreliability, r.Unavailability = estimates.values(Unreliability, "", opts.Times), estimates.values(Unavailability, "", opts.Times)
		r.FailureModes = estimates.curves(FailureModes, opts.Times)
	}
	return r, found, nil
}

// overflowing is the probability that the pool of an open workload is full.
const overflowing Name = "overflow"

// curves returns those of a measure that are known at every time, by what they are of, or nil if there are none.
func (list Estimates) curves(measure Name, times []float64) map[string][]float64 {
	var curves map[string][]float64
	for _, e := range list {
		if e.Measure != measure || curves[e.Of] != nil {
			continue
		}
		if values := list.values(measure, e.Of, times); values != nil {
			if curves == nil {
				curves = map[string][]float64{}
			}
			curves[e.Of] = values
		}
	}
	return curves
}
