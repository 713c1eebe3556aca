package measure

import (
	"context"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/sim"
)

const average Name = "average"

func (s *solving) simulate(ctx context.Context, measures []srn.Reward, until *srn.Expr) (diag.List, error) {
	var q questions
	for _, m := range measures {
		s.solution.Measures = append(s.solution.Measures, m.Name)
		if s.Steady || len(s.Times) == 0 {
			q.ask(steady, m.Name, sim.Query{Kind: sim.Steady, Expr: m.Value})
		}
		q.askAt(s.Times, transient, m.Name, sim.Query{Kind: sim.Instant, Expr: m.Value})
		if s.Cumulative || s.Average {
			q.askAt(s.Times, cumulative, m.Name, sim.Query{Kind: sim.Cumulative, Expr: m.Value})
		}
	}
	if until != nil {
		q.askAt(s.Times, reached, "", sim.Query{Kind: sim.Reached, Expr: until})
		q.ask(meanTime, "", sim.Query{Kind: sim.MeanTime, Expr: until, Optional: len(s.Times) > 0 && !s.Whole})
	}
	estimates, solvers, found, err := q.answer(ctx, s.net, s.Limits)
	if err != nil {
		return nil, err
	}
	if s.Average {
		estimates = append(estimates, averagesOf(estimates)...)
	}
	r := s.solution
	r.Method, r.Approximate, r.Estimates, r.Solvers = Simulate, true, estimates, solvers
	r.Transient, r.Average, r.MeanTime = estimates.curves(transient, s.Times), estimates.curves(average, s.Times), (*Duration)(estimates.value(meanTime, ""))
	if s.Cumulative {
		r.Cumulative = estimates.curves(cumulative, s.Times)
	}
	if len(s.Times) > 0 {
		r.Reached = estimates.values(reached, "", s.Times)
	}
	for _, e := range estimates {
		if e.Measure == steady && r.Steady == nil {
			r.Steady = map[string]float64{}
		}
		if e.Measure == steady {
			r.Steady[e.Of] = e.Value
		}
	}
	return found, nil
}

// averagesOf divides each integral by its time. Over no time at all, the average is the value itself.
func averagesOf(estimates Estimates) Estimates {
	var averages Estimates
	for _, e := range estimates {
		if e.Measure == cumulative && *e.Time > 0 {
			e.Value, e.Low, e.High = e.Value / *e.Time, e.Low / *e.Time, e.High / *e.Time
		} else if e.Measure != transient || *e.Time > 0 {
			continue
		}
		e.Measure = average
		averages = append(averages, e)
	}
	return averages
}
