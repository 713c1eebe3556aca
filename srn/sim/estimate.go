package sim

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/cebam/cebam/srn"
)

const (
	// z95 is the normal quantile of a two-sided interval at 95%.
	z95 = 1.959963984540054
	// An interval is trusted from fewestRuns runs on, of which fewestHits gave something other than zero.
	fewestRuns, fewestHits = 200, 50
	// largestShare is the most that one weighted run may give of the sum of squares.
	largestShare = 0.1
	// rounding is the relative difference below which values count as equal.
	rounding = 1e-6
)

// sums describes the observations of one quantity.
type sums struct {
	// Hits counts those that are not zero, and Peak is the largest square.
	Hits    int64   `json:"hits"`
	Sum     float64 `json:"sum"`
	Squares float64 `json:"squares"`
	Peak    float64 `json:"peak"`
}

func (s *sums) observe(x float64) {
	if x != 0 {
		s.add(sums{1, x, x * x, x * x})
	}
}

func (s *sums) add(other sums) {
	s.Hits += other.Hits
	s.Sum += other.Sum
	s.Squares += other.Squares
	s.Peak = max(s.Peak, other.Peak)
}

// moments gives the mean of n observations and their standard deviation.
func (s sums) moments(n float64) (mean, deviation float64) {
	mean = s.Sum / n
	return mean, math.Sqrt(max(0, s.Squares-s.Sum*mean) / (n - 1))
}

// estimate reads the i-th query of an experiment from the total of its batches.
func (s *simulation) estimate(d design, total batch, i int) Estimate {
	q, seen, n := s.queries[d.Queries[i]], total.Sums[i], float64(total.Runs)
	unknown := func(why string) Estimate { return Estimate{Runs: total.Runs, Method: why} }
	switch {
	case total.Abandoned != "":
		return unknown(total.Abandoned)
	case total.Runs < 2:
		return unknown("there were too few runs")
	case s.isCertain(q, seen):
		value := seen.Sum / n
		return Estimate{Value: value, Low: value, High: value, Known: true, Converged: true, Runs: total.Runs, Method: "exact"}
	case d.Horizon > 0 && drifts(total, i):
		return unknown(unsettled)
	case seen.Hits == 0 && (d.Biased || math.IsInf(ceiling(q), 1)):
		return unknown("no run saw a value other than 0, which gives no bound here")
	case seen.Hits == 0:
		high := ceiling(q) * unseenChance(n)
		return Estimate{Value: high, High: high, Known: true, BoundOnly: true, Runs: total.Runs, Method: d.method()}
	}
	e := Estimate{Value: seen.Sum / n, Known: true, Runs: total.Runs, Method: d.method()}
	e.Low, e.High = interval(q, d.Biased, seen, n)
	e.Converged = total.Runs >= fewestRuns && seen.Hits >= fewestHits && (e.High-e.Low)/2 <= s.opts.Precision*math.Abs(e.Value)
	if d.Biased && seen.Peak >= largestShare*seen.Squares {
		return unknown("the weights of importance sampling degenerated: a few runs decide the result")
	}
	if most := ceiling(q); !math.IsInf(most, 1) {
		e.Value, e.Low, e.High = min(e.Value, most), min(max(e.Low, 0), most), min(e.High, most)
	} else if q.Kind == MeanTime {
		e.Low = max(e.Low, 0)
	}
	return e
}

func (d design) method() string {
	switch {
	case d.Biased:
		return "importance sampling"
	case d.Horizon > 0:
		return "replication and deletion"
	}
	return "plain simulation"
}

// isCertain tells whether the answer is settled before anything is left to chance.
func (s *simulation) isCertain(q Query, seen sums) bool {
	atStart := q.Kind < MeanTime && q.Time == 0 || q.Kind == MeanTime && seen.Hits == 0
	if !atStart || q.Kind == Cumulative {
		return atStart
	}
	state := s.net.NewState()
	for range longestEdge {
		enabled := state.Immediate()
		if len(enabled) != 1 {
			return len(enabled) == 0
		}
		state.Fire(enabled[0].Transition)
	}
	return false
}

func interval(q Query, biased bool, seen sums, n float64) (low, high float64) {
	mean, deviation := seen.moments(n)
	if !biased && (q.Kind == Reached || q.Kind == Instant && isCondition(q.Expr)) {
		return wilson(mean, n)
	}
	half := student(n-1) * deviation / math.Sqrt(n)
	// Runs that all but agree may have missed a rare one that does not.
	half = max(half, math.Abs(mean)*unseenChance(n))
	return mean - half, mean + half
}

// student is the quantile of a two-sided interval at 95%. With much freedom, Fisher's expansion is far quicker.
func student(freedom float64) float64 {
	if freedom > fewestRuns {
		return z95 + (z95*z95*z95+z95)/(4*freedom)
	}
	return distuv.StudentsT{Sigma: 1, Nu: freedom}.Quantile(0.975)
}

func wilson(p, n float64) (low, high float64) {
	pull := z95 * z95 / n
	centre, half := (p+pull/2)/(1+pull), math.Sqrt(pull*p*(1-p)+pull*pull/4)/(1+pull)
	return min(centre-half, p), max(centre+half, p)
}

// unseenChance bounds, at 95%, the probability of what n runs did not show. It is about 3/n.
func unseenChance(n float64) float64 { return -math.Expm1(math.Log(0.05) / n) }

// ceiling is the most that a run can give, if it is known to give from 0 to that, and otherwise infinite.
func ceiling(q Query) float64 {
	switch {
	case q.Kind == Reached:
		return 1
	case q.Kind == MeanTime || !isCondition(q.Expr):
		return math.Inf(1)
	case q.Kind == Cumulative:
		return q.Time
	}
	return 1
}

// isCondition tells whether the form of an expression confines it to 0 and 1.
func isCondition(e *srn.Expr) bool {
	switch e.Op {
	case srn.OpAnd, srn.OpOr, srn.OpNot, srn.OpDeadlock, srn.OpEq, srn.OpNe, srn.OpLt, srn.OpLe, srn.OpGt, srn.OpGe:
		return true
	case srn.OpNumber:
		return e.Value == 0 || e.Value == 1
	case srn.OpIf:
		return isCondition(e.Args[1]) && isCondition(e.Args[2])
	default:
		return false
	}
}
