package sim

import (
	"cmp"
	"math"
	"slices"
)

// An optional experiment gets one part in optionalShare of the budget. Of that of its experiment, a pilot gets one
// in pilotShare, or in settlingShare if it looks for the long run.
const optionalShare, pilotShare, settlingShare = 25, 100, 10

// design is what must be known of an experiment to read its batches.
type design struct {
	Queries []int `json:"queries"`
	// Biased tells that the runs are weighted, and Horizon is their length if they are for long-run values.
	Biased  bool    `json:"biased,omitempty"`
	Horizon float64 `json:"horizon,omitempty"`
	// Abandoned, if not empty, tells why no runs are made.
	Abandoned string `json:"abandoned,omitempty"`
}

// experiment is a kind of run that answers some of the queries.
type experiment struct {
	design
	// probes is ordered by time. The conditions and the integrands are the measures that they follow all along.
	probes                 []probe
	conditions, integrands []int
	passagesOnly           bool
	// bias is nil, or multiplies the rate or weight of each transition.
	bias []float64
	// haste is the most that the bias may add to the rate of leaving a marking. Beyond it, the bias only changes
	// which transition fires: to shorten a stay that is short already would spread the weights and gain nothing.
	haste float64
	// optional tells that no query is required, and costPerRun is the work of a run in the last pilot.
	optional           bool
	budget, costPerRun int64
	// pilotBudget is the work after which a pilot starts no more runs.
	pilotBudget int64
	stream      uint64
}

// steadyMarks are the parts of the horizon at which a long-run reward's integral is observed.
var steadyMarks = [...]float64{0.25, 0.5, 1}

// newExperiment serves queries that are all transient, or all Steady with a horizon, or one MeanTime.
func (s *simulation) newExperiment(queries []int, horizon float64) *experiment {
	e := &experiment{design: design{Queries: queries, Horizon: horizon}, passagesOnly: true, optional: true}
	for _, i := range queries {
		q, measure := s.queries[i], s.measureOf[i]
		e.optional = e.optional && q.Optional
		switch q.Kind {
		case Steady:
			for _, mark := range steadyMarks {
				e.addProbe(Cumulative, measure, mark*horizon)
			}
		case MeanTime:
			e.addProbe(MeanTime, measure, math.Inf(1))
		default:
			e.addProbe(q.Kind, measure, q.Time)
		}
	}
	slices.SortStableFunc(e.probes, func(a, b probe) int { return cmp.Compare(a.time, b.time) })
	e.budget, e.stream = s.budget, s.newStream()
	if e.optional {
		e.budget /= optionalShare
	}
	e.pilotBudget = e.budget / pilotShare
	if horizon > 0 {
		e.pilotBudget = e.budget / settlingShare
	}
	return e
}

func (s *simulation) newStream() uint64 {
	s.streams++
	return s.streams
}

func (e *experiment) addProbe(kind Kind, measure int, time float64) {
	e.probes = append(e.probes, probe{kind, measure, time, len(e.probes)})
	isPassage := kind == Reached || kind == MeanTime
	e.passagesOnly = e.passagesOnly && isPassage
	if isPassage && !slices.Contains(e.conditions, measure) {
		e.conditions = append(e.conditions, measure)
	}
	if kind == Cumulative && !slices.Contains(e.integrands, measure) {
		e.integrands = append(e.integrands, measure)
	}
}

// series is the number of quantities summed: one for each query, and then the drift of each long-run one.
func (d design) series() int {
	if d.Horizon > 0 {
		return 2 * len(d.Queries)
	}
	return len(d.Queries)
}

// record adds the observations of a run to a batch.
func (d design) record(observed []float64, b *batch) {
	b.Runs++
	for i := range d.Queries {
		if d.Horizon == 0 {
			b.Sums[i].observe(observed[i])
			continue
		}
		integrals := observed[i*len(steadyMarks):]
		early, late := (integrals[1]-integrals[0])/(d.Horizon/4), (integrals[2]-integrals[1])/(d.Horizon/2)
		b.Sums[i].observe(late)
		b.Sums[len(d.Queries)+i].observe(late - early)
	}
}
