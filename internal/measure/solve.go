package measure

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/ctmc"
	"github.com/cebam/cebam/srn/reach"
)

// Query says what to compute of a bare net. With nothing asked, the chain is only counted.
type Query struct {
	Limits
	// Measures are NAME=EXPRESSION. Without any, the net's own rewards are used or, failing those, the tokens of each
	// place and the throughput of each timed transition.
	Measures []string
	Times    []float64
	// Steady asks for the long run. Cumulative and Average ask for the integral over [0,t], and for that over t.
	Steady, Cumulative, Average bool
	// Until is a condition whose first passage is wanted.
	Until string
	// Whole forbids leaving out improbable states.
	Whole bool
}

// The kinds of measure of a bare net, as a Solver names them.
const (
	steady     Name = "steady"
	transient  Name = "transient"
	cumulative Name = "cumulative"
	reached    Name = "reached"
	meanTime   Name = "meanTime"
)

// Solution holds what a query asked for. Each list has one value for each of Times.
type Solution struct {
	Net string `json:"net"`
	// Method and Approximate are as in a Result, and so are Estimates.
	Method      Method    `json:"method"`
	Approximate bool      `json:"approximate"`
	Estimates   Estimates `json:"estimates,omitzero"`
	// States and Transitions, the off-diagonal entries, are those of the largest chain solved.
	States      int       `json:"states"`
	Transitions int       `json:"transitions"`
	Times       []float64 `json:"times"`
	// Measures lists the names in the order given.
	Measures   []string             `json:"-"`
	Steady     map[string]float64   `json:"steady,omitzero"`
	Transient  map[string][]float64 `json:"transient,omitzero"`
	Cumulative map[string][]float64 `json:"cumulative,omitzero"`
	Average    map[string][]float64 `json:"average,omitzero"`
	Reached    []float64            `json:"reached,omitzero"`
	// LeftOut, where states were left out, bounds what Reached may lack: the probability of getting to any of them.
	LeftOut  []float64 `json:"leftOut,omitzero"`
	MeanTime *Duration `json:"meanTime,omitzero"`
	// EverReached is the probability that the condition ever holds.
	EverReached *float64 `json:"everReached,omitzero"`
	Solvers     []Solver `json:"solvers"`
}

// solving is a query under way.
type solving struct {
	Query
	net      *srn.Net
	solution *Solution
}

// Solve answers a query on a net. The diagnostics are notes on what was left out.
func Solve(ctx context.Context, net *srn.Net, q Query) (*Solution, diag.List, error) {
	if q.Method == Reduce {
		return nil, nil, errors.New("--method reduce needs a design: a bare net does not tell its components and service paths")
	}
	s := &solving{q, net, &Solution{Net: net.Name, Method: Exact, Times: append([]float64{}, q.Times...), Solvers: []Solver{}}}
	if (q.Cumulative || q.Average) && len(q.Times) == 0 {
		return nil, nil, errors.New("--cumulative and --average need the times of --at")
	}
	measures, until, err := s.parse()
	if err != nil {
		return nil, nil, err
	}
	if q.Method == Simulate {
		found, err := s.simulate(ctx, measures, until)
		return s.solution, found, err
	}
	if len(measures) > 0 || until == nil {
		if err := s.solveRewards(ctx, measures); err != nil {
			return nil, nil, err
		}
	}
	if until == nil {
		return s.solution, nil, nil
	}
	notes, err := s.solvePassage(ctx, until)
	return s.solution, notes, err
}

// parse reports every bad expression, and every parameter that the net or an expression needs but lacks.
func (s *solving) parse() (measures []srn.Reward, until *srn.Expr, err error) {
	var found diag.List
	checked := *s.net
	parse := func(what, text string) *srn.Expr {
		expr, err := s.net.Parse(text)
		faults, _ := errors.AsType[diag.List](err)
		for _, d := range faults {
			d.Message = what + ": " + d.Message
			found = append(found, d)
		}
		if err == nil {
			checked.Rewards = append(slices.Clip(checked.Rewards), srn.Reward{Name: fmt.Sprint(what, " #", len(checked.Rewards)), Value: expr})
		}
		return expr
	}
	for _, text := range s.Measures {
		name, expression := splitMeasure(text)
		if slices.ContainsFunc(measures, func(m srn.Reward) bool { return m.Name == name }) {
			return nil, nil, fmt.Errorf("two measures are named %s", name)
		}
		measures = append(measures, srn.Reward{Name: name, Value: parse("measure "+name, expression)})
	}
	if s.Until != "" {
		until = parse("--until", s.Until)
	}
	_, err = checked.Values()
	unset, _ := errors.AsType[diag.List](err)
	if len(measures) == 0 && (s.Steady || s.Cumulative || s.Average || len(s.Times) > 0 && s.Until == "") {
		measures = defaultMeasures(s.net)
	}
	return measures, until, append(found, unset...).Err()
}

