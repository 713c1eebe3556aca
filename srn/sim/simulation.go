package sim

import (
	"cmp"
	"fmt"
	"math"
	"runtime"
	"time"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/internal/engine"
)

const (
	defaultPrecision = 0.05
	defaultBudget    = 4e9
)

// simulation is what the experiments of one call share.
type simulation struct {
	net     *engine.Net
	queries []Query
	opts    Options
	budget  int64
	// measures has the distinct expressions, and measureOf the one of each query.
	measures  []engine.Measure
	measureOf []int
	// walkers has a slot for each core, which is nil until it is first used.
	walkers chan *walker
	// streams counts the families of random streams given out.
	streams  uint64
	pilots   effort
	lastTold time.Time
}

func newSimulation(net *srn.Net, queries []Query, opts Options) (*simulation, error) {
	if err := check(queries, opts); err != nil {
		return nil, err
	}
	compiled, err := engine.Compile(net)
	if err != nil {
		return nil, err
	}
	opts.Precision = cmp.Or(opts.Precision, defaultPrecision)
	s := &simulation{
		net: compiled, queries: queries, opts: opts, budget: cmp.Or(opts.MaxFirings, defaultBudget),
		walkers: make(chan *walker, runtime.GOMAXPROCS(0)), lastTold: time.Now(),
	}
	for range cap(s.walkers) {
		s.walkers <- nil
	}
	return s, s.compileMeasures()
}

func (s *simulation) compileMeasures() error {
	numbers := map[*srn.Expr]int{}
	for _, q := range s.queries {
		if _, seen := numbers[q.Expr]; !seen {
			measure, err := s.net.Measure(q.Expr)
			if err != nil {
				return err
			}
			numbers[q.Expr], s.measures = len(s.measures), append(s.measures, measure)
		}
		s.measureOf = append(s.measureOf, numbers[q.Expr])
	}
	return nil
}

func check(queries []Query, opts Options) error {
	var faults diag.List
	if !(opts.Precision >= 0 && opts.Precision < 1) {
		faults = append(faults, misuse(fmt.Sprintf("the precision is %g", opts.Precision), "give a number between 0 and 1, such as 0.05")...)
	}
	if opts.Runs < 0 || opts.MaxFirings < 0 {
		faults = append(faults, misuse("the number of runs or firings is negative", "give a positive number")...)
	}
	for i, q := range queries {
		if q.Expr == nil || q.Kind < Instant || q.Kind > Steady || !(q.Time >= 0) || math.IsInf(q.Time, 0) {
			faults = append(faults, misuse(fmt.Sprintf("query %d cannot be simulated", i+1),
				"give it a known kind, an expression, and a finite time that is not negative")...)
		}
	}
	if len(faults) > 0 {
		return faults
	}
	return nil
}

func misuse(message, cure string) diag.List {
	return diag.List{{Severity: diag.Error, Code: "input.simulation", Message: message, Cure: cure}}
}

func (s *simulation) tell(stage string, runs, firings int64) {
	if s.opts.Progress != nil && time.Since(s.lastTold) > time.Second/4 {
		s.lastTold = time.Now()
		s.opts.Progress(fmt.Sprintf("%s: %d runs, %d firings", stage, runs, firings))
	}
}