// splitMeasure lets an expression without a name be its own.
func splitMeasure(text string) (name, expression string) {
	name, expression, named := strings.Cut(text, "=")
	if !named || strings.HasPrefix(expression, "=") || strings.ContainsAny(name, "#<>!(") || strings.TrimSpace(name) == "" {
		return strings.TrimSpace(text), text
	}
	return strings.TrimSpace(name), expression
}

func defaultMeasures(net *srn.Net) []srn.Reward {
	if len(net.Rewards) > 0 {
		return net.Rewards
	}
	var exprs []*srn.Expr
	for i := range net.Places {
		exprs = append(exprs, srn.Tokens(i))
	}
	for i, t := range net.Transitions {
		if !t.Immediate {
			exprs = append(exprs, &srn.Expr{Op: srn.OpRate, Index: i})
		}
	}
	measures := make([]srn.Reward, len(exprs))
	for i, expr := range exprs {
		measures[i] = srn.Reward{Name: net.Format(expr), Value: expr}
	}
	return measures
}

func (s *solving) count(chain *ctmc.Chain) {
	if chain.Len() > s.solution.States {
		s.solution.States, s.solution.Transitions = chain.Len(), chain.Entries()
	}
}

func (s *solving) record(measure Name, chain *ctmc.Chain, report ctmc.Report) {
	s.solution.Solvers = append(s.solution.Solvers, Solver{measure, chain.Len(), report})
}

// explore keeps only the chain and the rewards, so that the markings' memory is free for the solver.
func (s *solving) explore(ctx context.Context, measures []srn.Reward) (*ctmc.Chain, [][]float64, error) {
	space, err := reach.Explore(ctx, s.net, s.Exploration(nil))
	if err != nil {
		return nil, nil, err
	}
	rewards := make([][]float64, len(measures))
	for i, m := range measures {
		if rewards[i], err = space.Reward(m.Value); err != nil {
			return nil, nil, err
		}
		s.solution.Measures = append(s.solution.Measures, m.Name)
	}
	return space.Chain, rewards, nil
}

func (s *solving) solveRewards(ctx context.Context, measures []srn.Reward) error {
	chain, rewards, err := s.explore(ctx, measures)
	if err != nil {
		return err
	}
	if s.count(chain); len(measures) == 0 {
		return nil
	}
	if chain.Len() > firstProjection {
		// Left to itself, the collector would let the solver's vectors pile on top of the dead markings.
		debug.FreeOSMemory()
	}
	if s.Steady || len(s.Times) == 0 {
		limits, err := ctmc.Steady(ctx, chain, rewards, s.Solver())
		if err != nil {
			return err
		}
		s.record(steady, chain, limits.Report)
		s.solution.Steady = byName(s.solution.Measures, limits.Values)
	}
	if len(s.Times) == 0 {
		return nil
	}
	curves, err := ctmc.Transient(ctx, chain, s.Times, rewards, s.Solver())
	if err != nil {
		return err
	}
	s.record(transient, chain, curves.Report)
	s.solution.Transient = byName(s.solution.Measures, curves.Values)
	if s.Cumulative || s.Average {
		return s.solveIntegrals(ctx, chain, rewards, curves.Values)
	}
	return nil
}

func (s *solving) solveIntegrals(ctx context.Context, chain *ctmc.Chain, rewards, instant [][]float64) error {
	integrals, err := ctmc.Cumulative(ctx, chain, s.Times, rewards, s.Solver())
	if err != nil {
		return err
	}
	s.record(cumulative, chain, integrals.Report)
	if s.Cumulative {
		s.solution.Cumulative = byName(s.solution.Measures, integrals.Values)
	}
	if s.Average {
		averages := make([][]float64, len(rewards))
		for i := range averages {
			// Over no time at all, the average is the value itself.
			averages[i] = slices.Clone(instant[i])
			for j, t := range s.Times {
				if t > 0 {
					averages[i][j] = integrals.Values[i][j] / t
				}
			}
		}
		s.solution.Average = byName(s.solution.Measures, averages)
	}
	return nil
}

func byName[V float64 | []float64](names []string, values []V) map[string]V {
	named := make(map[string]V, len(names))
	for i, name := range names {
		named[name] = values[i]
	}
	return named
}
